import { createSocket } from "node:dgram";
import { writeFileSync } from "node:fs";
import { delimiter, resolve } from "node:path";
import { encodeCalls, encodePcm, parseOutgoing } from "../../packages/core/src/index.js";
import { AUDIO_RATE, over, scene } from "../../packages/core/test/support/iq.js";
import { join, noisy, RATE, Random, scale, silence } from "../../packages/core/test/support/signals.js";
import { chaos as chaosRun } from "../support/chaos.js";
import { callsThroughOutages } from "../support/durability.js";
import { Mosquitto } from "../support/mosquitto.js";
import { config, DECODERS, decoders, NodeRed, node } from "../support/node-red.js";
import { freePort } from "../support/ports.js";
import { rtlTcpServer } from "../support/rtl-tcp.js";
import { scratch, sleep, until } from "../support/tools.js";
import { modulate, PROTOCOLS } from "./contest.js";
import { median, table } from "./report.js";
import { fileOf } from "./speed.js";

export const GAUGES = `const { process, loop, gc } = global.get("probe");
  msg.payload = { cpu: process.cpuUsage(), heldMs: loop.max / 1e6 };
  gc();
  Object.assign(msg.payload, process.memoryUsage());
  global.get("probe").later(() => loop.reset());
  return msg;`;
/** Each look at the event loop costs CPU time, and a hold is overstated by up to `everyMs`. */
export const probe = (everyMs) => `functionGlobalContext: { probe: { process, gc, later: (f) => setTimeout(f, 50),
  loop: ((loop) => (loop.enable(), loop))(require("perf_hooks").monitorEventLoopDelay({ resolution: ${everyMs} })) } }`;
export const megabytes = (bytes) => `${Math.round(bytes / 2 ** 20)} MB`;

/** A whole station behind `sources`, which send to the decoders. */
async function withStation(sources, body) {
  const broker = await Mosquitto.start();
  const red = await NodeRed.start({ flags: ["--expose-gc"], rawSettings: probe(20) });
  try {
    const subscriber = await broker.subscribe("selcall/#");
    await red.deploy(
      sources,
      decoders("filter"),
      node("filter", "repeat-filter", { windowSeconds: 0.5 }, "match"),
      node("match", "qre-matcher", { rules: [{ name: "rule", pattern: "6xxxxxxxxx" }] }, "out", "out"),
      config("broker", "mqtt-broker", { url: broker.url }),
      node("out", "mqtt-publisher", { broker: "broker", discovery: true }),
      node("ask", "core:http in", { url: "/gauges", method: "get" }, "read"),
      node("read", "core:function", { func: GAUGES }, "reply"),
      node("reply", "core:http response"),
    );
    await red.status("out", "connected");
    await body(subscriber.received, async () => (await red.api("GET", "/gauges")).body);
  } finally {
    await red.stop();
    await broker.stop();
  }
}

export async function latency() {
  const port = await freePort();
  await withStation(
    node("source", "audio-source", { kind: "udp", port, rate: String(RATE) }, DECODERS),
    async (received) => {
      const [socket, random, packet] = [createSocket("udp4"), new Random(1), 220];
      const delays = [];
      for (let i = 0; i < 50; i++) {
        const lead = join(silence(0.2 + 0.02 * random.uniform()), modulate(PROTOCOLS.FMS.make(random)));
        const bytes = encodePcm([scale(noisy(join(lead, silence(0.3)), 20, random), 0.3)], "s16le");
        const startMs = performance.now();
        for (let at = 0; at < bytes.length; at += 2 * packet) {
          await sleep(startMs + (1000 * (at / 2 + packet)) / RATE - performance.now());
          socket.send(bytes.subarray(at, at + 2 * packet), port, "127.0.0.1");
        }
        await until(() => received[i]);
        delays.push(received[i].atMs - startMs - (1000 * lead.length) / RATE);
      }
      socket.close();
      table(
        "From the end of an FMS telegram to an MQTT subscriber",
        ["calls", "median", "worst"],
        [[50, ...[median(delays), Math.max(...delays)].map((ms) => `${Math.round(ms)} ms`)]],
      );
    },
  );
}

export async function soak() {
  const file = fileOf("noise with a call every 10 s", 1);
  await withStation(
    node("source", "audio-source", { file, format: "s16le", loop: true }, DECODERS),
    async (received, gauges) => {
      const rows = [];
      const passes = () =>
        received.filter(({ payload }, i) => i > 0 && payload.offset < received[i - 1].payload.offset - 1000).length;
      for (const hours of [1, 6, 12, 24]) {
        while (passes() < hours) await sleep(200);
        const { rss, heapUsed } = await gauges();
        rows.push([hours, received.length, megabytes(heapUsed), megabytes(rss)]);
      }
      table("Audio at full speed through Node-RED", ["hours", "calls", "heap after collection", "resident"], rows);
    },
  );
}

