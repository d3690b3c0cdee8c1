import { clamp, decibels, mean } from "../../../base/statistics.js";
import { CROSSTALK } from "./waveform-fit.js";

/** Noise around a symbol counts as a click once it is this many times the frame's. */
const CLICK_FACTOR = 2;
/** A symbol that falls short by four deviations was hit by more than noise. */
const OUTLIER_FACTOR = 16;
export const MAX_RATIO = 40;

/** Symbols as the matched filter gives them, turned so that they should lie on the real axis. */
export interface Symbols {
  re: Float64Array;
  im: Float64Array;
}

export interface RoughWeights {
  /** Log-likelihood ratios in white noise, with less trust where that is higher than in the rest of the frame. */
  ratios: Float64Array;
  amplitude: number;
  variance: number;
}

/** One sending of a frame, or several together. */
export interface Hearing extends Symbols {
  readonly rough: RoughWeights;
  /** The share of its energy that a frame must explain to be believed. */
  readonly minFit: number;
  /** The best log-likelihood ratio for each symbol, given that the others are as in `symbols`. */
  weigh(symbols: readonly number[]): Float64Array;
}

export function weighRoughly({ re, im }: Symbols): RoughWeights {
  const last = re.length - 1;
  let amplitude = 0;
  for (let k = 0; k < last; k++) amplitude += Math.abs(re[k]) / last;
  const noise: number[] = [];
  for (let k = 1; k < last - 1; k++) {
    const stray = im[k] - CROSSTALK * (re[k - 1] - re[k + 1]);
    noise.push(((Math.abs(re[k]) - amplitude) ** 2 + stray ** 2 / (1 - 2 * CROSSTALK ** 2)) / 2);
  }
  const variance = mean(noise) + 1e-6 * amplitude ** 2 + 1e-30;
  const ratios = new Float64Array(re.length);
  for (let k = 0; k <= last; k++) {
    const centre = clamp(k - 1, 1, noise.length - 2);
    const nearby = (noise[centre - 1] + noise[centre] + noise[centre + 1]) / 3;
    const shortfall = Math.max(0, amplitude - Math.abs(re[k])) ** 2;
    const own = k < last && shortfall > OUTLIER_FACTOR * variance ? shortfall : 0;
    const ratio = (2 * amplitude * re[k]) / Math.max(variance, nearby / CLICK_FACTOR, own);
    ratios[k] = clamp(ratio, -MAX_RATIO, MAX_RATIO);
  }
  return { ratios, amplitude, variance };
}

/** Eb/N0 in dB. */
export const snrOf = ({ amplitude, variance }: RoughWeights): number =>
  decibels((amplitude ** 2 + 1e-30) / (2 * variance));
