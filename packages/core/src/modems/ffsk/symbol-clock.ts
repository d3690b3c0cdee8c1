import { clamp } from "../../dsp/statistics.js";
import { type Baseband, type SymbolClock, turnBack } from "./baseband.js";
import { BIT_RATE, CENTRE_HZ, SAMPLES_PER_BIT } from "./signal.js";

/** Tones may be this far off before the bit-by-bit reader has to take over. */
const MAX_TUNING_ERROR = 0.012;
/** A crystal, and what noise does to the measurement, stay within this. */
const USUAL_ERROR = 0.0021;
const TUNING_STEP = 0.001;
/** Score lost per unit of tuning error: most transmitters are exact, and noise should not talk us out of that. */
const TUNING_PRIOR = 3;
const DRIFT_PER_ERROR = (2 * Math.PI * CENTRE_HZ) / BIT_RATE;
const TIMING_TRIALS = [-3, -2, -1, 1, 2, 3];
/**
 * Software modems round a bit to whole samples and keep their tones exact. Read on the nominal clock, such a frame
 * slips a bit in a run of zeros, and a CRC does not notice that.
 */
const RATE_TRIALS = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10].flatMap((steps) => [0.0055 * steps, -0.0055 * steps]);
/** Score lost by such a rate, which is rare. The weaker the signal, the more noise can speak for one. */
const RATE_PRIOR = { perNoise: 0.075, min: 0.003, max: 0.015 };
/** A frame on an odd clock must fit better than a header below this ever does. */
const MIN_ODD_CLOCK_SNR_DB = 3;
/** The header's match pins the timing at its last tone changes, this many symbols before its end. */
const ANCHOR_SYMBOLS = 4;

const FINER_STEPS = { usual: [-1, -0.5, 0.5, 1], offRate: [-4, -3, -2, -1, -0.5, 0.5, 1, 2, 3, 4] };

/** `tuning` and `rate` are the relative errors of the tones and of the bit rate. */
interface Trial {
  shift: number;
  tuning: number;
  rate: number;
  phase: number;
  score: number;
}

const better = (a: Trial, b: Trial): Trial => (b.score > a.score ? b : a);

/** Finds timing, frequency and phase over a whole frame of `count` symbols whose `header` was seen at sample `first`. */
export function fitClock(
  baseband: Baseband,
  header: readonly number[],
  count: number,
  first: number,
  headerSnrDb: number,
): SymbolClock {
  const mayBeOdd = headerSnrDb >= MIN_ODD_CLOCK_SNR_DB;
  const ratePrior = 1 - clamp(RATE_PRIOR.perNoise / 10 ** (headerSnrDb / 10), RATE_PRIOR.min, RATE_PRIOR.max);
  const re = new Float64Array(count);
  const im = new Float64Array(count);
  const turns = new Float64Array(count + 1);
  const anchor = header.length - ANCHOR_SYMBOLS;

  const clockOf = ({ shift, tuning, rate, phase }: Omit<Trial, "score">): SymbolClock => {
    const samplesPerBit = SAMPLES_PER_BIT / (1 + rate);
    const start = first + shift + anchor * (SAMPLES_PER_BIT - samplesPerBit);
    return { first: start, samplesPerBit, drift: tuning * DRIFT_PER_ERROR, phase };
  };
  const attempt = (shift: number, tuning: number, rate: number): Trial => {
    baseband.symbols(clockOf({ shift, tuning, rate, phase: 0 }), re, im);
    if (rate !== tuning) followBits(re, im, (Math.PI / 2) * (1 - (1 + tuning) / (1 + rate)), turns);
    const { phase, strength } = alignPhase(re, im, header);
    const prior = (1 - TUNING_PRIOR * Math.abs(tuning)) * (rate === tuning || rate === 0 ? 1 : ratePrior);
    return { shift, tuning, rate, phase, score: strength * prior };
  };
  const refined = (coarse: Trial): Trial => {
    const { tuning, rate } = coarse;
    const timed = TIMING_TRIALS.map((shift) => attempt(shift, tuning, rate)).reduce(better, coarse);
    const isOffRate = rate !== tuning;
    return FINER_STEPS[isOffRate ? "offRate" : "usual"]
      .map((steps) => tuning + steps * TUNING_STEP)
      .map((finer) => attempt(timed.shift, finer, isOffRate ? rate : finer))
      .reduce(better, timed);
  };
  const chosen = (trial: Trial): SymbolClock => {
    if (trial.rate === trial.tuning) return clockOf(trial);
    attempt(trial.shift, trial.tuning, trial.rate);
    return { ...clockOf(trial), turns };
  };

  let tuned = attempt(0, 0, 0);
  // A wrong sample rate moves tones and bit rate together; a mistuned modem moves the tones alone.
  for (let error = -MAX_TUNING_ERROR; error <= MAX_TUNING_ERROR; error += TUNING_STEP) {
    tuned = better(tuned, attempt(0, error, error));
    if (mayBeOdd && Math.abs(error) > USUAL_ERROR) tuned = better(tuned, attempt(0, error, 0));
  }
  if (!mayBeOdd) return chosen(refined(tuned));
  // A slipped bit passes for a tuning, and fits better than the true rate until that is refined too.
  const paced = RATE_TRIALS.map((rate) => attempt(0, 0, rate)).reduce(better);
  return chosen(better(refined(tuned), refined(paced)));
}

/**
 * Where tones and bit rate do not go together, each 1 turns the phase on by `swing`, and each 0 back. This takes that out
 * of the symbols, and notes it in `turns`. The bits need not be sure, since one that is wrong makes only a small turn.
 */
function followBits(re: Float64Array, im: Float64Array, swing: number, turns: Float64Array): void {
  const stepCos = Math.cos(swing);
  const stepSin = Math.sin(swing);
  for (let k = 1, cos = 1, sin = 0; k < re.length; k++) {
    const alike = (re[k] * cos + im[k] * sin) * re[k - 1] + (im[k] * cos - re[k] * sin) * im[k - 1];
    const sign = 2 * Number(alike > 0) - 1;
    const nextCos = cos * stepCos - sin * sign * stepSin;
    sin = sin * stepCos + cos * sign * stepSin;
    cos = nextCos;
    turnBack(re, im, k, cos, sin);
    turns[k + 1] = turns[k] = turns[k - 1] + sign * swing;
  }
}

export const isOddClock = ({ samplesPerBit, drift }: SymbolClock): boolean =>
  Math.abs(SAMPLES_PER_BIT / samplesPerBit - 1 - drift / DRIFT_PER_ERROR) > USUAL_ERROR;

/** Squaring gives the axis, the header gives its sign, and the decided symbols refine both. */
export function alignPhase(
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
    const symbol = 1 - 2 * Number(re[k] * cos + im[k] * sin < 0);
    sumRe += symbol * re[k];
    sumIm += symbol * im[k];
  }
  return { phase: Math.atan2(sumIm, sumRe), strength: Math.sqrt(sumRe * sumRe + sumIm * sumIm) };
}
