import type { CallRecord, Label, Language } from "./record.js";

const FLAGS = {
  group: { en: "group call", de: "Gruppenruf" },
  incomplete: { en: "incomplete", de: "unvollständig" },
  damaged: { en: "damaged", de: "beschädigt" },
  express: { en: "express alarm", de: "Expressalarm" },
  test: { en: "test", de: "Test" },
} satisfies Partial<Record<keyof CallRecord, Label>>;

const FUNCTION: Label = { en: "function", de: "Funktion" };
const CALLER: Label = { en: "from", de: "von" };
const STATUS: Label = { en: "status", de: "Status" };
const FOLLOWS: Label = { en: "follows", de: "folgt auf" };
const SIREN: Label = { en: "siren", de: "Sirene" };

/** What a call says, on one line and without its address. */
export function describeCall(call: Partial<CallRecord>, language: Language = "en"): string {
  const flags = Object.entries(FLAGS).flatMap(([flag, label]) =>
    call[flag as keyof typeof FLAGS] ? label[language] : [],
  );
  return [
    call.bakLabel,
    call.statusLabel && `${call.status} ${call.statusLabel}`,
    call.directionLabel,
    call.vehicle && `${call.serviceLabel}, ${call.stateLabel}`,
    call.functionLabel && `${FUNCTION[language]} ${call.functionLabel}`,
    call.caller && `${CALLER[language]} ${call.caller}`,
    call.protocol === "tone" && call.status && `${STATUS[language]} ${call.status}`,
    call.follows && `${FOLLOWS[language]} ${call.follows}`,
    call.siren && `${SIREN[language]}: ${call.siren}`,
    call.text !== undefined && JSON.stringify(call.text),
    call.data,
    flags.length > 0 && `(${flags.join(", ")})`,
  ]
    .filter(Boolean)
    .join("  ");
}
