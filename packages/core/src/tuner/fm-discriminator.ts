import { clamp } from "../base/statistics.js";

/** The frequency of a complex signal, sample by sample. */
export class FmDiscriminator {
  private lastRe = 0;
  private lastIm = 0;
  private output = new Float32Array(0);
  private readonly gain: number;

  /** A deviation of `fullScaleHz` comes out as 1. */
  constructor(rateHz: number, fullScaleHz: number) {
    this.gain = rateHz / (2 * Math.PI * fullScaleHz);
  }

  /** The result is borrowed. */
  demodulate(re: Float32Array, im: Float32Array): Float32Array {
    if (this.output.length < re.length) this.output = new Float32Array(re.length);
    const { output, gain } = this;
    let { lastRe, lastIm } = this;
    for (let n = 0; n < re.length; n++) {
      // Adding 0 turns a negative zero positive, so that silence gives 0 and not ±π.
      output[n] = gain * Math.atan2(im[n] * lastRe - re[n] * lastIm, re[n] * lastRe + im[n] * lastIm + 0);
      lastRe = re[n];
      lastIm = im[n];
    }
    this.lastRe = lastRe;
    this.lastIm = lastIm;
    return output.subarray(0, re.length);
  }
}

/** The longer the lag, the less noise; over this one, a deviation of 4.5 kHz is a third of a turn. */
const MAX_LAG_S = 70e-6;
/** The sine of the turn hears more, and the turn itself distorts less. Between these strengths one gives way to the other. */
const LINEAR = { from: 10, to: 30 };
/** Moments with less than this share of the usual power count for less and less. */
const WEAK_POWER = 0.4;

/** For weak carriers. A limiter turns each moment without signal into a full click; this one turns it down. */
export class SoftDiscriminator {
  private re = new Float32Array(0);
  private im = new Float32Array(0);
  private output = new Float32Array(0);
  private readonly lag: number;
  private readonly radiansPerHz: number;

  /** A strong carrier's deviation of `fullScaleHz` comes out as 1. */
  constructor(
    rateHz: number,
    private readonly fullScaleHz: number,
    private readonly linear = LINEAR,
  ) {
    this.lag = Math.max(1, Math.floor(MAX_LAG_S * rateHz));
    this.radiansPerHz = (2 * Math.PI * this.lag) / rateHz;
  }

  /** Blocks are all of one length. The result is borrowed. */
  demodulate(
    newRe: Float32Array,
    newIm: Float32Array,
    carrier: { hz: number; power: number; strength: number },
  ): Float32Array {
    const { lag, radiansPerHz, linear } = this;
    const { length } = newRe;
    if (this.output.length !== length)
      [this.re, this.im, this.output] = [lag, lag, 0].map((more) => new Float32Array(length + more));
    const { re, im, output } = this;
    re.copyWithin(0, length).set(newRe, lag);
    im.copyWithin(0, length).set(newIm, lag);
    let blockPower = 0;
    for (let n = 0; n < length; n++) blockPower += newRe[n] * newRe[n] + newIm[n] * newIm[n];
    // As a carrier comes up, the usual power still counts the silence before it.
    const scale = 1 / (Math.max(carrier.power, (0.8 * blockPower) / length) + 1e-30);
    const [cos, sin] = [scale * Math.cos(radiansPerHz * carrier.hz), scale * Math.sin(radiansPerHz * carrier.hz)];
    const linearity = clamp((carrier.strength - linear.from) / (linear.to - linear.from), 0, 1);
    const gain = Math.sqrt(1 + WEAK_POWER) / (radiansPerHz * this.fullScaleHz);
    for (let n = 0; n < length; n++) {
      const turnRe = re[n + lag] * re[n] + im[n + lag] * im[n];
      const turnIm = im[n + lag] * re[n] - re[n + lag] * im[n];
      const size = scale * Math.sqrt(turnRe * turnRe + turnIm * turnIm);
      let turn = turnIm * cos - turnRe * sin;
      if (linearity > 0) turn += linearity * (size * Math.atan2(turn, turnRe * cos + turnIm * sin) - turn);
      output[n] = (gain * turn) / Math.sqrt(size + WEAK_POWER);
    }
    return output;
  }
}
