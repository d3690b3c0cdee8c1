// Lays out the memory for this modem's functions in the folder assembly, which describes each.

import { BYTES, reserve, wasm } from "../../dsp/wasm.js";
import { MATCHED_FILTER, SAMPLES_PER_BIT } from "./signal.js";

/** The kernels work on whole vectors. */
export const padded = (count: number): number => (count + 3) & ~3;

/** Leaves the rows at the start of the heap, with room for one more after them. */
function energyRows(samples: Float32Array, filters: Float32Array, row: number): Float32Array {
  const inputAt = 4 * row + filters.length;
  const heap = reserve(inputAt + row + SAMPLES_PER_BIT);
  heap.set(filters, 4 * row);
  heap.set(samples, inputAt);
  wasm.bitEnergies(inputAt * BYTES, 4 * row * BYTES, row, 0, row * BYTES);
  return heap;
}

/** `output` takes four rows, each as long as the padded number of whole bits that begin in `samples`. */
export function bitEnergies(samples: Float32Array, filters: Float32Array, output: Float32Array): void {
  output.set(energyRows(samples, filters, output.length / 4).subarray(0, output.length));
}

export interface Purity {
  share: number;
  contrast: number;
  levelPull: number;
  levelShare: number;
}

/** The result is good until the next call of any kernel. */
export function pureMoments(samples: Float32Array, filters: Float32Array, purity: Purity): Float32Array {
  const { share, contrast, levelPull, levelShare } = purity;
  const count = samples.length - SAMPLES_PER_BIT + 1;
  const row = padded(count);
  const heap = energyRows(samples, filters, row);
  const found = wasm.pureMoments(0, row * BYTES, count, share, contrast, levelPull, levelShare, 4 * row * BYTES);
  return heap.subarray(4 * row, 4 * row + found);
}

/** For each block and window of the gate. */
export const GATE_VALUES = { filtered: 32, block: 8, window: 5 };

/** `earlier` holds the values of the blocks that the first window needs besides, and is brought up to date. */
export function measureWindows(
  samples: Float32Array,
  count: number,
  turns: Float32Array,
  earlier: Float32Array,
  output: Float32Array,
): void {
  const turnsAt = MATCHED_FILTER.length;
  const earlierAt = turnsAt + turns.length;
  const blocksAt = earlierAt + earlier.length;
  const inputAt = blocksAt + GATE_VALUES.block * count;
  const filteredAt = inputAt + samples.length;
  const heap = reserve(filteredAt + GATE_VALUES.filtered * count);
  heap.set(MATCHED_FILTER);
  heap.set(turns, turnsAt);
  heap.set(earlier, earlierAt);
  heap.set(samples, inputAt);
  const outputs = (GATE_VALUES.filtered / 2) * count;
  wasm.complexFir(inputAt * BYTES, 0, MATCHED_FILTER.length / 2, SAMPLES_PER_BIT / 2, filteredAt * BYTES, outputs);
  wasm.gateBlocks(filteredAt * BYTES, count, blocksAt * BYTES);
  wasm.gateWindows(earlierAt * BYTES, turnsAt * BYTES, count, inputAt * BYTES);
  earlier.set(heap.subarray(inputAt - earlier.length, inputAt));
  output.set(heap.subarray(inputAt, inputAt + GATE_VALUES.window * count));
}

/** Near its ends `output` is 0. */
export function axisStrength(interleaved: Float32Array, reachBits: number, output: Float32Array): void {
  const { length } = output;
  const sumsAt = padded(interleaved.length) + 8;
  const outputAt = 2 * (sumsAt + SAMPLES_PER_BIT);
  const heap = reserve(outputAt + padded(length));
  heap.set(interleaved);
  wasm.axisStrength(0, length, reachBits, sumsAt * BYTES, outputAt * BYTES);
  output.set(heap.subarray(outputAt, outputAt + length));
  output.fill(0, 0, reachBits * SAMPLES_PER_BIT).fill(0, Math.max(0, length - reachBits * SAMPLES_PER_BIT));
}

/** The chain of bit starts with the highest sum of a timing metric, by dynamic programming. */
export function chainBits(metric: Float32Array, slipPenalty: number): number[] {
  const { length } = metric;
  const [scoresAt, lengthsAt] = [padded(length), 2 * padded(length)];
  const heap = reserve(3 * padded(length));
  heap.set(metric);
  wasm.chainBits(0, length, slipPenalty, scoresAt * BYTES, lengthsAt * BYTES);
  let last = length - 1;
  for (let n = length - SAMPLES_PER_BIT; n < length; n++) if (heap[scoresAt + n] > heap[scoresAt + last]) last = n;
  // The metric is used up, and its place takes the starts from the last one back.
  let count = 0;
  for (let n = last; n >= 0; count++) {
    heap[count] = n;
    n -= heap[lengthsAt + n] | 0;
  }
  const starts = new Array<number>(count);
  for (let i = 0; i < count; i++) starts[i] = heap[count - 1 - i] | 0;
  return starts;
}

/** Fills `output` with the match at every second sample; `filter` is as for `complexFir`, and `samples` cover it all. */
export function matchSymbols(
  samples: Float32Array,
  filter: Float32Array,
  symbols: readonly number[],
  output: Float32Array,
): void {
  const count = output.length + ((symbols.length - 1) * SAMPLES_PER_BIT) / 2;
  const inputAt = filter.length + padded(symbols.length);
  const filteredAt = inputAt + padded(samples.length);
  const outputAt = filteredAt + 2 * padded(count + 4);
  const heap = reserve(outputAt + padded(output.length));
  heap.set(filter);
  heap.set(symbols, filter.length);
  heap.set(samples, inputAt);
  wasm.complexFir(inputAt * BYTES, 0, filter.length / 2, 2, filteredAt * BYTES, count);
  wasm.matchSymbols(filteredAt * BYTES, filter.length * BYTES, symbols.length, output.length, outputAt * BYTES);
  output.set(heap.subarray(outputAt, outputAt + output.length));
}
