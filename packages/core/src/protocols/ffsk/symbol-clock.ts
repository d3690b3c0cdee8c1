import type { Baseband, SymbolClock } from "./baseband.js";
import { BIT_RATE, CENTRE_HZ, SAMPLES_PER_BIT } from "./signal.js";

/** Tones may be this far off before the bit-by-bit reader has to take over. */
const MAX_TUNING_ERROR = 0.012;
const TUNING_STEP = 0.001;
/** Score lost per unit of tuning error: most transmitters are exact, and noise should not talk us out of that. */
const TUNING_PRIOR = 1.2;
const DRIFT_PER_ERROR = (2 * Math.PI * CENTRE_HZ) / BIT_RATE;
const TIMING_TRIALS = [-3, -2, -1, 1, 2, 3];

/** Finds timing, frequency and phase over a whole frame of `count` symbols whose `header` was seen at sample `first`. */
export function fitClock(baseband: Baseband, header: readonly number[], count: number, first: number): SymbolClock {
  const re = new Float64Array(count);
  const im = new Float64Array(count);
  let best = { clock: { first, samplesPerBit: SAMPLES_PER_BIT, drift: 0, phase: 0 }, error: 0, score: -1 };

  const attempt = (at: number, error: number, bitRateFollows: boolean): void => {
    const samplesPerBit = SAMPLES_PER_BIT / (bitRateFollows ? 1 + error : 1);
    const clock = { first: at, samplesPerBit, drift: error * DRIFT_PER_ERROR, phase: 0 };
    baseband.symbols(clock, re, im);
    const { phase, strength } = alignPhase(re, im, header);
    const score = strength * (1 - TUNING_PRIOR * Math.abs(error));
    if (score > best.score) best = { clock: { ...clock, phase }, error, score };
  };

  for (let error = -MAX_TUNING_ERROR; error <= MAX_TUNING_ERROR; error += TUNING_STEP) attempt(first, error, true);
  const { error } = best;
  // A wrong sample rate moves tones and bit rate together; a mistuned modem moves the tones alone.
  for (const bitRateFollows of Math.abs(error) > 2 * TUNING_STEP ? [true, false] : [true]) {
    for (const shift of [0, ...TIMING_TRIALS]) attempt(first + shift, error, bitRateFollows);
  }
  const { clock } = best;
  for (const step of [-1, -0.5, 0.5, 1]) {
    attempt(clock.first, error + step * TUNING_STEP, clock.samplesPerBit !== SAMPLES_PER_BIT);
  }
  return best.clock;
}

/** Squaring gives the axis, the header gives its sign, and the decided symbols refine both. */
function alignPhase(
  re: Float64Array,
  im: Float64Array,
  header: readonly number[],
): { phase: number; strength: number } {
  let squaredRe = 0;
  let squaredIm = 0;
  for (let k = 0; k < re.length; k++) {
    squaredRe += re[k] * re[k] - im[k] * im[k];
    squaredIm += 2 * re[k] * im[k];
  }
  let sumRe = 0;
  let sumIm = 0;
  for (let k = 0; k < header.length; k++) {
    sumRe += header[k] * re[k];
    sumIm += header[k] * im[k];
  }
  const axis = Math.atan2(squaredIm, squaredRe) / 2;
  const sign = sumRe * Math.cos(axis) + sumIm * Math.sin(axis) < 0 ? -1 : 1;
  const cos = sign * Math.cos(axis);
  const sin = sign * Math.sin(axis);
  for (let k = header.length; k < re.length; k++) {
    const symbol = re[k] * cos + im[k] * sin < 0 ? -1 : 1;
    sumRe += symbol * re[k];
    sumIm += symbol * im[k];
  }
  return { phase: Math.atan2(sumIm, sumRe), strength: Math.sqrt(sumRe * sumRe + sumIm * sumIm) };
}
