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
