// A station that nobody looks at: it tells when it could not alarm, and leaves nothing switched on.

import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { afterAll, afterEach, expect, test } from "vitest";
import { example, inlet, NodeRed, node, running, STEPPING_CLOCK, tap } from "../support/node-red.js";
import { freePort } from "../support/ports.js";
import { calls } from "../support/publishing.js";
import { pcm, sendUdp } from "../support/senders.js";
import { StandIn } from "../support/services.js";
import { clearScratch, scratch, sleep, until } from "../support/tools.js";

const started = running(afterEach);
afterAll(clearScratch);

const HOUR_MS = 3_600_000;
const board = (credentials = {}, settings = {}) =>
  node("board", "board", { path: "/b", credentials: { key: "k", ...credentials }, ...settings });
const healthOf = (red) => red.api("GET", "/b/health?key=k");
const causes = async (red) => (await healthOf(red)).body.causes.map(({ cause }) => cause);
const untilCauses = (red, ...wanted) => until(async () => `${await causes(red)}` === `${wanted}`, `causes ${wanted}`);
const titles = ({ taken }) => taken.map(({ json }) => json.title);
const reboot = (red, signal) => red.stop(signal).then(() => red.boot());
const udp = (id, port, settings = {}) =>
  node(id, "audio-source", { kind: "udp", squelch: true, port, ...settings }, "decoder");

test("each missed test alarm is told once, through summer time and a kill, and is on the board", async () => {
  const [red, ntfy] = [await started(NodeRed.start({ flags: STEPPING_CLOCK })), await started(StandIn.start("ntfy"))];
  const goTo = (time) => red.stepClock(Date.parse(time) - Date.now() - (red.clockMs ?? 0));
  const hear = (address, snr, more = {}) => red.send("in", ...calls({ protocol: "tone", address, snr, ...more }));
  const shown = async () => (await red.api("GET", "/b/state.json?key=k")).body.expected[0];
  await goTo("2031-03-22T10:00:00Z");
  await red.deploy(
    inlet("in", "probe"),
    node("probe", "expected", { name: "Probe", pattern: "23282", timeZone: "Europe/Berlin" }, ["phone", "out"]),
    node("phone", "notifier", { ...ntfy.settings, tellDeaf: true, deafSeconds: 0 }),
    board(),
    tap("out"),
  );
  await goTo("2031-03-22T11:03:00Z");
  await hear("23282", 21);
  await goTo("2031-03-29T11:14:00Z");
  await hear("23283", 20);
  await hear("23282", 20, { test: true });
  expect(await healthOf(red)).toEqual({ status: 200, body: { ok: true, causes: [] } });

  await goTo("2031-03-29T11:16:00Z");
  const text = "was due at 2031-03-29 12:00 and did not come";
  expect((await ntfy.wait(1))[0].json.message).toBe(`Expected call Probe is missing: ${text}`);
  expect(await red.payloads("out", 1)).toMatchObject([{ health: "call-missing", text }]);
  expect(await healthOf(red)).toEqual({
    status: 503,
    body: { ok: false, causes: [{ cause: "missed-call", name: "Probe", text }] },
  });
  await sleep(300);
  await reboot(red, "SIGKILL");
  expect(await shown()).toMatchObject({ isMissed: true, nextMs: Date.parse("2031-04-05T10:00:00Z") });
  await sleep(1500);
  await goTo("2031-04-05T10:16:00Z");
  await ntfy.wait(2);
  await hear("23282", 12);
  await ntfy.wait(3);
  await sleep(1200);
  expect(titles(ntfy)).toEqual([
    ...Array(2).fill("Expected call Probe is missing"),
    "Expected call Probe was heard again",
  ]);
  expect(await shown()).toMatchObject({ isMissed: false, heard: [{ snr: 21 }, { snr: 12 }] });
});

