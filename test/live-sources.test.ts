import { createSocket } from "node:dgram";
import { once } from "node:events";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { createServer as createWebServer } from "node:http";
import { connect, createServer } from "node:net";
import { delimiter, join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { needing } from "./support/needs.js";
import { DECODERS, decoders, NodeRed, node, tap } from "./support/node-red.js";
import { freePort } from "./support/ports.js";
import { rtlTcpServer } from "./support/rtl-tcp.js";
import { scratch, selcall, sleep, until } from "./support/tools.js";

const bin = scratch();
let red;
beforeAll(async () => {
  red = await NodeRed.start({ env: { PATH: bin + delimiter + process.env.PATH } });
});
afterAll(() => red.stop());

const raw = (...args) => selcall(["encode", "--format", "s16le", ...args]).stdout;
const CALL_48K = raw("fms:6866011031", "--rate", 48_000);
const listen = (settings) =>
  red.deploy(
    node("source", "audio-source", settings, DECODERS, "health"),
    decoders("calls"),
    tap("calls"),
    tap("health"),
  );
const health = (state) =>
  until(
    () => red.tapped("health").find(({ payload }) => payload.health === state)?.payload,
    () => `${state}: ${JSON.stringify(red.tapped("health"))}`,
  );

/** A stand-in program on Node-RED's path. */
function program(name, code) {
  writeFileSync(join(bin, name), `#!${process.execPath}\nconst fs = require("fs");\n${code}`, { mode: 0o755 });
  return name;
}
const playing = (bytes) => `fs.writeSync(1, Buffer.from("${bytes.toString("base64")}", "base64"));`;
const steady = (fill) => `setInterval(() => process.stdout.write(Buffer.alloc(8820, "${fill}", "hex")), 20);`;

function isAlive(pid) {
  try {
    process.kill(pid, 0);
    // An orphan that nobody has reaped yet holds nothing.
    return !existsSync("/proc") || !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, "utf8"));
  } catch {
    return false;
  }
}

async function serving(server) {
  await once(server.listen(0, "127.0.0.1"), "listening");
  return server.address().port;
}

test("a command that ends is started again, with its last words shown", async () => {
  await listen({
    kind: "command",
    command: program("brief", `${playing(raw("tone:23282"))} console.error("lost the stick"); process.exit(3)`),
  });
  expect(await red.payloads("calls", 2)).toMatchObject(Array(2).fill({ address: "23282" }));
  expect((await health("down")).text).toBe("brief ended with code 3: lost the stick");
});

test("a program that is missing, and a device that is busy, are told in plain words", async () => {
  await listen({ kind: "command", command: "no-such-receiver -x" });
  expect((await health("down")).text).toBe("not installed: no-such-receiver");
  await listen({
    kind: "command",
    command: program(
      "busy",
      'console.error("usb_claim_interface error -6\\nFailed to open rtlsdr device #0."); process.exit(1)',
    ),
  });
  expect((await health("down")).text).toContain("device busy");
});

needing("rtl_fm")("the real rtl_fm takes our arguments, and says that it has no such stick", async () => {
  await listen({ kind: "rtl_fm", frequency: "173.24M", gain: "30", ppm: -3, device: "no-such-serial" });
  expect((await health("down")).text).toBe("no device found (rtl_fm)");
});

test("a child that stalls and ignores SIGTERM is replaced, and a redeploy leaves none of its family", async () => {
  const pids = join(bin, "pids");
  const code = `process.on("SIGTERM", () => {}); setInterval(() => {}, 1000);
    fs.appendFileSync("${pids}", process.pid + " " + require("child_process").spawn("sleep", ["600"]).pid + " ");`;
  await listen({ kind: "command", command: program("stubborn", code), stallSeconds: 1 });
  await health("stalled");
  const family = () => (existsSync(pids) ? readFileSync(pids, "utf8").trim().split(" ").map(Number) : []);
  await until(() => family().length >= 4);
  await red.deploy();
  expect(family().filter(isAlive)).toEqual([]);
});

test("clipping and all zeros are faults, but not behind a squelch", async () => {
  await listen({ kind: "command", command: program("loud", steady("ff7f0080")) });
  await health("clipping");
  const zeros = { kind: "command", command: program("zeros", steady("00")), stallSeconds: 1 };
  await listen(zeros);
  await health("silent");
  await listen({ ...zeros, squelch: true });
  await sleep(1500);
  expect(red.tapped("health").map(({ payload }) => payload.health)).toEqual(["ok"]);
});

