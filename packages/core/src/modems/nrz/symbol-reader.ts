import { clamp } from "../../base/statistics.js";
import { Equalizer, Feedback } from "./equalizer.js";
import type { Integrator } from "./integrator.js";
import { type Levels, slice } from "./levels.js";
import type { SyncFind } from "./sync-search.js";
import { MAX_CLOCK_ERROR, TIMING_GAIN } from "./tuning.js";

/** The feedback has forgotten where it began after so many symbols. */
const SETTLING_SYMBOLS = 64;

/** Matched filter, equaliser and timing loop, from a sync word on. It knows nothing of words or codes. */
export class SymbolReader {
  /** Stream position of the next symbol. */
  position: number;
  samplesPerSymbol: number;
  readonly equalizer = new Equalizer();
  private feedback = new Feedback();
  /** Of the latest `read`: the feedback before it, and the matched filter's outputs. */
  private latest = { feedback: new Feedback(), outputs: new Float64Array(0) };

  constructor(
    private readonly audio: Integrator,
    private readonly nominalSamplesPerSymbol: number,
    { start, known }: SyncFind,
  ) {
    this.samplesPerSymbol = nominalSamplesPerSymbol;
    this.equalizer.train(audio.means(start, nominalSamplesPerSymbol, known.length), known, this.feedback);
    this.position = start + known.length * nominalSamplesPerSymbol;
  }

  /** The next soft symbols, with the outer levels at ±1. */
  read(count: number, levels: Levels = 2, followsClock = true): Float64Array {
    const { audio, equalizer, feedback } = this;
    const [outputs, values] = [new Float64Array(count), new Float64Array(count)];
    const gain = clamp(TIMING_GAIN.overDeviation / Math.sqrt(equalizer.noise), TIMING_GAIN.min, TIMING_GAIN.max);
    this.latest = { feedback: feedback.copy(), outputs };
    for (let k = 0; k < count; k++) {
      const { samplesPerSymbol } = this;
      outputs[k] = audio.mean(this.position, samplesPerSymbol);
      values[k] = clamp(equalizer.equalize(outputs[k], feedback), -2, 2);
      const symbol = slice(values[k], levels);
      if (followsClock && symbol === -feedback.previous) this.followEdge(symbol, gain);
      feedback.add(symbol);
      this.position += samplesPerSymbol;
    }
    return values;
  }

  /** Trains the equaliser on the latest `read`, once it is known what was sent. */
  learn(symbols: readonly number[]): void {
    this.feedback = this.latest.feedback;
    this.equalizer.train(this.latest.outputs, symbols, this.feedback);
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

  /** Across an edge between opposite symbols, the filter gives 0 when the clock is right. The loop is of second order. */
  private followEdge(symbol: number, gain: number): void {
    const { equalizer, samplesPerSymbol, nominalSamplesPerSymbol: nominal } = this;
    const across =
      this.audio.mean(this.position - samplesPerSymbol / 2, samplesPerSymbol) - equalizer.baseline(this.feedback);
    const late = (clamp((-symbol * across) / equalizer.amplitude, -1, 1) * nominal) / 2;
    const reach = MAX_CLOCK_ERROR * nominal;
    this.position += gain * late;
    this.samplesPerSymbol = clamp(samplesPerSymbol + (gain * gain * late) / 8, nominal - reach, nominal + reach);
  }
}
