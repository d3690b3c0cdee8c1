// Spectra are small and taken by the thousand, so their tables stay in a memory of their own and are not copied each time.

import { BYTES, instantiate, type KernelExports, PAGE_BYTES } from "./wasm.js";

/** Once this is full, all tables are forgotten, and come back as they are used. */
const MEMORY_FLOATS = 2 ** 19;

let memory: { wasm: KernelExports; heap: Float32Array } | undefined;
let used = 0;
let generation = 0;

function allocate(): NonNullable<typeof memory> {
  const wasm = instantiate();
  wasm.memory.grow((MEMORY_FLOATS * BYTES) / PAGE_BYTES);
  return { wasm, heap: new Float32Array(wasm.memory.buffer) };
}

export class SpectrumKernel {
  private readonly size: number;
  private generation = -1;
  private tablesAt = 0;
  private frameLength = 0;
  private output: Float32Array = new Float32Array(0);

  /** `tables` is laid out as the kernel describes, and seven times as long as the FFT. */
  constructor(private readonly tables: Float32Array) {
    this.size = tables.length / 7;
  }

  /** Bin 0 is left at 0. */
  run(frame: Float32Array, power: Float32Array): void {
    memory ??= allocate();
    const { wasm, heap } = memory;
    if (this.generation !== generation) this.moveIn(heap);
    const { size, tablesAt } = this;
    const frameAt = tablesAt + 7 * size;
    const workAt = tablesAt + 9 * size;
    const outputAt = tablesAt + 11 * size;
    if (this.output.length !== power.length) this.output = heap.subarray(outputAt, outputAt + power.length);
    if (frame.length < this.frameLength) heap.fill(0, frameAt + frame.length, workAt);
    this.frameLength = frame.length;
    heap.set(frame, frameAt);
    wasm.powerSpectrum(frameAt * BYTES, tablesAt * BYTES, workAt * BYTES, size, outputAt * BYTES, power.length);
    power.set(this.output);
  }

  private moveIn(heap: Float32Array): void {
    const floats = 12 * this.size + 4;
    if (used + floats > MEMORY_FLOATS) [used, generation] = [0, generation + 1];
    [this.tablesAt, this.generation, this.output] = [used, generation, new Float32Array(0)];
    used += floats;
    heap.fill(0, this.tablesAt, used).set(this.tables, this.tablesAt);
  }
}
