import type { CallRecord } from "./record.js";

/** A call whose `time` is this close to our clock's has just been heard, by a receiver whose clock agrees with ours. */
const JUST_HEARD_MS = 5000;

/** When a call was heard, by each clock that may tell. */
export interface Moment {
  origin: string;
  timeMs: number;
  /** `timeMs` on the clock that never steps, where that can be told. */
  steadyTimeMs?: number;
  arrivalMs: number;
  offset: number;
}

/** The receiver and channel on which it was heard. */
export const channelOf = ({ sourceId = "", source, frequency }: Partial<CallRecord>): string =>
  `${sourceId}${source}@${frequency}`;

/** `nowMs` is wall time, and `steadyMs` that of a monotonic clock. */
export function momentOf(call: Partial<CallRecord>, nowMs: number, steadyMs: number): Moment {
  const timeMs = Date.parse(call.time ?? "") || nowMs;
  return {
    origin: channelOf(call),
    timeMs,
    steadyTimeMs: Math.abs(timeMs - nowMs) < JUST_HEARD_MS ? steadyMs + timeMs - nowMs : undefined,
    arrivalMs: steadyMs,
    offset: call.offset ?? 0,
  };
}

/** By time of reception, so that a receiver which delivers late is still merged. */
export function laterByMs(earlier: Moment, later: Moment): number {
  if (earlier.steadyTimeMs === undefined || later.steadyTimeMs === undefined) return later.timeMs - earlier.timeMs;
  // The two clocks are read a moment apart, and wall time only to the millisecond.
  const [byLabel, bySteady] = [later.timeMs - earlier.timeMs, later.steadyTimeMs - earlier.steadyTimeMs];
  return Math.abs(byLabel - bySteady) < 10 ? byLabel : bySteady;
}

export function elapsedMs(earlier: Moment, later: Moment): number {
  const byTime = Math.abs(laterByMs(earlier, later));
  if (earlier.origin !== later.origin) return byTime;
  // A file at full speed is heard all at once, and a record sent by hand may always bear the same time.
  return Math.max(byTime || later.arrivalMs - earlier.arrivalMs, (later.offset - earlier.offset) * 1000);
}

/** Long enough for a test call's siren. Whoever clicks again after that wants another test. */
const TEST_WINDOW_MS = 4000;

export const windowFor = ({ test }: Partial<CallRecord>, windowMs: number): number =>
  test ? Math.min(windowMs, TEST_WINDOW_MS) : windowMs;
