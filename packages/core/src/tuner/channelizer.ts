import { Fft } from "../dsp/fft.js";
import { lowPass, lowPassLength } from "../dsp/filter-design.js";
import { tame } from "../dsp/kernels.js";

export interface Passband {
  passHz: number;
  stopHz: number;
}

export interface Bins {
  re: Float32Array;
  im: Float32Array;
}

const powerOfTwoFrom = (value: number): number => 2 ** Math.ceil(Math.log2(value));

/**
 * Cuts channels out of a wide complex signal by fast convolution. One large FFT serves them all; each channel then
 * costs only a small inverse FFT. Blocks overlap by a quarter, which is the length of the filters.
 */
export class Channelizer {
  readonly size: number;
  readonly binHz: number;
  /** The spectrum of the current block. */
  readonly re: Float32Array;
  readonly im: Float32Array;
  blockCount = 0;
  private readonly fft: Fft;
  private readonly inputRe: Float32Array;
  private readonly inputIm: Float32Array;
  private filled: number;

  /** `transitionHz` is that of the sharpest filter to be used. */
  constructor(
    readonly rateHz: number,
    transitionHz: number,
    private readonly onBlock: () => void,
  ) {
    this.size = Math.max(1024, powerOfTwoFrom(4 * lowPassLength(transitionHz / rateHz)));
    this.binHz = rateHz / this.size;
    this.fft = new Fft(this.size);
    [this.re, this.im, this.inputRe, this.inputIm] = [0, 1, 2, 3].map(() => new Float32Array(this.size));
    this.filled = this.size / 8;
  }

  /** Without `im`, the input is real. */
  push(re: Float32Array, im?: Float32Array): void {
    const { size, inputRe, inputIm } = this;
    for (let from = 0; from < re.length; ) {
      const to = Math.min(re.length, from + size - this.filled);
      tame(re.subarray(from, to), inputRe.subarray(this.filled));
      if (im) tame(im.subarray(from, to), inputIm.subarray(this.filled));
      this.filled += to - from;
      from = to;
      if (this.filled < size) return;
      this.re.set(inputRe);
      this.im.set(inputIm);
      this.fft.forward(this.re, this.im);
      this.onBlock();
      this.blockCount++;
      this.filled = size / 4;
      inputRe.copyWithin(0, size - this.filled);
      inputIm.copyWithin(0, size - this.filled);
    }
  }

  end(): void {
    const silence = new Float32Array(this.size);
    this.push(silence, silence);
  }
}

/** One channel of a channelizer, at a lower rate. */
export class ChannelTap {
  readonly rateHz: number;
  /** The centre lies on a bin; this is how far that is above the centre that was asked for. */
  readonly centreErrorHz: number;
  private readonly size: number;
  readonly centreBin: number;
  private latest?: Bins;
  private readonly fft: Fft;
  private readonly re: Float32Array;
  private readonly im: Float32Array;

  constructor(
    readonly source: Channelizer,
    centreHz: number,
    minRateHz: number,
  ) {
    this.size = Math.min(source.size, powerOfTwoFrom(minRateHz / source.binHz));
    this.rateHz = this.size * source.binHz;
    this.centreBin = Math.round(centreHz / source.binHz);
    this.centreErrorHz = this.centreBin * source.binHz - centreHz;
    this.fft = new Fft(this.size);
    this.re = new Float32Array(this.size);
    this.im = new Float32Array(this.size);
  }

  /** The gain of each bin, from the centre outwards. */
  response({ passHz, stopHz }: Passband): Float32Array {
    const { size } = this;
    const length = Math.min(size / 4 - 1, lowPassLength((stopHz - passHz) / this.rateHz) | 1);
    const taps = lowPass(length, Math.min(0.5, (passHz + stopHz) / 2 / this.rateHz), length >> 1);
    const re = new Float32Array(size);
    taps.forEach((tap, k) => {
      re[(k - (length >> 1)) & (size - 1)] = tap;
    });
    this.fft.forward(re, new Float32Array(size));
    return re.slice(0, size / 2 + 1);
  }

  /** The current block's bins within `reachHz` of the centre. `spent` ones of the same reach are used again. */
  keep(reachHz: number, spent?: Bins): Bins {
    const { source } = this;
    const half = Math.min(source.size / 2 - 1, Math.ceil(reachHz / source.binHz));
    const { re, im } = spent ?? { re: new Float32Array(2 * half + 1), im: new Float32Array(2 * half + 1) };
    // Each block begins three quarters of a turn further on for every bin of the shift.
    const angle = (Math.PI / 2) * ((this.centreBin * (source.blockCount % 4)) % 4);
    const cos = Math.cos(angle) / source.size;
    const sin = Math.sin(angle) / source.size;
    for (let k = -half; k <= half; k++) {
      const bin = (this.centreBin + k) & (source.size - 1);
      re[half + k] = source.re[bin] * cos - source.im[bin] * sin;
      im[half + k] = source.re[bin] * sin + source.im[bin] * cos;
    }
    return { re, im };
  }

  /** A block's samples through a filter around `shiftHz`, with a response for each side. The result is borrowed. */
  extract(bins: Bins, below: Float32Array, above = below, shiftHz = 0): Bins {
    const { size, re, im } = this;
    const [half, shift] = [bins.re.length >> 1, Math.round(shiftHz / this.source.binHz)];
    for (let k = shift - size / 2; k < shift + size / 2; k++) {
      const gain = k < shift ? below[shift - k] : above[k - shift];
      const isKept = Math.abs(k) <= half;
      re[k & (size - 1)] = isKept ? gain * bins.re[half + k] : 0;
      im[k & (size - 1)] = isKept ? gain * bins.im[half + k] : 0;
    }
    this.fft.inverse(re, im);
    return { re: re.subarray(size / 8, size - size / 8), im: im.subarray(size / 8, size - size / 8) };
  }

  /** The current block's samples. The result is borrowed. */
  filter(response: Float32Array): Bins {
    this.latest = this.keep(this.rateHz / 2, this.latest);
    return this.extract(this.latest, response);
  }
}
