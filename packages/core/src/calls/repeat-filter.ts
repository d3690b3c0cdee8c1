import { remember } from "../base/remember.js";
import { isDamaged, isSurelyCopyOf, type Worded } from "./damaged-text.js";
import { elapsedMs, laterByMs, type Moment, momentOf, windowFor } from "./moment.js";
import { PROTOCOL_DEFINITIONS, protocolNamed } from "./protocols.js";
import type { CallRecord } from "./record.js";

/** Past these the oldest is forgotten, so the worst that can happen is that a repeat passes. */
export const MAX_REMEMBERED = { calls: 10_000, passesPerCall: 16 };

interface Pass extends Moment, Worded {
  isVerified: boolean;
}

/** What tells a call from every other, and each sounding of an alarm from the one before. */
export function idKey({ id, alarmRepeat }: Partial<CallRecord>): string {
  return alarmRepeat ? `${id}/${alarmRepeat}` : String(id);
}

/** All that two calls must share for one to be a repeat of the other, but for their text. */
function keyOf(call: Partial<CallRecord>): string {
  const { protocol, address, digits, data, incomplete, test } = call;
  const own = PROTOCOL_DEFINITIONS.map(({ record }) => record.identity?.(call));
  return JSON.stringify([protocol, address, digits, data, !!incomplete, !!test, own]);
}

export const isSameCall = (a: Partial<CallRecord>, b: Partial<CallRecord>): boolean =>
  a.text === b.text && keyOf(a) === keyOf(b);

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

  knowsId(call: Partial<CallRecord>): boolean {
    return this.ids.has(idKey(call));
  }

  /** `nowMs` is wall time, and `steadyMs` that of a monotonic clock. */
  isRepeat(call: Partial<CallRecord>, nowMs: number, steadyMs = nowMs): boolean {
    if (call.id !== undefined) {
      if (this.knowsId(call)) return true;
      remember(this.ids, idKey(call), true, MAX_REMEMBERED.calls);
    }
    // Each sending of an incident has something new.
    if ("incident" in call) return false;
    const key = keyOf(call);
    const { text, damaged } = call;
    const pass: Pass = { ...momentOf(call, nowMs, steadyMs), text, damaged, isVerified: call.check !== "unverified" };
    const earlier = this.passes.get(key) ?? [];
    const isCopyOf = (other: Pass): boolean =>
      (other.isVerified || !pass.isVerified) &&
      saysNothingNew(pass, other) &&
      elapsedMs(other, pass) < windowFor(call, this.windowMs);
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

/** Damage may hide that a text is another one, so a badly damaged copy is no repeat. */
function saysNothingNew(copy: Pass, known: Pass): boolean {
  if (!isDamaged(copy)) return copy.text === known.text;
  if (isDamaged(known)) return copy.text === known.text && copy.origin !== known.origin;
  return isSurelyCopyOf(copy, known);
}
