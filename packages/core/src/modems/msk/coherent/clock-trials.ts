// Tries one clock on a frame: how well it fits, and how rare a transmitter with that clock is.

import type { Baseband, SymbolClock } from "../matched-filter.js";
import { BIT_RATE, CENTRE_HZ, SAMPLES_PER_BIT } from "../signal.js";
import { alignPhase, driftOf } from "./phase-recovery.js";
import { followBits } from "./phase-swing.js";
import { snrOf, weighRoughly } from "./soft-symbols.js";
import { CROSSTALK } from "./waveform-fit.js";

export const DRIFT_PER_ERROR = (2 * Math.PI * CENTRE_HZ) / BIT_RATE;
/** A crystal, and what noise does to the measurement, stay within this. */
const USUAL_ERROR = 0.0021;
/** The same for the distance between the tones, which shows less. */
const USUAL_SPREAD_ERROR = 0.01;
/** The header's match pins the timing at its last tone changes, this many symbols before its end. */
const ANCHOR_SYMBOLS = 4;
/** Times the header's length: the radians a bit by which its drift may differ from the frame's. */
const HEADER_DRIFT_DOUBT = 1.7;
/**
 * Shares of its strength that a clock loses: most transmitters are exact, and noise should not talk us out of that. A tuning
 * that is fitted to the frame follows the noise best of all.
 */
const RARITY = { perTuning: 3, maxForTuning: 0.036, oddRate: 0.015, oddSpread: 0.015, fittedTuning: 0.015 };

/** Tones that are further off than this may be those of another system. */
const MAX_NEAR_TUNING = 0.014;
/**
 * Share of a frame's energy that its ideal waveform must explain: 0.8 at 6 dB Eb/N0, 0.72 at 4 dB. This, and not the few check
 * bits, is what keeps noise and speech out. The more a clock may bend, the better it fits what is no frame.
 */
const MIN_FIT = { usual: 0.69, otherRate: 0.76, otherTones: 0.88 };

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
  rarity: number;
}

const swingOf = ({ spread, rate }: ClockErrors): number => (Math.PI / 2) * (1 - (1 + spread) / (1 + rate));

const hasOwnRate = ({ tuning, rate }: ClockErrors): boolean => Math.abs(rate - tuning) > USUAL_ERROR;
const hasOwnSpread = ({ tuning, spread }: ClockErrors): boolean => Math.abs(spread - tuning) > USUAL_SPREAD_ERROR;

function rarityOf(errors: ClockErrors): number {
  return (
    Math.min(RARITY.perTuning * Math.abs(errors.tuning), RARITY.maxForTuning) +
    (errors.rate !== 0 && hasOwnRate(errors) ? RARITY.oddRate : 0) +
    (hasOwnSpread(errors) ? RARITY.oddSpread : 0)
  );
}

function minFitOf(errors: ClockErrors): number {
  if (Math.abs(errors.tuning) > MAX_NEAR_TUNING || hasOwnSpread(errors)) return MIN_FIT.otherTones;
  return hasOwnRate(errors) ? MIN_FIT.otherRate : MIN_FIT.usual;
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
    return { shift, tuning, spread, rate, phase, strength: strength / Math.sqrt(energy), rarity: rarityOf(errors) };
  }

  /** The same, at the tuning that the frame shows near the given one. */
  fitTuning(errors: ClockErrors): Trial {
    const { shift, tuning, spread, rate } = errors;
    this.takeSymbols(errors, 0);
    const drift = driftOf(this.re, this.im, HEADER_DRIFT_DOUBT / this.header.length);
    const trial = this.attempt({ shift, tuning: tuning + drift / DRIFT_PER_ERROR, spread, rate });
    trial.rarity += RARITY.fittedTuning;
    return trial;
  }

  snrDbOf(trial: Trial): number {
    this.takeSymbols(trial, trial.phase);
    return snrOf(weighRoughly({ re: this.re, im: this.im }));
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
    const anchor = this.header.length - ANCHOR_SYMBOLS;
    const first = this.first + shift + anchor * (SAMPLES_PER_BIT - samplesPerBit);
    return { first, samplesPerBit, drift: tuning * DRIFT_PER_ERROR, phase };
  }
}
