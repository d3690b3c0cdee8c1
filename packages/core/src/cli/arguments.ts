import { readFileSync, statSync } from "node:fs";
import { causeOf } from "../input/errors.js";
import { decodeText } from "../input/text-file.js";
import { EXAMPLE_PROFILE, type FrameProfile, parseProfile } from "../protocols/zvei/profile.js";

/** The command was called wrongly, as opposed to failing at its work. */
export class UsageError extends Error {}

const MAX_SMALL_FILE_BYTES = 10_000_000;

/** Runs `read` on a flag's value, and blames the flag for what goes wrong. */
export function fromFlag<T>(flag: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw new UsageError(`${flag}: ${causeOf(error)}`);
  }
}

export function oneOf<T extends string>(flag: string, value: string, choices: readonly T[]): T {
  if (choices.includes(value as T)) return value as T;
  throw new UsageError(`${flag} is one of ${choices.join(", ")}, not "${value}"`);
}

export function numberOf(flag: string, value: string | undefined): number | undefined {
  if (value === undefined) return undefined;
  if (value.trim() !== "" && Number.isFinite(Number(value))) return Number(value);
  throw new UsageError(`${flag} needs a number, not "${value}"`);
}

/** Runs `read` on a file's content, and names the file in what goes wrong. */
export function fromFile<T>(path: string, read: (bytes: Buffer) => T): T {
  try {
    if (statSync(path).size > MAX_SMALL_FILE_BYTES) throw new Error(`it is larger than ${MAX_SMALL_FILE_BYTES} bytes`);
    return read(readFileSync(path));
  } catch (error) {
    throw new Error(`${path}: ${causeOf(error)}`);
  }
}

export function loadProfile(path: string | undefined): FrameProfile | undefined {
  if (path === undefined) return undefined;
  return path === "example" ? EXAMPLE_PROFILE : fromFile(path, (bytes) => parseProfile(decodeText(bytes)));
}

export function note(message: string): void {
  process.stderr.write(`selcall: ${message}\n`);
}
