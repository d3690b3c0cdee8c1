import { fft } from "./kernels.js";
import { SpectrumKernel } from "./spectrum-kernel.js";

/** A complex FFT of a fixed size: a power of two, 4 or more. Neither direction is scaled. */
export class Fft {
  readonly twiddles: Float32Array;
  readonly order: Uint32Array;

  constructor(size: number) {
    this.twiddles = new Float32Array(2 * size);
    for (let half = 4; half < size; half *= 2) {
      for (let k = 0; k < half; k++) {
        this.twiddles[half + k] = Math.cos((Math.PI * k) / half);
        this.twiddles[size + half + k] = -Math.sin((Math.PI * k) / half);
      }
    }
    this.order = new Uint32Array(size);
    for (let k = 1; k < size; k++) this.order[k] = (this.order[k >> 1] >> 1) | (k & 1 ? size >> 1 : 0);
  }

  forward(re: Float32Array, im: Float32Array): void {
    fft(re, im, this.twiddles, this.order);
  }

  inverse(re: Float32Array, im: Float32Array): void {
    fft(im, re, this.twiddles, this.order);
  }
}

/** The power spectrum of a windowed real frame. */
export class PowerSpectrum {
  private readonly kernel: SpectrumKernel;
  private readonly frameLength: number;

  /** `window` is as long as a frame, which is `size` at most. */
  constructor(size: number, window: Float32Array) {
    const half = size / 2;
    const { twiddles, order } = new Fft(half);
    this.frameLength = window.length;
    const tables = new Float32Array(7 * half);
    tables.set(window);
    tables.set(twiddles, 2 * half);
    for (let k = 0; k < half; k++) {
      tables[4 * half + k] = Math.cos((Math.PI * k) / half);
      tables[5 * half + k] = Math.sin((Math.PI * k) / half);
    }
    new Uint32Array(tables.buffer).set(order, 6 * half);
    this.kernel = new SpectrumKernel(tables);
  }

  /** Fills `power`, of up to half the size, for the frame that begins at `samples[from]`. */
  measure(samples: Float32Array, from: number, power: Float32Array): void {
    this.kernel.run(samples.subarray(from, from + this.frameLength), power);
  }
}
