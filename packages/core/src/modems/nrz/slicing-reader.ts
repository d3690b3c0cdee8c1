import { best, clamp, correlation, mean, peaksOf } from "../../base/statistics.js";
import { type Bits, hardBits } from "../../coding/bits.js";
import { costOf, decodeSoft } from "../../coding/trellis.js";
import { NOISE_RISE } from "../../dsp/local-noise.js";
import type { Integrator } from "./integrator.js";
import { symbolsOf } from "./levels.js";
import { SymbolReader } from "./symbol-reader.js";
import type { SyncFind } from "./sync-search.js";
import { PHASES, SLICING, SYNC, WORD } from "./tuning.js";
import {
  isTraining,
  judgeWord,
  WORD_BITS,
  type Word,
  type WordEstimate,
  type WordFormat,
  type WordSource,
} from "./word.js";

/** The share of the energy that these bits explain; 0 where the carrier has gone. */
function fitOf(bits: Bits, values: Float64Array): number {
  let amplitude = 0;
  let power = 1e-9;
  for (let k = 0; k < WORD_BITS; k++) {
    amplitude += (bits[k] === "1" ? values[k] : -values[k]) / WORD_BITS;
    power += values[k] ** 2 / WORD_BITS;
  }
  return amplitude < WORD.minAmplitude ? 0 : amplitude ** 2 / power;
}

/** Reads a transmission whose two levels are there: symbol by symbol, and then each word on the code's trellis. */
export class SlicingReader implements WordSource {
  private readonly symbols: SymbolReader;

  constructor(
    private readonly audio: Integrator,
    samplesPerBit: number,
    private readonly format: WordFormat,
    found: SyncFind,
  ) {
    this.symbols = new SymbolReader(audio, samplesPerBit, found);
  }

  get position(): number {
    return this.symbols.position;
  }

  get samplesPerBit(): number {
    return this.symbols.samplesPerSymbol;
  }

  get snr(): number {
    return 1 / (2 * this.symbols.equalizer.noise);
  }

  hasAudio(samples: number): boolean {
    return this.position + samples < this.audio.end;
  }

  read(expectSync: boolean): Word {
    const { symbols, position, samplesPerBit } = this;
    const word = this.judge(symbols.read(WORD_BITS), position, expectSync);
    if (isTraining(word)) symbols.learn(symbolsOf(word.bits));
    if (!word.bits || word.doubtful) symbols.samplesPerSymbol = samplesPerBit;
    return word;
  }

  readAt(position: number): Word {
    const { symbols, samplesPerBit } = this;
    const fitAt = (start: number): number => {
      const values = symbols.visit(start, () => symbols.read(WORD_BITS, 2, false));
      return fitOf(hardBits(values), values);
    };
    const start =
      best(
        WORD.timingTrials.map((step) => position + step * samplesPerBit),
        fitAt,
      ) ?? position;
    return symbols.visit(start, () =>
      this.judge(symbols.read(WORD_BITS), symbols.position - WORD_BITS * samplesPerBit, false),
    );
  }

  find(pattern: Bits, from: number, to: number): number[] {
    const { samplesPerBit } = this;
    const step = samplesPerBit / PHASES;
    const count = Math.max(0, Math.ceil((to - from) / step));
    const levels = this.audio.means(from, samplesPerBit, count + WORD_BITS * PHASES, step);
    const wanted = symbolsOf(pattern).map((symbol) => symbol * Math.sign(this.symbols.equalizer.amplitude));
    const matches = new Float64Array(count).map((_, n) => correlation(wanted, levels, n, PHASES));
    return peaksOf(matches, Math.sqrt(SLICING.minFitToFind), PHASES).map((n) => from + n * step);
  }

  jumpTo(position: number): void {
    this.symbols.jumpTo(position);
  }

  private judge(values: Float64Array, start: number, expectSync: boolean): Word {
    const { llrs, noise } = this.weigh(values);
    const hard = hardBits(llrs);
    const freeFit = fitOf(hard, values);
    const known = expectSync ? this.format.sync : undefined;
    const { bits, lead } = known
      ? { bits: known, lead: Infinity }
      : freeFit > 0
        ? this.decode(llrs)
        : { bits: hard, lead: 0 };
    const free = { bits: hard, fits: freeFit >= SYNC.minCorrelation };
    const estimate = {
      bits,
      lead,
      free,
      noise,
      flag: llrs[0],
      cost: costOf(bits, llrs),
      fit: fitOf(bits, values),
      start,
    };
    return judgeWord(estimate, this.format, expectSync ? SLICING.minSyncFit : undefined);
  }

  /** If a short fade has hit some bits and left the rest clean, just the rest is trusted. */
  private weigh(values: Float64Array): { llrs: Float64Array; noise: WordEstimate["noise"] } {
    const { maxLlr, fade } = WORD;
    const usual = this.symbols.equalizer.noise;
    const inNoise = (variance: number): Float64Array =>
      values.map((value) => clamp((2 * value) / variance, -maxLlr, maxLlr));
    const scatter = mean(values.map((value) => (Math.abs(value) - 1) ** 2));
    if (scatter <= NOISE_RISE.factor * usual + NOISE_RISE.share) return { llrs: inNoise(usual), noise: "usual" };
    const isHit = (value: number): boolean => Math.abs(Math.abs(value) - 1) > fade.deviation;
    if (usual > fade.maxNoise || values.filter(isHit).length > fade.maxBits)
      return { llrs: inNoise(scatter), noise: "whenNoiseRose" };
    const sizeAt = (k: number): number =>
      isHit(values[k]) ? 2 : isHit(values[k - 1]) || isHit(values[k + 1]) ? maxLlr / 2 : maxLlr;
    return { llrs: values.map((value, k) => clamp(value, -1, 1) * sizeAt(k)), noise: "inFade" };
  }

  private decode(llrs: Float64Array): { bits: Bits; lead: number } {
    const { idle, code } = this.format;
    const idleCost = costOf(idle, llrs) - WORD.idlePrior;
    const decision = idleCost > 0 ? decodeSoft(llrs, code) : undefined;
    if (!decision || idleCost <= decision.cost) return { bits: idle, lead: Infinity };
    return { bits: decision.bits, lead: Math.log(decision.confidence / (1 - decision.confidence)) };
  }
}