test("a keep-alive's wait goes on through a restart, and its absence is not called deafness", async () => {
  const [red, ntfy] = [await started(NodeRed.start({ flags: STEPPING_CLOCK })), await started(StandIn.start("ntfy"))];
  const port = await freePort();
  const file = join(red.userDir, "selcall/keep-alive-radio.jsonl");
  await red.deploy(
    udp("radio", port, { keepAlive: "11111", keepAliveMinutes: 60 }),
    node("decoder", "decoder"),
    node("phone", "notifier", { ...ntfy.settings, tellDeaf: true, deafSeconds: 0 }),
    board(),
  );
  await red.stop();
  // As after a boot, two hours later.
  writeFileSync(file, readFileSync(file, "utf8").replace(/"epoch":"\w+"/g, '"epoch":"earlier"'));
  await red.stepClock(2 * HOUR_MS);
  await red.boot();
  await untilCauses(red, "missed-call");
  await ntfy.wait(1);
  await sendUdp(port, pcm("tone:11111"));
  await ntfy.wait(2);
  expect(titles(ntfy)).toEqual(["The keep-alive call on radio is missing", "The keep-alive call on radio is back"]);
});

test("/health names each cause, and the heartbeat comes only while there is none", async () => {
  const red = await started(NodeRed.start());
  const [ntfy, monitor] = [await started(StandIn.start("ntfy")), await started(StandIn.start("webhook"))];
  const station = [
    inlet("in", "phone"),
    node("phone", "notifier", ntfy.settings),
    board({ heartbeatUrl: `${monitor.url}/ping/secret` }, { heartbeatMinutes: 0.01 }),
  ];
  await red.deploy(station);
  expect((await red.api("GET", "/b/health")).status).toBe(401);
  expect((await monitor.wait(2))[0]).toMatchObject({ method: "GET", path: "/ping/secret" });

  ntfy.intercept = () => [503, {}];
  await red.send("in", ...calls("23282"));
  await untilCauses(red, "undelivered");
  await sleep(200);
  const beats = monitor.taken.length;
  await sleep(1500);
  expect(monitor.taken).toHaveLength(beats);
  ntfy.intercept = () => undefined;
  await monitor.wait(beats + 1);

  const folder = join(red.userDir, "selcall");
  renameSync(folder, `${folder}.away`);
  writeFileSync(folder, "");
  expect(await causes(red)).toEqual(["disk"]);
  rmSync(folder);
  renameSync(`${folder}.away`, folder);
  await untilCauses(red);

  const dead = node("dead", "audio-source", { kind: "command", command: "exit 1" }, "decoder");
  await red.deploy(station, dead, udp("well", await freePort()), node("decoder", "decoder"));
  await untilCauses(red, "deaf-source");
  const { sources } = (await red.api("GET", "/b/state.json?key=k")).body;
  expect(sources.map(({ source }) => source)).toEqual(["radio", "radio (2)"]);
  expect(red.log).not.toContain("secret");
});

test("an output is held from the last alarm on, and its off outlives a kill", async () => {
  const red = await started(NodeRed.start({ flags: STEPPING_CLOCK }));
  const seen = [];
  red.onTap = ({ tap: id, payload }) => id === "out" && seen.push({ payload, atMs: performance.now() });
  await red.deploy(inlet("in", "hold"), node("hold", "hold", { minutes: 0.04, onPayload: "ON" }, "out"), tap("out"));
  await red.send("in", ...calls("6866011031", "23282"));
  await red.stepClock(-HOUR_MS);
  await sleep(1000);
  const againMs = performance.now();
  await red.send("in", ...calls("23283"));
  await until(() => seen.length === 2);
  expect(seen[1].atMs - againMs).toBeGreaterThan(2300);
  expect(red.tapped("out")[0].call).toMatchObject({ address: "23282" });

  await red.send("in", ...calls("23284"));
  await until(() => seen.length === 3);
  await reboot(red, "SIGKILL");
  await until(() => seen.length === 4);
  await red.send("in", ...calls("23285"), { reset: true });
  await until(() => seen.length === 6);
  expect(seen.map(({ payload }) => payload)).toEqual(["ON", false, "ON", false, "ON", false]);
});

