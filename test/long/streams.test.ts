// Live streams in real time, from a real Icecast and as HLS.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { expect } from "vitest";
import { needing } from "../support/needs.js";
import { NodeRed, node, tap } from "../support/node-red.js";
import { freePort } from "../support/ports.js";
import { pcm } from "../support/senders.js";
import { findProgram, run, scratch, sleep, until } from "../support/tools.js";

const RATE = 11_025;
const RAW = ["-f", "s16le", "-ar", RATE, "-ac", 1, "-i", "-"];

/** Faint noise with a call each `every` seconds, from 10000 up. */
function programme(seconds, every) {
  const audio = Buffer.alloc(2 * RATE * seconds);
  for (let at = 0, state = 1; at < audio.length; at += 2) {
    state = (state * 48_271) % 2_147_483_647;
    audio.writeInt16LE((state % 401) - 200, at);
  }
  for (let n = 0; n * every + 2 < seconds; n++)
    pcm(`tone:${10_000 + n}`, { rateHz: RATE }).copy(audio, 2 * RATE * (n * every + 1));
  return audio;
}

async function withListener(url, body) {
  const red = await NodeRed.start();
  const [heard, states] = [[], []];
  red.onTap = ({ tap: id, payload }) => ({ calls: heard, health: states })[id]?.push({ ...payload, atMs: Date.now() });
  const deploy = () =>
    red.deploy(
      node("source", "audio-source", { kind: "url", url }, "decoder", "health"),
      node("decoder", "decoder", {}, "calls"),
      tap("calls"),
      tap("health"),
    );
  const upTo = (address) =>
    until(
      () => heard.some((call) => call.address === address),
      () => `${address}: ${JSON.stringify([heard.map((call) => call.address), states])}`,
      60_000,
    );
  try {
    await body({ red, deploy, heard, states, upTo });
  } finally {
    await red.stop();
  }
}
const numbers = (count) => Array.from({ length: count }, (_, n) => String(10_000 + n));

needing("icecast2", "ffmpeg")("with Icecast, no call is lost or comes again over a deploy and a kill", async () => {
  const [folder, port] = [scratch(), await freePort()];
  for (const path of [folder, join(folder, "..")]) chmodSync(path, 0o777);
  // It refuses to run as root.
  const owner = process.getuid() === 0 ? "<changeowner><user>nobody</user><group>nogroup</group></changeowner>" : "";
  writeFileSync(
    join(folder, "icecast.xml"),
    `<icecast><hostname>localhost</hostname><authentication><source-password>p</source-password></authentication>
     <listen-socket><port>${port}</port><bind-address>127.0.0.1</bind-address></listen-socket>
     <paths><logdir>${folder}</logdir><webroot>${folder}</webroot><adminroot>${folder}</adminroot></paths>
     <security><chroot>0</chroot>${owner}</security></icecast>`,
  );
  const server = spawn(findProgram("icecast2"), ["-c", join(folder, "icecast.xml")], { stdio: "ignore" });
  const url = `http://127.0.0.1:${port}/radio`;
  const statusOf = () =>
    fetch(url).then(
      ({ status, body }) => body.cancel().then(() => status),
      () => undefined,
    );
  let sender;
  try {
    await until(statusOf, "Icecast");
    const output = [
      "-b:a",
      "32k",
      "-f",
      "mp3",
      "-content_type",
      "audio/mpeg",
      url.replace("http://", "icecast://source:p@"),
    ];
    sender = spawn("ffmpeg", ["-re", ...RAW, ...output].map(String), { stdio: ["pipe", "ignore", "ignore"] });
    sender.stdin.on("error", () => undefined).end(programme(90, 3));
    await until(async () => (await statusOf()) === 200, "the stream");
    await withListener(url, async ({ red, deploy, heard, upTo }) => {
      await deploy();
      await upTo("10003");
      await deploy();
      await upTo("10006");
      await sleep(300);
      await red.stop("SIGKILL");
      await sleep(4000);
      await red.boot();
      await upTo("10010");
      expect(heard.map(({ address }) => address).slice(0, 11)).toEqual(numbers(11));
      // It was sent while Node-RED was down, and has the time of that.
      expect(heard[7].atMs - Date.parse(heard[7].time)).toBeGreaterThan(1000);
    });
  } finally {
    sender?.kill("SIGKILL");
    server.kill("SIGKILL");
  }
});

needing("ffmpeg")(
  "HLS in segments of 10 s goes on after its playlist has frozen, and gives each call once",
  async () => {
    const folder = scratch();
    const segments = ["-c:a", "aac", "-f", "segment", "-segment_time", 10, join(folder, "%d.ts")];
    run("ffmpeg", [...RAW, ...segments], { input: programme(70, 10) });
    let count = 3;
    const server = createServer(({ url }, response) => {
      const entries = [3, 2, 1].map((back) => `#EXTINF:10,\n${count - back}.ts\n`).join("");
      const playlist = `#EXTM3U\n#EXT-X-TARGETDURATION:10\n#EXT-X-MEDIA-SEQUENCE:${count - 3}\n${entries}`;
      response.end(url.endsWith(".m3u8") ? playlist : readFileSync(join(folder, url)));
    });
    await once(server.listen(0, "127.0.0.1"), "listening");
    await withListener(
      `http://127.0.0.1:${server.address().port}/live.m3u8`,
      async ({ deploy, heard, states, upTo }) => {
        await deploy();
        await sleep(10_000);
        count++;
        await upTo("10003");
        expect(states.map(({ health }) => health)).not.toContain("stalled");
        await sleep(35_000);
        count += 2;
        await upTo("10005");
        expect(heard.map(({ address }) => address)).toEqual(numbers(6));
      },
    ).finally(() => server.close());
  },
);
