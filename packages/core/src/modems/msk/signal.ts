// The signal, which its standards call FFSK, is 1200 bit/s, 1200 Hz for a 1 and 1800 Hz for a 0, with continuous phase.
// That is MSK around 1500 Hz. At each bit edge the waveform has one of two opposite phases, here called a symbol:
// a 1 keeps the symbol and a 0 inverts it.

import { WORKING_RATE_HZ } from "../../base/stream.js";
import type { Bits } from "../../coding/bits.js";
import { tunedFilter } from "../../dsp/filter-design.js";
import { CLEAR, NONCOHERENT } from "./tuning.js";

export const BIT_RATE = 1200;
export const ONE_HZ = 1200;
export const ZERO_HZ = 1800;
export const CENTRE_HZ = (ONE_HZ + ZERO_HZ) / 2;
export const SAMPLES_PER_BIT = WORKING_RATE_HZ / BIT_RATE;

/** The filter matched to a symbol: half a sine, two bits long, centred on tap `SAMPLES_PER_BIT`. */
export const MATCHED_FILTER = tunedFilter(
  Array.from({ length: 2 * SAMPLES_PER_BIT }, (_, k) => Math.sin((Math.PI * k) / (2 * SAMPLES_PER_BIT))),
  CENTRE_HZ / WORKING_RATE_HZ,
  SAMPLES_PER_BIT,
);

export const MIN_CLEAR_BITS = CLEAR.minBits;
const MAX_SOFT = 99;
/** The ratio of a bit that is there but cannot be read; 0 would mean no signal. */
export const NEXT_TO_NOTHING = 0.1;

/** Ratios as a burst holds them: to one decimal, and 0 only for NaN, which stands for no signal. */
export function toSoft(llrs: Float32Array): number[] {
  const soft = new Array<number>(llrs.length).fill(NEXT_TO_NOTHING);
  for (let i = 0; i < llrs.length; i++) {
    const llr = llrs[i];
    // Clamps with no branch for the processor to guess at.
    const tenths = Math.floor(5 * (Math.abs(llr + MAX_SOFT) - Math.abs(llr - MAX_SOFT)) + 0.5);
    if (tenths !== 0) soft[i] = Number.isNaN(tenths) ? 0 : tenths / 10;
  }
  return soft;
}

/** A stretch of audio that looks like FFSK. A long one comes in overlapping pieces. */
export interface Burst {
  /** Stream position of `samples[0]`, at the working rate. */
  position: number;
  /** The audio without its clicks, for the coherent reader, which needs the sync word to do its best. */
  samples: Float32Array;
  /** A log-likelihood ratio for each bit, positive for 1, and 0 where there is no signal. Empty where no bit shows. */
  soft: number[];
  /** Where in `samples` each bit begins. */
  bitStarts: number[];
  /** Eb/N0 in dB, as far as it can be told without a sync word. */
  snr: number;
  /** False while further pieces follow. */
  final: boolean;
}

/** The first unbroken run of `length` bits, from index `from` on, that is clearly data; -1 if there is none. */
export function findClearRun(soft: readonly number[], length: number, from = 0, llr = CLEAR.llr): number {
  for (let i = from, start = from, clear = 0, changes = 0; i < soft.length; i++) {
    if (soft[i] === 0) {
      start = i + 1;
      clear = changes = 0;
    }
    if (Math.abs(soft[i]) < llr) continue;
    if (i > 0 && soft[i] * soft[i - 1] < 0 && Math.abs(soft[i - 1]) >= llr) changes++;
    if (++clear >= length && changes >= CLEAR.minChanges) return start;
  }
  return -1;
}

/**
 * Whether these bits lie on one even clock. A bit lost or gained in a run of zeros leaves a CRC intact, and shows only
 * as a step in the timing.
 */
export function isEvenlyClocked(bitStarts: readonly number[]): boolean {
  const period = (bitStarts[bitStarts.length - 1] - bitStarts[0]) / (bitStarts.length - 1);
  const errors = bitStarts.map((at, i) => at - bitStarts[0] - i * period);
  return Math.max(...errors) - Math.min(...errors) < NONCOHERENT.maxWanderSamples;
}

/** The symbol at the end of each bit, when the one before the first bit is +1. */
export function symbolsOf(bits: Bits): number[] {
  let symbol = 1;
  const symbols: number[] = [];
  for (let k = 0; k < bits.length; k++) {
    if (bits[k] === "0") symbol = -symbol;
    symbols.push(symbol);
  }
  return symbols;
}

/** Unit amplitude. */
export function modulateMsk(bits: Bits, rateHz: number): Float32Array {
  const symbols = [1, ...symbolsOf(bits)];
  return Float32Array.from({ length: Math.ceil((bits.length * rateHz) / BIT_RATE) }, (_, n) => {
    const time = (n * BIT_RATE) / rateHz;
    const index = Math.floor(time);
    const cycles = (bits[index] === "1" ? ONE_HZ : ZERO_HZ) / BIT_RATE;
    return symbols[index] * Math.sin(2 * Math.PI * cycles * (time - index));
  });
}
