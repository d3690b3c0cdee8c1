import type { Label, Language } from "../../base/labels.js";
import type { BaseCall } from "../../call/call.js";
import { type Bits, bitsToDigits, type DigitOrder } from "../../coding/bits.js";

/** How VDEW reads the last six digits: a utility's number of three or two, and a call number. */
export interface VdewSplits {
  evu3: string;
  callNumber3: string;
  evu2: string;
  callNumber4: string;
}

/** A lone telegram that may be VDEW has that reading too. */
export interface ZveiCall extends BaseCall, Partial<VdewSplits> {
  protocol: "zvei";
  digits: string;
  bak: string;
  bakLabel: string;
  status: string;
  raute: string;
  manufacturer: string;
  callNumber: string;
  acknowledgement: boolean;
  expectsAcknowledgement: boolean;
  vdewBakLabel?: string;
}

export const PREAMBLE_BITS = 8;
export const SYNC_BITS = 16;
export const DATA_BITS = 32;
export const CHECK_BITS = 8;
export const BODY_BITS = DATA_BITS + CHECK_BITS;
/** The BAK which says, in VDEW, that another telegram follows. */
export const FOLLOW_UP_BAK = "5";

const USER_DEFINED: Label = { en: "user defined", de: "frei belegbar" };
const SPARE: Label = { en: "spare", de: "Reserve" };
const ACKNOWLEDGEMENT: Label = { en: "acknowledgement", de: "Quittung" };

export const ZVEI_BAKS: readonly Label[] = [
  USER_DEFINED,
  { en: "call to mobile", de: "Ruf zum Fahrzeug" },
  { en: "call to base station", de: "Ruf zur Leitstelle" },
  { en: "identification", de: "Kennung" },
  ACKNOWLEDGEMENT,
  { en: "spare (indicates VDEW)", de: "Reserve (weist auf VDEW hin)" },
  { en: "separation call", de: "Trennruf" },
  SPARE,
  { en: "priority call", de: "Vorrangruf" },
  { en: "status request", de: "Statusabfrage" },
  SPARE,
  ACKNOWLEDGEMENT,
  SPARE,
  USER_DEFINED,
  USER_DEFINED,
  { en: "emergency call", de: "Notruf" },
];

export const ACKNOWLEDGING_BAKS = "4B";
/** Identification and acknowledgement, in ZVEI and VDEW alike. */
export const ROUTINE_BAKS = /^[34B]/i;
const BAKS_EXPECTING_ACKNOWLEDGEMENT = "12689";

/** The last five digits are decimal, or F in a group call. */
export function isPlausible(data: Bits, order: DigitOrder): boolean {
  return /^...[0-9F]{5}$/.test(bitsToDigits(data, order));
}

/** The bit order that these digits prove, if they prove one. */
export function provenOrder(data: Bits): DigitOrder | undefined {
  const lowFirst = isPlausible(data, "low-first");
  if (lowFirst === isPlausible(data, "high-first")) return undefined;
  return lowFirst ? "low-first" : "high-first";
}

/** The places of a telegram that stand for any digit: the Fs at the end of the call number. In VDEW it may have four. */
export function zveiGroupPlaces(digits: string): number[] {
  return [4, 5, 6, 7].filter((place) => /^F+$/.test(digits.slice(place)));
}

export function zveiCall(digits: string, language: Language = "en"): Omit<ZveiCall, "offset"> {
  const bak = digits[0];
  return {
    protocol: "zvei",
    address: digits.slice(2),
    digits,
    bak,
    bakLabel: ZVEI_BAKS[Number.parseInt(bak, 16)][language],
    status: digits[1],
    raute: digits[2],
    manufacturer: digits.slice(3, 5),
    callNumber: digits.slice(5),
    group: zveiGroupPlaces(digits).length > 0,
    acknowledgement: ACKNOWLEDGING_BAKS.includes(bak),
    expectsAcknowledgement: BAKS_EXPECTING_ACKNOWLEDGEMENT.includes(bak),
  };
}
