import { randomUUID } from "node:crypto";
import { readFileSync } from "node:fs";
import { uptime } from "node:os";

function bootId(): string | undefined {
  try {
    return readFileSync("/proc/sys/kernel/random/boot_id", "utf8");
  } catch {
    return undefined;
  }
}

/** Names the span in which `steadyMs` can be compared: until the machine restarts, or else until this process ends. */
export const EPOCH = (bootId() ?? randomUUID()).slice(0, 8);
const START_MS = 1000 * uptime() - performance.now();

/** A clock that never steps, and goes on from one process to the next. */
export function steadyMs(): number {
  return Math.round(START_MS + performance.now());
}