test.each([
  ["Speak an alarm", "espeak-ng"],
  ["Print an alarm", "lp"],
])('the example "%s" hands its program the text as it is', async (title, program) => {
  const bin = scratch();
  writeFileSync(join(bin, program), `#!/bin/sh\ncat >> "${bin}/got"; echo END >> "${bin}/got"`, { mode: 0o755 });
  writeFileSync(join(bin, "got"), "");
  const red = await started(NodeRed.start({ env: { PATH: bin + delimiter + process.env.PATH } }));
  const name = readdirSync(join(import.meta.dirname, "../../examples/English")).find((file) => file.includes(title));
  const port = await freePort();
  const changes = {
    "selcall-audio-source": { kind: "udp", squelch: true, port, rate: "48000" },
    "selcall-qre-matcher": { rules: [{ name: "Wache", pattern: "pocsag:1234567" }] },
  };
  await red.deploy(example(name.slice(0, -5)).map((each) => ({ ...each, ...changes[each.type] })));
  const text = "Brand $(touch x); 'a' \"b\" `id`";
  await sleep(200);
  await sendUdp(port, pcm(`pocsag:1234567:${text}`));
  await until(() => readFileSync(join(bin, "got"), "utf8").includes("END"));
  expect(readFileSync(join(bin, "got"), "utf8")).toContain(text);
});

test("two receivers of one name ring once, a page sent again after a kill does not, and its row is settled", async () => {
  const [red, ntfy] = [await started(NodeRed.start()), await started(StandIn.start("ntfy"))];
  const ports = [await freePort(), await freePort()];
  await red.deploy(
    ports.map((port, n) => udp(`radio${n}`, port)),
    node("decoder", "decoder", {}, "incident"),
    node("incident", "incident", {}, "phone"),
    node("phone", "notifier", ntfy.settings),
    board(),
  );
  const page = pcm("pocsag:1234567:Brand");
  await sleep(200);
  await sendUdp(ports[0], pcm("tone:11111"));
  await ntfy.wait(1);
  await sendUdp(ports[1], pcm("tone:11111"));
  await sleep(1000);
  await sendUdp(ports[0], page);
  await ntfy.wait(2);
  await until(() => readFileSync(join(red.userDir, "selcall/inbox-b.jsonl"), "utf8").match(/Brand.*"delivered"/));
  await reboot(red, "SIGKILL");
  const rows = (await red.api("GET", "/b/calls.json?key=k")).body;
  expect(rows[0]).toMatchObject({
    text: "Brand",
    fates: expect.arrayContaining([expect.objectContaining({ kind: "delivered" })]),
  });
  await sleep(200);
  await sendUdp(ports[0], page);
  await sleep(1000);
  await sendUdp(ports[0], pcm("pocsag:1234568:Hochwasser"));
  await until(() => ntfy.taken.some(({ json }) => json.message.includes("Hochwasser")));
  expect(ntfy.taken.filter(({ json }) => json.priority === 5)).toHaveLength(3);
});

test("an outbox that cannot be read for a while is left alone, and its alarms go out then", async () => {
  const [red, ntfy] = [await started(NodeRed.start()), await started(StandIn.start("ntfy"))];
  await red.deploy(inlet("in", "phone"), node("phone", "notifier", ntfy.settings));
  ntfy.intercept = () => [503, {}];
  await red.send("in", ...calls("11111", "22222", "33333"));
  await until(() => ntfy.requests.length > 0);
  await red.stop();
  // A link to itself fails to open, as any file does while too many are open.
  const [folder, file] = ["selcall", "selcall/outbox-phone.jsonl"].map((name) => join(red.userDir, name));
  mkdirSync(join(folder, "kept"));
  renameSync(file, join(folder, "kept/outbox"));
  symlinkSync(file, file);
  ntfy.intercept = () => undefined;
  await red.boot();
  expect((await red.errors(1))[0]).toContain("cannot be read now, and is left as it is");
  renameSync(join(folder, "kept/outbox"), file);
  expect((await ntfy.wait(3)).map(({ json }) => json.title.slice(-5))).toEqual(["11111", "22222", "33333"]);
  expect(readdirSync(folder).filter((name) => name.includes("unreadable"))).toEqual([]);
});

test("a second damaged file does not take the place of the first", async () => {
  const red = await started(NodeRed.start());
  const file = join(red.userDir, "selcall/hold-hold.json");
  mkdirSync(join(red.userDir, "selcall"), { recursive: true });
  for (const text of ["first", "second"]) {
    writeFileSync(file, text);
    await red.deploy(node("hold", "hold"));
    expect((await red.errors(1))[0]).toContain("is set aside as .unreadable");
  }
  expect(["", "-2"].map((end) => readFileSync(`${file}.unreadable${end}`, "utf8"))).toEqual(["first", "second"]);
});
