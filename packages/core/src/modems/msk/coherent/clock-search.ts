// Finds timing, bit rate, tones and phase over a whole frame. A clock that the search leaves out is not just missed: its
// frames are read on the nearest one, slip a bit in a run of zeros, and may pass their check.

import { clamp } from "../../../base/statistics.js";
import { type ClockTrials, DRIFT_PER_ERROR, type FrameClock, type Trial } from "./clock-trials.js";
import { fitHeader } from "./header-fit.js";
import { type RoughWeights, snrOf } from "./soft-symbols.js";

const bothWays = (count: number, step: number): number[] =>
  Array.from({ length: count }, (_, i) => [(i + 1) * step, -(i + 1) * step]).flat();

const STEP = { tuning: 0.001, rate: 0.0055, spread: 0.033 };
/** A wrong sample rate moves tones and bit rate together. */
const SAMPLE_RATES = [0, ...bothWays(12, STEP.tuning)];
/** Software modems round a bit to whole samples, and keep their tones exact. */
const BIT_RATES = bothWays(10, STEP.rate);
/** A modem with an oscillator for each tone: up to 60 Hz in one of them. */
const SPREADS = bothWays(3, STEP.spread);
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

/** A frame on an odd clock must fit better than a header below this ever does. */
const MIN_ODD_CLOCK_SNR_DB = 3;
/** Below this, a frame fits too loosely to be believed. */
const MIN_FRAME_SNR_DB = 2.5;
/** The stronger the signal, the less noise can speak for a rare clock. `fullUpTo` is an Eb/N0, as a ratio. */
const RARITY_WEIGHT = { fullUpTo: 5, min: 0.2 };
/**
 * A slow clock gains strength from loud noise after the frame, so it must also leave the frame about as clear as the others do.
 * Above `upToDb`, the steps of the search limit how clear that is.
 */
const SNR_GAP = { maxDb: 2, upToDb: 22 };
/** A trial with less than this share of the best one's strength cannot be refined to match it. */
const MIN_COARSE_SHARE = 0.93;
/** A rival is no more behind than a correction and a safe lead can make up for. */
const MAX_RIVAL_NATS = 24;
/** Two bit rates are rivals once they are this far apart by the frame's end. */
const MIN_BITS_APART = 0.5;

export interface RivalClock {
  clock: FrameClock;
  /** Negative where it fits better than the best, whose coarse trial was luckier. */
  behindNats: number;
}

const scoreOf = ({ strength, rarity }: Trial, weight = 1): number => strength * (1 - weight * rarity);
const better = (a: Trial, b: Trial): Trial => (scoreOf(b) > scoreOf(a) ? b : a);
const stronger = (a: Trial, b: Trial): Trial => (b.strength > a.strength ? b : a);

export class ClockSearch {
  /** The best of each kind of transmitter. A slipped bit may fit better than the truth until both are refined. */
  private readonly finalists: Trial[];
  private readonly leastSnrDb: number;
  private readonly rarityWeight: number;
  private readonly winner: Trial;
  private pacedTrials?: Trial[];

  /** `headerSnrDb` is that on the exact clock. */
  constructor(
    private readonly trials: ClockTrials,
    headerSnrDb: number,
  ) {
    const resampled = SAMPLE_RATES.map((error) =>
      trials.attempt({ shift: 0, tuning: error, spread: error, rate: error }),
    );
    const usual = this.refined(resampled.reduce(better));
    const paced = headerSnrDb >= MIN_ODD_CLOCK_SNR_DB ? [this.refined(this.paced.reduce(better))] : [];
    const usualSnrDb = trials.snrDbOf(usual);
    const all = [usual, ...paced, ...this.mistuned(usualSnrDb)];
    const snrsDb = all.map((trial) => (trial === usual ? usualSnrDb : trials.snrDbOf(trial)));
    const topSnrDb = Math.min(Math.max(...snrsDb), SNR_GAP.upToDb);
    this.leastSnrDb = topSnrDb - SNR_GAP.maxDb;
    this.finalists = all.filter((_, i) => !(snrsDb[i] < this.leastSnrDb));
    const weight = clamp(RARITY_WEIGHT.fullUpTo / 10 ** (topSnrDb / 10), RARITY_WEIGHT.min, 1);
    this.rarityWeight = weight;
    this.winner = this.finalists.reduce((a, b) => (scoreOf(b, weight) > scoreOf(a, weight) ? b : a));
  }

  get best(): FrameClock {
    return this.trials.clockOf(this.winner);
  }

  /** Other clocks that fit about as well, given how the frame was heard on the best. */
  rivals(rough: RoughWeights): RivalClock[] {
    if (snrOf(rough) < MIN_ODD_CLOCK_SNR_DB) return [];
    const { winner, rarityWeight, trials } = this;
    const top = scoreOf(winner, rarityWeight);
    const behindNats = (trial: Trial): number =>
      ((top - scoreOf(trial, rarityWeight)) * rough.amplitude) / rough.variance;
    const isNear = (trial: Trial): boolean =>
      Math.abs(trial.rate - winner.rate) * trials.count >= MIN_BITS_APART &&
      scoreOf(trial, rarityWeight) >= MIN_COARSE_SHARE * top;
    return [...this.finalists, ...this.paced.filter(isNear).map((trial) => this.refined(trial))]
      .filter((trial) => trial !== winner && behindNats(trial) <= MAX_RIVAL_NATS)
      .filter((trial) => trials.snrDbOf(trial) >= this.leastSnrDb)
      .map((trial) => ({ clock: trials.clockOf(trial), behindNats: behindNats(trial) }));
  }

  private get paced(): Trial[] {
    this.pacedTrials ??= BIT_RATES.map((rate) => this.trials.attempt({ shift: 0, tuning: 0, spread: 0, rate }));
    return this.pacedTrials;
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
    if (snrDb < MIN_ODD_CLOCK_SNR_DB && usualSnrDb < MIN_FRAME_SNR_DB) return [];
    const tuning = drift / DRIFT_PER_ERROR;
    const fitted = (spread: number, rate: number): Trial => trials.fitTuning({ shift, tuning, spread, rate });
    const coarse = [
      fitted(tuning, 0),
      SPREADS.map((by) => fitted(tuning + by, 0)).reduce(stronger),
      ...BIT_RATES.map((rate) => fitted(tuning, rate))
        .sort((a, b) => b.strength - a.strength)
        .slice(0, 2),
    ];
    const least = MIN_COARSE_SHARE * coarse.reduce(stronger).strength;
    return coarse.filter(({ strength }) => strength >= least).map((trial) => this.refinedFreely(trial));
  }

  private refinedFreely(coarse: Trial): Trial {
    let trial = coarse;
    for (const [name, steps] of FINER.free)
      trial = steps.map((by) => this.trials.fitTuning({ ...trial, [name]: trial[name] + by })).reduce(better, trial);
    return trial;
  }
}
