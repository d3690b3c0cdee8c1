// Finds timing, bit rate, tones and phase over a whole frame. A clock that the search leaves out is not just missed: its
// frames are read on the nearest one, slip a bit in a run of zeros, and may pass their check.

import { clamp } from "../../../base/statistics.js";
import { CLOCK_PRIOR, CLOCK_SEARCH } from "../tuning.js";
import { type ClockTrials, DRIFT_PER_ERROR, type FrameClock, type Trial } from "./clock-trials.js";
import { fitHeader } from "./header-fit.js";
import { type SymbolEstimate, snrOf } from "./soft-symbols.js";

const bothWays = (count: number, step: number): number[] =>
  Array.from({ length: count }, (_, i) => [(i + 1) * step, -(i + 1) * step]).flat();

const STEP = CLOCK_SEARCH.step;
/** A wrong sample rate moves tones and bit rate together. */
const SAMPLE_RATES = [0, ...bothWays(CLOCK_SEARCH.steps.tuning, STEP.tuning)];
/** Software modems round a bit to whole samples, and keep their tones exact. */
const BIT_RATES = bothWays(CLOCK_SEARCH.steps.rate, STEP.rate);
/** A modem with an oscillator for each tone. */
const SPREADS = bothWays(CLOCK_SEARCH.steps.spread, STEP.spread);
const FINER = {
  shifts: bothWays(3, 1),
  sampleRates: bothWays(2, STEP.tuning / 2),
  tunings: [...bothWays(1, STEP.tuning / 2), ...bothWays(4, STEP.tuning)],
  free: [
    ["shift", bothWays(2, 1)],
    ["spread", bothWays(1, STEP.spread / 2)],
    ["rate", bothWays(1, STEP.rate / 2)],
  ],
} as const;

export interface OtherClock {
  clock: FrameClock;
  /** Negative where it fits better than the best, whose coarse trial was luckier. */
  cost: number;
}

const scoreOf = ({ strength, penalty }: Trial, weight = 1): number => strength * (1 - weight * penalty);
const better = (a: Trial, b: Trial): Trial => (scoreOf(b) > scoreOf(a) ? b : a);
const stronger = (a: Trial, b: Trial): Trial => (b.strength > a.strength ? b : a);

export class ClockSearch {
  /** The best of each kind of transmitter. A slipped bit may fit better than the truth until both are refined. */
  private readonly finalists: Trial[];
  private readonly penaltyWeight: number;
  private readonly winner: Trial;
  private rateTrials?: Trial[];

  /** `headerSnrDb` is that on the exact clock. */
  constructor(
    private readonly trials: ClockTrials,
    headerSnrDb: number,
  ) {
    const resampled = SAMPLE_RATES.map((error) =>
      trials.attempt({ shift: 0, tuning: error, spread: error, rate: error }),
    );
    const usual = this.refined(resampled.reduce(better));
    const otherRates = headerSnrDb >= CLOCK_SEARCH.minSnrDb ? [this.refined(this.otherRates.reduce(better))] : [];
    const usualSnrDb = trials.snrDbOf(usual);
    const others = [...otherRates, ...this.mistuned(usualSnrDb)];
    const topSnrDb = Math.max(usualSnrDb, ...others.map((trial) => trials.snrDbOf(trial)));
    const weight = clamp(CLOCK_PRIOR.fullUpToSnr / 10 ** (topSnrDb / 10), CLOCK_PRIOR.minWeight, 1);
    this.finalists = [usual, ...others];
    this.penaltyWeight = weight;
    this.winner = this.finalists.reduce((a, b) => (scoreOf(b, weight) > scoreOf(a, weight) ? b : a));
  }

  get best(): FrameClock {
    return this.trials.clockOf(this.winner);
  }

  /** Other clocks that fit about as well, given how the frame was heard on the best. */
  alternatives(estimate: SymbolEstimate): OtherClock[] {
    if (snrOf(estimate) < CLOCK_SEARCH.minSnrDb) return [];
    const { winner, penaltyWeight, trials } = this;
    const top = scoreOf(winner, penaltyWeight);
    const cost = (trial: Trial): number =>
      ((top - scoreOf(trial, penaltyWeight)) * estimate.amplitude) / estimate.variance;
    // Two bit rates differ once they are half a bit apart by the frame's end.
    const isNear = (trial: Trial): boolean =>
      Math.abs(trial.rate - winner.rate) * trials.count >= 1 / 2 &&
      scoreOf(trial, penaltyWeight) >= CLOCK_SEARCH.minCoarseShare * top;
    return [...this.finalists, ...this.otherRates.filter(isNear).map((trial) => this.refined(trial))]
      .filter((trial) => trial !== winner && cost(trial) <= CLOCK_SEARCH.maxBehind)
      .map((trial) => ({ clock: trials.clockOf(trial), cost: cost(trial) }));
  }

  private get otherRates(): Trial[] {
    this.rateTrials ??= BIT_RATES.map((rate) => this.trials.attempt({ shift: 0, tuning: 0, spread: 0, rate }));
    return this.rateTrials;
  }

  private refined(coarse: Trial): Trial {
    const { trials } = this;
    const { tuning, spread, rate } = coarse;
    const timed = FINER.shifts.map((shift) => trials.attempt({ shift, tuning, spread, rate })).reduce(better, coarse);
    const isResampled = rate === tuning;
    return FINER[isResampled ? "sampleRates" : "tunings"]
      .map((by) => tuning + by)
      .map((finer) =>
        trials.attempt({ shift: timed.shift, tuning: finer, spread: finer, rate: isResampled ? finer : rate }),
      )
      .reduce(better, timed);
  }

  /** Clocks with the tones that the header shows, whatever they are. `usualSnrDb` is the frame's on a usual clock. */
  private mistuned(usualSnrDb: number): Trial[] {
    const { trials } = this;
    const { shift, drift, snrDb } = fitHeader(trials.baseband, trials.header, trials.first);
    if (Math.max(snrDb, usualSnrDb) < CLOCK_SEARCH.minSnrDb) return [];
    const tuning = drift / DRIFT_PER_ERROR;
    const fitted = (spread: number, rate: number): Trial => trials.fitTuning({ shift, tuning, spread, rate });
    const coarse = [
      fitted(tuning, 0),
      SPREADS.map((by) => fitted(tuning + by, 0)).reduce(stronger),
      ...BIT_RATES.map((rate) => fitted(tuning, rate))
        .sort((a, b) => b.strength - a.strength)
        .slice(0, 2),
    ];
    const least = CLOCK_SEARCH.minCoarseShare * coarse.reduce(stronger).strength;
    return coarse.filter(({ strength }) => strength >= least).map((trial) => this.refinedFreely(trial));
  }

  private refinedFreely(coarse: Trial): Trial {
    let trial = coarse;
    for (const [name, steps] of FINER.free)
      trial = steps.map((by) => this.trials.fitTuning({ ...trial, [name]: trial[name] + by })).reduce(better, trial);
    return trial;
  }
}
