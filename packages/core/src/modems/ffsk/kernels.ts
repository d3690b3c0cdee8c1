// Lays out the memory for assembly/ffsk-kernels.ts, which describes each function.

import { BYTES, reserve, wasm } from "../../dsp/wasm.js";
import { SAMPLES_PER_BIT } from "./signal.js";

/** The kernels work on whole vectors. */
export const padded = (count: number): number => (count + 3) & ~3;

/** `output` takes four rows, each as long as the padded number of whole bits that begin in `samples`. */
export function bitEnergies(samples: Float32Array, filters: Float32Array, output: Float32Array): void {
  const row = output.length / 4;
  const outputAt = filters.length + row + SAMPLES_PER_BIT;
  const heap = reserve(outputAt + output.length);
  heap.set(filters);
  heap.set(samples, filters.length);
  wasm.bitEnergies(filters.length * BYTES, 0, row, outputAt * BYTES, row * BYTES);
  output.set(heap.subarray(outputAt, outputAt + output.length));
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

/** The chain of bit starts with the most clue, by dynamic programming. */
export function chainBits(clue: Float32Array, slipPenalty: number): { starts: number[]; score: number } {
  const { length } = clue;
  const [scoresAt, lengthsAt] = [padded(length), 2 * padded(length)];
  const heap = reserve(3 * padded(length));
  heap.set(clue);
  wasm.chainBits(0, length, slipPenalty, scoresAt * BYTES, lengthsAt * BYTES);
  let last = length - 1;
  for (let n = length - SAMPLES_PER_BIT; n < length; n++) if (heap[scoresAt + n] > heap[scoresAt + last]) last = n;
  // The clue is used up, and its place takes the starts from the last one back.
  let count = 0;
  for (let n = last; n >= 0; count++) {
    heap[count] = n;
    n -= heap[lengthsAt + n] | 0;
  }
  const starts = new Array<number>(count);
  for (let i = 0; i < count; i++) starts[i] = heap[count - 1 - i] | 0;
  return { starts, score: heap[scoresAt + last] };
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
