import { clamp, decibels, mean, median } from "../../base/statistics.js";
import type { Measure } from "./digit.js";
import { KEYS } from "./keys.js";
import type { Press } from "./presses.js";

export type Digit = Press & Measure;

/** Between what must be accepted and what must be refused. */
const MAX_OFF_TUNE = 0.025;
/** 8 dB by the standard, and as much again for emphasis and loudspeakers. */
const MAX_TWIST_DB = 18;
/** Noise alone reaches the first now and then. At the second, no digit of the same level can have been missed. */
const MIN_STRENGTH_DB = { digit: 8.5, call: 14 };
/**
 * A digit earns the dB by which it stands out from noise and other sound, less what is free. What a call needs in all
 * takes one clean digit, or five that are exact under speech.
 */
const EVIDENCE_DB = { free: 8, least: 5, most: 30, needed: 21 };
/** A voice passes any pitch, and a keypad is exact: this much is lost at 1 % off, and four times as much at 2 %. */
const OFF_TUNE_DB = 3;
/** A tone of 40 ms lasts this many frames. */
const MIN_FRAMES = 4;
/** The digits of one call are this alike in tuning and in level. */
const TUNING_SPREAD = 0.012;
const LEVEL_SPREAD_DB = 9;

const BEAT_SPREAD = 0.4;
const CLEAN_DB = 25;

const levelOf = ({ powers }: Digit): number => decibels(Math.sqrt(powers[0] * powers[1]));

export const isPossible = ({ offTune, powers, strength }: Digit): boolean =>
  offTune <= MAX_OFF_TUNE &&
  Math.abs(decibels(powers[0] / powers[1])) <= MAX_TWIST_DB &&
  decibels(strength) >= MIN_STRENGTH_DB.digit;

const lengthOf = ({ first, last }: Digit): number => last + 1 - first;

function evidenceOf({ purity, strength, offTune }: Digit): number {
  const standingOut = decibels(Math.min(purity, strength)) - EVIDENCE_DB.free;
  return clamp(standingOut, EVIDENCE_DB.least, EVIDENCE_DB.most) - OFF_TUNE_DB * (100 * offTune) ** 2;
}

/** Whether it is good enough to open a call, or to keep one open. */
export const isConvincing = (digit: Digit): boolean =>
  isPossible(digit) &&
  lengthOf(digit) >= MIN_FRAMES &&
  evidenceOf(digit) > 0 &&
  decibels(digit.strength) >= MIN_STRENGTH_DB.call - 3;

/** A dialler keeps time. Where an echo or a voice is heard too, a break in that time is a digit lost or gained. */
function breaksTime(digits: readonly Digit[]): boolean {
  const steps = digits.slice(1).map(({ first }, i) => first - digits[i].first);
  const beat = median(steps);
  const offBeat = steps.filter((step) => Math.abs(step / beat - 1) > BEAT_SPREAD).length;
  if (
    steps.length < 3 ||
    2 * offBeat > steps.length ||
    digits.every(({ purity, strength }) => decibels(Math.min(purity, strength)) > CLEAN_DB)
  )
    return false;
  return offBeat > 0 || digits.some((digit) => lengthOf(digit) > (1 + BEAT_SPREAD) * beat);
}

/** The call in these presses; or "poor-fit" where there was one, and some of its digits are in doubt. */
export function readSequence(
  all: readonly Digit[],
): { address: string; first: number; snr: number } | "poor-fit" | undefined {
  const sure = all.filter(isConvincing);
  // The level is that of the longest and best half, since an echo or a syllable may pass for a digit.
  const leading = sure.toSorted((a, b) => b.strength - a.strength).slice(0, Math.ceil(sure.length / 2));
  const [level, length] = [median(leading.map(levelOf)), median(leading.map(lengthOf))];
  const tuning = median(leading.map(({ offTune }) => offTune)) + TUNING_SPREAD;
  const isAlike = (digit: Digit): boolean =>
    Math.abs(levelOf(digit) - level) <= LEVEL_SPREAD_DB && digit.offTune <= tuning;
  const digits = sure.filter(isAlike);
  if (digits.length === 0 || digits.reduce((total, digit) => total + evidenceOf(digit), 0) < EVIDENCE_DB.needed)
    return undefined;

  const isDoubtful = (other: Digit): boolean =>
    !digits.includes(other) &&
    levelOf(other) > level - LEVEL_SPREAD_DB &&
    lengthOf(other) >= length / 2 &&
    other.first > digits[0].first - 3 * length &&
    other.last < digits[digits.length - 1].last + 3 * length &&
    other.offTune <= tuning + TUNING_SPREAD / 2 &&
    !digits.some(({ first, last }) => other.first <= last && other.last >= first);
  const isWeak = mean(digits.map(({ strength }) => decibels(strength))) < MIN_STRENGTH_DB.call;
  if (isWeak || breaksTime(digits) || all.some(isDoubtful)) return digits.length > 2 ? "poor-fit" : undefined;
  return {
    address: digits.map(({ key }) => KEYS[key]).join(""),
    first: digits[0].first,
    snr: decibels(median(digits.map(({ snr }) => snr))),
  };
}
