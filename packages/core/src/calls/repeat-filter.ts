import { remember } from "../base/remember.js";
import { DAMAGE_MARK } from "../coding/characters.js";
import { PROTOCOL_DEFINITIONS, protocolNamed } from "./protocols.js";
import type { CallRecord } from "./record.js";

/** Past these the oldest is forgotten, so the worst that can happen is that a repeat passes. */
export const MAX_REMEMBERED = { calls: 10_000, passesPerCall: 16 };
/** A call whose `time` is this close to our clock's has just been heard, by a receiver whose clock agrees with ours. */
const JUST_HEARD_MS = 5000;

interface Pass {
  text: string | undefined;
  isVerified: boolean;
  origin: string;
  timeMs: number;
  /** `timeMs` on the clock that never steps, where that can be told. */
  steadyTimeMs: number | undefined;
  arrivalMs: number;
  offset: number;
}

/** What tells a call from every other, and each sounding of an alarm from the one before. */
export function idKey({ id, alarmRepeat }: Partial<CallRecord>): string {
  return alarmRepeat ? `${id}/${alarmRepeat}` : String(id);
}

/** Tells a call's repeats from the call. The window runs from the one that passed, so repeats never prolong it. */
export class RepeatFilter {
  private readonly passes = new Map<string, Pass[]>();
  private readonly statuses = new Map<string, { status: string; pass: Pass }>();
  private readonly ids = new Map<string, true>();

  constructor(
    private readonly windowMs: number,
    knownIds: readonly string[] = [],
  ) {
    for (const id of knownIds) remember(this.ids, id, true, MAX_REMEMBERED.calls);
  }

  get knownIds(): string[] {
    return [...this.ids.keys()];
  }

  /** `nowMs` is wall time, and `steadyMs` that of a monotonic clock. */
  isRepeat(call: Partial<CallRecord>, nowMs: number, steadyMs = nowMs): boolean {
    if (call.id !== undefined) {
      if (this.ids.has(idKey(call))) return true;
      remember(this.ids, idKey(call), true, MAX_REMEMBERED.calls);
    }
    const { protocol, address, digits, data, incomplete, test } = call;
    const own = PROTOCOL_DEFINITIONS.map(({ record }) => record.identity?.(call));
    const key = JSON.stringify([protocol, address, digits, data, !!incomplete, !!test, own]);
    const timeMs = Date.parse(call.time ?? "") || nowMs;
    const pass: Pass = {
      text: call.text,
      isVerified: call.check !== "unverified",
      origin: `${call.source}@${call.frequency}`,
      timeMs,
      steadyTimeMs: Math.abs(timeMs - nowMs) < JUST_HEARD_MS ? steadyMs + timeMs - nowMs : undefined,
      arrivalMs: steadyMs,
      offset: call.offset ?? 0,
    };
    const earlier = this.passes.get(key) ?? [];
    const isCopyOf = (other: Pass): boolean =>
      (other.isVerified || !pass.isVerified) &&
      saysNothingNew(pass.text, other.text) &&
      elapsedMs(other, pass) < this.windowMs;
    if (!this.changesStatus(call, pass) && earlier.some(isCopyOf)) return true;

    remember(this.passes, key, [...earlier, pass].slice(-MAX_REMEMBERED.passesPerCall), MAX_REMEMBERED.calls);
    return false;
  }

  /** A vehicle that goes back to a status has news, however lately it sent that status. A late copy has none. */
  private changesStatus(call: Partial<CallRecord>, pass: Pass): boolean {
    const { status } = protocolNamed(call.protocol ?? "")?.record.vehicleStatus?.(call as CallRecord) ?? {};
    if (status === undefined) return false;
    const vehicle = JSON.stringify([call.protocol, call.address, !!call.test]);
    const latest = this.statuses.get(vehicle);
    if (latest && (latest.status === status || laterByMs(latest.pass, pass) < 0)) return false;
    remember(this.statuses, vehicle, { status, pass }, MAX_REMEMBERED.calls);
    return true;
  }
}

/** By time of reception, so that a receiver which delivers late is still merged. */
function laterByMs(earlier: Pass, later: Pass): number {
  if (earlier.steadyTimeMs === undefined || later.steadyTimeMs === undefined) return later.timeMs - earlier.timeMs;
  // The two clocks are read a moment apart, and wall time only to the millisecond.
  const [byLabel, bySteady] = [later.timeMs - earlier.timeMs, later.steadyTimeMs - earlier.steadyTimeMs];
  return Math.abs(byLabel - bySteady) < 10 ? byLabel : bySteady;
}

function elapsedMs(earlier: Pass, later: Pass): number {
  const byTime = Math.abs(laterByMs(earlier, later));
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
