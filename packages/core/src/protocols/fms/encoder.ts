import { LabelledError } from "../../base/labels.js";
import { modulateMsk } from "../../modems/msk/signal.js";
import { FMS_STATUS_DIGIT, fmsBits, TEXT_BEGINS } from "./frame.js";
import { fmsDirection } from "./interpreter.js";
import { textBlocks } from "./text.js";

export interface OutgoingFms {
  protocol: "fms";
  digits: string;
  text?: string;
}

export function parseFms(typed: string): OutgoingFms | undefined {
  const [, digits, text] = /^([0-9A-F]{10})(?::(.*))?$/is.exec(typed) ?? [];
  return digits ? { protocol: "fms", digits: digits.toUpperCase(), text } : undefined;
}

export function modulateFms({ digits, text }: OutgoingFms, rateHz: number): Float32Array {
  if (text !== undefined && (digits[FMS_STATUS_DIGIT] !== TEXT_BEGINS || fmsDirection(digits) !== "to-vehicle")) {
    throw new LabelledError(
      `an FMS text needs status A towards the vehicle, as in ${digits.slice(0, 8)}A2`,
      `ein FMS-Text braucht Status A zum Fahrzeug, etwa ${digits.slice(0, 8)}A2`,
    );
  }
  return modulateMsk(fmsBits(digits, text === undefined ? [] : textBlocks(text, digits[9])), rateHz);
}

export function acknowledgeFms({ digits }: OutgoingFms): OutgoingFms {
  const flags = Number.parseInt(digits[9], 16) ^ 2;
  return { protocol: "fms", digits: digits.slice(0, 8) + (flags & 2 ? "F" : "E") + flags.toString(16).toUpperCase() };
}
