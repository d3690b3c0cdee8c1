import { clamp } from "../../dsp/statistics.js";
import type { Baseband, SymbolClock } from "./baseband.js";
import { followBits } from "./bit-turns.js";
import { type RoughWeights, snrOf } from "./hearing.js";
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

/**
 * A rival clock is this far from the best by the frame's end, and has this share of its score before it is refined. Once
 * refined, it is no more behind than a correction and a safe lead can make up for.
 */
const RIVAL = { minBitsApart: 0.5, minCoarseShare: 0.93, maxNats: 24 };

const FINER_STEPS = { usual: [-1, -0.5, 0.5, 1], offRate: [-4, -3, -2, -1, -0.5, 0.5, 1, 2, 3, 4] };

/** `tuning` and `rate` are the relative errors of the tones and of the bit rate. */
interface Trial {
  shift: number;
  tuning: number;
  rate: number;
  phase: number;
  score: number;
}

export interface RivalClock {
  clock: SymbolClock;
  /** Negative where it fits better than the best, whose coarse trial was luckier. */
  behindNats: number;
}

const better = (a: Trial, b: Trial): Trial => (b.score > a.score ? b : a);

/** Finds timing, frequency and phase over a whole frame of `count` symbols whose `header` was seen at sample `first`. */
export class ClockSearch {
  private readonly re: Float64Array;
  private readonly im: Float64Array;
  private readonly turns: Float64Array;
  private readonly ratePrior: number;
  private readonly tuned: Trial;
  private readonly winner: Trial;
  private pacedTrials?: Trial[];

  constructor(
    private readonly baseband: Baseband,
    private readonly header: readonly number[],
    count: number,
    private readonly first: number,
    headerSnrDb: number,
  ) {
    this.re = new Float64Array(count);
    this.im = new Float64Array(count);
    this.turns = new Float64Array(count + 1);
    this.ratePrior = 1 - clamp(RATE_PRIOR.perNoise / 10 ** (headerSnrDb / 10), RATE_PRIOR.min, RATE_PRIOR.max);
    const mayBeOdd = headerSnrDb >= MIN_ODD_CLOCK_SNR_DB;
    this.tuned = this.refined(this.bestTuning(mayBeOdd));
    // A slipped bit passes for a tuning, and fits better than the true rate until that is refined too.
    this.winner = mayBeOdd ? better(this.tuned, this.refined(this.paced.reduce(better))) : this.tuned;
  }

  get best(): SymbolClock {
    return this.withTurns(this.winner);
  }

  /** Clocks that count another number of bits and fit about as well, given how the frame was heard on the best. */
  rivals(rough: RoughWeights): RivalClock[] {
    if (snrOf(rough) < MIN_ODD_CLOCK_SNR_DB) return [];
    const { winner, tuned } = this;
    const behindNats = ({ score }: Trial): number => ((winner.score - score) * rough.amplitude) / rough.variance;
    const isNear = ({ rate, score }: Trial): boolean =>
      Math.abs(rate - winner.rate) * this.re.length >= RIVAL.minBitsApart &&
      score >= RIVAL.minCoarseShare * winner.score;
    return [...[tuned].filter(isNear), ...this.paced.filter(isNear).map((trial) => this.refined(trial))]
      .filter((trial) => behindNats(trial) <= RIVAL.maxNats)
      .map((trial) => ({ clock: this.withTurns(trial), behindNats: behindNats(trial) }));
  }

  private get paced(): Trial[] {
    this.pacedTrials ??= RATE_TRIALS.map((rate) => this.attempt(0, 0, rate));
    return this.pacedTrials;
  }

  /** A wrong sample rate moves tones and bit rate together; a mistuned modem moves the tones alone. */
  private bestTuning(mayBeOdd: boolean): Trial {
    let tuned = this.attempt(0, 0, 0);
    for (let error = -MAX_TUNING_ERROR; error <= MAX_TUNING_ERROR; error += TUNING_STEP) {
      tuned = better(tuned, this.attempt(0, error, error));
      if (mayBeOdd && Math.abs(error) > USUAL_ERROR) tuned = better(tuned, this.attempt(0, error, 0));
    }
    return tuned;
  }

  private refined(coarse: Trial): Trial {
    const { tuning, rate } = coarse;
    const timed = TIMING_TRIALS.map((shift) => this.attempt(shift, tuning, rate)).reduce(better, coarse);
    const isOffRate = rate !== tuning;
    return FINER_STEPS[isOffRate ? "offRate" : "usual"]
      .map((steps) => tuning + steps * TUNING_STEP)
      .map((finer) => this.attempt(timed.shift, finer, isOffRate ? rate : finer))
      .reduce(better, timed);
  }

  /** Leaves its symbols in `re` and `im`, and their turns in `turns`. */
  private attempt(shift: number, tuning: number, rate: number): Trial {
    const { re, im } = this;
    this.baseband.symbols(this.clockOf({ shift, tuning, rate, phase: 0 }), re, im);
    if (rate !== tuning) followBits(re, im, (Math.PI / 2) * (1 - (1 + tuning) / (1 + rate)), this.turns);
    const { phase, strength } = alignPhase(re, im, this.header);
    const prior = (1 - TUNING_PRIOR * Math.abs(tuning)) * (rate === tuning || rate === 0 ? 1 : this.ratePrior);
    return { shift, tuning, rate, phase, score: strength * prior };
  }

  private clockOf({ shift, tuning, rate, phase }: Omit<Trial, "score">): SymbolClock {
    const samplesPerBit = SAMPLES_PER_BIT / (1 + rate);
    const anchor = this.header.length - ANCHOR_SYMBOLS;
    const first = this.first + shift + anchor * (SAMPLES_PER_BIT - samplesPerBit);
    return { first, samplesPerBit, drift: tuning * DRIFT_PER_ERROR, phase };
  }

  /** Working them out again for the few clocks that are used is cheaper than keeping those of every trial. */
  private withTurns(trial: Trial): SymbolClock {
    if (trial.rate === trial.tuning) return this.clockOf(trial);
    this.attempt(trial.shift, trial.tuning, trial.rate);
    return { ...this.clockOf(trial), turns: this.turns.slice() };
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
