// Finds the bit edges of a burst with no sync word to go by. A clue is a score for each sample that peaks where a bit
// begins, and earns about 1 for a clean bit.

import { tunedFilter } from "../../dsp/filter-design.js";
import { complexFir } from "../../dsp/kernels.js";
import { best } from "../../dsp/statistics.js";
import type { Baseband } from "./baseband.js";
import { SAMPLES_PER_BIT } from "./signal.js";
import type { ToneEnergies } from "./tone-energies.js";

const CLOCK_FILTER = tunedFilter(Array<number>(4 * SAMPLES_PER_BIT).fill(1), 1 / SAMPLES_PER_BIT, 0);
/** Software modems round a bit to whole samples, which at 8000 Hz is 5 % off. */
const MAX_CLOCK_ERROR = 0.06;
const CLOCK_STEP = 0.002;
/** The price of moving the bit clock by one sample. The phase clue blurs at a burst's ends, and must not wander there. */
export const SLIP_PENALTY = { purity: 0.5, phase: 3 };
const PHASE_REACH_BITS = 6;

/** For any transmitter: a window that holds one whole bit holds one pure tone. */
export function purityClue({ one, zero, total }: ToneEnergies): Float32Array {
  const clue = new Float32Array(total.length);
  for (let n = 0; n < clue.length; n++) {
    const purity = Math.max(one[n], zero[n]) / total[n];
    const fourth = purity * purity * purity * purity;
    clue[n] = fourth * fourth;
  }
  return clue;
}

/** Much sharper, for a transmitter that keeps its phase: at the edges, and only there, all symbols lie on one axis. */
export function phaseClue({ filtered }: Baseband, length: number): Float32Array {
  const sumRe = new Float32Array(length + SAMPLES_PER_BIT);
  const sumIm = new Float32Array(length + SAMPLES_PER_BIT);
  for (let n = 0; n < length; n++) {
    const re = filtered[2 * n];
    const im = filtered[2 * n + 1];
    const scale = 1 / (re * re + im * im + 1e-30);
    sumRe[n + SAMPLES_PER_BIT] = sumRe[n] + (re * re - im * im) * scale;
    sumIm[n + SAMPLES_PER_BIT] = sumIm[n] + 2 * re * im * scale;
  }
  const reach = PHASE_REACH_BITS * SAMPLES_PER_BIT;
  const clue = new Float32Array(length);
  for (let n = reach; n + reach < length; n++) {
    const after = n + reach + SAMPLES_PER_BIT;
    const strength = (sumRe[after] - sumRe[n - reach]) ** 2 + (sumIm[after] - sumIm[n - reach]) ** 2;
    clue[n] = (2 * strength) / (2 * PHASE_REACH_BITS + 1) ** 2;
  }
  return clue;
}

export interface BitTrack {
  /** The sample at which each bit begins. */
  bitStarts: number[];
  /** The bit rate over the nominal one. */
  clock: number;
}

export function findBits(clue: Float32Array, slipPenalty: number): BitTrack {
  const tracks = [...new Set([1, estimateClock(clue)])].map((clock) => trackBits(clue, clock, slipPenalty));
  return best(tracks, ({ score }) => score) ?? tracks[0];
}

/** The bit rate relative to the nominal one, from the rhythm of the clue. */
function estimateClock(clue: Float32Array): number {
  const stride = CLOCK_FILTER.length / 2;
  const phasors = new Float32Array(2 * Math.ceil(clue.length / stride));
  const count = complexFir(clue, CLOCK_FILTER, stride, phasors);
  let bestError = 0;
  let bestScore = 0;
  for (let error = -MAX_CLOCK_ERROR; error <= MAX_CLOCK_ERROR; error += CLOCK_STEP) {
    const turn = (2 * Math.PI * error * stride) / SAMPLES_PER_BIT;
    const cos = Math.cos(turn);
    const sin = Math.sin(turn);
    let re = 0;
    let im = 0;
    for (let i = 0; i < count; i++) {
      const turned = re * cos - im * sin + phasors[2 * i];
      im = re * sin + im * cos + phasors[2 * i + 1];
      re = turned;
    }
    const score = re * re + im * im;
    if (score > bestScore) {
      bestScore = score;
      bestError = error;
    }
  }
  return Math.abs(bestError) < 1.5 * CLOCK_STEP ? 1 : 1 + bestError;
}

/** The chain of bit starts with the most clue, by dynamic programming. */
function trackBits(clue: Float32Array, clock: number, slipPenalty: number): BitTrack & { score: number } {
  const steps = Math.floor((clue.length - 1) * clock);
  const score = new Float32Array(steps);
  const back = new Uint8Array(steps).fill(SAMPLES_PER_BIT);
  for (let i = 0; i < steps; i++) {
    const here = clue[Math.round(i / clock)];
    score[i] = (i >= SAMPLES_PER_BIT ? score[i - SAMPLES_PER_BIT] : 0) + here;
    for (let length = SAMPLES_PER_BIT - 1; i > SAMPLES_PER_BIT && length <= SAMPLES_PER_BIT + 1; length += 2) {
      // A short bit earns less, or the chain would gain by packing in more bits.
      const slipped = score[i - length] + (here * length) / SAMPLES_PER_BIT - slipPenalty;
      if (slipped <= score[i]) continue;
      score[i] = slipped;
      back[i] = length;
    }
  }
  let last = steps - 1;
  for (let i = steps - SAMPLES_PER_BIT; i < steps; i++) if (score[i] > score[last]) last = i;
  const starts: number[] = [];
  for (let i = last; i >= 0; i -= back[i]) starts.push(Math.round(i / clock));
  return { bitStarts: starts.reverse(), clock, score: score[last] / clock - (clock === 1 ? 0 : slipPenalty) };
}
