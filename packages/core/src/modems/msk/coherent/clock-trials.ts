// Tries one clock on a frame: how well it fits, and how rare a transmitter with that clock is.

import type { Baseband, SymbolClock } from "../matched-filter.js";
import { BIT_RATE, CENTRE_HZ, SAMPLES_PER_BIT } from "../signal.js";
import { CLOCK_PRIOR, HEADER, VERDICT } from "../tuning.js";
import { alignPhase, driftOf } from "./phase-recovery.js";
import { followBits } from "./phase-swing.js";
import { estimateSymbols, snrOf } from "./soft-symbols.js";
import { CROSSTALK } from "./waveform-fit.js";

export const DRIFT_PER_ERROR = (2 * Math.PI * CENTRE_HZ) / BIT_RATE;

export interface FrameClock extends SymbolClock {
  /** How well a frame must fit to be believed on this clock. */
  minFit: number;
}

/** Apart from `shift`, these are relative errors. A wrong sample rate gives the same to all three. */
export interface ClockErrors {
  /** Samples from where the header was seen. */
  shift: number;
  /** Of the middle between the tones. */
  tuning: number;
  /** Of the distance between the tones. */
  spread: number;
  /** Of the bit rate. */
  rate: number;
}

export interface Trial extends ClockErrors {
  phase: number;
  /** The sum of its symbols' sizes, for a waveform of unit energy. */
  strength: number;
  penalty: number;
}

const swingOf = ({ spread, rate }: ClockErrors): number => (Math.PI / 2) * (1 - (1 + spread) / (1 + rate));

const hasOwnRate = ({ tuning, rate }: ClockErrors): boolean => Math.abs(rate - tuning) > CLOCK_PRIOR.usualError;
const hasOwnSpread = ({ tuning, spread }: ClockErrors): boolean =>
  Math.abs(spread - tuning) > CLOCK_PRIOR.usualSpreadError;

function penaltyOf(errors: ClockErrors): number {
  return (
    Math.min(CLOCK_PRIOR.perTuning * Math.abs(errors.tuning), CLOCK_PRIOR.maxForTuning) +
    (errors.rate !== 0 && hasOwnRate(errors) ? CLOCK_PRIOR.odd : 0) +
    (hasOwnSpread(errors) ? CLOCK_PRIOR.odd : 0)
  );
}

function minFitOf(errors: ClockErrors): number {
  if (Math.abs(errors.tuning) > VERDICT.maxNearTuning || hasOwnSpread(errors)) return VERDICT.minFit.otherTones;
  return hasOwnRate(errors) ? VERDICT.minFit.otherRate : VERDICT.minFit.usual;
}

/** For a frame of `count` symbols whose `header` was seen at sample `first`. */
export class ClockTrials {
  private readonly re: Float64Array;
  private readonly im: Float64Array;
  private readonly turns: Float64Array;

  constructor(
    readonly baseband: Baseband,
    readonly header: readonly number[],
    readonly count: number,
    readonly first: number,
  ) {
    this.re = new Float64Array(count);
    this.im = new Float64Array(count);
    this.turns = new Float64Array(count + 1);
  }

  attempt(errors: ClockErrors): Trial {
    const { shift, tuning, spread, rate } = errors;
    this.takeSymbols(errors, 0);
    const { phase, strength, balance } = alignPhase(this.re, this.im, this.header);
    // Neighbouring symbols overlap, so a clock that turns them towards each other gains strength on any signal.
    const energy = 1 + 2 * CROSSTALK * (balance * tuning * DRIFT_PER_ERROR + swingOf(errors));
    return { shift, tuning, spread, rate, phase, strength: strength / Math.sqrt(energy), penalty: penaltyOf(errors) };
  }

  /** The same, at the tuning that the frame shows near the given one. */
  fitTuning(errors: ClockErrors): Trial {
    const { shift, tuning, spread, rate } = errors;
    this.takeSymbols(errors, 0);
    const drift = driftOf(this.re, this.im, HEADER.driftError / this.header.length);
    const trial = this.attempt({ shift, tuning: tuning + drift / DRIFT_PER_ERROR, spread, rate });
    trial.penalty += CLOCK_PRIOR.odd;
    return trial;
  }

  snrDbOf(trial: Trial): number {
    this.takeSymbols(trial, trial.phase);
    return snrOf(estimateSymbols({ re: this.re, im: this.im }));
  }

  /** Working the turns out again for the few clocks that are used is cheaper than keeping those of every trial. */
  clockOf(trial: Trial): FrameClock {
    const clock = { ...this.evenClockOf(trial, trial.phase), minFit: minFitOf(trial) };
    if (trial.rate === trial.spread) return clock;
    this.takeSymbols(trial, 0);
    return { ...clock, turns: this.turns.slice() };
  }

  private takeSymbols(errors: ClockErrors, phase: number): void {
    this.baseband.symbols(this.evenClockOf(errors, phase), this.re, this.im);
    if (errors.rate !== errors.spread) followBits(this.re, this.im, swingOf(errors), this.turns);
  }

  private evenClockOf({ shift, tuning, rate }: ClockErrors, phase: number): SymbolClock {
    const samplesPerBit = SAMPLES_PER_BIT / (1 + rate);
    const anchor = this.header.length - HEADER.anchorSymbols;
    const first = this.first + shift + anchor * (SAMPLES_PER_BIT - samplesPerBit);
    return { first, samplesPerBit, drift: tuning * DRIFT_PER_ERROR, phase };
  }
}
