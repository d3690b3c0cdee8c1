import { decibels, mean } from "../../base/statistics.js";
import { WORKING_RATE_HZ } from "../../base/stream.js";
import { tunedFilter } from "../../dsp/filter-design.js";
import { complexFir } from "../../dsp/kernels.js";
import type { Keying } from "./tone-search.js";

const STRIDE = 4;
/** The bit clock is taken from this many bits on either side. */
const CLOCK_REACH_BITS = 40;

export interface SoftBits {
  /** Positive for the higher tone, in nats. */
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

/** Interleaved: the tone's phasor in the bit-long window that begins at every `STRIDE`th sample. */
function phasorsOf(samples: Float32Array, hz: number, bitSamples: number): Float32Array {
  const window = Array.from({ length: 4 * Math.ceil(bitSamples / 4) }, (_, k) =>
    Math.max(0, Math.min(1, bitSamples - k)),
  );
  const phasors = new Float32Array(2 * Math.ceil(samples.length / STRIDE));
  return phasors.subarray(0, 2 * complexFir(samples, tunedFilter(window, hz / WORKING_RATE_HZ, 0), STRIDE, phasors));
}

/** Where `clarity` peaks, once a bit, as indexes into it. */
function bitStartsOf(clarity: Float32Array, period: number): number[] {
  const level = mean(clarity);
  const [re, im] = [new Float64Array(clarity.length + 1), new Float64Array(clarity.length + 1)];
  for (let n = 0; n < clarity.length; n++) {
    re[n + 1] = re[n] + (clarity[n] - level) * Math.cos((2 * Math.PI * n) / period);
    im[n + 1] = im[n] + (clarity[n] - level) * Math.sin((2 * Math.PI * n) / period);
  }
  const starts: number[] = [];
  for (let guess = 0; guess < clarity.length; ) {
    const [from, to] = [
      Math.max(0, Math.round(guess - CLOCK_REACH_BITS * period)),
      Math.min(clarity.length, Math.round(guess + CLOCK_REACH_BITS * period)),
    ];
    const phase = Math.atan2(im[to] - im[from], re[to] - re[from]) / (2 * Math.PI);
    const start = period * (phase + Math.round(guess / period - phase));
    if (start > -0.5 && Math.round(start) < clarity.length) starts.push(Math.max(0, Math.round(start)));
    guess = start + period;
  }
  return starts;
}

/** Reads each bit by the size of its two tones, so the transmitter need not keep its phase. */
export function readBits(samples: Float32Array, { baud, tonesHz }: Keying): SoftBits {
  const bitSamples = WORKING_RATE_HZ / baud;
  const phasors = tonesHz.map((hz) => phasorsOf(samples, hz, bitSamples));
  const [low, high] = phasors.map((each) =>
    Float32Array.from({ length: each.length / 2 }, (_, n) => Math.hypot(each[2 * n], each[2 * n + 1])),
  );
  const starts = bitStartsOf(
    low.map((size, n) => Math.abs(high[n] - size)),
    bitSamples / STRIDE,
  );

  // On short wave the two tones fade apart, so the threshold lies between what each of them gives.
  let [threshold, gap, spread] = [mean(starts.map((n) => high[n] - low[n])), 0, 0];
  for (let round = 0; round < 3; round++) {
    const sides = [-1, 1].map((sign) =>
      starts.map((n) => high[n] - low[n]).filter((lead) => sign * (lead - threshold) > 0),
    );
    const [below, above] = sides.map((side) => mean(side) || 0);
    [threshold, gap] = [(above + below) / 2, (above - below) / 2];
    spread =
      mean(sides.flatMap((side, i) => side.map((lead) => (lead - (i ? above : below)) ** 2))) + 1e-3 * gap ** 2 + 1e-30;
  }
  const soft = starts.map((n) => (2 * gap * (high[n] - low[n] - threshold)) / spread || 0);

  // Within two like bits, the phasor turns as fast as the tone is off.
  const lag = Math.round(bitSamples / STRIDE / 2);
  const measured = phasors.map((each, tone) => {
    let [re, im] = [0, 0];
    starts.forEach((n, k) => {
      if (![soft[k], soft[k + 1]].every((ratio) => (tone ? ratio > 0 : ratio < 0))) return;
      const [a, b] = [2 * n, 2 * (n + lag)];
      re += each[b] * each[a] + each[b + 1] * each[a + 1];
      im += each[b + 1] * each[a] - each[b] * each[a + 1];
    });
    const periodHz = WORKING_RATE_HZ / (lag * STRIDE);
    const turns = Math.atan2(im, re) / (2 * Math.PI);
    return re === 0 ? tonesHz[tone] : periodHz * (turns + Math.round(tonesHz[tone] / periodHz - turns));
  });
  return {
    soft,
    levels: starts.map((n) => Math.max(low[n], high[n])),
    starts: starts.map((n) => n * STRIDE),
    snr: decibels(gap ** 2 / spread + 1),
    tonesHz: measured as [number, number],
  };
}
