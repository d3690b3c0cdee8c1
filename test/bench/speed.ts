import { spawnSync } from "node:child_process";
import { appendFileSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { callFromDigits, Matcher } from "../../packages/core/src/index.js";
import { NodeRed, node } from "../support/node-red.js";
import { CLI, scratch, until } from "../support/tools.js";
import { RAW } from "./contest.js";
import { hoursOf } from "./material.js";
import { median, table } from "./report.js";

export function fileOf(name, hours) {
  const path = join(scratch(), "audio.raw");
  for (const chunk of hoursOf(name, hours)) appendFileSync(path, chunk);
  return path;
}

/** User and system time of the whole process, and its peak memory, by GNU time. */
export function measure(...command) {
  const { stderr, status } = spawnSync("time", ["-f", "%U %S %M", ...command.map(String)], {
    stdio: ["ignore", "ignore", "pipe"],
  });
  if (status !== 0) throw new Error(`${command.join(" ")} failed: ${stderr}`);
  const [user, system, kilobytes] = stderr.toString().trim().split("\n").at(-1).split(" ").map(Number);
  return { seconds: user + system, megabytes: Math.round(kilobytes / 1024) };
}

const selcall = (path, ...flags) => measure(process.execPath, CLI, "decode", path, ...RAW, ...flags);

const BUSY_CHANNELS = [
  "noise",
  "noise with a call every 10 s",
  "speech",
  "real speech",
  "real music",
  "steady tones and hum",
  "POCSAG",
  "MPT 1327",
];

/** User and system time of all its threads so far. */
function cpuSecondsOf({ pid }) {
  const [user, system] = readFileSync(`/proc/${pid}/stat`, "utf8").split(") ")[1].split(" ").slice(11, 13);
  return (Number(user) + Number(system)) / 100;
}

/** What each of some plays of a file costs a running Node-RED, with FMS and five-tone on. */
async function playsInNodeRed(file, count) {
  const red = await NodeRed.start();
  try {
    await red.deploy(
      node("ask", "core:http in", { url: "/play", method: "get" }, ["source", "reply"]),
      node("reply", "core:http response"),
      node("source", "audio-source", { file, format: "s16le" }, "decoder"),
      node("decoder", "decoder", { fms: true, tone: true, zvei: false, pocsag: false }),
    );
    const finished = () => red.tapped("statuses").filter(({ status }) => status.text?.includes("finished")).length;
    const seconds = [];
    // The source plays its file once as it starts, which warms Node-RED up.
    for (let play = 1; play <= count + 1; play++) {
      await until(() => finished() === play, "the end of the file", 120_000);
      seconds.push(cpuSecondsOf(red.process));
      if (play <= count) await red.api("GET", "/play");
    }
    return seconds.slice(1).map((total, i) => total - seconds[i]);
  } finally {
    await red.stop();
  }
}

export async function cpu() {
  const rows = [];
  for (const name of BUSY_CHANNELS) {
    const path = fileOf(name, 1);
    const runs = Array.from({ length: 5 }, () => [
      measure("multimon-ng", "-q", "-t", "raw", "-a", "FMSFSK", "-a", "ZVEI1", path),
      selcall(path, "--protocols", "fms,tone"),
      selcall(path),
    ]);
    const [theirs, ours, byDefault] = [0, 1, 2].map((i) => median(runs.map((each) => each[i].seconds)));
    const inNodeRed = median(await playsInNodeRed(path, 3));
    rmSync(path);
    const beside = (seconds) => `${seconds.toFixed(2)} s (${(seconds / theirs).toFixed(2)})`;
    rows.push([name, `${theirs.toFixed(2)} s`, beside(ours), beside(inNodeRed), `${byDefault.toFixed(2)} s`]);
  }
  table(
    "CPU time for an hour of audio, FMS and five-tone",
    ["", "multimon-ng", "the command (ratio)", "in Node-RED (ratio)", "the command, default protocols"],
    rows,
  );
}

export function cpuFlexAndSame() {
  const plan = [
    ...["noise", "real speech", "FLEX", "FLEX 6400/4", "P2000"].map((name) => [name, "flex", "FLEX"]),
    ...["noise", "real speech", "SAME"].map((name) => [name, "same", "EAS"]),
  ];
  const rows = plan.map(([name, protocol, demodulator]) => {
    const path = fileOf(name, 1);
    const runs = Array.from({ length: 3 }, () => [
      measure("multimon-ng", "-q", "-t", "raw", "-a", demodulator, path),
      selcall(path, "--protocols", protocol),
    ]);
    rmSync(path);
    const [theirs, ours] = [0, 1].map((i) => median(runs.map((each) => each[i].seconds)));
    return [protocol, name, `${theirs.toFixed(2)} s`, `${ours.toFixed(2)} s (${(ours / theirs).toFixed(2)})`];
  });
  table("CPU time for an hour of audio, FLEX or SAME alone", ["", "audio", "multimon-ng", "selcall (ratio)"], rows);
}

export function memory() {
  const rows = [1, 10].map((hours) => {
    const path = fileOf("noise with a call every 10 s", hours);
    const { seconds, megabytes } = selcall(path);
    rmSync(path);
    return [hours, `${(seconds / hours).toFixed(2)} s`, `${megabytes} MB`];
  });
  table("The command over a long file, all protocols", ["hours", "CPU an hour", "peak memory"], rows);
}

export function rules() {
  const matcher = new Matcher(Array.from({ length: 10_000 }, (_, i) => `6866${String(i).padStart(4, "0")}xx`));
  const call = callFromDigits("6866431231");
  const start = performance.now();
  for (let i = 0; i < 10_000; i++) matcher.match(call);
  table("Matching", ["rules", "time a call"], [[10_000, `${((performance.now() - start) / 10_000).toFixed(2)} ms`]]);
}
