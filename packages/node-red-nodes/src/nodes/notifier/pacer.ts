// When a request may leave. Each recipient has their own waits, so that one who fails holds up nobody else.

import type { TryLater } from "./account.js";

const BACKOFF_MS = { first: 1000, most: 15_000 };
/** So many requests start at once. One that takes longer than `patienceMs` makes room for the next. */
const PARALLEL = { requests: 32, patienceMs: 250 };
/** Those whom a 429 has turned away try again one at a time, and at least this often. */
const MAX_PROBE_MS = 5000;

/** A recipient's tracks, the most urgent first. Sounds and statuses go on the side, so that no alarm waits behind one. */
export const TRACKS = ["loud", "quiet", "side"] as const;
export type Track = (typeof TRACKS)[number];

interface Wait {
  notBeforeMs: number;
  failures: number;
  /** The latest answer was a 429. */
  isLimited: boolean;
}

const noWait = (): Wait => ({ notBeforeMs: 0, failures: 0, isLimited: false });

/** The requests and waits of one recipient. */
export class Pace {
  readonly busy = new Set<Track>();
  readonly waits = { text: noWait(), side: noWait() };
  nextMs = 0;

  waitOf(track: Track): Wait {
    return track === "side" ? this.waits.side : this.waits.text;
  }
}

export class Pacer {
  private readonly startsMs = new Set<{ ms: number }>();
  private nextMs = 0;
  private nextProbeMs = 0;

  constructor(private readonly minIntervalMs = { recipient: 0, all: 0 }) {}

  /** For the service as a whole. */
  get readyMs(): number {
    for (const start of this.startsMs)
      if (performance.now() - start.ms >= PARALLEL.patienceMs) this.startsMs.delete(start);
    const [oldest] = this.startsMs;
    return Math.max(this.nextMs, this.startsMs.size >= PARALLEL.requests ? oldest.ms + PARALLEL.patienceMs : 0);
  }

  /** For one recipient; Infinity until a request of theirs has ended. */
  readyMsOf(pace: Pace, track: Track): number {
    if (pace.busy.has(track) || pace.busy.has("loud")) return Infinity;
    const { notBeforeMs, isLimited } = pace.waitOf(track);
    return Math.max(pace.nextMs, notBeforeMs, isLimited ? this.nextProbeMs : 0);
  }

  /** Returns what to call when the request has ended, with its failure if that may pass. */
  start(pace: Pace, track: Track): (failure?: TryLater) => void {
    const [start, wait] = [{ ms: performance.now() }, pace.waitOf(track)];
    const wasProbe = wait.isLimited;
    this.startsMs.add(start);
    this.nextMs = start.ms + this.minIntervalMs.all;
    if (wasProbe) this.nextProbeMs = start.ms + PARALLEL.patienceMs;
    pace.busy.add(track);
    pace.nextMs = start.ms + this.minIntervalMs.recipient;
    return (failure) => {
      const nowMs = performance.now();
      this.startsMs.delete(start);
      pace.busy.delete(track);
      pace.nextMs = nowMs + this.minIntervalMs.recipient;
      const waitMs = failure && (failure.waitMs ?? Math.min(BACKOFF_MS.first * 2 ** wait.failures++, BACKOFF_MS.most));
      Object.assign(wait, waitMs ? { notBeforeMs: nowMs + waitMs, isLimited: failure.isRateLimit } : noWait());
      if (wasProbe) this.nextProbeMs = wait.isLimited ? nowMs + Math.min(waitMs ?? 0, MAX_PROBE_MS) : 0;
    };
  }
}
