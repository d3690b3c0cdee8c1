import { remember } from "../base/remember.js";
import { DAMAGE_MARK } from "../coding/characters.js";
import { PROTOCOL_DEFINITIONS } from "./protocols.js";
import type { CallRecord } from "./record.js";

/** Past these the oldest is forgotten, so the worst that can happen is that a repeat passes. */
export const MAX_REMEMBERED = { calls: 10_000, passesPerCall: 16 };

interface Pass {
  text: string | undefined;
  origin: string;
  timeMs: number;
  arrivalMs: number;
  offset: number;
}

/** Tells a call's repeats from the call. The window runs from the one that passed, so repeats never prolong it. */
export class RepeatFilter {
  private readonly passes = new Map<string, Pass[]>();

  constructor(private readonly windowMs: number) {}

  isRepeat(call: Partial<CallRecord>, nowMs: number): boolean {
    const { protocol, address, digits, data, incomplete, test } = call;
    const own = PROTOCOL_DEFINITIONS.map(({ record }) => record.identity?.(call));
    const key = JSON.stringify([protocol, address, digits, data, !!incomplete, !!test, own]);
    const pass: Pass = {
      text: call.text,
      origin: `${call.source}@${call.frequency}`,
      timeMs: Date.parse(call.time ?? "") || nowMs,
      arrivalMs: nowMs,
      offset: call.offset ?? 0,
    };
    const earlier = this.passes.get(key) ?? [];
    if (earlier.some((other) => saysNothingNew(pass.text, other.text) && elapsedMs(other, pass) < this.windowMs))
      return true;

    remember(this.passes, key, [...earlier, pass].slice(-MAX_REMEMBERED.passesPerCall), MAX_REMEMBERED.calls);
    return false;
  }
}

/** By time of reception, so that a receiver which delivers late is still merged. */
function elapsedMs(earlier: Pass, later: Pass): number {
  const byTime = Math.abs(later.timeMs - earlier.timeMs);
  if (earlier.origin !== later.origin) return byTime;
  // A file at full speed is heard all at once, and a record sent by hand may always bear the same time.
  return Math.max(byTime || later.arrivalMs - earlier.arrivalMs, (later.offset - earlier.offset) * 1000);
}

function saysNothingNew(text: string | undefined, known: string | undefined): boolean {
  if (text === known) return true;
  if (!text?.includes(DAMAGE_MARK) || known === undefined) return false;
  // A copy that is mostly damage might be another message.
  const readable = text.replaceAll(DAMAGE_MARK, "").length;
  return (
    readable >= known.length / 2 && text.split("").every((letter, i) => letter === DAMAGE_MARK || letter === known[i])
  );
}
