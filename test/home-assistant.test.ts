// Home Assistant's part is played by a client with a clean session that says `online` and `offline`.

import { afterAll, afterEach, beforeAll, expect } from "vitest";
import { Mosquitto } from "./support/mosquitto.js";
import { needing } from "./support/needs.js";
import { config, NodeRed, node, running } from "./support/node-red.js";
import { freePort } from "./support/ports.js";
import { addresses, calls, publisher } from "./support/publishing.js";
import { pcm, sendUdp } from "./support/senders.js";
import { sleep, until } from "./support/tools.js";

const test = needing("mosquitto");
const started = running(afterEach);
const STATUS = "homeassistant/status";
let red;
beforeAll(async () => {
  red = await NodeRed.start();
});
afterAll(() => red.stop());

async function setUp(settings = {}) {
  const broker = await started(Mosquitto.start());
  const flow = publisher(broker.url, { discovery: true, ...settings });
  const witness = await broker.subscribe("#", { clean: false, clientId: "witness" });
  await red.deploy(flow);
  await witness.wait(/config$/);
  return { broker, flow, ...witness };
}

async function comeBack(broker) {
  const { client, wait } = await broker.subscribe("selcall-status/pi/event");
  await client.publishAsync(STATUS, "online");
  return addresses(await wait(/./));
}

test("after a broker restart, events wait for Home Assistant, and other subscribers do not", async () => {
  const { broker, wait } = await setUp();
  await broker.down();
  await red.send("in", ...calls("23282"));
  await broker.up();
  await wait(/^selcall\/.*23282/);
  await red.status("out", "1 wait for HA");
  await sleep(2000);
  expect(await comeBack(broker)).toEqual(["23282"]);
});

test("while it is known to be away they wait too, through a deploy; and they have no availability", async () => {
  const { broker, flow, client, wait } = await setUp();
  const [{ payload }] = await wait(/config$/);
  expect([payload.components.call.availability_topic, payload.components.health.availability_topic]).toEqual([
    undefined,
    "selcall-status/pi/availability",
  ]);
  await client.publishAsync(STATUS, "offline");
  await sleep(200);
  await red.send("in", ...calls("23282"));
  await wait(/^selcall\//);
  await red.deploy(flow);
  await red.status("out", "1 wait for HA");
  expect(await comeBack(broker)).toEqual(["23282"]);
});

test("past the limit they are published all the same", async () => {
  const { client, wait } = await setUp({ homeAssistantWaitSeconds: 1 });
  await client.publishAsync(STATUS, "offline");
  await sleep(200);
  await red.send("in", ...calls("23282"));
  expect(addresses(await wait(/event$/))).toEqual(["23282"]);
  expect(red.log).toContain("its events wait no longer");
});

test("the device of a publisher in a subflow goes with its instance", async () => {
  const { broker, on } = await setUp();
  const parts = [
    config("broker", "mqtt-broker", { url: broker.url }),
    { id: "sub", type: "subflow", name: "sub", in: [], out: [] },
    node("within", "mqtt-publisher", { z: "sub", broker: "broker", discovery: true, deviceId: "inner" }),
  ];
  await red.deploy(parts, node("instance", "core:subflow:sub"));
  await until(() => on(/selcall_inner/).length > 0);
  await red.deploy(parts);
  expect((await until(() => on(/selcall_inner/).find(({ payload }) => !payload))).payload).toBe("");
});

test("health is ok only while audio reaches a decoder", async () => {
  const { broker, on } = await setUp();
  const port = await freePort();
  const states = () => on(/health$/).map(({ payload }) => payload.health);
  const shows = async (state, ...nodes) => {
    await red.deploy(publisher(broker.url), node("decoder", "decoder"), ...nodes);
    await until(
      async () => {
        await sendUdp(port, pcm("fms:6866011031"), { size: 8192 });
        await sleep(50);
        return states().at(-1) === state;
      },
      () => `${state}: ${states()}`,
    );
  };
  const source = (settings, target = "decoder") =>
    node("source", "audio-source", { kind: "udp", port, ...settings }, target);
  await shows("no-source", source({ d: true }));
  await shows("down", source({ kind: "rtl_fm" }));
  await shows("waiting", source({ squelch: true, port: await freePort() }));
  await shows(
    "no-decoder",
    source({ format: "cu8", rate: "240k", frequency: "173M" }, "tuner"),
    node("tuner", "tuner", { channels: "180M" }, "decoder"),
  );
  for (let n = 0; n < 3; n++) await shows("down", source({ kind: "command", command: "no-such-receiver" }));
  expect(states()).not.toContain("ok");
  await shows("ok", source({}));
});
