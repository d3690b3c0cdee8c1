import type { Label, Language } from "../../base/labels.js";
import type { BaseCall } from "../../call/call.js";
import { ACKNOWLEDGING_BAKS, FOLLOW_UP_BAK, type VdewSplits, ZVEI_BAKS, type ZveiCall } from "../zvei/telegram.js";

export interface VdewCall extends BaseCall, VdewSplits {
  protocol: "vdew";
  /** Of the first telegram. */
  digits: string;
  telegrams: string[];
  bak: string;
  bakLabel: string;
  status: string;
  acknowledgement: boolean;
}

export const LAST_STATUS = "A";
export const EMERGENCY_BAK = "8";
export const MAX_TELEGRAMS = 4;

const NOT_USED: Label = { en: "not used", de: "nicht belegt" };

export const VDEW_BAKS: readonly Label[] = [
  NOT_USED,
  ZVEI_BAKS[0x1],
  { en: "direct access", de: "Direktzugriff" },
  ZVEI_BAKS[0x3],
  ZVEI_BAKS[0x4],
  { en: "follow-up telegram", de: "Folgetelegramm" },
  ZVEI_BAKS[0x6],
  { en: "recall", de: "Rückruf" },
  { en: "emergency call", de: "Notruf" },
  { en: "status request or response", de: "Statusabfrage oder -antwort" },
  { en: "position request", de: "Standortabfrage" },
  ZVEI_BAKS[0xb],
  { en: "quick dialling", de: "Kurzwahl" },
  { en: "data", de: "Daten" },
  { en: "spare", de: "Reserve" },
  NOT_USED,
];

/** How many follow-ups this telegram announces; 0 when it announces none that can be. */
export function followUpsOf(digits: string): number {
  const count = Number.parseInt(digits[1], 16);
  return digits[0] === FOLLOW_UP_BAK && count < MAX_TELEGRAMS ? count : 0;
}

export function isLast(digits: string): boolean {
  return digits[0] !== FOLLOW_UP_BAK && digits[1] === LAST_STATUS;
}

export function isChainPart(digits: string): boolean {
  return isLast(digits) || followUpsOf(digits) > 0;
}

/** The data cannot tell whether the utility's number has three digits or two, so both splits are given. */
function splitsOf(address: string): VdewSplits {
  return {
    evu3: address.slice(0, 3),
    callNumber3: address.slice(3),
    evu2: address.slice(0, 2),
    callNumber4: address.slice(2),
  };
}

/** A lone ZVEI telegram with its VDEW reading beside the ZVEI one. */
export function withVdewReading<T extends BaseCall>(call: T, language: Language): T {
  const bak = Number.parseInt(call.digits?.[0] ?? "", 16);
  return { ...call, vdewBakLabel: VDEW_BAKS[bak][language], ...splitsOf(call.address) };
}

/** One call from the telegrams of a message. It keeps the first one's address, time and id. */
export function vdewCall<T extends BaseCall>(parts: readonly T[], complete: boolean, language: Language): T {
  const {
    raute: _r,
    manufacturer: _m,
    callNumber: _c,
    expectsAcknowledgement: _e,
    ...first
  } = parts[0] as BaseCall as ZveiCall;
  const telegrams = parts.map(({ digits }) => digits ?? "");
  const [bak, status] = telegrams[telegrams.length - 1];
  const check = (["unverified", "corrected", "ok"] as const).find((worst) =>
    parts.some((part) => part.check === worst),
  );
  return {
    ...first,
    protocol: "vdew",
    telegrams,
    bak,
    bakLabel: VDEW_BAKS[Number.parseInt(bak, 16)][language],
    status,
    acknowledgement: ACKNOWLEDGING_BAKS.includes(bak),
    ...splitsOf(first.address),
    ...(parts.length > 1 && {
      data: parts
        .slice(1)
        .map(({ address }) => address)
        .join(""),
    }),
    ...(check && { check }),
    ...(!complete && { incomplete: true }),
  } as unknown as T;
}
