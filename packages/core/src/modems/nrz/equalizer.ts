// A decision-feedback equaliser. It learns level, DC offset, droop and smear by least squares, so that each symbol can be
// judged without them.

import { LeastSquares } from "../../dsp/least-squares.js";
import { EQUALIZER, MEMORY } from "./tuning.js";

const { droopRates, expectedTap } = EQUALIZER;
/** The terms of the fit. The running means of the past symbols follow. */
const [SYMBOL, DC, PREVIOUS, DROOP] = [0, 1, 2, 3];
const TERMS = DROOP + droopRates.length;

/** What the past symbols leave in the signal. */
export class Feedback {
  constructor(readonly terms: Float64Array = new Float64Array(TERMS).fill(1, DC, PREVIOUS)) {}

  get previous(): number {
    return this.terms[PREVIOUS];
  }

  add(symbol: number): void {
    const { terms } = this;
    terms[PREVIOUS] = symbol;
    for (let i = DROOP; i < TERMS; i++) terms[i] += droopRates[i - DROOP] * (symbol - terms[i]);
  }

  copy(): Feedback {
    return new Feedback(this.terms.slice());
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
    for (let i = DROOP; i < TERMS; i++) level += weights[i] * terms[i];
    return level;
  }

  /** A symbol's level with everything else taken away, on a scale where the outer levels are ±1. */
  equalize(level: number, feedback: Feedback): number {
    return (level - this.baseline(feedback) - this.fit.weights[PREVIOUS] * feedback.previous) / this.amplitude;
  }

  /** Learns from levels whose symbols are known, and moves `feedback` past them. */
  train(levels: Float64Array, symbols: readonly number[], feedback: Feedback): void {
    const { fit } = this;
    fit.forget(MEMORY);
    for (let k = 0; k < levels.length; k++) {
      feedback.terms[SYMBOL] = symbols[k];
      fit.add(feedback.terms, levels[k]);
      feedback.add(symbols[k]);
    }
    const residual = fit.solve((term) => (term < PREVIOUS ? 0 : this.noise / expectedTap ** 2));
    this.noise = Math.max(EQUALIZER.noise.min, residual / (fit.count - TERMS / 2) / this.amplitude ** 2);
  }
}
