import { BYTES, reserve, wasm } from "./wasm.js";

/** `phases + 1` rows of `taps` coefficients, and the input samples that one output advances. */
export interface PolyphaseFilter {
  table: Float32Array;
  taps: number;
  phases: number;
  step: number;
}

/** Fills `output` with the stream's outputs from `firstOutput` on; `input[0]` is the stream's sample `inputStart`. */
export function resample(
  input: Float32Array,
  inputStart: number,
  { table, taps, phases, step }: PolyphaseFilter,
  firstOutput: number,
  output: Float32Array,
): void {
  const inputAt = table.length;
  const outputAt = inputAt + input.length;
  const heap = reserve(outputAt + output.length + taps + Math.ceil(step));
  heap.set(table);
  heap.set(input, inputAt);
  wasm.resample(inputAt * BYTES, inputStart, 0, taps, phases, step, firstOutput, outputAt * BYTES, output.length);
  output.set(heap.subarray(outputAt, outputAt + output.length));
}

/** `table` holds the real taps, then the imaginary ones. Writes interleaved outputs and returns how many. */
export function complexFir(input: Float32Array, table: Float32Array, stride: number, output: Float32Array): number {
  const taps = table.length / 2;
  const count = Math.max(0, Math.floor((input.length - taps) / stride) + 1);
  const outputAt = table.length + input.length;
  const heap = reserve(outputAt + 2 * count);
  heap.set(table);
  heap.set(input, table.length);
  wasm.complexFir(table.length * BYTES, 0, taps, stride, outputAt * BYTES, count);
  output.set(heap.subarray(outputAt, outputAt + 2 * count));
  return count;
}

/** Transforms in place. `twiddles` holds cosines, then sines; `order` is the bit-reversal permutation. */
export function fft(re: Float32Array, im: Float32Array, twiddles: Float32Array, order: Uint32Array): void {
  const size = order.length;
  const heap = reserve(4 * size);
  heap.set(re);
  heap.set(im, size);
  heap.set(twiddles, 2 * size);
  wasm.fft(0, size * BYTES, 2 * size * BYTES, 3 * size * BYTES, size);
  for (let k = 0; k < size; k++) {
    re[k] = heap[order[k]];
    im[k] = heap[size + order[k]];
  }
}

/** Little-endian 16-bit samples to floats of full scale 1. */
export function fromInt16(bytes: Uint8Array, output: Float32Array): void {
  const inputAt = output.length + 4;
  const heap = reserve(2 * inputAt);
  new Uint8Array(heap.buffer, inputAt * BYTES).set(bytes);
  wasm.fromInt16(inputAt * BYTES, 0, output.length);
  output.set(heap.subarray(0, output.length));
}

/** One bad sample must not poison a filter for good. */
const MAX_SAMPLE = 1e10;

/** Where audio enters: 0 takes the place of any sample that is no number, or is absurdly large. `output` may be `samples`. */
export function tame(samples: Float32Array, output: Float32Array = samples): Float32Array {
  const heap = reserve(samples.length + 4);
  heap.set(samples);
  wasm.zeroWild(0, samples.length, MAX_SAMPLE);
  output.set(heap.subarray(0, samples.length));
  return output.subarray(0, samples.length);
}

/** Of no samples, they are infinite and the wrong way round. */
export function extremesOf(samples: Float32Array): { low: number; high: number } {
  const { length } = samples;
  if (length === 0) return { low: Infinity, high: -Infinity };
  const heap = reserve(length + 4);
  heap.set(samples);
  heap.fill(samples[0], length, length + 4);
  wasm.extremes(0, (length + 3) & ~3, 0);
  return { low: heap[0], high: heap[1] };
}

export interface FreshPeak {
  /** Of all that is new. */
  total: number;
  /** The most that is new in a wanted peak, and that peak's bin. */
  top: number;
  bin: number;
  /** The most that is new in any other peak. */
  rival: number;
}

/**
 * Compares a spectrum with `growth` times an earlier one, over the bins from `first` on. `wanted` has a 1 or a 0 for
 * each of those, and a multiple of 4 in all; the spectra go on for at least one bin more.
 */
export function freshPeak(
  power: Float32Array,
  earlier: Float32Array,
  growth: number,
  first: number,
  wanted: Float32Array,
  result: FreshPeak,
): void {
  const room = power.length;
  const heap = reserve(3 * room + 4);
  heap.set(power);
  heap.set(earlier, room);
  heap.set(wanted, 2 * room);
  wasm.freshPeak(first * BYTES, (room + first) * BYTES, 2 * room * BYTES, wanted.length, growth, 3 * room * BYTES);
  result.total = heap[3 * room];
  result.top = heap[3 * room + 1];
  result.bin = first + heap[3 * room + 2];
  result.rival = heap[3 * room + 3];
}
