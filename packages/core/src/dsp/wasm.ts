import { KERNELS_BASE64, PLAIN_KERNELS_BASE64 } from "./kernels.generated.js";

type Kernel =
  | "resample"
  | "complexFir"
  | "powerSpectrum"
  | "fromInt16"
  | "freshPeak"
  | "fft"
  | "blockLevels"
  | "bitEnergies"
  | "axisStrength"
  | "chainBits"
  | "matchSymbols"
  | "extremes"
  | "zeroWild"
  | "gateBlocks"
  | "gateWindows"
  | "pureMoments";
export type KernelExports = Record<Kernel, (...addressesAndSizes: number[]) => number> & { memory: WebAssembly.Memory };

export const PAGE_BYTES = 65536;
export const BYTES = Float32Array.BYTES_PER_ELEMENT;

/** The functions of the folder assembly, once `reserve` has been called. */
export let wasm: KernelExports;
let heap = new Float32Array(0);
let compiled: WebAssembly.Module | undefined;

/** The kernels with a memory of their own. */
export function instantiate(): KernelExports {
  const simd = Buffer.from(KERNELS_BASE64, "base64");
  // An x86 without SSE4.1, such as a virtual machine's default CPU, has no WebAssembly SIMD.
  compiled ??= new WebAssembly.Module(WebAssembly.validate(simd) ? simd : Buffer.from(PLAIN_KERNELS_BASE64, "base64"));
  return new WebAssembly.Instance(compiled).exports as unknown as KernelExports;
}

/** One scratch memory serves every decoder: data is copied in and out within a call, so nothing needs freeing. */
export function reserve(floats: number): Float32Array {
  if (floats <= heap.length) return heap;
  wasm ??= instantiate();
  wasm.memory.grow(Math.ceil(((floats - heap.length) * BYTES) / PAGE_BYTES));
  heap = new Float32Array(wasm.memory.buffer);
  return heap;
}
