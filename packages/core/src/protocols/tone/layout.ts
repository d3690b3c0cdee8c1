import { LabelledError } from "../../base/labels.js";
import { TONE_DIGITS } from "./standards.js";

const PART_NAMES = ["address", "caller", "status"] as const;

/** The sequences of one telegram, in the order sent. */
export type ToneLayout = readonly { name: (typeof PART_NAMES)[number]; digits: number }[];

const MAX_TELEGRAM_DIGITS = 20;

/** Reads "address:5,caller:5" or "address:5,status:2". */
export function parseToneLayout(text: string): ToneLayout {
  const parts = text.toLowerCase().split(/[,;]/);
  const layout = parts.map((part) => {
    const [, given, digits] = /^\s*([a-z]+)\s*:\s*([1-9]\d?)\s*$/.exec(part) ?? [];
    const name = PART_NAMES.find((known) => known === given);
    if (name) return { name, digits: Number(digits) };
    throw new LabelledError(
      `"${part.trim()}" is no part of a layout: write it like address:5,caller:5 or address:5,status:2`,
      `„${part.trim()}“ ist kein Teil eines Aufbaus: richtig ist etwa address:5,caller:5 oder address:5,status:2`,
    );
  });
  const names = layout.map(({ name }) => name);
  if (!names.includes("address") || new Set(names).size < names.length) {
    throw new LabelledError(
      "a layout needs an address, and has each part only once",
      "ein Aufbau braucht „address“ und enthält jeden Teil nur einmal",
    );
  }
  const { min, max } = TONE_DIGITS;
  const isTooShort = layout.some(({ name, digits }, i) => digits < min && (i === 0 || name === "address"));
  if (isTooShort || layout.some(({ digits }) => digits > max)) {
    throw new LabelledError(
      `the first part and the address have ${min} to ${max} digits, and any other 1 to ${max}`,
      `der erste Teil und die Adresse haben ${min} bis ${max} Stellen, jeder andere 1 bis ${max}`,
    );
  }
  if (layout.reduce((sum, { digits }) => sum + digits, 0) > MAX_TELEGRAM_DIGITS) {
    throw new LabelledError(
      `a layout has ${MAX_TELEGRAM_DIGITS} digits at most`,
      `ein Aufbau hat höchstens ${MAX_TELEGRAM_DIGITS} Stellen`,
    );
  }
  return layout;
}
