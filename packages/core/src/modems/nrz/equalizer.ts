// A decision-feedback equaliser. It learns level, DC offset, droop and smear by least squares, so that each symbol can be
// judged without them.

import { LeastSquares } from "../../dsp/least-squares.js";
import { EQUALIZER, MEMORY } from "./tuning.js";

const { droopRates, expectedTap } = EQUALIZER;
/** The terms of the fit. The running means of the past symbols begin at `DROOP`, and `AHEAD` is the next symbol's level. */
const [SYMBOL, DC, PREVIOUS, DROOP] = [0, 1, 2, 3];
const AHEAD = DROOP + droopRates.length;
const TERMS = AHEAD + 1;

/** What the past symbols leave in the signal. */
export class Feedback {
  /** `pace` is a symbol's length over that of the first ones, so that the droop stays learned when the rate changes. */
  constructor(
    readonly terms: Float64Array = new Float64Array(TERMS).fill(1, DC, PREVIOUS),
    public pace = 1,
  ) {}

  get previous(): number {
    return this.terms[PREVIOUS];
  }

  add(symbol: number): void {
    const { terms } = this;
    terms[PREVIOUS] = symbol;
    for (let i = DROOP; i < AHEAD; i++) terms[i] += this.pace * droopRates[i - DROOP] * (symbol - terms[i]);
  }

  copy(): Feedback {
    return new Feedback(this.terms.slice(), this.pace);
  }
}

export class Equalizer {
  /** The noise's variance over the squared amplitude. */
  noise = EQUALIZER.noise.atFirst;
  private readonly fit = new LeastSquares(TERMS);

  /** Negative for inverted polarity. */
  get amplitude(): number {
    return this.fit.weights[SYMBOL];
  }

  /** The level of the signal midway between the symbols. */
  baseline({ terms }: Feedback): number {
    const { weights } = this.fit;
    let level = weights[DC];
    for (let i = DROOP; i < AHEAD; i++) level += weights[i] * terms[i];
    return level;
  }

  /** A symbol's level with everything else taken away, on a scale where the outer levels are ±1. */
  equalize(level: number, feedback: Feedback, ahead = 0): number {
    const { weights } = this.fit;
    const smear = weights[PREVIOUS] * feedback.previous + weights[AHEAD] * ahead;
    return (level - this.baseline(feedback) - smear) / this.amplitude;
  }

  /** Learns from levels whose symbols are known, but for those that were `hit` by static, and moves `feedback` past them. */
  train(
    levels: Float64Array,
    symbols: ArrayLike<number>,
    feedback: Feedback,
    { aheads, hit, memory = MEMORY }: { aheads?: Float64Array; hit?: Set<number>; memory?: number } = {},
  ): void {
    const { fit } = this;
    fit.forget(memory);
    for (let k = 0; k < levels.length; k++) {
      feedback.terms[SYMBOL] = symbols[k];
      feedback.terms[AHEAD] = aheads ? aheads[k] : 0;
      if (!hit?.has(k)) fit.add(feedback.terms, levels[k]);
      feedback.add(symbols[k]);
    }
    const residual = fit.solve((term) => (term < PREVIOUS ? 0 : this.noise / expectedTap ** 2));
    this.noise = Math.max(EQUALIZER.noise.min, residual / (fit.count - AHEAD / 2) / this.amplitude ** 2);
  }
}
