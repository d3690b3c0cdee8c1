import { spawn } from "node:child_process";
import { text } from "node:stream/consumers";
import { pipeline } from "node:stream/promises";
import { CLI } from "../support/tools.js";
import { RAW } from "./contest.js";
import { hoursOf } from "./material.js";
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

export async function falseCalls() {
  const rows = [];
  for (const [name, hours, own] of PLAN) {
    const programs = [[], ["--profile", "example"]].map((flags) =>
      spawn(process.execPath, [CLI, "decode", "-", "--json", ...RAW.map(String), ...flags], {
        stdio: ["pipe", "pipe", "ignore"],
      }),
    );
    const outputs = programs.map(({ stdout }) => text(stdout));
    await pipeline(hoursOf(name, hours), async (chunks) => {
      for await (const chunk of chunks)
        await Promise.all(programs.map(({ stdin }) => new Promise((resolve) => stdin.write(chunk, resolve))));
    });
    for (const { stdin } of programs) stdin.end();
    const invented = (await Promise.all(outputs)).map((output) =>
      output.split("\n").filter((line) => line && !line.includes(`"protocol":"${own}"`)),
    );
    for (const line of invented.flat()) console.error(line);
    rows.push([name, hours, ...invented.map(({ length }) => length)]);
  }
  table("False calls", ["", "hours", "with no profile", "with a ZVEI profile"], rows);
}
