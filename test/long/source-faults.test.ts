import { spawn } from "node:child_process";
import { once } from "node:events";
import { createWriteStream, readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { connect } from "node:net";
import { delimiter, join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { needing } from "../support/needs.js";
import { inlet, NodeRed, node, tap } from "../support/node-red.js";
import { freePort } from "../support/ports.js";
import { pcm, sendUdp } from "../support/senders.js";
import { CLI, run, scratch, selcall, sleep, until } from "../support/tools.js";

const bin = scratch();
let red;
beforeAll(async () => {
  red = await NodeRed.start({ env: { PATH: bin + delimiter + process.env.PATH } });
});
afterAll(() => red.stop());

async function listen(settings, ...more) {
  const port = await freePort();
  await red.deploy(
    node("source", "audio-source", { port, ...settings }, "decoder", "health"),
    node("decoder", "decoder", { expressAddresses: "999", expressWaitSeconds: 10 }, "calls"),
    tap("calls"),
    tap("health"),
    ...more,
  );
  await sleep(100);
  return port;
}
const SQUELCHED = { kind: "udp", squelch: true };
const heard = async (count) =>
  (await red.payloads("calls", count)).map(({ address, siren }) => [address, siren].join(" ").trim());
const wav = (...calls) => selcall(["encode", ...calls]).stdout;

test("a pause counts as time: a later siren or express text is not given to an earlier address", async () => {
  const port = await listen(SQUELCHED);
  await sendUdp(port, pcm(["tone:11111", "pocsag:1234567"], { pauseMs: 100 }));
  await red.payloads("calls", 2);
  await sleep(11_000);
  await sendUdp(port, pcm("pocsag:999:Brand"));
  await red.payloads("calls", 3);
  await sendUdp(port, pcm("tone:22222/fire"), { size: 8192 });
  await red.payloads("calls", 5);
  await sleep(500);
  expect(await heard(5)).toEqual(["11111", "1234567", "0000999", "22222", "22222 fire"]);
});

test("a VDEW chain that the squelch cuts off comes out without more audio", async () => {
  await sendUdp(await listen(SQUELCHED), pcm("zvei:51123456"));
  expect(await red.payloads("calls", 1)).toMatchObject([{ protocol: "vdew", incomplete: true }]);
});

test("a stray datagram does not make the source deaf, and a sender may cut anywhere", async () => {
  const port = await listen(SQUELCHED);
  await sendUdp(port, Buffer.from("hello"));
  await sendUdp(port, pcm("tone:11111"));
  await red.payloads("calls", 1);
  await sendUdp(port, pcm("tone:22222"), { size: 1001 });
  expect(await heard(2)).toEqual(["11111", "22222"]);
});

test("a stalled event loop is no pause", async () => {
  const stall = node("stall", "core:function", { func: "for (const end = Date.now() + 900; Date.now() < end; );" });
  const port = await listen(SQUELCHED, inlet("in", "stall"), stall);
  const call = pcm("tone:23282");
  await sendUdp(port, call.subarray(0, 16_384));
  const stalled = red.send("in", {});
  await sleep(200);
  await sendUdp(port, call.subarray(16_384));
  await stalled;
  expect(await heard(1)).toEqual(["23282"]);
});

test("squelched I/Q gives its call without more input", async () => {
  const port = await freePort();
  const iq = ["--format", "cu8", "--rate", "240k", "--center", "173M", "--channel", "173.05M", "--pause", 0];
  await red.deploy(
    node("source", "audio-source", { ...SQUELCHED, port, format: "cu8", rate: "240k", frequency: "173M" }, "tuner"),
    node("tuner", "tuner", { channels: "173.05M" }, "decoder"),
    node("decoder", "decoder", {}, "calls"),
    tap("calls"),
  );
  await sleep(100);
  await sendUdp(port, wav("tone:23282", ...iq), { size: 8192 });
  expect(await heard(1)).toEqual(["23282"]);
});

test("so do raw samples straight into a decoder, and the command on a pipe", async () => {
  await red.deploy(inlet("in", "decoder"), node("decoder", "decoder", {}, "calls"), tap("calls"));
  await red.send("in", { payload: pcm("tone:23282"), rate: 48_000 });
  const command = spawn(process.execPath, [CLI, "decode", "--rate", "48000", "-"]);
  command.stdin.write(pcm("tone:23282"));
  expect(String(await once(command.stdout, "data"))).toContain("23282");
  command.stdin.end();
  expect(await heard(1)).toEqual(["23282"]);
});

test("senders that are reset and come back at once are all served, past a client that sends nothing", async () => {
  const port = await listen({ kind: "tcp-listen" });
  const open = async () => {
    const socket = connect(port, "127.0.0.1").on("error", () => undefined);
    await once(socket, "connect");
    return socket;
  };
  const [idle, silent] = [await open(), await open()];
  silent.write(Buffer.alloc(200));
  for (let n = 0; n < 50; n++) {
    const socket = await open();
    socket.write(Buffer.alloc(2000), () => socket.resetAndDestroy());
  }
  (await open()).end(pcm("tone:23282"));
  expect(await heard(1)).toEqual(["23282"]);
  idle.destroy();
});

needing("mkfifo")(
  "a named pipe with no writer holds up no deploy and no shutdown, and is read once it has one",
  async () => {
    const file = join(scratch(), "pipe");
    run("mkfifo", [file]);
    for (let n = 0; n < 6; n++) await listen({ file });
    const writer = createWriteStream(file);
    writer.write(wav("tone:23282", "--pause", 0));
    expect(await heard(1)).toEqual(["23282"]);
    writer.end();
    await listen({ file });
    await red.stop();
    expect(red.log).not.toContain("timed out");
    await red.boot();
  },
);

needing("ffmpeg")("a URL of a recording is played once, and a stream that breaks off is opened again", async () => {
  let count = 0;
  const server = createServer(({ url }, response) => {
    response.write(wav(url === "/file" ? "tone:23282" : `tone:1234${count++ % 10}`));
    response.end();
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const url = `http://127.0.0.1:${server.address().port}`;
  await listen({ kind: "url", url: `${url}/live` });
  expect((await heard(2)).slice(0, 2)).toEqual(["12340", "12341"]);
  await listen({ kind: "url", url: `${url}/file` });
  await until(() => red.tapped("health").some(({ payload }) => payload.text.includes("played once")));
  expect((await heard(1)).filter((address) => address === "23282")).toHaveLength(1);
  server.close();
});

test("a message with a hostile file name gives an error, and Node-RED goes on", async () => {
  await listen({ kind: "messages" }, inlet("in", "source"));
  await red.send(
    "in",
    { payload: Buffer.from("RIFF....WAVE"), filename: { toString: 1 } },
    { payload: wav("tone:23282") },
  );
  expect(await red.errors(1)).toEqual([expect.stringContaining("the WAV file ends")]);
  expect(await heard(1)).toEqual(["23282"]);
});

test("a rate that stick or card do not take is told", async () => {
  await listen({ kind: "rtl_sdr", frequency: "173M", rate: "500k" });
  expect(red.log).toContain("a stick does not take 500000 Hz");
  // The warning's text is that of alsa-utils' aplay.c, which leaves it out under -q.
  const warning = "Warning: rate is not accurate (requested = 22050Hz, got = 48000Hz)";
  // In any locale but C it may be in another language.
  const script = `#!/bin/sh\n[ "$1" = -q ] || [ "$LC_ALL" != C ] || echo "${warning}" >&2\nsleep 60`;
  writeFileSync(join(bin, "arecord"), script, { mode: 0o755 });
  await listen({ kind: "sound-card", recorder: "arecord", rate: "22050" });
  expect((await red.errors(1))[0]).toContain("set the sample rate to 48000");
});

needing("ffmpeg")("damaged and joined files are read on, with a warning", async () => {
  const folder = scratch();
  const packed = (extension, calls, rate, ...flags) => {
    const path = join(folder, `part.${extension}`);
    run("ffmpeg", ["-y", "-i", "-", ...flags, path], {
      input: wav(...calls, "--snr", 25, "--rate", rate, "--pause", 1200),
    });
    return readFileSync(path);
  };
  const joined = (extension, ...flags) =>
    Buffer.concat([
      packed(extension, ["tone:11111"], 22_050, ...flags),
      packed(extension, ["tone:22222"], 44_100, ...flags),
    ]);
  const damaged = (extension) => {
    const bytes = packed(extension, ["tone:11111", "tone:22222"], 22_050);
    bytes[Math.round(0.55 * bytes.length)] ^= 16;
    return bytes;
  };
  const files = [
    ...["wav", "flac", "opus", "ogg", "mp3"].map((extension) => [joined(extension), "another file is joined on"]),
    [joined("mp3", "-id3v2_version", 0, "-write_xing", 0), "the sample rate changes"],
    ...["flac", "opus", "ogg"].map((extension) => [damaged(extension), "it is damaged"]),
  ];
  await listen({}, inlet("in", "source"));
  for (const [n, [bytes, warning]] of files.entries()) {
    const filename = join(folder, `file-${n}`);
    writeFileSync(filename, bytes);
    await red.send("in", { filename });
    expect((await heard(2 * n + 2)).slice(2 * n)).toEqual(["11111", "22222"]);
    expect(red.log).toContain(`${filename}: ${warning}`);
  }
  const { text, stderr } = selcall(["decode", join(folder, "file-1")]);
  expect([text.match(/\d{5}/g), stderr]).toEqual([["11111", "22222"], expect.stringContaining("joined on")]);
});

test.runIf(process.arch === "x64")("with no SIMD, the plain kernels give the same calls", () => {
  const iq = ["--format", "cu8", "--rate", "240k", "--center", "173M", "--channel", "173.05M"];
  for (const flags of [[], iq]) {
    const input = wav("fms:6866011031", "tone:23282/fire", "pocsag:1234567:Brand", "--snr", 12, ...flags);
    const [simd, plain] = [[], ["--no-enable-sse4-1"]].map((engine) =>
      String(run(process.execPath, [...engine, CLI, "decode", ...flags, "-"], { input })),
    );
    expect(simd.trim().split("\n")).toHaveLength(4);
    // Sums in another order round differently, which may show in the last digit of the S/N.
    expect(plain.replace(/[\d.]+ dB/g, "")).toBe(simd.replace(/[\d.]+ dB/g, ""));
  }
});
