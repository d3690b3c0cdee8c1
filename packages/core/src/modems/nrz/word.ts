import type { Bits } from "../../coding/bits.js";
import type { ParityCheck } from "../../coding/trellis.js";

export const WORD_BITS = 32;

/** What the readers need to know of a protocol's words. */
export interface WordFormat {
  sync: Bits;
  idle: Bits;
  code: ParityCheck;
  isAddress(bits: Bits): boolean;
}

/** No bit is trusted more than this, so that a click or a wrong bit in a strong signal can still be corrected. */
export const MAX_RATIO = 12;
/** Two sure bits, which is what the code is made to correct. */
export const MAX_COST = 2.2 * MAX_RATIO;
/** A word's noise is this many times the usual, so something else is going on. */
export const NOISE_RISE = 2.2;
/** A steady level and a preamble may pass as words. Only that of zeros ever is one: addresses 0 to 7, function a. */
export const NO_DATA = /^1+$|(01){13}/;
export const ZERO_WORD: Bits = "0".repeat(32);

export const isData = (bits: Bits): boolean => bits !== ZERO_WORD && !NO_DATA.test(bits);

export interface Word {
  /** Absent when it could not be read. */
  bits?: Bits;
  /** Log-likelihood ratio of the first bit, which tells message from address even in an unreadable word. */
  flag: number;
  /** Summed ratios of the bits that were corrected. */
  cost: number;
  /** Whether a correction overruled a sure bit, or the noise rose: such a word needs its neighbour to vouch for it. */
  doubtful: boolean;
  /** Share of the energy that its bits explain. */
  fit: number;
  /** It looks like bits, whether or not they make a word. */
  hasSignal: boolean;
  start: number;
}

/** Reads the words of one transmission. Positions are those of the stream. */
export interface WordSource {
  /** Of the next bit. */
  readonly position: number;
  readonly samplesPerBit: number;
  /** Eb/N0 as a power ratio. */
  readonly snr: number;
  /** Whether so many samples after `position` have arrived. */
  hasAudio(samples: number): boolean;
  /** The next word, from which it learns clock and channel. */
  read(expectSync: boolean): Word;
  /** A word that begins within a third of a bit of `position`. It learns nothing from it. */
  readAt(position: number): Word;
  /** Where `pattern` may begin, in order. */
  find(pattern: Bits, from: number, to: number): number[];
  jumpTo(position: number): void;
}

/** The steps of a bit at which `readAt` looks for the best timing. */
export const TIMING_TRIALS = [0, -0.15, 0.15, -0.3, 0.3];

/** The places of those of `scores` that reach `least`, and beat all others within `reach`. */
export function peaksOf(scores: ArrayLike<number>, least: number, reach: number): number[] {
  const peaks: number[] = [];
  for (let at = 0; at < scores.length; at++) {
    if (!(scores[at] >= least)) continue;
    const last = peaks.at(-1) ?? -Infinity;
    if (at - last > reach) peaks.push(at);
    else if (scores[at] > scores[last]) peaks[peaks.length - 1] = at;
  }
  return peaks;
}

const MAX_WORD_FIT = 0.97;

export function evidenceOf(fit: number, freeBits: number): number {
  return Math.max(0, (-WORD_BITS / 2) * Math.log(1 - Math.min(fit, MAX_WORD_FIT)) - freeBits * Math.LN2);
}
