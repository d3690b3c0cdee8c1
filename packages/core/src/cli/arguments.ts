import { readFileSync, statSync } from "node:fs";
import { causeOf } from "../base/errors.js";
import { clearProgress } from "./progress.js";
import { printable } from "./report.js";

/** The command was called wrongly, as opposed to failing at its work. */
export class UsageError extends Error {}

class FileError extends Error {}

const MAX_SMALL_FILE_BYTES = 10_000_000;

/** Runs `read` on a flag's value, and blames the flag for what goes wrong. */
export function fromFlag<T>(flag: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw error instanceof FileError ? error : new UsageError(`${flag}: ${causeOf(error)}`);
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
    throw new FileError(`${path}: ${causeOf(error)}`);
  }
}

const HELP = { indent: 28, width: 120 };

/** A flag and what it does, as lines of a command's help. */
export function helpLine(flag: string, text: string): string {
  const lines = text.match(new RegExp(`\\S.{0,${HELP.width - HELP.indent - 1}}(?= |$)`, "g")) ?? [];
  return `  ${flag}`.padEnd(HELP.indent) + lines.join(`\n${" ".repeat(HELP.indent)}`);
}

export function note(message: string): void {
  clearProgress();
  process.stderr.write(`selcall: ${printable(message)}\n`);
}