export async function tuner() {
  const [rate, seconds] = [2_400_000, 2];
  const offsets = [-1_100_000, -800_000, -412_500, -400_000, 25_000, 300_000, 712_500, 1_050_000];
  const carriers = offsets.map((offsetHz, i) => {
    const audio = over(
      encodeCalls([`fms:6866011${i}31`, `tone:2328${i}`, `pocsag:123456${i}:Alarm`].map(parseOutgoing), {
        rateHz: AUDIO_RATE,
        level: 1,
        pauseMs: 120,
      }),
    );
    return { levelDb: -22, hzAt: (t) => offsetHz + 2800 * audio(t) };
  });
  const server = await rtlTcpServer(
    encodePcm(scene(rate, seconds, carriers, { noiseDb: -45, random: new Random(1) }), "cu8"),
    2 * rate,
  );
  const sources = [
    node("source", "audio-source", { kind: "rtl_tcp", rtlTcpPort: server.port, frequency: "173M" }, "tuner"),
    node("tuner", "tuner", { channels: offsets.map((offsetHz) => 173e6 + offsetHz).join("\n") }, DECODERS),
  ];
  await withStation(sources, async (received, gauges) => {
    await sleep(10_000);
    const before = { ...(await gauges()), calls: received.length };
    await sleep(60_000);
    const after = { ...(await gauges()), calls: received.length };
    const cores = (after.cpu.user + after.cpu.system - before.cpu.user - before.cpu.system) / 60e6;
    const row = [
      `${after.calls - before.calls} of 720`,
      cores.toFixed(2),
      `${Math.round(after.heldMs)} ms`,
      `${megabytes(before.rss)}, ${megabytes(after.rss)}`,
    ];
    table(
      "8 channels from 2.4 MS/s over rtl_tcp, for a minute",
      ["calls", "cores", "event loop held at most", "resident before, after"],
      [row],
    );
  });
  server.close();
}

/** The stand-in for rtl_sdr is a process of its own, so only Node-RED's work counts. */
export async function oneChannel() {
  const folder = scratch();
  const calls = ["fms:6866011031", "tone:23282", "pocsag:1234567:Alarm"].map(parseOutgoing);
  const audio = over(encodeCalls(calls, { rateHz: AUDIO_RATE, level: 1, pauseMs: 120 }));
  const carrier = { levelDb: -22, hzAt: (t) => 50_000 + 2800 * audio(t) };
  const iq = encodePcm(scene(256_000, 10.24, [carrier], { noiseDb: -35, random: new Random(1) }), "cu8");
  writeFileSync(resolve(folder, "iq"), iq);
  const play = `const iq = fs.readFileSync("${folder}/iq"); let at = 0;
    setInterval(() => process.stdout.write(iq.subarray(at % iq.length).subarray(0, 16384), () => { at += 16384; }), 32);`;
  writeFileSync(resolve(folder, "rtl_sdr"), `#!/bin/sh\nexec ${process.execPath} -e '${play}'`, { mode: 0o755 });
  process.env.PATH = folder + delimiter + process.env.PATH;
  const source = node("source", "audio-source", { kind: "rtl_channel", frequency: "173M" }, DECODERS);
  await withStation([source], async (received, gauges) => {
    await sleep(63_200);
    const before = { ...(await gauges()), calls: received.length };
    await sleep(40_960);
    const { cpu } = await gauges();
    const cores = (cpu.user + cpu.system - before.cpu.user - before.cpu.system) / 40.96e6;
    table(
      "One channel from a stick",
      ["calls", "cores"],
      [[`${received.length - before.calls} of 12`, cores.toFixed(3)]],
    );
  });
}

export async function outages() {
  const { sent, arrivals, firstArrivals } = await callsThroughOutages({ calls: 1000, restarts: 20, kills: 5 });
  table(
    "20 broker restarts and 5 kills",
    ["sent", "lost", "delivered twice"],
    [[sent.length, sent.length - firstArrivals.length, arrivals.length - firstArrivals.length]],
  );
}

export async function chaos() {
  const { faults, kills, decoded, arrived, twice, reportedLost, vanished, invented, unsettled } = await chaosRun({
    calls: 2000,
    faults: 200,
    seed: 1,
  });
  table(
    "2000 calls as audio through a station that keeps failing",
    ["faults", "kills", "decoded", "reported as lost", "vanished", "invented", "rows not settled"],
    [[faults, kills, decoded, reportedLost, vanished.length, invented.length, unsettled.length]],
  );
  const tally = (causes) =>
    [...new Set(causes)].map((cause) => `${causes.filter((each) => each === cause).length} ${cause}`).join("; ");
  table(
    "What arrived where",
    ["at", "arrived", "twice", "while"],
    Object.keys(arrived).map((name) => [name, arrived[name], twice[name].length, tally(twice[name])]),
  );
}
