import { clamp } from "../../base/statistics.js";
import { Equalizer, Feedback } from "./equalizer.js";
import type { Integrator } from "./integrator.js";
import { INNER, type Levels, slice } from "./levels.js";
import type { SyncFind } from "./sync-search.js";
import { CRASH, MAX_CLOCK_ERROR, TIMING_GAIN } from "./tuning.js";

/** The feedback has forgotten where it began after so many symbols. */
const SETTLING_SYMBOLS = 64;

/** Matched filter, equaliser and timing loop, from a sync word on. It knows nothing of words or codes. */
export class SymbolReader {
  /** Stream position of the next symbol. */
  position: number;
  samplesPerSymbol: number;
  /** The size of the inner two of four levels. */
  inner = INNER;
  maxTimingGain = TIMING_GAIN.max;
  readonly equalizer = new Equalizer();
  private feedback = new Feedback();
  /** Of the latest `read`: the feedback before it, and the matched filter's outputs for each symbol and for the next. */
  private latest: { feedback: Feedback; outputs: Float64Array; aheads?: Float64Array; hit?: Set<number> } = {
    feedback: new Feedback(),
    outputs: new Float64Array(0),
  };
  /** The sync word's middle and size, which put the next symbol's level on the scale of the symbols. */
  private readonly scale: { middle: number; amplitude: number };

  /**
   * `isInterleaved` is for frames in which no word shows a slip in time to mend it. Clock and equaliser then rest in a
   * crash of static, and the smear of the next symbol is taken out too, which four levels cannot bear.
   */
  constructor(
    private readonly audio: Integrator,
    private nominalSamplesPerSymbol: number,
    { start, known }: Pick<SyncFind, "start" | "known">,
    private readonly isInterleaved = false,
  ) {
    const { equalizer, feedback } = this;
    this.samplesPerSymbol = nominalSamplesPerSymbol;
    equalizer.train(audio.means(start, nominalSamplesPerSymbol, known.length), known, feedback);
    this.scale = { middle: equalizer.baseline(feedback), amplitude: equalizer.amplitude };
    this.position = start + known.length * nominalSamplesPerSymbol;
  }

  /** The next soft symbols, with the outer levels at ±1. */
  read(count: number, levels: Levels = 2, followsClock = true): Float64Array {
    const { audio, equalizer, feedback, scale } = this;
    const [outputs, values] = [new Float64Array(count), new Float64Array(count)];
    const aheads = this.isInterleaved ? new Float64Array(count) : undefined;
    const gain = clamp(TIMING_GAIN.overDeviation / Math.sqrt(equalizer.noise), TIMING_GAIN.min, this.maxTimingGain);
    const crashLevel = 1 + CRASH.margin + CRASH.deviations * Math.sqrt(equalizer.noise);
    let calmFrom = 0;
    const hit = this.isInterleaved ? new Set<number>() : undefined;
    this.latest = { feedback: feedback.copy(), outputs, aheads, hit };
    for (let k = 0; k < count; k++) {
      const { samplesPerSymbol, position } = this;
      outputs[k] = audio.mean(position, samplesPerSymbol);
      if (aheads)
        aheads[k] = (audio.mean(position + samplesPerSymbol, samplesPerSymbol) - scale.middle) / scale.amplitude;
      const value = equalizer.equalize(outputs[k], feedback, aheads?.[k]);
      if (this.isInterleaved && Math.abs(value) > crashLevel) calmFrom = k + CRASH.holdSymbols;
      if (k < calmFrom) hit?.add(k - 1).add(k);
      values[k] = clamp(value, -2, 2);
      const symbol = slice(values[k], levels, this.inner);
      if (followsClock && k >= calmFrom && symbol !== feedback.previous) this.followEdge(symbol, gain);
      feedback.add(symbol);
      this.position += samplesPerSymbol;
    }
    return values;
  }

  /** Trains the equaliser on the latest `read`, once it is known what was sent. */
  learn(symbols: ArrayLike<number>, memory?: number): void {
    const { feedback, outputs, aheads, hit } = this.latest;
    this.feedback = feedback.copy();
    this.equalizer.train(outputs, symbols, this.feedback, { aheads, hit, memory });
  }

  /** The latest `read` once more, with what has been learned since. */
  readAgain(levels: Levels): Float64Array {
    const { outputs, aheads } = this.latest;
    const feedback = this.latest.feedback.copy();
    return outputs.map((output, k) => {
      const value = clamp(this.equalizer.equalize(output, feedback, aheads?.[k]), -2, 2);
      feedback.add(slice(value, levels, this.inner));
      return value;
    });
  }

  /** From the next symbol on. The clock keeps its error. */
  changeRate(nominalSamplesPerSymbol: number): void {
    const factor = nominalSamplesPerSymbol / this.nominalSamplesPerSymbol;
    this.samplesPerSymbol *= factor;
    this.feedback.pace *= factor;
    this.nominalSamplesPerSymbol = nominalSamplesPerSymbol;
  }

  /** Goes to `position` through the symbols before it, for what they leave in the signal. */
  jumpTo(position: number): void {
    this.position = position - SETTLING_SYMBOLS * this.samplesPerSymbol;
    this.feedback = new Feedback();
    this.read(SETTLING_SYMBOLS, 2, false);
  }

  /** Runs `look` at another position, and comes back. */
  visit<T>(position: number, look: () => T): T {
    const here = { position: this.position, samplesPerSymbol: this.samplesPerSymbol, feedback: this.feedback };
    this.jumpTo(position);
    const seen = look();
    Object.assign(this, here);
    return seen;
  }

  /** Across an edge, the filter gives the mean of both symbols when the clock is right. The loop is of second order. */
  private followEdge(symbol: number, gain: number): void {
    const { equalizer, samplesPerSymbol, nominalSamplesPerSymbol: nominal } = this;
    const across =
      this.audio.mean(this.position - samplesPerSymbol / 2, samplesPerSymbol) - equalizer.baseline(this.feedback);
    const { previous } = this.feedback;
    const miss = across / equalizer.amplitude - (previous + symbol) / 2;
    const late = (clamp(((previous - symbol) / 2) * miss, -1, 1) * nominal) / 2;
    const reach = MAX_CLOCK_ERROR * nominal;
    this.position += gain * late;
    this.samplesPerSymbol = clamp(samplesPerSymbol + (gain * gain * late) / 8, nominal - reach, nominal + reach);
  }
}
