import { protocolNamed } from "./protocols.js";
import type { CallRecord } from "./record.js";

const gravityOf = (call: Partial<CallRecord>): string | undefined =>
  protocolNamed(call.protocol)?.record.gravityOf?.(call);

export const isEmergency = (call: Partial<CallRecord>): boolean => gravityOf(call) === "emergency";

/** Everyday traffic, which wakes nobody. Its rule decides, or else its protocol; an emergency is never routine. */
export const isRoutine = (call: Partial<CallRecord>): boolean =>
  !isEmergency(call) && (call.routine ?? gravityOf(call) === "routine");

/** @deprecated Use `isRoutine`. */
export const isReport = isRoutine;
/** @deprecated Use `isRoutine`. */
export const isChatter = isRoutine;
