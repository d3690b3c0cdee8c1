import { appendFileSync, readFileSync, writeFileSync } from "node:fs";
import { connect } from "node:net";
import { join } from "node:path";
import { afterEach, expect } from "vitest";
import { Mosquitto } from "./support/mosquitto.js";
import { needing } from "./support/needs.js";
import { config, example, inlet, NodeRed, node, running } from "./support/node-red.js";
import { freePort } from "./support/ports.js";
import { calls, publisher } from "./support/publishing.js";
import { run, scratch, selcall, sleep, until } from "./support/tools.js";

const test = needing("mosquitto");
const started = running(afterEach);

async function setUp(brokerSettings = undefined) {
  return { broker: await started(Mosquitto.start(brokerSettings)), red: await started(NodeRed.start()) };
}

test("calls are never retained; a vehicle's status, health and availability are, and the last will comes", async () => {
  const { broker, red } = await setUp();
  const early = await broker.subscribe();
  await red.deploy(
    publisher(broker.url),
    node("dead", "audio-source", { name: "stick", kind: "command", command: "no-such-receiver" }),
  );
  await red.send("in", ...calls("6866011031", "68660110F3", "23282"));
  await early.wait(/^selcall\//, 3);
  await until(() => early.on(/health/).at(-1)?.payload.health === "down");
  const late = await broker.subscribe();
  await late.wait(/./, 3);
  expect(Object.fromEntries(late.received.map(({ topic, payload }) => [topic, payload]))).toEqual({
    "selcall-status/pi/availability": "online",
    "selcall-status/pi/health": { health: "down", sources: { stick: "not installed: no-such-receiver" } },
    "selcall-status/pi/vehicle/68660110": expect.objectContaining({ status: "3", statusLabel: "job accepted" }),
  });
  await red.stop("SIGKILL");
  expect((await late.wait(/availability/, 2))[1].payload).toBe("offline");
});

test("calls past the outbox's size or age go to Catch nodes, and a torn outbox says so", async () => {
  const { broker, red } = await setUp();
  await broker.down();
  await red.deploy(publisher(broker.url, { maxCalls: 2, maxAgeMinutes: 0.02 }));
  await red.send("in", ...calls("11111", "22222", "33333"));
  expect(await red.errors(3)).toEqual(
    [/11111.*full/, /22222.*waited/, /33333.*waited/].map((text) => expect.stringMatching(text)),
  );
  expect(red.tapped("errors")[0].payload).toMatchObject({ protocol: "tone", address: "11111" });

  await red.deploy(publisher(broker.url));
  await red.send("in", ...calls("44444"));
  await red.status("out", "1 wait");
  appendFileSync(join(red.userDir, "selcall", "outbox-out.jsonl"), '{"seq":9,"que');
  await red.deploy(publisher(broker.url));
  expect((await red.errors(1))[0]).toContain("1 damaged line");
  await red.deploy();
  await broker.up();
  const { wait } = await broker.subscribe("selcall/#");
  await red.deploy(publisher(broker.url));
  expect((await wait(/./)).map(({ payload }) => payload.address)).toEqual(["44444"]);
});

needing(
  "mosquitto",
  "mosquitto_passwd",
  "openssl",
)("login and TLS work, and a wrong password is told", async () => {
  const [key, certificate, passwords] = ["key.pem", "cert.pem", "passwords"].map((name) => join(scratch(), name));
  run("openssl", [
    "req",
    "-x509",
    "-newkey",
    "rsa:2048",
    "-nodes",
    "-keyout",
    key,
    "-out",
    certificate,
    "-subj",
    "/CN=localhost",
    "-addext",
    "subjectAltName=IP:127.0.0.1",
  ]);
  run("mosquitto_passwd", ["-b", "-c", passwords, "pi", "secret"]);
  const { broker, red } = await setUp(`certfile ${certificate}\nkeyfile ${key}\npassword_file ${passwords}`);
  const url = `mqtts://127.0.0.1:${broker.port}`;
  const { wait } = await broker.subscribe(
    "selcall/#",
    { username: "pi", password: "secret", ca: readFileSync(certificate) },
    url,
  );
  const tls = { id: "tls", type: "tls-config", ca: certificate, cert: "", key: "", verifyservercert: true };

  await red.deploy(publisher(url, {}, { credentials: { user: "pi", password: "secret" } }));
  await red.send("in", ...calls("23282"));
  await until(() => /self.signed/.test(red.log));
  await red.deploy(tls, publisher(url, {}, { tls: "tls", credentials: { user: "pi", password: "wrong" } }));
  await until(() => /not authorized/i.test(red.log));
  await red.deploy(tls, publisher(url, {}, { tls: "tls", credentials: { user: "pi", password: "secret" } }));
  expect((await wait(/./))[0].topic).toBe("selcall/radio/tone/23282");
});

test("Home Assistant gets a device, its events, and word of what is removed", async () => {
  const { broker, red } = await setUp();
  const { client, on, wait } = await broker.subscribe();
  const flow = (...names) => [
    inlet("in", "match"),
    node(
      "match",
      "qre-matcher",
      { rules: names.map((name) => ({ name, pattern: "68660110xx" })) },
      ...names.map(() => "out"),
    ),
    config("names", "directory", { entries: "68660110;HLF 20" }),
    publisher(broker.url, { discovery: true, directory: "names" }).slice(-2),
  ];
  const CONFIG = /^homeassistant\/device\/selcall_pi\/config$/;
  const platforms = ({ payload }) =>
    Object.values(payload.components).map((component) =>
      Object.keys(component).length > 1 ? component.platform : `-${component.platform}`,
    );

  await red.deploy(flow("Zug 1", "Zug 2"));
  const [first] = await wait(CONFIG);
  expect(first.payload).toMatchObject({ device: { identifiers: ["selcall_pi"] }, origin: { name: "selcall" } });
  expect(platforms(first)).toEqual([
    "event",
    "sensor",
    "event",
    "device_automation",
    "event",
    "device_automation",
    "sensor",
  ]);

  await red.send("in", ...calls("6866011031"));
  await wait(/\/rule\//, 2);
  expect(on(/^selcall\//)).toMatchObject([{ payload: { name: "HLF 20", rules: ["Zug 1", "Zug 2"] } }]);
  for (const { state_topic: topic, event_types: types } of Object.values(first.payload.components).filter(
    ({ platform }) => platform === "event",
  )) {
    expect(types).toContain(on(new RegExp(`^${topic}$`))[0].payload.event_type);
  }

  const before = on(/vehicle/).length;
  await client.publishAsync("homeassistant/status", "online");
  await wait(/vehicle/, before + 1);

  await red.stop();
  writeFileSync(
    join(red.userDir, "flows.json"),
    JSON.stringify([{ id: "tab", type: "tab" }, ...flow("Zug 1").flat(2)]),
  );
  const seen = on(CONFIG).length;
  await red.boot();
  expect((await wait(CONFIG, seen + 2)).slice(seen, seen + 2).map((message) => platforms(message).slice(5))).toEqual([
    ["-event", "-device_automation"],
    [],
  ]);
  await red.deploy();
  await until(() => on(CONFIG).at(-1).payload === "");
});

test("with the example flows, a call that two Node-RED processes hear is published once", async () => {
  const { broker, red: centre } = await setUp();
  const { on, wait } = await broker.subscribe();
  const adapt = (flow, port = 0, name = "") =>
    flow.map((each) => ({
      ...each,
      ...(each.url && { url: broker.url }),
      ...(each.type === "mqtt-broker" && { port: broker.port }),
      ...(each.kind && { kind: "tcp-listen", port, name, rate: "22050" }),
    }));
  await centre.deploy(adapt(example("12 - Several receivers - the centre")));
  await until(() => centre.log.includes("Connected to broker"));

  const plays = [];
  for (const [name, own] of [
    ["north", "tone:11111"],
    ["south", "tone:22222"],
  ]) {
    const [receiver, port] = [await started(NodeRed.start()), await freePort()];
    await receiver.deploy(adapt(example("11 - Several receivers - each receiver"), port, name));
    await sleep(200);
    plays.push(() => connect(port, "127.0.0.1").end(selcall(["encode", "tone:23282", own]).stdout));
  }
  for (const play of plays) play();
  await wait(/^selcall-heard\//, 4);
  await wait(/^selcall\/.*(11111|22222)$/, 2);
  expect(
    on(/^selcall\//)
      .map(({ payload }) => payload.address)
      .sort(),
  ).toEqual(["11111", "22222", "23282"]);
});
