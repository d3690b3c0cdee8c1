import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { needing } from "../support/needs.js";
import { CLI, decode, ROOT, run, scratch, selcall } from "../support/tools.js";

/** `.ci/arm64-node` fetches it. */
const SYSTEM = join(ROOT, ".tools/arm64");
const NODE = join(SYSTEM, "usr/bin/node");
const onArm = (...args) => run("qemu-aarch64-static", ["-L", SYSTEM, NODE, ...args]).toString();

needing("qemu-aarch64-static", NODE)("the command gives the same calls on arm64", () => {
  const file = join(scratch(), "calls.wav");
  const sent = ["tone:23282/fire", "fms:6866011031", "pocsag:1234567:Brand", "zvei:71123456"];
  writeFileSync(file, selcall(["encode", ...sent, "--snr", 15]).stdout);
  const plain = (calls) => calls.map(({ id: _id, time: _time, ...call }) => call);
  const here = plain(decode([file]));
  expect(new Set(here.map(({ protocol }) => protocol)).size).toBe(sent.length);
  expect(onArm("-p", "process.arch")).toBe("arm64\n");
  const lines = onArm(CLI, "decode", "--json", file).trim().split("\n");
  expect(plain(lines.map((line) => JSON.parse(line)))).toEqual(here);
});
