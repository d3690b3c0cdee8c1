import { createSocket } from "node:dgram";
import { encodePcm, modulateCall, parseOutgoing } from "../../packages/core/src/index.js";
import { join, noisy, RATE, Random, scale, silence } from "../../packages/core/test/support/signals.js";
import { config, NodeRed, node } from "../support/node-red.js";
import { freePort } from "../support/ports.js";
import { StandIn } from "../support/services.js";
import { sleep } from "../support/tools.js";
import { median, table } from "./report.js";

const PACKET = 220;
const CALLS = { tone: (n) => `tone:2328${n}`, POCSAG: (n) => `pocsag:1234567:B2 Hauptstr. ${n}` };

/** Plays in real time, and returns when the call has ended. */
async function play(socket, port, text, random) {
  const lead = join(silence(0.3), modulateCall(parseOutgoing(text), { rateHz: RATE }));
  const bytes = encodePcm([scale(noisy(join(lead, silence(1.5)), 20, random), 0.3)], "s16le");
  const startMs = performance.now();
  for (let at = 0; at < bytes.length; at += 2 * PACKET) {
    await sleep(startMs + (1000 * (at / 2 + PACKET)) / RATE - performance.now());
    socket.send(bytes.subarray(at, at + 2 * PACKET), port, "127.0.0.1");
  }
  return startMs + (1000 * lead.length) / RATE;
}

async function measure(count, textOf) {
  const [red, ntfy, port, socket] = [
    await NodeRed.start(),
    await StandIn.start("ntfy"),
    await freePort(),
    createSocket("udp4"),
  ];
  const rows = Array.from({ length: count }, (_, n) => `Member ${n};Wache;topic-${n}`);
  try {
    await red.deploy(
      node("source", "audio-source", { kind: "udp", port, rate: String(RATE) }, "decoder"),
      node("decoder", "decoder", {}, "rules"),
      node("rules", "qre-matcher", { rules: [{ name: "Wache", pattern: "2328x, 1234567" }] }, "incident"),
      node("incident", "incident", { trainSeconds: 1 }, "phones"),
      config("members", "members", { credentials: { table: ["name;groups;ntfy", ...rows].join("\n") } }),
      node("phones", "notifier", { ...ntfy.settings, members: "members" }),
      node("board", "board", { credentials: { key: "k" } }),
    );
    await red.status("phones", "ready");
    const [random, firsts, lasts] = [new Random(1), [], []];
    for (let n = 0; n < 10; n++) {
      const endMs = await play(socket, port, textOf(n), random);
      const times = (await ntfy.wait(count * (n + 1))).slice(count * n).map(({ atMs }) => atMs - endMs);
      firsts.push(times[0]);
      lasts.push(times.at(-1));
    }
    return [median(firsts), median(lasts), Math.max(...lasts)].map((ms) => `${Math.round(ms)} ms`);
  } finally {
    socket.close();
    await Promise.all([red.stop(), ntfy.stop()]);
  }
}

export async function members() {
  const rows = [];
  for (const count of [100, 1000])
    for (const [name, textOf] of Object.entries(CALLS)) rows.push([count, name, ...(await measure(count, textOf))]);
  table(
    "From the end of a call to the members' requests",
    ["members", "call", "first, median", "last, median", "last, worst"],
    rows,
  );
}
