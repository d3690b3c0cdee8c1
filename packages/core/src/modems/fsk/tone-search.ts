// Finds the two tones of frequency-shift keying, with nothing known but its rate.

import { median, sum } from "../../base/statistics.js";
import { WORKING_RATE_HZ } from "../../base/stream.js";
import { transformFor } from "../../dsp/spectrum.js";
import type { Keying } from "./demodulator.js";
import { TONE_SEARCH } from "./tuning.js";

const { shiftHz: SHIFT_HZ, bandHz: BAND_HZ, candidate: CANDIDATE, steady: STEADY, timings: TIMINGS } = TONE_SEARCH;
const SIZE = 512;
const BIN_HZ = WORKING_RATE_HZ / SIZE;
const [FIRST_BIN, LAST_BIN] = [Math.ceil(BAND_HZ.min / BIN_HZ), Math.floor(BAND_HZ.max / BIN_HZ)];
const BINS = LAST_BIN + 2;

const survey = transformFor(SIZE, SIZE, 1);
/** The bins in which a tone may lie; none for noise, a lone tone and most speech. */
export function candidateBins(samples: Float32Array): number[] {
  const [power, total, levels] = [new Float32Array(BINS), new Float32Array(BINS), [] as number[]];
  for (let from = 0; from + SIZE <= samples.length; from += SIZE) {
    survey.measure(samples, from, power);
    for (let bin = FIRST_BIN; bin <= LAST_BIN; bin++) total[bin] += power[bin];
    levels.push(sum(power.subarray(FIRST_BIN, LAST_BIN)));
  }
  const usual = median(levels);
  if (
    levels.filter((level) => level < STEADY.factor * usual && STEADY.factor * level > usual).length <
    STEADY.share * levels.length
  )
    return [];
  const smooth = total.map((own, bin) => (own + (total[bin - 1] ?? 0) + (total[bin + 1] ?? 0)) / 3);
  const sorted = smooth.slice(FIRST_BIN, LAST_BIN).sort();
  const least = Math.max(
    CANDIDATE.overNoise * sorted[sorted.length >> 2],
    CANDIDATE.ofStrongest * sorted[sorted.length - 1],
  );
  const bins = [...smooth.keys()].filter((bin) => smooth[bin] > least);
  return (bins[bins.length - 1] - bins[0]) * BIN_HZ >= SHIFT_HZ.min ? bins : [];
}

/** The pair of tones that take turns best at this rate. */
export function findKeying(samples: Float32Array, bins: readonly number[], baud: number): Keying | undefined {
  const bitSamples = WORKING_RATE_HZ / baud;
  const oneBit = transformFor(SIZE, Math.round(bitSamples), 0);
  const frames = TIMINGS * TONE_SEARCH.bits;
  const start = Math.max(0, Math.floor((samples.length - (TONE_SEARCH.bits + 1) * bitSamples) / 2));
  const [power, sizes] = [new Float32Array(BINS), bins.map(() => new Float32Array(frames))];
  for (let frame = 0; frame < frames; frame++) {
    oneBit.measure(samples, start + Math.round((frame * bitSamples) / TIMINGS), power);
    for (let i = 0; i < bins.length; i++) sizes[i][frame] = Math.sqrt(power[bins[i]]);
  }
  // Each tone counts by how it varies, so that a steady whistle is none, and a tone that has faded still is.
  for (const size of sizes) {
    const middle = sum(size) / frames;
    for (let frame = 0; frame < frames; frame++) size[frame] -= middle;
  }
  let [top, tonesHz] = [0, undefined as Keying["tonesHz"] | undefined];
  for (let low = 0; low < bins.length; low++) {
    for (let high = low + 1; high < bins.length && (bins[high] - bins[low]) * BIN_HZ <= SHIFT_HZ.max; high++) {
      const score = (bins[high] - bins[low]) * BIN_HZ < SHIFT_HZ.min ? 0 : antiCorrelation(sizes[low], sizes[high]);
      if (score > top) [top, tonesHz] = [score, [bins[low] * BIN_HZ, bins[high] * BIN_HZ]];
    }
  }
  return tonesHz && { baud, tonesHz };
}

/** How much one rises as the other falls, at the best timing of each chunk. */
function antiCorrelation(low: Float32Array, high: Float32Array): number {
  let total = 0;
  for (let from = 0; from < low.length; from += TIMINGS * TONE_SEARCH.chunkBits) {
    let top = -Infinity;
    for (let timing = 0; timing < TIMINGS; timing++) {
      let score = 0;
      for (let frame = from + timing; frame < from + TIMINGS * TONE_SEARCH.chunkBits; frame += TIMINGS)
        score -= low[frame] * high[frame];
      top = Math.max(top, score);
    }
    total += top;
  }
  return total;
}
