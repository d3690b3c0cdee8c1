// The safety net for changes to a modem. It decodes a seeded corpus, and compares every record with corpus.json.
// The audio is made once, and kept in node_modules/.cache. CORPUS=msk,nrz limits the run to some parts.

import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Resampler, WORKING_RATE_HZ } from "../../packages/core/src/index.js";
import { receive } from "../../packages/core/test/support/receive.js";
import { join as joinAudio, RATE } from "../../packages/core/test/support/signals.js";
import { ROOT } from "../support/tools.js";
import { scoreOf } from "./contest.js";
import { CORPUS } from "./corpus-rows.js";
import { table } from "./report.js";

const CACHE = join(ROOT, "node_modules/.cache/corpus");
const RECORD = join(ROOT, "test/bench/corpus.json");

function atWorkingRate(bytes) {
  const blocks = [];
  const resampler = new Resampler(RATE, (block) => blocks.push(block.slice()));
  resampler.push(Float32Array.from(new Int16Array(new Uint8Array(bytes).buffer), (sample) => sample / 32768));
  resampler.end();
  return joinAudio(...blocks);
}

function load(name, make) {
  const path = join(CACHE, name.replace(/[^\w.-]+/g, "_"));
  if (!existsSync(`${path}.json`)) {
    const { sent, input } = make();
    mkdirSync(CACHE, { recursive: true });
    writeFileSync(`${path}.f32`, atWorkingRate(input));
    writeFileSync(`${path}.json`, JSON.stringify({ sent }));
  }
  const bytes = readFileSync(`${path}.f32`);
  const samples = new Float32Array(bytes.buffer, bytes.byteOffset, bytes.length / 4);
  return { ...JSON.parse(readFileSync(`${path}.json`, "utf8")), samples };
}

/** What each take of a row gives. The recordings have no list of calls, so all that is read in them counts. */
export function* decodeRow({ protocol, takes, options }) {
  for (const [name, make] of Object.entries(takes)) {
    const { sent, samples } = load(name, make);
    const before = process.cpuUsage();
    const { calls, rejections } = receive(samples, { ...options, rate: WORKING_RATE_HZ });
    const seconds = process.cpuUsage(before).user / 1e6;
    const { share, wrong } = sent ? scoreOf(protocol, sent, calls) : { wrong: 0 };
    const read = sent ? Math.round(share * sent.length) || 0 : calls.length;
    yield { name, sent, read, wrong, calls, rejections, seconds };
  }
}

export function measureRow(row) {
  const hash = createHash("sha256");
  const total = { sent: 0, read: 0, wrong: 0, rejected: 0, seconds: 0 };
  for (const { sent = [], read, wrong, calls, rejections, seconds } of decodeRow(row)) {
    hash.update(JSON.stringify([calls, rejections]));
    const counts = { sent: sent.length, read, wrong, rejected: rejections.length, seconds };
    for (const key in total) total[key] += counts[key];
  }
  return { ...total, digest: hash.digest("hex").slice(0, 12) };
}

const chosenRows = () => (process.env.CORPUS?.split(",") ?? Object.keys(CORPUS)).flatMap((part) => CORPUS[part]());
const recorded = () => (existsSync(RECORD) ? JSON.parse(readFileSync(RECORD, "utf8")) : {});

export function corpus() {
  const rows = chosenRows().map((row) => {
    const [now, then = {}] = [measureRow(row), recorded()[row.name]];
    const counts = ["read", "wrong", "rejected"].map((key) =>
      now[key] === then[key] ? now[key] : `**${now[key]}**, was ${then[key]}`,
    );
    return [row.name, now.sent, ...counts, now.digest === then.digest ? "same" : "**differ**", now.seconds.toFixed(1)];
  });
  table("The corpus, against corpus.json", ["", "sent", "read", "wrong", "rejected", "records", "CPU, s"], rows);
}

export function recordCorpus() {
  for (const row of chosenRows()) {
    const { seconds, ...result } = measureRow(row);
    const lines = Object.entries({ ...recorded(), [row.name]: result }).map(
      ([name, each]) => `  ${JSON.stringify(name)}: ${JSON.stringify(each)}`,
    );
    writeFileSync(RECORD, `{\n${lines.join(",\n")}\n}\n`);
  }
}
