import { LabelledError } from "./labels.js";

const UNITS: Record<string, number> = { "": 1, k: 1e3, m: 1e6, g: 1e9 };

/** Hz from "173240000", "173.24M" or "173,240 MHz". A number with decimals and no unit is in MHz. */
export function parseFrequency(input: string | number): number {
  const [, digits, unit = ""] = /^\s*(-?\d+(?:[.,]\d+)?(?:e\d)?)\s*([kmg])?(?:hz)?\s*$/i.exec(String(input)) ?? [];
  if (!digits)
    throw new LabelledError(
      `"${input}" is no frequency: write it like 173.24M or 173240000`,
      `„${input}“ ist keine Frequenz: Beispiele sind 173,24M und 173240000`,
    );
  const value = Number(digits.replace(",", "."));
  const inMegahertz = !unit && /^\d{1,4}[.,]\d+\s*$/.test(String(input).trim());
  return Math.round(value * (inMegahertz ? UNITS.m : UNITS[unit.toLowerCase()]));
}
