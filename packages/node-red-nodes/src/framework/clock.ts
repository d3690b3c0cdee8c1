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

/** A moment that can be stored. */
export interface Stamp {
  epoch: string;
  steadyMs: number;
  wallMs: number;
}

export const stampNow = (): Stamp => ({ epoch: EPOCH, steadyMs: steadyMs(), wallMs: Date.now() });

export const isStamp = (value: Partial<Stamp> | undefined): value is Stamp =>
  Number.isFinite(value?.steadyMs) && Number.isFinite(value?.wallMs);

/** Across a boot only wall time can tell. */
export function msSince(stamp: Stamp): number {
  return stamp.epoch === EPOCH ? steadyMs() - stamp.steadyMs : Math.max(0, Date.now() - stamp.wallMs);
}