test("over UDP, a call is heard even if the squelch cuts the audio right after it, and a keep-alive is watched", async () => {
  const port = await freePort();
  await listen({ kind: "udp", port, squelch: true, keepAlive: "68660110xx", keepAliveMinutes: 0.02 });
  await health("keep-alive-missing");
  red.messages = [];
  const socket = createSocket("udp4");
  const call = raw("fms:6866011031", "--rate", 48_000, "--pause", 0);
  for (let at = 0; at < call.length; at += 1024)
    await new Promise((resolve) => socket.send(call.subarray(at, at + 1024), port, "127.0.0.1", resolve));
  socket.close();
  expect(await red.payloads("calls", 1)).toMatchObject([{ digits: "6866011031" }]);
  await health("ok");
});

test("TCP connects again after the other side hangs up", async () => {
  const server = createServer((socket) => socket.on("error", () => undefined).end(CALL_48K));
  await listen({ kind: "tcp", port: await serving(server) });
  expect(await red.payloads("calls", 2)).toMatchObject(Array(2).fill({ digits: "6866011031" }));
  server.close();
});

test("TCP also listens", async () => {
  const port = await freePort();
  await listen({ kind: "tcp-listen", port });
  await sleep(200);
  connect(port, "127.0.0.1").end(CALL_48K);
  expect(await red.payloads("calls", 1)).toMatchObject([{ digits: "6866011031" }]);
});

needing("ffmpeg")("a stream URL is read through ffmpeg", async () => {
  const server = createWebServer((_, response) => response.end(selcall(["encode", "pocsag:1234567:Alarm"]).stdout));
  await listen({ kind: "url", url: `http://127.0.0.1:${await serving(server)}/stream` });
  expect((await red.payloads("calls", 1))[0]).toMatchObject({ text: "Alarm" });
  server.close();
});

const IQ = ["--format", "cu8", "--rate", "240k", "--center", "173M", "--channel", "173.051M", "--snr", 20];
const tuned = (settings, channels) =>
  red.deploy(
    node("source", "audio-source", { rate: "240k", frequency: "173M", ...settings }, "tuner", "health"),
    node("tuner", "tuner", { channels }, DECODERS),
    decoders("calls"),
    tap("calls"),
    tap("health"),
  );

test("rtl_tcp is tuned, read and reconnected, and a channel outside the band costs the others nothing", async () => {
  const server = await rtlTcpServer(selcall(["encode", "fms:6866011031", ...IQ]).stdout, 480_000);
  await tuned({ kind: "rtl_tcp", rtlTcpPort: server.port, gain: "38.6", ppm: -12 }, "173.05M\n172.95M\n174M");
  expect((await red.payloads("calls", 1))[0]).toMatchObject({
    digits: "6866011031",
    frequency: 173_050_000,
    frequencyOffset: expect.closeTo(1000, -2.3),
  });
  expect((await red.errors(1))[0]).toContain("174 MHz is outside the band");
  const tuning = [
    [2, 240_000],
    [5, -12],
    [1, 173_000_000],
    [3, 1],
    [4, 386],
  ];
  server.hangUp();
  await until(() => server.commands.length === 2 * tuning.length);
  expect(server.commands).toEqual([...tuning, ...tuning]);
  await red.payloads("calls", red.tapped("calls").length + 1);
  server.close();
});

test("a tuner that cannot keep up with a live source says so, while a file waits for it", async () => {
  const channels = Array.from({ length: 64 }, (_, i) => 173_050_000 - 2000 * i).join("\n");
  const iq = selcall(["encode", "fms:6866011031", ...IQ]).stdout;
  const flood = `const iq = Buffer.alloc(1 << 20, "7f80817e", "hex"); const more = () => process.stdout.write(iq, more); more();`;
  await red.deploy(
    node(
      "source",
      "audio-source",
      { kind: "command", command: program("flood", flood), format: "cu8", rate: "240k", frequency: "173M" },
      "tuner",
      "health",
    ),
    node("tuner", "tuner", { channels }),
    tap("health"),
  );
  await health("overloaded");
  await red.status("tuner", "cannot keep up");

  writeFileSync(join(bin, "long.cu8"), Buffer.concat(Array(60).fill(iq)));
  await tuned({ file: join(bin, "long.cu8"), format: "cu8" }, "173.05M");
  expect(await red.payloads("calls", 60)).toHaveLength(60);
});
