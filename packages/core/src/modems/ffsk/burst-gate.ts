/** Bits that the gate takes in one step. */
export const GATE_BLOCK_BITS = 8;
/** Fits inside the shortest telegram (64 bits) however the blocks fall. */
export const GATE_WINDOW_BLOCKS = 7;
/** Matched-filter outputs in a block, at two a bit. */
export const GATE_BLOCK_OUTPUTS = 2 * GATE_BLOCK_BITS;

/** The strength of the two lines, less a weight on the envelope's spread. Low enough for a telegram that only its repeat makes readable. */
const MIN_COHERENCE = 0.06;
const SPREAD_WEIGHT = 2;
/** Variance of the envelope over its squared mean: 0.27 for noise, below 0.1 for a strong FSK signal of any kind. */
const MAX_ENVELOPE_SPREAD = 0.125;
/** With this spread the lines would have to be stronger than any noisy signal makes them. */
const HOPELESS_SPREAD = 0.21;
/** Above this the signal does not change between two tones, so it is no data. */
const MAX_STEADINESS = 0.8;
/** A telegram of zeros is nearly steady, so MSK is turned away only when it is a pure tone. */
const MAX_COHERENT_STEADINESS = 0.975;
/** Tried on either side of the nominal clock; together the three trials span ±0.6 %. */
const CLOCK_TRIAL = 0.004;

/** "constant-envelope" is the weaker verdict: strong enough to be looked at bit by bit, and perhaps no data. */
export type GateVerdict = "closed" | "coherent" | "constant-envelope";

/** One of the two spectral lines that squaring MSK makes, block by block over the window. */
class Line {
  readonly re = new Float64Array(GATE_WINDOW_BLOCKS);
  readonly im = new Float64Array(GATE_WINDOW_BLOCKS);
  private readonly cos: Float64Array;
  private readonly sin: Float64Array;

  constructor(cyclesPerBit: number) {
    const turn = 2 * Math.PI * cyclesPerBit * GATE_BLOCK_BITS * CLOCK_TRIAL;
    this.cos = this.re.map((_, i) => Math.cos(turn * i));
    this.sin = this.re.map((_, i) => Math.sin(turn * i));
  }

  /** Adds its strength on each trial clock to `strengths`. `oldest` is the slot of the window's first block. */
  addStrengths(oldest: number, strengths: Float64Array): void {
    const { re, im, cos, sin } = this;
    let plainRe = 0;
    let plainIm = 0;
    let evenRe = 0;
    let evenIm = 0;
    let oddRe = 0;
    let oddIm = 0;
    for (let i = 0, slot = oldest; i < GATE_WINDOW_BLOCKS; i++, slot++) {
      if (slot === GATE_WINDOW_BLOCKS) slot = 0;
      plainRe += re[slot];
      plainIm += im[slot];
      evenRe += re[slot] * cos[i];
      evenIm += im[slot] * cos[i];
      oddRe += im[slot] * sin[i];
      oddIm += re[slot] * sin[i];
    }
    strengths[0] += Math.sqrt(plainRe ** 2 + plainIm ** 2);
    strengths[1] += Math.sqrt((evenRe - oddRe) ** 2 + (evenIm + oddIm) ** 2);
    strengths[2] += Math.sqrt((evenRe + oddRe) ** 2 + (evenIm - oddIm) ** 2);
  }
}

/**
 * Tells FFSK from noise by its shape, never by its level. Each block counts the same, so loud hiss beside a burst or a
 * click inside it does not drown the rest.
 */
export class BurstGate {
  private readonly oneLine = new Line(2);
  private readonly zeroLine = new Line(3);
  private readonly steadiness = new Float64Array(GATE_WINDOW_BLOCKS);
  private readonly evenSpread = new Float64Array(GATE_WINDOW_BLOCKS).fill(1);
  private readonly oddSpread = new Float64Array(GATE_WINDOW_BLOCKS).fill(1);
  private readonly strengths = new Float64Array(3);
  private slot = 0;

