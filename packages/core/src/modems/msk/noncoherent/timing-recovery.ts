// Finds the bit edges of a burst with no sync word to go by. A clue is a score for each sample that peaks where a bit
// begins, and earns about 1 for a clean bit.

import { Fft } from "../../../dsp/fft.js";
import { tunedFilter } from "../../../dsp/filter-design.js";
import { complexFir } from "../../../dsp/kernels.js";
import { Scratch } from "../../../dsp/scratch.js";
import { axisStrength, chainBits } from "../kernels.js";
import type { Baseband } from "../matched-filter.js";
import { SAMPLES_PER_BIT } from "../signal.js";

const CLOCK_FILTER = tunedFilter(Array<number>(4 * SAMPLES_PER_BIT).fill(1), 1 / SAMPLES_PER_BIT, 0);
/** Software modems round a bit to whole samples, which at 8000 Hz is 5 % off. */
const MAX_CLOCK_ERROR = 0.06;
/** Up to here the clock is taken as the nominal one, and a slip now and then follows it. */
const NEAR_NOMINAL = 0.003;
/** Of the clue's rhythm, at one value for four bits: more than the longest piece has, and a step of 0.1 %. */
const RHYTHM_SIZE = 256;
/** The price of moving the bit clock by one sample. The phase clue blurs at a burst's ends, and must not wander there. */
export const SLIP_PENALTY = { purity: 0.5, phase: 3 };
const PHASE_REACH_BITS = 6;

const scratch = { phase: new Scratch(), phasors: new Scratch(), stretched: new Scratch() };
const rhythm = { fft: new Fft(RHYTHM_SIZE), re: new Float32Array(RHYTHM_SIZE), im: new Float32Array(RHYTHM_SIZE) };

/**
 * Much sharper than purity, for a transmitter that keeps its phase: at the edges, and only there, all symbols lie on one
 * axis. The result is good until the next call.
 */
export function phaseClue({ filtered }: Baseband, length: number): Float32Array {
  const clue = scratch.phase.take(length);
  axisStrength(filtered, PHASE_REACH_BITS, clue);
  return clue;
}

export interface BitTrack {
  /** The sample at which each bit begins. */
  bitStarts: number[];
  /** The bit rate over the nominal one. */
  clock: number;
}

export function findBits(clue: Float32Array, slipPenalty: number): BitTrack {
  const { starts, score } = chainBits(clue.subarray(0, -1), slipPenalty);
  const nominal = { bitStarts: starts, clock: 1 };
  const clock = estimateClock(clue);
  if (Math.abs(clock - 1) < NEAR_NOMINAL) return nominal;

  const pace = 1 / clock;
  const stretched = scratch.stretched.take(Math.floor((clue.length - 1) * clock));
  for (let n = 0; n < stretched.length; n++) stretched[n] = clue[(n * pace + 0.5) | 0];
  const other = chainBits(stretched, slipPenalty);
  const isBetter = other.score * pace - slipPenalty > score;
  return isBetter ? { bitStarts: other.starts.map((n) => (n * pace + 0.5) | 0), clock } : nominal;
}

/** The bit rate relative to the nominal one, from the rhythm of the clue. */
function estimateClock(clue: Float32Array): number {
  const stride = CLOCK_FILTER.length / 2;
  const phasors = scratch.phasors.take(2 * Math.ceil(clue.length / stride));
  const count = Math.min(RHYTHM_SIZE, complexFir(clue, CLOCK_FILTER, stride, phasors));
  const { fft, re, im } = rhythm;
  for (let i = 0; i < count; i++) {
    re[i] = phasors[2 * i];
    im[i] = phasors[2 * i + 1];
  }
  fft.forward(re.fill(0, count), im.fill(0, count));
  const errorPerBin = SAMPLES_PER_BIT / stride / RHYTHM_SIZE;
  const reach = Math.floor(MAX_CLOCK_ERROR / errorPerBin);
  let bestBin = 0;
  for (let bin = -reach, top = 0; bin <= reach; bin++) {
    const at = bin & (RHYTHM_SIZE - 1);
    const power = re[at] * re[at] + im[at] * im[at];
    if (power <= top) continue;
    top = power;
    bestBin = bin;
  }
  return 1 + bestBin * errorPerBin;
}
