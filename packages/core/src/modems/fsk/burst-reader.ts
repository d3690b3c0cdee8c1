// One burst on known tones: its clock, the end of its preamble, and soft bits from there on.

import { best, clamp, correlation, decibels, mean } from "../../base/statistics.js";
import { WORKING_RATE_HZ } from "../../base/stream.js";
import type { Bits } from "../../coding/bits.js";
import { localVariances } from "../../dsp/local-noise.js";
import { coherentSizes, strongestTurn } from "./coherence.js";
import { filterTones, fitThreshold, type Keying, recoverTiming } from "./demodulator.js";
import { BURSTS } from "./tuning.js";

export interface BurstFormat {
  keying: Keying;
  /** A short pattern, and the bits for which it is repeated. */
  preamble: { unit: Bits; length: number };
  /** What may follow the preamble, all of one length. A "?" is either bit. */
  markers: readonly string[];
  /** After the marker. */
  maxBits: number;
}

export interface BurstBits {
  /** The index of its marker, and where in the samples that begins. */
  marker: number;
  markerStart: number;
  /** Log-likelihood ratios from the end of the marker on, positive for the higher tone. */
  soft: Float64Array;
  /** Eb/N0 in dB. */
  snr: number;
}

export const patternOf = (bits: string): number[] =>
  Array.from(bits, (bit) => (bit === "?" ? 0 : bit === "1" ? 1 : -1));

/** The outputs to a bit, from the strongest line near the nominal rate in the rhythm of the tones' contrast. */
function measurePeriod(contrast: Float32Array, nominal: number): number {
  const { maxError, bitsPerSum } = BURSTS.clock;
  const level = mean(contrast);
  const span = Math.round(bitsPerSum * nominal);
  const [re, im] = [0, 1].map(() => new Float64Array(Math.ceil(contrast.length / span)));
  contrast.forEach((value, n) => {
    re[Math.floor(n / span)] += (value - level) * Math.cos((2 * Math.PI * n) / nominal);
    im[Math.floor(n / span)] -= (value - level) * Math.sin((2 * Math.PI * n) / nominal);
  });
  const radiansPerError = (2 * Math.PI * span) / nominal;
  return nominal / (1 + strongestTurn(re, im, maxError * radiansPerError) / radiansPerError);
}

/** Of a value whose levels are ±1, in noise with Student's t distribution. */
function llrOf(value: number, variance: number): number {
  const spread = BURSTS.noiseDegrees * variance;
  return ((BURSTS.noiseDegrees + 1) / 2) * Math.log((spread + (value + 1) ** 2) / (spread + (value - 1) ** 2));
}

/** `samples` begin inside the preamble, or up to `start.bits` before it. Undefined where no marker follows. */
export function readBurst(samples: Float32Array, { keying, preamble, markers }: BurstFormat): BurstBits | undefined {
  const { start: START, clock, maxLlr } = BURSTS;
  const { phasors, low, high, stride } = filterTones(samples, keying);
  // As shares, so that loud noise beside the burst counts no more than the burst.
  const shares = low.map((size, n) => (high[n] - size) / (high[n] + size + 1e-20));
  const contrast = shares.map(Math.abs);
  const starts = recoverTiming(
    contrast,
    measurePeriod(contrast, WORKING_RATE_HZ / keying.baud / stride),
    clock.reachBits,
  );
  const bitShares = starts.map((n) => shares[n]);

  const lead = preamble.unit.repeat(START.bits / preamble.unit.length);
  const knownBits = START.bits + markers[0].length;
  const places = Math.max(0, Math.min(starts.length - knownBits + 1, preamble.length + START.bits));
  const trials = markers.flatMap((bits, marker) => {
    const known = patternOf(lead + bits);
    return Array.from({ length: places }, (_, at) => ({ marker, at, fit: correlation(known, bitShares, at) }));
  });
  const { marker = 0, at = 0, fit = 0 } = best(trials, (trial) => trial.fit) ?? {};
  const markerFit = correlation(patternOf(markers[marker]), bitShares, at + START.bits);
  if (!(fit >= START.minCorrelation && markerFit >= START.minMarkerCorrelation)) return undefined;

  const own = starts.slice(at);
  const isHigh = own.map((n) => high[n] > low[n]);
  const [lower, higher] = phasors.map((each, tone) =>
    coherentSizes(
      each,
      own,
      (2 * Math.PI * keying.tonesHz[tone] * stride) / WORKING_RATE_HZ,
      (k) => isHigh[k] === (tone === 1),
    ),
  );
  const leads = own.map((n, k) => (lower && higher ? higher[k] - lower[k] : high[n] - low[n]));
  const { threshold, amplitude, variance } = fitThreshold(leads.slice(0, knownBits));
  const values = Float64Array.from(leads.slice(knownBits), (each) => (each - threshold) / amplitude);
  const variances = localVariances(
    values.map((value) => Math.abs(value) - 1),
    variance / amplitude ** 2,
  );
  return {
    marker,
    markerStart: starts[at + START.bits] * stride,
    soft: values.map((value, k) => clamp(llrOf(value, variances[k]), -maxLlr, maxLlr) || 0),
    snr: decibels(amplitude ** 2 / variance),
  };
}
