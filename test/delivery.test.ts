import { once } from "node:events";
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { connect, createServer } from "node:net";
import { join } from "node:path";
import { afterAll, afterEach, beforeAll, expect } from "vitest";
import { Mosquitto } from "./support/mosquitto.js";
import { needing } from "./support/needs.js";
import { inlet, NodeRed, node, running, STEPPING_CLOCK } from "./support/node-red.js";
import { addresses, calls, publisher } from "./support/publishing.js";
import { scratch, selcall, sleep, until } from "./support/tools.js";

const test = needing("mosquitto");
const started = running(afterEach);
const THREE_DAYS_MS = 3 * 86_400_000;
let red;
beforeAll(async () => {
  red = await NodeRed.start({ flags: STEPPING_CLOCK });
});
afterAll(() => red.stop());

const folder = () => join(red.userDir, "selcall");
async function setUp(settings = "") {
  await red.deploy();
  rmSync(folder(), { recursive: true, force: true });
  const broker = await started(Mosquitto.start(`allow_anonymous true\n${settings}`));
  return { broker, ...(await broker.subscribe("selcall/#", { clean: false, clientId: "witness" })) };
}
const page = (address, length) => ({ protocol: "pocsag", address, text: "x".repeat(length) });

test("a publisher that is redeployed alone while its broker hangs loses nothing", async () => {
  const { broker, wait } = await setUp();
  await red.deploy(publisher(broker.url));
  await red.status("out", "connected");
  broker.hang();
  const deployed = red.deployAs("nodes", publisher(broker.url, { name: "changed" }));
  const sent = Array.from({ length: 10 }, (_, n) => `1000${n}`);
  for (const address of sent) await Promise.all([red.send("in", ...calls(address)), sleep(150)]);
  await deployed;
  broker.wake();
  await wait(/10009/);
  expect([...new Set(addresses(await wait(/./)))]).toEqual(sent);
});

test("with an unwritable disk and the broker down, a deploy loses nothing and the trouble is told", async () => {
  const { broker, wait } = await setUp();
  await broker.down();
  writeFileSync(folder(), "a file where the folder should be");
  await red.deploy(publisher(broker.url));
  await red.send("in", ...calls("11111", "22222"));
  await red.status("out", "no broker, 2 wait");
  await red.deploy(publisher(broker.url));
  expect(red.log).toContain("2 calls wait in memory only");
  await broker.up();
  expect(addresses(await wait(/./, 2))).toEqual(["11111", "22222"]);
});

test("a step of the clock discards nothing, even across a kill", async () => {
  const { broker, wait } = await setUp();
  await broker.down();
  await red.deploy(publisher(broker.url));
  await red.send("in", ...calls("11111"));
  await red.stepClock(THREE_DAYS_MS);
  await red.send("in", ...calls("22222"));
  await red.status("out", "2 wait");
  await red.stop("SIGKILL");
  await red.boot();
  await broker.up();
  expect(addresses(await wait(/./, 2))).toEqual(["11111", "22222"]);
  await red.stepClock(-THREE_DAYS_MS);
});

test("a bad record, one in an old outbox, and an unreadable outbox block nothing", async () => {
  const { broker, wait } = await setUp();
  const bad = { protocol: "fms", address: "68660110", digits: "6866011031", blocks: "ABC" };
  const path = join(folder(), "outbox-out.jsonl");
  mkdirSync(folder());
  writeFileSync(path, `{"version":1}\n${JSON.stringify({ seq: 1, queuedMs: Date.now(), call: bad })}\n`);
  await red.deploy(publisher(broker.url));
  await red.send("in", ...calls(bad, "11111"));
  expect(await red.errors(2)).toEqual(Array(2).fill(expect.stringContaining('"blocks"')));
  await wait(/11111/);

  await red.deploy();
  rmSync(path);
  mkdirSync(path);
  await red.deploy(publisher(broker.url));
  await red.send("in", ...calls("22222"));
  expect(await red.errors(1)).toEqual([expect.stringContaining("set aside")]);
  expect(addresses(await wait(/./, 2))).toEqual(["11111", "22222"]);
});

/** Makes a broker look as if it knew only MQTT 3.1.1. */
async function withoutVersion5({ port }) {
  const server = createServer((client) =>
    client
      .on("error", () => undefined)
      .once("data", (hello) => {
        if (hello[hello.indexOf("MQTT") + 4] === 5) return client.end(Buffer.of(0x20, 2, 0, 1));
        const broker = connect(port, "127.0.0.1").on("error", () => undefined);
        broker.on("close", () => client.destroy()).write(hello);
        return client.pipe(broker).pipe(client);
      }),
  );
  await once(server.listen(0, "127.0.0.1"), "listening");
  await started({ stop: () => void server.close() });
  return `mqtt://127.0.0.1:${server.address().port}`;
}

