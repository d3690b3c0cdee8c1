// An address is the frequencies in whole hertz, such as 600-928. Tone plans differ, and real tones are off every plan.

import { best } from "../../base/statistics.js";

export const ADDRESS_FORM = /^\d{3,4}(\.\d+)?(-\d{3,4}(\.\d+)?)?$/;
export const TONE_RANGE_HZ = { min: 270, max: 3350 };
/** Neighbours in a plan are under 3 % apart. */
export const TOLERANCE = 0.012;
const SAME_PAIR = 0.01;
const MAX_KNOWN = 2000;
/** Plans have many tones on whole and half hertz, which would fall on either side of the usual roundings. */
const ROUNDED_UP_FROM = 0.75;

export function tonesOf(address: string): number[] | undefined {
  const tonesHz = ADDRESS_FORM.test(address) ? address.split("-").map(Number) : undefined;
  return tonesHz?.every((hz) => hz >= TONE_RANGE_HZ.min && hz <= TONE_RANGE_HZ.max) ? tonesHz : undefined;
}

/** The larger of the relative errors. */
export function distanceOf(wanted: readonly number[] = [], heard: readonly number[] = []): number {
  return wanted.length === heard.length && heard.length > 0
    ? Math.max(...wanted.map((hz, i) => Math.abs(heard[i] / hz - 1)))
    : Infinity;
}

/** Gives a pair the address that it got when it was first heard, however its tones wander. */
export class KnownPairs {
  private readonly pairs: number[][] = [];

  addressOf(tonesHz: readonly number[]): string {
    const nearest = best(this.pairs, (pair) => -distanceOf(pair, tonesHz));
    const pair =
      nearest && distanceOf(nearest, tonesHz) <= SAME_PAIR
        ? nearest
        : tonesHz.map((hz) => Math.floor(hz + 1 - ROUNDED_UP_FROM));
    if (pair !== nearest && this.pairs.push(pair) > MAX_KNOWN) this.pairs.shift();
    return pair.join("-");
  }
}
