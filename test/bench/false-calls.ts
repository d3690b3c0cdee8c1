import { spawn } from "node:child_process";
import { text } from "node:stream/consumers";
import { RATE } from "../../packages/core/test/support/signals.js";
import { SOUND_PACKAGES } from "../support/real-sound.js";
import { CLI } from "../support/tools.js";
import { RAW } from "./contest.js";
import { hoursOf, soundOf } from "./material.js";
import { table } from "./report.js";

/** The material, its hours, and the protocol that is rightly heard in it. */
const PLAN = [
  ["noise", 24],
  ["speech", 1],
  ["tunes", 1],
  ["steady tones and hum", 1],
  ["FMS", 1, "fms"],
  ["ZVEI", 1, "zvei"],
  ["Five-tone", 1, "tone"],
  ["POCSAG", 1, "pocsag"],
  ["MPT 1327", 1],
];

const SETTINGS = {
  "by default": [],
  "with a ZVEI profile and CCIR": ["--profile", "example", "--tones", "ccir"],
};

async function listenTo(name, chunks, own = undefined, settings = SETTINGS) {
  const programs = Object.values(settings).map((flags) =>
    spawn(process.execPath, [CLI, "decode", "-", "--json", ...RAW.map(String), ...flags], {
      stdio: ["pipe", "pipe", "ignore"],
    }),
  );
  const outputs = programs.map(({ stdout }) => text(stdout));
  let bytes = 0;
  for (const chunk of chunks) {
    bytes += chunk.length;
    await Promise.all(programs.map(({ stdin }) => new Promise((resolve) => stdin.write(chunk, resolve))));
  }
  for (const { stdin } of programs) stdin.end();
  const invented = (await Promise.all(outputs)).map((output) =>
    output.split("\n").filter((line) => line && !line.includes(`"protocol":"${own}"`)),
  );
  for (const line of invented.flat()) console.error(line);
  const kinds = (lines) => [...new Set(lines.map((line) => JSON.parse(line).protocol))];
  const count = (lines) =>
    kinds(lines)
      .map((kind) => `${lines.filter((line) => JSON.parse(line).protocol === kind).length} ${kind}`)
      .join(", ") || 0;
  return [name, +(bytes / 2 / RATE / 3600).toFixed(2), ...invented.map(count)];
}

export async function falseCalls() {
  const rows = [];
  for (const name of Object.keys(SOUND_PACKAGES)) rows.push(await listenTo(name, soundOf(name)));
  for (const [name, hours, own] of PLAN) rows.push(await listenTo(name, hoursOf(name, hours), own));
  table("False calls", ["", "hours", ...Object.keys(SETTINGS)], rows);
}

const FURTHER_TRAFFIC = {
  Siren: "tone",
  "Wake tone": "tone",
  "Two-tone": "two-tone",
  DTMF: "dtmf",
  "MDC-1200": "mdc1200",
  "DUP-FEC-2": "dup-fec-2",
  FLEX: "flex",
  SAME: "same",
};

export async function falseCallsAllOn() {
  const settings = { "all protocols on": ["--protocols", "all"] };
  const traffic = [...PLAN.slice(1).map(([name, , own]) => [name, own]), ...Object.entries(FURTHER_TRAFFIC)];
  const rows = [];
  for (const name of Object.keys(SOUND_PACKAGES)) rows.push(await listenTo(name, soundOf(name), undefined, settings));
  for (const [name, own] of traffic) rows.push(await listenTo(name, hoursOf(name, 0.25), own, settings));
  rows.push(await listenTo("noise", hoursOf("noise", 24), undefined, settings));
  table("False calls with all protocols on", ["", "hours", ...Object.keys(settings)], rows);
}
