import { clamp } from "../../../base/statistics.js";
import { bodyLength, type FrameFormat } from "../frame.js";
import type { Baseband } from "../matched-filter.js";
import { MAX_LLR, NOISE_MODEL } from "../tuning.js";
import type { FrameClock } from "./clock-trials.js";
import { NoiseModel } from "./noise-model.js";
import { estimateSymbols, type SoftSymbols, type SymbolEstimate } from "./soft-symbols.js";

/** One sending. */
export class ReceivedFrame implements SoftSymbols {
  readonly re: Float64Array;
  readonly im: Float64Array;
  readonly estimate: SymbolEstimate;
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
    this.estimate = estimateSymbols(this);
    this.minFit = clock.minFit;
  }

  llrsGiven(symbols: readonly number[]): Float64Array {
    const { llrs } = this.estimate;
    if (llrs.every((llr) => Math.abs(llr) === MAX_LLR)) return llrs;
    this.model ??= new NoiseModel(this.samples, this.clock, symbols.length + this.closing.length);
    const better = this.model.llrsGiven([...symbols, ...this.closing]);
    return better.subarray(0, symbols.length).map((llr, k) => this.presenceAt(k) * clamp(llr, -MAX_LLR, MAX_LLR));
  }

  /** Near 0 where all is quiet around a symbol, which makes it an erasure. */
  private presenceAt(k: number): number {
    const { re, im, estimate } = this;
    const centre = clamp(k, 1, re.length - 2);
    let power = 0;
    for (let i = centre - 1; i <= centre + 1; i++) power += (re[i] ** 2 + im[i] ** 2) / 3;
    return Math.min(1, power / (NOISE_MODEL.quiet * estimate.amplitude) ** 2);
  }
}
