import type { CallRecord } from "./record.js";

/** What a call says, on one line and without its address. */
export function describeCall(call: Partial<CallRecord>): string {
  const unit = call.vehicle ? `${call.serviceLabel}, ${call.stateLabel}` : undefined;
  const flags = (["group", "incomplete", "damaged", "express", "repeat", "test"] as const).filter((flag) => call[flag]);
  return [
    call.bakLabel,
    call.statusLabel && `${call.status} ${call.statusLabel}`,
    call.directionLabel,
    unit,
    call.functionLabel && `/${call.functionLabel}`,
    call.siren && `+${call.siren}`,
    call.text !== undefined && JSON.stringify(call.text),
    call.data,
    flags.length > 0 && `(${flags.join(", ")})`,
  ]
    .filter(Boolean)
    .join("  ");
}
