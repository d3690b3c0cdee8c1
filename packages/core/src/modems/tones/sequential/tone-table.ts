import { BAND } from "../tuning.js";

/** The tones of a signalling system that sends one after another, and their timing. */
export interface ToneTable {
  /** By digit value; 0 where a digit has no tone. */
  tonesHz: readonly number[];
  toneMs: number;
  toleranceMs: number;
  maxGapMs: number;
  /** Between what the standard says to accept and to reject, nearer to the first. */
  maxOffTune: { share: number; hz: number };
}

/** With the tones that calls seldom have, which need more evidence. */
export type Alphabet = ToneTable & { isRare(value: number): boolean };

/** The part of the spectrum in which a table's tones are compared with whatever else sounds. */
export function bandOf({ tonesHz }: ToneTable): { lowHz: number; highHz: number } {
  const lowest = Math.min(...tonesHz.filter((hz) => hz > 0));
  return { lowHz: Math.min(BAND.lowHz, BAND.belowLowestTone * lowest), highHz: BAND.highHz };
}

export const toleranceHz = ({ maxOffTune }: ToneTable, hz: number): number => maxOffTune.share * hz + maxOffTune.hz;

/** The time from the start of one tone to that of the next, as the table allows it. */
export function periodRangeMs({ toneMs, toleranceMs, maxGapMs }: ToneTable): { min: number; max: number } {
  return { min: toneMs - toleranceMs, max: toneMs + toleranceMs + maxGapMs };
}

/** The value of the table's tone that is nearest to `hz`, or -1 if none is within `slack` times the tolerance. */
export function nearestTone(table: ToneTable, hz: number, slack = 1): number {
  const { tonesHz } = table;
  let nearest = 0;
  let offHz = Infinity;
  for (let value = 0; value < tonesHz.length; value++) {
    const distanceHz = Math.abs(hz - tonesHz[value]);
    if (!(distanceHz < offHz)) continue;
    nearest = value;
    offHz = distanceHz;
  }
  return offHz <= slack * toleranceHz(table, tonesHz[nearest]) ? nearest : -1;
}
