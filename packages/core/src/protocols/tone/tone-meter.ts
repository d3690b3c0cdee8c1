import { WORKING_RATE_HZ } from "../../dsp/resampler.js";
import type { SampleHistory } from "../../dsp/sample-history.js";
import { mean, sum } from "../../dsp/statistics.js";

/** A tone measured with a filter matched to its whole length. Times are stream positions. */
export interface Tone {
  hz: number;
  start: number;
  end: number;
  /** |sum|² / length: in units of the noise's variance, this is E/N0. */
  energy: number;
}

/** Edges are found to this many samples: 2.5 ms. */
const STEP = 24;
const MIN_PROMINENCE = 4;
const SEARCH_HZ = { span: 15, step: 1.5 };

/** The audio from `from` on, mixed down from `hz` and summed in steps; interleaved. */
function mixDown(history: SampleHistory, hz: number, from: number, steps: number): Float64Array {
  const samples = history.view(from, from + steps * STEP);
  const turnCos = Math.cos((2 * Math.PI * hz) / WORKING_RATE_HZ);
  const turnSin = -Math.sin((2 * Math.PI * hz) / WORKING_RATE_HZ);
  const sums = new Float64Array(2 * steps);
  let offset = 0;
  for (let n = 0; n < samples.length; n++) offset += samples[n];
  offset /= samples.length;
  for (let step = 0, n = 0, cos = 1, sin = 0; step < steps; step++) {
    let re = 0;
    let im = 0;
    for (let k = 0; k < STEP; k++, n++) {
      re += (samples[n] - offset) * cos;
      im += (samples[n] - offset) * sin;
      const nextCos = cos * turnCos - sin * turnSin;
      sin = cos * turnSin + sin * turnCos;
      cos = nextCos;
    }
    sums[2 * step] = re;
    sums[2 * step + 1] = im;
  }
  return sums;
}

/** Running sums of `sums` after mixing down by a further `hz`; entry i covers the steps before i. */
function accumulate(sums: Float64Array, hz: number, running: Float64Array): void {
  const turnCos = Math.cos((2 * Math.PI * hz * STEP) / WORKING_RATE_HZ);
  const turnSin = -Math.sin((2 * Math.PI * hz * STEP) / WORKING_RATE_HZ);
  for (let i = 0, cos = 1, sin = 0; i < sums.length; i += 2) {
    running[i + 2] = running[i] + sums[i] * cos - sums[i + 1] * sin;
    running[i + 3] = running[i + 1] + sums[i] * sin + sums[i + 1] * cos;
    const nextCos = cos * turnCos - sin * turnSin;
    sin = cos * turnSin + sin * turnCos;
    cos = nextCos;
  }
}

function energyBetween(running: Float64Array, first: number, last: number): number {
  const re = running[2 * last] - running[2 * first];
  const im = running[2 * last + 1] - running[2 * first + 1];
  return (re * re + im * im) / ((last - first) * STEP);
}

/** The frequency and edges with the most energy, within `margin` samples of a rough guess. */
export function measureTone(history: SampleHistory, guess: Omit<Tone, "energy">, margin: number): Tone {
  const from = Math.round(guess.start - margin);
  const steps = Math.floor((guess.end + margin - from) / STEP);
  const sums = mixDown(history, guess.hz, from, steps);
  const running = new Float64Array(sums.length + 2);
  const reach = Math.floor(margin / STEP);
  let first = reach;
  let last = steps - reach;
  let shiftHz = 0;
  let energy = 0;
  for (let round = 0; round < 2; round++) {
    for (let hz = -SEARCH_HZ.span; hz <= SEARCH_HZ.span; hz += SEARCH_HZ.step) {
      accumulate(sums, hz, running);
      const trial = energyBetween(running, first, last);
      if (trial <= energy) continue;
      energy = trial;
      shiftHz = hz;
    }
    accumulate(sums, shiftHz, running);
    for (let i = 0; i < last; i++) {
      if (energyBetween(running, i, last) > energyBetween(running, first, last)) first = i;
    }
    for (let i = first + 1; i <= steps; i++) {
      if (energyBetween(running, first, i) > energyBetween(running, first, last)) last = i;
    }
    energy = energyBetween(running, first, last);
  }
  return { hz: guess.hz + shiftHz, start: from + first * STEP, end: from + last * STEP, energy };
}

export function energyAt(history: SampleHistory, hz: number, from: number, length: number): number {
  const steps = Math.floor(length / STEP);
  const running = new Float64Array(2 * steps + 2);
  accumulate(mixDown(history, hz, Math.round(from), steps), 0, running);
  return energyBetween(running, 0, steps);
}

/** Whether there is a tone at `hz`, and not just more noise in that part of the band. */
export function standsOut(history: SampleHistory, hz: number, from: number, length: number): boolean {
  const beside = [-5, -4, -3, 3, 4, 5].map((bins) =>
    energyAt(history, hz + (bins * WORKING_RATE_HZ) / length, from, length),
  );
  return energyAt(history, hz, from, length) > MIN_PROMINENCE * mean(beside);
}

/** The tone's power over that of everything else, in the middle half of its length. */
export function toneToRest(history: SampleHistory, { hz, start, end }: Tone): number {
  const length = STEP * Math.ceil((end - start) / 2 / STEP);
  const from = Math.round((start + end - length) / 2);
  const samples = history.view(from, from + length);
  const offset = mean(samples);
  const total = sum(samples.map((sample) => (sample - offset) ** 2));
  const tone = 2 * energyAt(history, hz, from, length);
  return tone / Math.max(total - tone, total / 1000);
}
