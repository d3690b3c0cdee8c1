// `selcall multimon` beside multimon-ng: the same arguments, the same audio, and the same reader behind both.

import { spawnSync } from "node:child_process";
import { rmSync } from "node:fs";
import { fmLink } from "../../packages/core/test/support/signals.js";
import { callsOf, READERS } from "../support/multimon-readers.js";
import { CLI } from "../support/tools.js";
import { transmission } from "./contest.js";
import { median, table } from "./report.js";
import { fileOf, measure } from "./speed.js";

const PROGRAMS = [[process.execPath, CLI, "multimon"], ["multimon-ng"]];
const argsOf = (reader, path) => [...READERS[reader].args.replace(/( \/dev\/stdin| -)+$/, "").split(" "), path];
const COUNT = 100;

/** A reader gives no flags of an FMS telegram. */
const isRead = (call, taken) =>
  call
    .replace(/^(fms:.{9})./, "$1")
    .split(":")
    .slice(1)
    .every((part) => taken.toUpperCase().includes(part));

function callsRead(reader, name, deviationHz, carrierDb) {
  const { sent, input } = transmission(name, COUNT, carrierDb, (audio, random) =>
    fmLink(audio, carrierDb, random, { deviationHz }),
  );
  const cells = PROGRAMS.map(([program, ...own]) => {
    const { stdout } = spawnSync(program, [...own, ...argsOf(reader, "-")], { input, maxBuffer: 1 << 30 });
    const taken = callsOf(reader, String(stdout)).filter((call) => !/\[damaged]|DAMAGED/.test(call));
    const wrong = taken.filter((each) => !sent.some((call) => isRead(call, each))).length;
    return sent.filter((call) => taken.some((each) => isRead(call, each))).length + (wrong > 0 ? ` (${wrong})` : "");
  });
  return cells.join(" / ");
}

export function inPlaceOfMultimon() {
  const carriersDb = [30, 12, 8, 5, 2];
  const traffic = [
    ["BOSWatch 3", "FMS", 2800],
    ["BOSWatch 3", "Five-tone", 2800],
    ["BOSWatch 3", "POCSAG 1200", 4000],
    ["P2000", "FLEX 1600/2", 4000],
    ["dsame", "SAME", 2800],
  ];
  table(
    `Calls of ${COUNT} that the reader gets from selcall / multimon-ng, and in brackets wrong ones, by the carrier`,
    ["reader", "calls", ...carriersDb.map((level) => `${level} dB`)],
    traffic.map((row) => [...row.slice(0, 2), ...carriersDb.map((level) => callsRead(...row, level))]),
  );
}

export function cpuInPlaceOfMultimon() {
  const plan = [
    ...["noise", "noise with a call every 10 s", "real speech", "POCSAG"].map((name) => ["BOSWatch 3", name]),
    ["P2000", "P2000"],
    ["dsame", "real speech"],
  ];
  const rows = plan.map(([reader, name]) => {
    const path = fileOf(name, 1);
    const runs = Array.from({ length: 3 }, () => PROGRAMS.map((each) => measure(...each, ...argsOf(reader, path))));
    rmSync(path);
    const [ours, theirs] = [0, 1].map((i) => median(runs.map((each) => each[i].seconds)));
    const memory = runs[0].map(({ megabytes }) => `${megabytes} MB`).join(" / ");
    return [reader, name, `${theirs.toFixed(1)} s`, `${ours.toFixed(1)} s (${(ours / theirs).toFixed(1)})`, memory];
  });
  table("CPU time for an hour of audio", ["arguments of", "audio", "multimon-ng", "selcall (ratio)", "memory"], rows);
}
