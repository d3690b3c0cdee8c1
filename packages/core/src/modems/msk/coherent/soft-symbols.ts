import { clamp, decibels, mean } from "../../../base/statistics.js";
import { CLICKS, MAX_LLR } from "../tuning.js";
import { CROSSTALK } from "./waveform-fit.js";

/** Symbols as the matched filter gives them, turned so that they should lie on the real axis. */
export interface Symbols {
  re: Float64Array;
  im: Float64Array;
}

export interface SymbolEstimate {
  /** Log-likelihood ratios in white noise, with less trust where that is higher than in the rest of the frame. */
  llrs: Float64Array;
  amplitude: number;
  variance: number;
}

/** One sending of a frame, or several together. */
export interface SoftSymbols extends Symbols {
  readonly estimate: SymbolEstimate;
  /** The share of its energy that a frame must explain to be believed. */
  readonly minFit: number;
  /** The best log-likelihood ratio for each symbol, given that the others are as in `symbols`. */
  llrsGiven(symbols: readonly number[]): Float64Array;
}

export function estimateSymbols({ re, im }: Symbols): SymbolEstimate {
  const last = re.length - 1;
  let amplitude = 0;
  for (let k = 0; k < last; k++) amplitude += Math.abs(re[k]) / last;
  const noise: number[] = [];
  for (let k = 1; k < last - 1; k++) {
    const stray = im[k] - CROSSTALK * (re[k - 1] - re[k + 1]);
    noise.push(((Math.abs(re[k]) - amplitude) ** 2 + stray ** 2 / (1 - 2 * CROSSTALK ** 2)) / 2);
  }
  const variance = mean(noise) + 1e-6 * amplitude ** 2 + 1e-30;
  const llrs = new Float64Array(re.length);
  for (let k = 0; k <= last; k++) {
    const centre = clamp(k - 1, 1, noise.length - 2);
    const nearby = (noise[centre - 1] + noise[centre] + noise[centre + 1]) / 3;
    const shortfall = Math.max(0, amplitude - Math.abs(re[k])) ** 2;
    const own = k < last && shortfall > CLICKS.shortfall * variance ? shortfall : 0;
    const llr = (2 * amplitude * re[k]) / Math.max(variance, nearby / CLICKS.nearby, own);
    llrs[k] = clamp(llr, -MAX_LLR, MAX_LLR);
  }
  return { llrs, amplitude, variance };
}

/** Eb/N0 in dB. */
export const snrOf = ({ amplitude, variance }: SymbolEstimate): number =>
  decibels((amplitude ** 2 + 1e-30) / (2 * variance));
