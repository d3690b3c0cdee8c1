import type { Label, Language } from "../../base/labels.js";
import type { BaseCall } from "../../call/call.js";

export interface MdcCall extends BaseCall {
  protocol: "mdc1200";
  /** Op, argument and unit. */
  digits: string;
  op: string;
  argument: string;
  label: string;
  emergency: boolean;
  acknowledgement: boolean;
  caller?: string;
}

const EMERGENCY: Label = { en: "emergency", de: "Notruf" };

/** By op and argument, or by op alone. These have one source. */
export const MEANINGS: Record<string, Label> = {
  "0180": { en: "identity at key-up", de: "Kennung beim Auftasten" },
  "0100": { en: "identity at release", de: "Kennung beim Loslassen" },
  "0080": EMERGENCY,
  "0081": EMERGENCY,
  "2000": { en: "emergency acknowledged", de: "Notruf quittiert" },
  "118A": { en: "remote monitor", de: "Fernabhören" },
  "2206": { en: "status request", de: "Statusabfrage" },
  "2B00": { en: "radio disable", de: "Gerät sperren" },
  "2B0C": { en: "radio enable", de: "Gerät entsperren" },
  "6385": { en: "radio check", de: "Geräteprüfung" },
  "3589": { en: "call alert", de: "Anruf" },
  "46": { en: "status", de: "Status" },
  "47": { en: "message", de: "Meldung" },
};
export const UNKNOWN: Label = { en: "other", de: "Sonstiges" };

/** These take op and argument. */
export const isEmergency = (code: string): boolean => MEANINGS[code] === EMERGENCY;
/** An identity, an acknowledgement or a status. */
export const isRoutine = (code: string): boolean => /^(01|2000|46)/.test(code);

export const hasSecondBlock = (op: string): boolean => op === "35" || op === "55";

export function mdcCall(digits: string, language: Language): Omit<MdcCall, "offset"> {
  const [op, argument] = [digits.slice(0, 2), digits.slice(2, 4)];
  return {
    protocol: "mdc1200",
    address: digits.slice(4),
    digits,
    op,
    argument,
    label: (MEANINGS[op + argument] ?? MEANINGS[op] ?? UNKNOWN)[language],
    emergency: isEmergency(op + argument),
    acknowledgement: op + argument === "2000",
  };
}