  /** Takes the block of interleaved matched-filter outputs that begins at index `from`. */
  step(filtered: Float32Array, from: number): GateVerdict {
    let evenRe = 0;
    let evenIm = 0;
    let oddRe = 0;
    let oddIm = 0;
    let evenPower = 1e-30;
    let oddPower = 1e-30;
    let evenLevel = 1e-17;
    let oddLevel = 1e-17;
    let turnRe = 0;
    let turnIm = 0;
    for (let at = from; at < from + 2 * GATE_BLOCK_OUTPUTS; at += 4) {
      const aRe = filtered[at];
      const aIm = filtered[at + 1];
      const bRe = filtered[at + 2];
      const bIm = filtered[at + 3];
      const aPower = aRe * aRe + aIm * aIm;
      const bPower = bRe * bRe + bIm * bIm;
      evenRe += aRe * aRe - aIm * aIm;
      evenIm += 2 * aRe * aIm;
      oddRe += bRe * bRe - bIm * bIm;
      oddIm += 2 * bRe * bIm;
      evenPower += aPower;
      oddPower += bPower;
      evenLevel += Math.sqrt(aPower);
      oddLevel += Math.sqrt(bPower);
      // Squared, the turn in half a bit points one way for 1200 Hz and the opposite way for 1800 Hz.
      const halfRe = bRe * aRe + bIm * aIm;
      const halfIm = bIm * aRe - bRe * aIm;
      const scale = 1 / (aPower * bPower + 1e-60);
      turnRe += (halfRe * halfRe - halfIm * halfIm) * scale;
      turnIm += 2 * halfRe * halfIm * scale;
    }

    const { oneLine, zeroLine, slot } = this;
    const weight = 1 / ((evenPower + oddPower) * GATE_WINDOW_BLOCKS);
    oneLine.re[slot] = (evenRe + oddRe) * weight;
    oneLine.im[slot] = (evenIm + oddIm) * weight;
    zeroLine.re[slot] = (evenRe - oddRe) * weight;
    zeroLine.im[slot] = (evenIm - oddIm) * weight;
    this.steadiness[slot] = Math.sqrt(turnRe ** 2 + turnIm ** 2) / GATE_BLOCK_BITS;
    this.evenSpread[slot] = spread(evenPower, evenLevel);
    this.oddSpread[slot] = spread(oddPower, oddLevel);
    this.slot = (slot + 1) % GATE_WINDOW_BLOCKS;
    return this.judge();
  }

  private judge(): GateVerdict {
    const even = windowMean(this.evenSpread);
    const odd = windowMean(this.oddSpread);
    if (Math.min(even, odd) > HOPELESS_SPREAD) return "closed";
    const steadiness = windowMean(this.steadiness);
    if (steadiness > MAX_COHERENT_STEADINESS) return "closed";
    const { strengths } = this;
    strengths[0] = strengths[1] = strengths[2] = 0;
    this.oneLine.addStrengths(this.slot, strengths);
    this.zeroLine.addStrengths(this.slot, strengths);
    const lines = Math.max(strengths[0], strengths[1], strengths[2]);
    const coherence = lines - (SPREAD_WEIGHT * (even + odd)) / 2;
    if (coherence >= MIN_COHERENCE) return steadiness <= MAX_STEADINESS ? "coherent" : "constant-envelope";
    const envelopeSpread = Math.min(even, odd);
    return envelopeSpread <= MAX_ENVELOPE_SPREAD && steadiness <= MAX_STEADINESS ? "constant-envelope" : "closed";
  }
}

function spread(power: number, level: number): number {
  return Math.min(1, (GATE_BLOCK_BITS * power) / (level * level) - 1);
}

function windowMean(values: Float64Array): number {
  let total = 0;
  for (let i = 0; i < GATE_WINDOW_BLOCKS; i++) total += values[i];
  return total / GATE_WINDOW_BLOCKS;
}