for (const version of ["5", "3.1.1"]) {
  test(`under MQTT ${version}, a call or a discovery message that is too large goes to Catch nodes alone`, async () => {
    const { broker, wait } = await setUp("max_packet_size 600");
    await red.deploy(publisher(version === "5" ? broker.url : await withoutVersion5(broker), { discovery: true }));
    await red.send("in", ...calls(page("1111111", 1000), page("1222222", 10)));
    expect(addresses(await wait(/./))).toEqual(["1222222"]);
    expect((await red.errors(2)).sort()).toEqual(
      [/^call 1111111 was not published/, /homeassistant\/device/].map((text) => expect.stringMatching(text)),
    );
  });
}

test("a topic that the broker's ACL denies is seen, and a wrong login is named in the status", async () => {
  const acl = join(scratch(), "acl");
  writeFileSync(acl, "topic deny selcall/radio/tone/11111\ntopic readwrite #\n");
  const { broker, wait } = await setUp(`acl_file ${acl}`);
  await red.deploy(publisher(broker.url));
  await red.send("in", ...calls("11111", "22222"));
  expect(await red.errors(1)).toEqual([expect.stringMatching(/11111 was not published.*Not authorized/)]);
  expect(addresses(await wait(/./))).toEqual(["22222"]);
  await red.deploy(publisher((await started(Mosquitto.start("allow_anonymous false"))).url));
  await red.status("out", "login refused");
});

test("a known id is published once, and so is a call to 9,000 rules", async () => {
  const { broker, wait } = await setUp();
  const events = await broker.subscribe("selcall-status/pi/rule/#");
  const rules = Array.from({ length: 9000 }, (_, n) => ({ name: `Einheit ${Math.max(1, n)}`, pattern: "23282" }));
  await red.deploy(publisher(broker.url, { discovery: true }), inlet("group", "match"), {
    ...node("match", "qre-matcher", { rules }),
    wires: rules.map(() => ["out"]),
  });
  await red.send("group", ...calls("23282"));
  const [{ payload }] = await wait(/23282/);
  await red.send("in", ...calls(payload, "11111"));
  await until(() => events.received.length >= 8999, "the events", 100_000);
  expect([payload.rules.length, events.received.length, addresses(await wait(/./, 2))]).toEqual([
    9000,
    8999,
    ["23282", "11111"],
  ]);
});

test("in BOSWatch's form, an express alarm is one message for each member", async () => {
  const { broker, wait } = await setUp();
  await red.deploy(
    publisher(broker.url, { payload: "boswatch" }),
    inlet("audio", "decoder"),
    node("decoder", "decoder", { expressAddresses: "999", expressWaitSeconds: 5 }, "out"),
  );
  const pages = ["pocsag:1111111", "pocsag:1222222", "pocsag:999:Brand", "pocsag:1333333", "tone:23282"];
  await red.send("audio", { payload: selcall(["encode", ...pages]).stdout });
  // The address whose text never comes is not lost, and holds up nobody.
  expect((await wait(/./, 4)).map(({ payload }) => [payload.ric ?? payload.zvei, payload.msg])).toEqual([
    ["1111111", "Brand"],
    ["1222222", "Brand"],
    ["23282", undefined],
    ["1333333", ""],
  ]);
});

test("with readOnly nothing is written, and waiting calls still outlive a deploy", async () => {
  const { broker, wait } = await setUp();
  const own = await started(NodeRed.start({ settings: { readOnly: true } }));
  await broker.down();
  await own.deploy(publisher(broker.url));
  await own.send("in", ...calls("11111"));
  await own.deploy(publisher(broker.url));
  await broker.up();
  expect(addresses(await wait(/./))).toEqual(["11111"]);
  expect(existsSync(join(own.userDir, "selcall"))).toBe(false);
});

test("a call that was published just before a kill, and comes again, is published once", async () => {
  const [broker, red] = [await Mosquitto.start(), await NodeRed.start()];
  try {
    const { wait } = await broker.subscribe("selcall/#");
    const [first, second] = ["11111", "22222"].map((address) => ({ protocol: "tone", address, id: address }));
    await red.deploy(publisher(broker.url));
    await red.send("in", ...calls(first));
    await until(() => readFileSync(join(red.userDir, "selcall/outbox-out.jsonl"), "utf8").includes('"done"'));
    await red.stop("SIGKILL");
    await red.boot();
    await red.send("in", ...calls(first, second));
    await wait(/22222/);
    expect(addresses(await wait(/tone/))).toEqual(["11111", "22222"]);
  } finally {
    await red.stop();
    await broker.stop();
  }
});
