// A stream's server sends a new listener its last seconds at once. Calls in them are older than they seem, and most
// have been passed on before.

import { type CallRecord, isSameCall } from "@selcall/core";
import { steadyMs } from "./clock.js";
import type { Kit } from "./node-kit.js";
import { RecentCalls } from "./recent-calls.js";

/** What an audio message says of its stream. */
export interface StreamBacklog {
  /** So much at its start is not live. */
  seconds: number;
  /** For so long before this connection, the stream has stood still. Its backlog may be that much older. */
  stalledSeconds: number;
  /** Tells this stream's address from others. */
  feed: string;
}

/** A stream that comes in segments of 10 s dates its audio no better than this. */
const SLACK_MS = 15_000;
const KEEP_MS = 30 * 60_000;

type Heard = CallRecord & { feed: string; datedMs: number };

export class BacklogFilter {
  private recent?: RecentCalls;

  constructor(private readonly kit: Kit) {}

  /** The call with the time at which it was sent; undefined for one that an earlier connection has brought. */
  pass(call: CallRecord, backlog: StreamBacklog | undefined): CallRecord | undefined {
    if (!(Number(backlog?.seconds) >= 0) || !backlog) return call;
    const { seconds, stalledSeconds, feed } = backlog;
    const ageMs = Math.max(0, Math.round(1000 * (seconds - call.offset)));
    const datedMs = steadyMs() - ageMs;
    this.recent ??= new RecentCalls(this.kit, "streamed", KEEP_MS);
    const isItsCopy = (earlier: Heard): boolean =>
      earlier.feed === feed &&
      earlier.sourceId === call.sourceId &&
      datedMs - earlier.datedMs < SLACK_MS + 1000 * stalledSeconds &&
      isSameCall(earlier, call);
    if (ageMs > 0 && this.recent.all.some((entry) => isItsCopy(entry.call as Heard))) return undefined;
    this.recent.note({ ...call, feed, datedMs } as Heard);
    return { ...call, time: new Date(Date.now() - ageMs).toISOString() };
  }
}
