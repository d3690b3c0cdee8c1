import { best, clamp } from "../../base/statistics.js";
import type { Bits } from "../../coding/bits.js";
import { hardBits } from "../../coding/bits.js";
import { decodeSoft } from "../../coding/trellis.js";
import { Echoes, Equalizer } from "./equalizer.js";
import type { Integrator } from "./integrator.js";
import type { SyncFind } from "./sync-search.js";
import {
  isData,
  MAX_COST,
  MAX_RATIO,
  NO_DATA,
  NOISE_RISE,
  peaksOf,
  TIMING_TRIALS,
  WORD_BITS,
  type Word,
  type WordFormat,
  type WordSource,
  ZERO_WORD,
} from "./word.js";

/** Idle words are so much more common than any other that they get this head start, in nats. */
const IDLE_HEAD_START = 9;
/** A wrong address alarms the wrong people, so it needs more confidence than three letters do. */
const MIN_CONFIDENCE = { address: 0.998, message: 0.98 };
/** Share of a word's energy that its bits must explain; a real word has 0.8 at 3 dB Eb/N0. */
const MIN_FIT = { usual: 0.66, whenNoiseRose: 0.84, inFade: 0.5, sync: 0.35 };
/** In a clean signal, bits this far from their level were hit by clicks; a word may have this many. */
const FADE = { maxNoise: 0.04, deviation: 0.4, maxBits: 8 };
const MIN_AMPLITUDE = 0.55;
const MAX_CLOCK_ERROR = 0.03;
const MIN_SIGNAL_FIT = 0.72;
const MIN_CORRELATION_TO_FIND = 0.8;
const FIND_PHASES = 4;

/** Reads a transmission whose two levels are there, following its clock, level and droop. */
export class SlicingReader implements WordSource {
  position: number;
  private readonly equalizer = new Equalizer();
  private readonly echoes = new Echoes();
  private readonly trialEchoes = new Echoes();
  private readonly levels = new Float64Array(WORD_BITS);
  private readonly values = new Float64Array(WORD_BITS);
  private readonly soft = new Float64Array(WORD_BITS);
  samplesPerBit: number;

  constructor(
    private readonly audio: Integrator,
    private readonly nominalSamplesPerBit: number,
    private readonly format: WordFormat,
    { start, preamble }: SyncFind,
  ) {
    this.samplesPerBit = nominalSamplesPerBit;
    const known = (preamble?.bits ?? "") + format.sync;
    const from = start - (known.length - WORD_BITS) * nominalSamplesPerBit;
    const levels = Float64Array.from(known, (_, k) =>
      audio.mean(from + k * nominalSamplesPerBit, nominalSamplesPerBit),
    );
    this.equalizer.train(levels, known, this.echoes);
    this.position = start + WORD_BITS * nominalSamplesPerBit;
  }

  get snr(): number {
    return 1 / (2 * this.equalizer.noise);
  }

  hasAudio(samples: number): boolean {
    return this.position + samples < this.audio.end;
  }

  read(expectSync: boolean): Word {
    const { equalizer, position, samplesPerBit } = this;
    this.trialEchoes.copyFrom(this.echoes);
    this.sampleBits(this.gain);
    const word = this.judge(position, expectSync);
    const { bits } = word;
    if (bits && bits !== ZERO_WORD && word.cost < MAX_RATIO) equalizer.train(this.levels, bits, this.echoes);
    else this.echoes.copyFrom(this.trialEchoes);
    if (!bits || word.doubtful) this.samplesPerBit = samplesPerBit;
    return word;
  }

  readAt(position: number): Word {
    const { position: resumeAt, samplesPerBit } = this;
    const sampleAt = (start: number): number => {
      this.settleAt(start);
      this.sampleBits(0);
      return this.fitOf(hardBits(this.values)).fit;
    };
    const start =
      best(
        TIMING_TRIALS.map((step) => position + step * this.samplesPerBit),
        sampleAt,
      ) ?? position;
    this.settleAt(start);
    this.sampleBits(this.gain);
    const word = this.judge(this.position - WORD_BITS * samplesPerBit, false);
    Object.assign(this, { position: resumeAt, samplesPerBit });
    return word;
  }

  find(pattern: Bits, from: number, to: number): number[] {
    const { audio, samplesPerBit } = this;
    const step = samplesPerBit / FIND_PHASES;
    const count = Math.max(0, Math.ceil((to - from) / step));
    const levels = new Float64Array(count + WORD_BITS * FIND_PHASES).map((_, n) =>
      audio.mean(from + n * step, samplesPerBit),
    );
    const signs = Float64Array.from(pattern, (bit) => (bit === "1" ? 1 : -1) * Math.sign(this.equalizer.amplitude));
    const correlations = new Float64Array(count);
    for (let n = 0; n < count; n++) {
      let [total, squares, product] = [0, 0, 0];
      for (let k = 0; k < WORD_BITS; k++) {
        const level = levels[n + k * FIND_PHASES];
        total += level;
        squares += level * level;
        product += signs[k] * level;
      }
      correlations[n] = product / Math.sqrt(Math.max(WORD_BITS * squares - total * total, 1e-12));
    }
    return peaksOf(correlations, MIN_CORRELATION_TO_FIND, FIND_PHASES).map((n) => from + n * step);
  }

  jumpTo(position: number): void {
    this.settleAt(position);
    this.echoes.copyFrom(this.trialEchoes);
  }

