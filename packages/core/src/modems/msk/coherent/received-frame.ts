import { clamp } from "../../../base/statistics.js";
import { bodyLength, type FrameFormat } from "../frame.js";
import type { Baseband } from "../matched-filter.js";
import type { FrameClock } from "./clock-trials.js";
import { NoiseModel } from "./noise-model.js";
import { type Hearing, MAX_RATIO, type RoughWeights, weighRoughly } from "./soft-symbols.js";

/** Of the frame's amplitude; noise hardly ever leaves so little of three symbols in a row. */
const QUIET = 0.5;

/** One sending. */
export class HeardFrame implements Hearing {
  readonly re: Float64Array;
  readonly im: Float64Array;
  readonly rough: RoughWeights;
  readonly minFit: number;
  /** The symbol that ends the closing bit, if there is one. */
  private readonly closing: number[];
  private readonly samples: Float32Array;
  private model: NoiseModel | undefined;

  constructor(
    baseband: Baseband,
    readonly clock: FrameClock,
    format: FrameFormat,
  ) {
    const count = format.header.length + bodyLength(format);
    this.re = new Float64Array(count);
    this.im = new Float64Array(count);
    this.samples = baseband.samples;
    baseband.symbols(clock, this.re, this.im);
    if (!format.hasClosingBit) this.re[count - 1] = baseband.halfSymbol(clock, count - 1);
    this.closing = format.hasClosingBit ? [baseband.halfSymbol(clock, count) < 0 ? -1 : 1] : [];
    this.rough = weighRoughly(this);
    this.minFit = clock.minFit;
  }

  weigh(symbols: readonly number[]): Float64Array {
    const { ratios } = this.rough;
    if (ratios.every((ratio) => Math.abs(ratio) === MAX_RATIO)) return ratios;
    this.model ??= new NoiseModel(this.samples, this.clock, symbols.length + this.closing.length);
    const better = this.model.weigh([...symbols, ...this.closing]);
    return better
      .subarray(0, symbols.length)
      .map((ratio, k) => this.presenceAt(k) * clamp(ratio, -MAX_RATIO, MAX_RATIO));
  }

  /** Near 0 where all is quiet around a symbol, which makes it an erasure. */
  private presenceAt(k: number): number {
    const { re, im, rough } = this;
    const centre = clamp(k, 1, re.length - 2);
    let power = 0;
    for (let i = centre - 1; i <= centre + 1; i++) power += (re[i] ** 2 + im[i] ** 2) / 3;
    return Math.min(1, power / (QUIET * rough.amplitude) ** 2);
  }
}
