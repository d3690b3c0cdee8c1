import { clamp } from "../../base/statistics.js";
import { WORKING_RATE_HZ } from "../../base/stream.js";
import { localVariances } from "../../dsp/local-noise.js";
import { bitLlr, type Levels, slice } from "./levels.js";
import type { SymbolReader } from "./symbol-reader.js";
import { BLOCKS, WORD } from "./tuning.js";

/** The log-likelihood ratio of one bit of one symbol. */
export type SoftBlock = (symbol: number, bit?: number) => number;

/** Reads a frame whose words are interleaved. No word is known before its block is over, so it learns from its own decisions. */
export class BlockReader {
  private levels: Levels = 2;
  private isTrained = false;

  constructor(private readonly symbols: SymbolReader) {}

  /** The energy of an outer symbol over the noise's density, as a power ratio. */
  get snr(): number {
    return 1 / (2 * this.symbols.equalizer.noise);
  }

  /** Symbols at the sync word's rate, before `switchTo`. */
  readHeader(count: number): SoftBlock {
    const { symbols } = this;
    const values = symbols.read(count);
    symbols.learn(this.decide(values), 1);
    return this.soften(symbols.readAgain(2)).block;
  }

  /** Goes on at another rate, and only follows the clock through the first `skipped` symbols. */
  switchTo(baud: number, levels: Levels, skipped: number): void {
    this.symbols.changeRate(WORKING_RATE_HZ / baud);
    this.levels = levels;
    this.symbols.read(skipped, levels);
    this.symbols.maxTimingGain = BLOCKS.maxTimingGain;
  }

  readBlock(count: number): SoftBlock {
    const { symbols, levels } = this;
    let values = symbols.read(count, levels);
    for (let round = 0; !this.isTrained && round < BLOCKS.firstRounds; round++) {
      this.learnInner(values);
      symbols.learn(this.decide(values), BLOCKS.memory.atFirst);
      values = symbols.readAgain(levels);
      if (this.isEasy(values)) break;
    }
    const { block, noisy } = this.soften(values);
    if (this.isTrained && !this.isEasy(values) && noisy <= BLOCKS.maxNoisyShare * count) {
      symbols.learn(this.decide(values), BLOCKS.memory.usual);
      this.learnInner(values);
    }
    this.isTrained = true;
    return block;
  }

  /** With one inner level alone in use, its size cannot be told from a DC offset. */
  private learnInner(values: Float64Array): void {
    const { symbols, levels } = this;
    if (levels === 2) return;
    const [counts, totals] = [new Float64Array(2), new Float64Array(2)];
    for (let k = 0; k < values.length; k++) {
      if (2 * Math.abs(values[k]) >= 1 + symbols.inner) continue;
      counts[+(values[k] > 0)]++;
      totals[+(values[k] > 0)] += Math.abs(values[k]);
    }
    if (Math.min(...counts) > BLOCKS.inner.minShare * values.length)
      symbols.inner = Math.min((totals[0] / counts[0] + totals[1] / counts[1]) / 2, BLOCKS.inner.max);
  }

  private decide(values: Float64Array): Float64Array {
    const decisions = new Float64Array(values.length);
    for (let k = 0; k < values.length; k++) decisions[k] = slice(values[k], this.levels, this.symbols.inner);
    return decisions;
  }

  private isEasy(values: Float64Array): boolean {
    const { levels, symbols } = this;
    let scatter = 0;
    for (let k = 0; k < values.length; k++) scatter += (values[k] - slice(values[k], levels, symbols.inner)) ** 2;
    return scatter < BLOCKS.easyNoise[levels] * values.length;
  }

  private soften(values: Float64Array): { block: SoftBlock; noisy: number } {
    const { levels } = this;
    const { inner } = this.symbols;
    const { noise } = this.symbols.equalizer;
    const misses = this.decide(values);
    for (let k = 0; k < values.length; k++) misses[k] -= values[k];
    const variances = localVariances(misses, noise);
    let noisy = 0;
    for (let k = 0; k < values.length; k++) if (variances[k] > noise) noisy++;
    const block: SoftBlock = (symbol, bit) =>
      clamp(bitLlr(values[symbol], variances[symbol], levels, bit, inner), -WORD.maxLlr, WORD.maxLlr);
    return { block, noisy };
  }
}
