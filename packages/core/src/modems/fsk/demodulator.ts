// Noncoherent FSK at any rate and on any two tones: a matched filter for each tone, timing recovery, and a threshold.

import { decibels, mean } from "../../base/statistics.js";
import { WORKING_RATE_HZ } from "../../base/stream.js";
import { tunedFilter } from "../../dsp/filter-design.js";
import { complexFir } from "../../dsp/kernels.js";
import { DEMODULATOR } from "./tuning.js";

export interface Keying {
  baud: number;
  /** The lower first. */
  tonesHz: [number, number];
}

export interface SoftBits {
  /** Log-likelihood ratios, positive for the higher tone. */
  soft: number[];
  /** The size of the stronger tone in each. */
  levels: number[];
  /** Where in the samples each begins. */
  starts: number[];
  /** Eb/N0 in dB. */
  snr: number;
  /** The tones as they are measured on these bits. */
  tonesHz: [number, number];
}

/** Interleaved: the tone's phasor in the bit-long window that begins at every `stride`th sample. */
function matchedFilter(samples: Float32Array, hz: number, bitSamples: number, stride: number): Float32Array {
  const window = Array.from({ length: 4 * Math.ceil(bitSamples / 4) }, (_, k) =>
    Math.max(0, Math.min(1, bitSamples - k)),
  );
  const phasors = new Float32Array(2 * Math.ceil(samples.length / stride));
  return phasors.subarray(0, 2 * complexFir(samples, tunedFilter(window, hz / WORKING_RATE_HZ, 0), stride, phasors));
}

/** The tones differ most where a window holds one whole bit. The phase of that rhythm, nearby, gives each bit's start. */
export function recoverTiming(
  contrast: Float32Array,
  period: number,
  reachBits = DEMODULATOR.clockReachBits,
): number[] {
  const { length } = contrast;
  const level = mean(contrast);
  const [re, im] = [new Float64Array(length + 1), new Float64Array(length + 1)];
  for (let n = 0; n < length; n++) {
    re[n + 1] = re[n] + (contrast[n] - level) * Math.cos((2 * Math.PI * n) / period);
    im[n + 1] = im[n] + (contrast[n] - level) * Math.sin((2 * Math.PI * n) / period);
  }
  const reach = reachBits * period;
  const starts: number[] = [];
  for (let guess = 0; guess < length; ) {
    const [from, to] = [Math.max(0, Math.round(guess - reach)), Math.min(length, Math.round(guess + reach))];
    const phase = Math.atan2(im[to] - im[from], re[to] - re[from]) / (2 * Math.PI);
    const start = period * (phase + Math.round(guess / period - phase));
    if (start > -1 / 2 && Math.round(start) < length) starts.push(Math.max(0, Math.round(start)));
    guess = start + period;
  }
  return starts;
}

/** On short wave the two tones fade apart, so the threshold lies midway between what each of them gives. */
export function fitThreshold(leads: readonly number[]): { threshold: number; amplitude: number; variance: number } {
  let [threshold, amplitude] = [mean(leads), 0];
  for (let round = 0; round < DEMODULATOR.thresholdRounds; round++) {
    const [below, above] = [-1, 1].map((sign) => mean(leads.filter((lead) => sign * (lead - threshold) > 0)) || 0);
    [threshold, amplitude] = [(above + below) / 2, (above - below) / 2];
  }
  const scatter = mean(leads.map((lead) => (Math.abs(lead - threshold) - amplitude) ** 2));
  return { threshold, amplitude, variance: scatter + 1e-3 * amplitude ** 2 + 1e-30 };
}

/** From how far a tone's phasor turns in `lag` outputs, at these places. `periodHz` is one turn in that time. */
function measureTone(
  phasors: Float32Array,
  places: readonly number[],
  lag: number,
  periodHz: number,
  roughHz: number,
): number {
  let [re, im] = [0, 0];
  for (const n of places) {
    const [a, b] = [2 * n, 2 * (n + lag)];
    re += phasors[b] * phasors[a] + phasors[b + 1] * phasors[a + 1];
    im += phasors[b + 1] * phasors[a] - phasors[b] * phasors[a + 1];
  }
  const turns = Math.atan2(im, re) / (2 * Math.PI);
  return re === 0 ? roughHz : periodHz * (turns + Math.round(roughHz / periodHz - turns));
}

/** Each tone's matched filter at every `stride`th sample: its phasors, and their sizes. */
export function filterTones(
  samples: Float32Array,
  { baud, tonesHz }: Keying,
  outputsPerBit = DEMODULATOR.outputsPerBit,
): { phasors: Float32Array[]; low: Float32Array; high: Float32Array; stride: number } {
  const bitSamples = WORKING_RATE_HZ / baud;
  const stride = Math.max(1, Math.floor(bitSamples / outputsPerBit));
  const phasors = tonesHz.map((hz) => matchedFilter(samples, hz, bitSamples, stride));
  const [low, high] = phasors.map((each) => {
    const sizes = new Float32Array(each.length / 2);
    for (let n = 0; n < sizes.length; n++) sizes[n] = Math.sqrt(each[2 * n] ** 2 + each[2 * n + 1] ** 2);
    return sizes;
  });
  return { phasors, low, high, stride };
}

export function readBits(samples: Float32Array, keying: Keying): SoftBits {
  const { baud, tonesHz } = keying;
  const bitSamples = WORKING_RATE_HZ / baud;
  const { phasors, low, high, stride } = filterTones(samples, keying);
  const starts = recoverTiming(
    low.map((size, n) => Math.abs(high[n] - size)),
    bitSamples / stride,
  );
  const leads = starts.map((n) => high[n] - low[n]);
  const { threshold, amplitude, variance } = fitThreshold(leads);
  const soft = leads.map((lead) => (2 * amplitude * (lead - threshold)) / variance || 0);

  const lag = Math.round(bitSamples / stride / 2);
  const [lowHz, highHz] = [-1, 1].map((sign, tone) => {
    const inRuns = starts.filter((_, k) => sign * soft[k] > 0 && sign * soft[k + 1] > 0);
    return measureTone(phasors[tone], inRuns, lag, WORKING_RATE_HZ / (lag * stride), tonesHz[tone]);
  });
  return {
    soft,
    levels: starts.map((n) => Math.max(low[n], high[n])),
    starts: starts.map((n) => n * stride),
    snr: decibels(amplitude ** 2 / variance + 1),
    tonesHz: [lowHz, highHz],
  };
}
