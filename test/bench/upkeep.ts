// What a station costs over a long time: memory, and writes to its SD card.

import { readFileSync } from "node:fs";
import { Mosquitto } from "../support/mosquitto.js";
import { config, NodeRed, node } from "../support/node-red.js";
import { freePort } from "../support/ports.js";
import { pcm, sendUdp } from "../support/senders.js";
import { StandIn } from "../support/services.js";
import { run, sleep, until } from "../support/tools.js";
import { GAUGES, megabytes, probe } from "./in-node-red.js";
import { table } from "./report.js";

const RATE = 8000;
const page = (n) => pcm(`pocsag:${1_000_000 + n}@1200:Nr ${n}`, { rateHz: RATE, pauseMs: 50 });

async function withStation(body) {
  const [broker, ntfy] = [await Mosquitto.start(), await StandIn.start("ntfy")];
  const red = await NodeRed.start({ flags: ["--expose-gc"], rawSettings: probe(100) });
  const port = await freePort();
  const rules = [{ name: "ours", pattern: "pocsag:1xxxxx0" }];
  const flow = [
    node("source", "audio-source", { kind: "udp", squelch: true, port, rate: String(RATE) }, "decoder"),
    node("decoder", "decoder", {}, "filter"),
    node("filter", "repeat-filter", {}, "match"),
    node("match", "qre-matcher", { rules }, ["incident", "out"], "out"),
    node("incident", "incident", {}, ["phone", "hold"]),
    node("phone", "notifier", { ...ntfy.settings, tellDeaf: true }),
    node("hold", "hold"),
    node("probe", "expected"),
    node("board", "board", { credentials: { key: "k" } }),
    config("broker", "mqtt-broker", { url: broker.url }),
    node("out", "mqtt-publisher", { broker: "broker" }),
    node("ask", "core:http in", { url: "/gauges", method: "get" }, "read"),
    node("read", "core:function", { func: GAUGES }, "reply"),
    node("reply", "core:http response"),
    { id: "tab", type: "tab" },
  ];
  try {
    const { received } = await broker.subscribe("selcall/#");
    await red.deploy(flow);
    await sleep(2000);
    const hear = async (from, count, lag = 0) => {
      for (let n = from; n < from + count; n++) await sendUdp(port, page(n), { size: 8192 });
      await until(() => received.length >= from + count - lag, `call ${from + count}`);
    };
    await body({ red, flow, hear });
  } finally {
    await red.stop();
    await Promise.all([broker.stop(), ntfy.stop()]);
  }
}

export async function upkeepMemory() {
  const rows = [];
  await withStation(async ({ red, flow, hear }) => {
    for (let round = 1; round <= 100; round++) {
      // A page ends only with the audio that follows it, so the last ones are not waited for.
      for (let from = 500 * (round - 1); from < 500 * round; from += 5) await hear(from, 5, 3);
      await hear(500 * round, 0);
      await red.deploy(flow);
      await sleep(300);
      if (![1, 25, 50, 75, 100].includes(round)) continue;
      const { rss, heapUsed } = (await red.api("GET", "/gauges")).body;
      rows.push([round, 500 * round, megabytes(heapUsed), megabytes(rss)]);
    }
  });
  table("A whole station, one call in ten an alarm", ["deploys", "calls", "heap after collection", "resident"], rows);
}

/** The kernel counts whole pages, each time that it has to write one again. */
export async function upkeepWrites() {
  await withStation(async ({ red, hear }) => {
    const written = () => Number(/^write_bytes: (\d+)/m.exec(readFileSync(`/proc/${red.process.pid}/io`, "utf8"))[1]);
    const during = async (action) => {
      run("sync", []);
      const before = written();
      await action();
      return written() - before;
    };
    await hear(0, 11);
    await sleep(15_000);
    const costs = { alarm: [], other: [] };
    for (let n = 11; n <= 40; n++) {
      const isAlarm = n % 10 === 0;
      costs[isAlarm ? "alarm" : "other"].push(
        await during(() => hear(n, 1).then(() => sleep(isAlarm ? 15_000 : 1000))),
      );
    }
    await sleep(180_000);
    const idle = await during(() => sleep(300_000));
    const mean = (values) => `${Math.round(values.reduce((a, b) => a + b) / values.length / 1000)} kB`;
    table(
      "Written to the disk",
      ["a call", "an alarm", "an idle hour"],
      [[mean(costs.other), mean(costs.alarm), `${12 * idle} B`]],
    );
  });
}
