import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Mosquitto } from "../support/mosquitto.js";
import { config, inlet, NodeRed, node, tap } from "../support/node-red.js";
import { calls, publisher } from "../support/publishing.js";
import { selcall, sleep, until } from "../support/tools.js";
import { GAUGES, probe } from "./in-node-red.js";
import { table } from "./report.js";

const GAUGE = [
  node("ask", "core:http in", { url: "/gauges", method: "get" }, "read"),
  node("read", "core:function", { func: GAUGES }, "reply"),
  node("reply", "core:http response"),
];
const times = (count, make) => Array.from({ length: count }, (_, n) => make(n));

/** Each prepares a Node-RED, and returns the work to be measured. */
const LOADS = {
  "names, read again": [
    [10_000, 100_000],
    async (red, size) => {
      const file = join(red.userDir, "names.csv");
      writeFileSync(file, "23282;Wache");
      await red.deploy(GAUGE, config("names", "directory", { file }));
      const text = times(size, (n) => `${1_000_000 + n};Einheit ${n}\n`).join("");
      return () => {
        writeFileSync(file, text);
        return until(async () => (await red.api("GET", "/selcall/directories/names")).body.count === size);
      };
    },
  ],
  "rules that one call matches": [
    [900, 9000],
    async (red, size, broker) => {
      const rules = times(size, (n) => ({ name: `Einheit ${n}`, pattern: "23282" }));
      const matcher = { ...node("match", "qre-matcher", { rules }), wires: rules.map(() => ["out"]) };
      const { received } = await broker.subscribe("selcall-status/pi/rule/#");
      await red.deploy(GAUGE, publisher(broker.url, { discovery: true }), inlet("group", "match"), matcher);
      return async () => {
        await red.send("group", ...calls("23282"));
        await until(() => received.length === size, "the events", 300_000);
      };
    },
  ],
  "calls in an outbox at start": [
    [10_000, 100_000],
    async (red, size, broker) => {
      const call = (n) => ({ protocol: "tone", address: "23282", id: `call-${n}`, time: new Date().toISOString() });
      const lines = times(size, (n) => JSON.stringify({ seq: n + 1, queuedMs: Date.now(), call: call(n) }));
      mkdirSync(join(red.userDir, "selcall"));
      writeFileSync(join(red.userDir, "selcall", "outbox-out.jsonl"), ['{"version":1}', ...lines, ""].join("\n"));
      const { received } = await broker.subscribe("selcall/#");
      await red.deploy(GAUGE);
      return async () => {
        await red.deploy(GAUGE, publisher(broker.url, { maxCalls: size }));
        await until(() => received.length === size, "the calls", 300_000);
      };
    },
  ],
  "seconds of audio in one Buffer": [
    [60, 600],
    async (red, size) => {
      const payload = selcall([
        "encode",
        "tone:23282",
        "--pause",
        1000,
        "--snr",
        20,
        "--rate",
        8000,
        "--format",
        "s16le",
      ]).stdout;
      const count = Math.round((16_000 * size) / payload.length);
      writeFileSync(join(red.userDir, "long.raw"), Buffer.concat(Array(count).fill(payload)));
      const file = node("file", "core:file in", { filename: "long.raw", filenameType: "str", format: "" }, "decoder");
      await red.deploy(GAUGE, inlet("in", "file"), file, node("decoder", "decoder", {}, "calls"), tap("calls"));
      return async () => {
        await red.send("in", { rate: 8000 });
        await red.payloads("calls", count);
      };
    },
  ],
};

export async function limits() {
  const rows = [];
  for (const [name, [sizes, prepare]] of Object.entries(LOADS)) {
    for (const size of sizes) {
      const [broker, red] = await Promise.all([
        Mosquitto.start(),
        NodeRed.start({ flags: ["--expose-gc"], rawSettings: probe(1) }),
      ]);
      try {
        const work = await prepare(red, size, broker);
        await sleep(1500);
        const before = (await red.api("GET", "/gauges")).body;
        await sleep(200);
        const startMs = performance.now();
        await work();
        const seconds = (performance.now() - startMs) / 1000;
        const { heldMs, rss } = (await red.api("GET", "/gauges")).body;
        rows.push([
          name,
          size,
          `${seconds.toFixed(1)} s`,
          `${Math.round((rss - before.rss) / 2 ** 20)} MB`,
          `${Math.round(heldMs)} ms`,
        ]);
      } finally {
        await red.stop();
        await broker.stop();
      }
    }
  }
  table("At the limits", ["", "size", "time", "more memory", "event loop held at most"], rows);
}
