import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";

export { sleep };
export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const CLI = join(ROOT, JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8")).bin.selcall);
export const recording = (name) => join(ROOT, "../shared/recordings", name);
/** The name, for `recording`, of an input on which the product once failed. */
export const fault = (name) => `../faults/${name}.flac`;

export function findProgram(name) {
  return [...process.env.PATH.split(delimiter), "/usr/sbin", join(ROOT, ".tools/bin")]
    .map((folder) => join(folder, name))
    .find(existsSync);
}

let scratchRoot;
/** A new folder, removed by `clearScratch`. */
export function scratch() {
  scratchRoot ??= mkdtempSync(join(tmpdir(), "selcall-"));
  return mkdtempSync(join(scratchRoot, "t"));
}

/** Writes a file, by default into a new scratch folder, and gives its path. */
export function file(name, content, folder = scratch()) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

export function clearScratch() {
  if (scratchRoot) rmSync(scratchRoot, { recursive: true, force: true });
  scratchRoot = undefined;
}

export function run(program, args, options = {}) {
  return execFileSync(program, args.map(String), { maxBuffer: 1 << 30, stdio: "pipe", ...options });
}

export function selcall(args, input = undefined) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, ...args.map(String)], {
    input,
    maxBuffer: 1 << 30,
  });
  return { status, stdout, text: stdout.toString(), stderr: stderr.toString() };
}

/** The call records that `selcall decode` finds; it must succeed. */
export function decode(args, input = undefined) {
  const { status, text, stderr } = selcall(["decode", "--json", ...args], input);
  if (status !== 0) throw new Error(stderr);
  return text
    .split("\n")
    .filter(Boolean)
    .map((line) => JSON.parse(line));
}

/** Resolves with the first truthy result of `look`. */
export async function until(look, what = look.toString(), timeoutMs = 30_000) {
  for (const start = Date.now(); Date.now() - start < timeoutMs; await sleep(10)) {
    const found = await look();
    if (found) return found;
  }
  throw new Error(`gave up waiting for ${typeof what === "function" ? what() : what}`);
}
