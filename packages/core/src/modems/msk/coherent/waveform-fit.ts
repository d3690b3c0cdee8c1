// How well a frame's decided symbols explain what was heard. The few check bits cannot see a fade, a click or a splice.

import { VERDICT } from "../tuning.js";

/** How much of each neighbouring symbol the matched filter leaves on the imaginary axis. */
export const CROSSTALK = 1 / Math.PI;

/** The share of the energy, at the places that count, that these symbols explain. */
function fitWhere(
  re: Float64Array,
  im: Float64Array,
  symbols: readonly number[],
  counts: (k: number) => boolean,
): number {
  let [count, along, energy, strayEnergy] = [0, 0, 0, 0];
  for (let k = 1; k < re.length - 1; k++) {
    if (!counts(k)) continue;
    count++;
    along += symbols[k] * re[k];
    energy += re[k] ** 2;
  }
  const amplitude = along / count;
  for (let k = 1; k < re.length - 1; k++) {
    if (counts(k)) strayEnergy += (im[k] - amplitude * CROSSTALK * (symbols[k - 1] - symbols[k + 1])) ** 2;
  }
  return (amplitude * along) / (energy + strayEnergy + 1e-30);
}

export const fitOf = (re: Float64Array, im: Float64Array, symbols: readonly number[]): number =>
  fitWhere(re, im, symbols, () => true);

/** Slow data of another system may have our tones, and fits well wherever one of them is steady. Its changes do not. */
export const changesBadly = (re: Float64Array, im: Float64Array, symbols: readonly number[]): boolean =>
  fitWhere(re, im, symbols, (k) => symbols[k - 1] !== symbols[k + 1]) < VERDICT.minFitAtChanges;

/** A frame that lost samples is over too soon, and its missing check bits could be filled in to suit any data. */
export function endsEarly(re: Float64Array, im: Float64Array, symbols: readonly number[]): boolean {
  const end = re.length - 1;
  let [all, tail] = [0, 0];
  for (let k = 0; k < end; k++) {
    all += (symbols[k] * re[k]) / end;
    if (k >= end - VERDICT.tail.symbols) tail += (symbols[k] * re[k]) / VERDICT.tail.symbols;
  }
  if (Math.hypot(re[end - 1], im[end - 1], re[end], im[end]) < VERDICT.tail.share * all) return true;
  let variance = 0;
  for (let k = 0; k < end - VERDICT.tail.symbols; k++)
    variance += (symbols[k] * re[k] - all) ** 2 / (end - VERDICT.tail.symbols);
  return (
    tail < VERDICT.tail.share * all && all - tail > VERDICT.tail.deviations * Math.sqrt(variance / VERDICT.tail.symbols)
  );
}
