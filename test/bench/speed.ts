import { spawnSync } from "node:child_process";
import { appendFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { callFromDigits, Matcher } from "../../packages/core/src/index.js";
import { CLI, scratch } from "../support/tools.js";
import { RAW } from "./contest.js";
import { hoursOf } from "./material.js";
import { median, table } from "./report.js";

export function fileOf(name, hours) {
  const path = join(scratch(), "audio.raw");
  for (const chunk of hoursOf(name, hours)) appendFileSync(path, chunk);
  return path;
}

/** User and system time of the whole process, and its peak memory, by GNU time. */
function measure(...command) {
  const { stderr, status } = spawnSync("time", ["-f", "%U %S %M", ...command.map(String)], {
    stdio: ["ignore", "ignore", "pipe"],
  });
  if (status !== 0) throw new Error(`${command.join(" ")} failed: ${stderr}`);
  const [user, system, kilobytes] = stderr.toString().trim().split("\n").at(-1).split(" ").map(Number);
  return { seconds: user + system, megabytes: Math.round(kilobytes / 1024) };
}

const selcall = (path, ...flags) => measure(process.execPath, CLI, "decode", path, ...RAW, ...flags);

export function cpu() {
  const rows = ["noise", "noise with a call every 10 s", "speech"].map((name) => {
    const path = fileOf(name, 1);
    const runs = Array.from({ length: 5 }, () => [
      measure("multimon-ng", "-q", "-t", "raw", "-a", "FMSFSK", "-a", "ZVEI1", path),
      selcall(path, "--protocols", "fms,tone"),
      selcall(path),
    ]);
    rmSync(path);
    const [theirs, ours, everything] = [0, 1, 2].map((i) => median(runs.map((each) => each[i].seconds)));
    return [
      name,
      `${theirs.toFixed(2)} s`,
      `${ours.toFixed(2)} s`,
      (ours / theirs).toFixed(2),
      `${everything.toFixed(2)} s`,
      (everything / ours).toFixed(2),
    ];
  });
  table(
    "CPU time for an hour of audio, median of five",
    ["", "multimon-ng, FMS and five-tone", "selcall, the same", "ratio", "selcall, all protocols", "ratio to without"],
    rows,
  );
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