  /** The cleaner the signal, the faster the clock may be pulled. */
  private get gain(): number {
    return clamp(0.018 / Math.sqrt(this.equalizer.noise), 0.04, 0.25);
  }

  /** Goes to `position` through the two words before it, for the echoes that they leave. */
  private settleAt(position: number): void {
    this.position = position - 2 * WORD_BITS * this.samplesPerBit;
    this.trialEchoes.copyFrom(new Echoes());
    this.sampleBits(0);
    this.sampleBits(0);
  }

  private judge(start: number, expectSync: boolean): Word {
    const { equalizer, values, soft } = this;
    let scatter = 0;
    for (const value of values) scatter += (Math.abs(value) - 1) ** 2 / WORD_BITS;
    const noiseRose = scatter > NOISE_RISE * equalizer.noise + 0.02;
    const faded = noiseRose && this.weighAroundFade();
    if (!faded) this.weighEvenly(noiseRose ? scatter : equalizer.noise);

    const hard = this.fitOf(hardBits(soft));
    const bits = expectSync ? this.format.sync : hard.amplitude < MIN_AMPLITUDE ? undefined : this.decide();
    const { fit, amplitude } = bits ? this.fitOf(bits) : hard;
    const cost = bits ? this.costOf(bits) : Infinity;
    // A wrong bit in a strong signal is the code's business, so it does not count against the fit.
    const levelFit = Math.max(fit, cost >= MAX_RATIO && !noiseRose ? 1 / (1 + scatter) - 0.15 : 0);
    const minFit = faded ? MIN_FIT.inFade : noiseRose ? MIN_FIT.whenNoiseRose : MIN_FIT.usual;
    const readable =
      bits !== undefined &&
      amplitude >= MIN_AMPLITUDE &&
      (expectSync ? fit >= MIN_FIT.sync : levelFit >= minFit && cost <= MAX_COST && !NO_DATA.test(bits));

    const doubtful = noiseRose || cost >= MAX_RATIO;
    const hasSignal = hard.amplitude >= MIN_AMPLITUDE && hard.fit >= MIN_SIGNAL_FIT && isData(hardBits(soft));
    return { bits: readable ? bits : undefined, flag: noiseRose ? 0 : soft[0], cost, doubtful, fit, hasSignal, start };
  }

  private weighEvenly(variance: number): void {
    for (let k = 0; k < WORD_BITS; k++) this.soft[k] = clamp((2 * this.values[k]) / variance, -MAX_RATIO, MAX_RATIO);
  }

  /** If a short fade hit some bits and left the rest clean, trusts just the rest. Returns whether that is so. */
  private weighAroundFade(): boolean {
    const { values, soft } = this;
    const isHit = (value: number): boolean => Math.abs(Math.abs(value) - 1) > FADE.deviation;
    if (this.equalizer.noise > FADE.maxNoise || values.filter(isHit).length > FADE.maxBits) return false;
    for (let k = 0; k < WORD_BITS; k++) {
      const isBeside = isHit(values[k - 1]) || isHit(values[k + 1]);
      soft[k] = clamp(values[k], -1, 1) * MAX_RATIO * (isHit(values[k]) ? 1 / 6 : isBeside ? 1 / 2 : 1);
    }
    return true;
  }

  private sampleBits(gain: number): void {
    const { audio, equalizer, trialEchoes, levels, values, nominalSamplesPerBit: nominal } = this;
    for (let k = 0; k < WORD_BITS; k++) {
      const { position, samplesPerBit } = this;
      levels[k] = audio.mean(position, samplesPerBit);
      values[k] = clamp(equalizer.clean(levels[k], trialEchoes), -2, 2);
      const symbol = values[k] > 0 ? 1 : -1;
      if (gain > 0 && symbol !== trialEchoes.terms[2]) {
        const edge = audio.mean(position - samplesPerBit / 2, samplesPerBit) - equalizer.baseline(trialEchoes);
        const late = clamp((-symbol * edge) / (2 * equalizer.amplitude), -0.5, 0.5) * nominal;
        this.position += gain * late;
        this.samplesPerBit = clamp(
          samplesPerBit + (gain * gain * late) / 8,
          nominal * (1 - MAX_CLOCK_ERROR),
          nominal * (1 + MAX_CLOCK_ERROR),
        );
      }
      trialEchoes.add(symbol);
      this.position += samplesPerBit;
    }
  }

  private decide(): Bits | undefined {
    const { idle, code, isAddress } = this.format;
    const idleCost = this.costOf(idle);
    if (idleCost <= IDLE_HEAD_START) return idle;
    const decision = decodeSoft(this.soft, code);
    if (!decision || idleCost <= decision.cost + IDLE_HEAD_START) return idle;
    const needed = isAddress(decision.bits) ? MIN_CONFIDENCE.address : MIN_CONFIDENCE.message;
    return decision.confidence >= needed ? decision.bits : undefined;
  }

  private costOf(bits: Bits): number {
    let cost = 0;
    for (let k = 0; k < WORD_BITS; k++) cost += Math.max(0, bits[k] === "1" ? -this.soft[k] : this.soft[k]);
    return cost;
  }

  private fitOf(bits: Bits): { fit: number; amplitude: number } {
    let amplitude = 0;
    let power = 1e-9;
    for (let k = 0; k < WORD_BITS; k++) {
      amplitude += (bits[k] === "1" ? this.values[k] : -this.values[k]) / WORD_BITS;
      power += this.values[k] ** 2 / WORD_BITS;
    }
    return { fit: amplitude ** 2 / power, amplitude };
  }
}
