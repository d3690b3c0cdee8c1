import { LeastSquares } from "../../dsp/least-squares.js";

/** How fast each running mean of the past bits forgets. Together they can draw the droop of any sound card. */
const DROOP_RATES = [1 / 3, 1 / 12, 1 / 60];
/** The bit itself, the DC offset, the bit before, and the running means. */
const TERMS = 3 + DROOP_RATES.length;
/** How large an echo is expected to be, against the bit. It keeps noise from being learned as droop. */
const EXPECTED_ECHO = 0.25;
/** The weight that the past keeps with each new word. */
const MEMORY = 0.88;

/** What the past bits leave in the signal. */
export class Echoes {
  readonly terms = new Float64Array(TERMS).fill(1, 1, 2);

  add(symbol: number): void {
    const { terms } = this;
    terms[2] = symbol;
    for (let i = 0; i < DROOP_RATES.length; i++) terms[3 + i] += DROOP_RATES[i] * (symbol - terms[3 + i]);
  }

  copyFrom(other: Echoes): void {
    this.terms.set(other.terms);
  }
}

/** Learns level, DC offset, droop and smear by least squares, so that each bit can be judged without them. */
export class Equalizer {
  /** Negative for inverted polarity. */
  amplitude = 0;
  /** Noise variance over the squared amplitude. */
  noise = 0.1;
  private readonly fit = new LeastSquares(TERMS);
  private readonly weights = this.fit.weights;

  /** The level of the signal between the bits. */
  baseline({ terms }: Echoes): number {
    let level = this.weights[1];
    for (let i = 3; i < TERMS; i++) level += this.weights[i] * terms[i];
    return level;
  }

  /** A bit's level with everything else taken away: near +1 or -1. */
  clean(level: number, echoes: Echoes): number {
    return (level - this.baseline(echoes) - this.weights[2] * echoes.terms[2]) / this.amplitude;
  }

  /** Learns from levels whose bits are known, and moves `echoes` past them. */
  train(levels: Float64Array, bits: string, echoes: Echoes): void {
    const { fit, weights } = this;
    const { terms } = echoes;
    fit.forget(MEMORY);
    for (let k = 0; k < levels.length; k++) {
      terms[0] = bits[k] === "1" ? 1 : -1;
      fit.add(terms, levels[k]);
      echoes.add(terms[0]);
    }
    const residual = fit.solve((i) => (i < 2 ? 0 : this.noise / EXPECTED_ECHO ** 2));
    this.amplitude = weights[0];
    this.noise = Math.max(0.001, residual / (fit.count - TERMS / 2) / weights[0] ** 2);
  }
}
