import { LabelledError, same } from "../../base/labels.js";
import { filledWithZeros } from "../../call/places.js";
import type { PatternSyntax, ProtocolTypes } from "../../call/protocol.js";
import { FUNCTION_LETTERS, functionCodeOf, MAX_ADDRESS } from "./code-word.js";
import type { PocsagCall } from "./record.js";

export interface PocsagSuffix {
  /** A bit for every function that is allowed. */
  functions?: number;
}

export const ADDRESS_DIGITS = 7;
const ANY_FUNCTION = 0b1111;
const DECIMAL_DIGITS = 0x3ff;

function checkRange(_low: number, high: number): void {
  if (high <= MAX_ADDRESS) return;
  throw new LabelledError(`POCSAG addresses end at ${MAX_ADDRESS}`, `POCSAG-Adressen enden bei ${MAX_ADDRESS}`);
}

export const POCSAG_PATTERNS: PatternSyntax<ProtocolTypes & { call: PocsagCall; suffix: PocsagSuffix }> = {
  aliases: ["ric"],
  shorthand: (text) => {
    const [, address, letter] = /^(\d{6,7})([a-d])$/.exec(text) ?? [];
    return Number(address) <= MAX_ADDRESS ? [address.padStart(ADDRESS_DIGITS, "0"), letter] : undefined;
  },
  complete: (places, text) => {
    if (/^\d+$/.test(text)) checkRange(0, Number(text));
    if (places.some((allowed) => (allowed & DECIMAL_DIGITS) === 0)) {
      throw new LabelledError(
        "7 digits are a POCSAG address, which is decimal; ZVEI has 8",
        "7 Stellen sind eine POCSAG-Adresse, und die ist dezimal; ZVEI hat 8",
      );
    }
    return filledWithZeros(places, ADDRESS_DIGITS);
  },
  checkRange,
  suffix: {
    what: { en: "a function (a-d or 0-3)", de: "eine Unteradresse (a-d oder 0-3)" },
    parse: (text) => {
      if (!/^[0-3a-d,]+$/.test(text)) return undefined;
      const codes = [...text.replaceAll(",", "")].map(functionCodeOf);
      return { functions: codes.reduce((allowed, code) => allowed | (1 << code), 0) };
    },
    fits: ({ functions = ANY_FUNCTION }, call) =>
      functions === ANY_FUNCTION || (call.function !== undefined && ((functions >> call.function) & 1) === 1),
    explain: ({ functions = ANY_FUNCTION }) => [
      { en: "function", de: "Unteradresse" },
      functions === ANY_FUNCTION
        ? { en: "any", de: "beliebig" }
        : same([...FUNCTION_LETTERS].filter((_, code) => (functions >> code) & 1).join(", ")),
    ],
  },
  scopesFor: ({ address, functionLabel }) => [
    { label: { en: "every page to this address", de: "jeder Ruf an diese RIC" }, pattern: address },
    ...(functionLabel
      ? [
          {
            label: { en: `only function ${functionLabel}`, de: `nur Unteradresse ${functionLabel}` },
            pattern: `${address}/${functionLabel}`,
          },
        ]
      : []),
  ],
  patternFor: ({ address, functionLabel }) => address + (functionLabel ? `/${functionLabel}` : ""),
};
