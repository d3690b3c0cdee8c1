import { best, decibels, mean, median, sum } from "../../base/statistics.js";
import { overlapOf, SAMPLES_PER_MS } from "../../base/stream.js";
import { lengthOf } from "../../modems/tones/track.js";
import { KEYS, tonesOfKey } from "./keys.js";
import { PRESS, type Press, SAME_LEVEL_DB, type Tone } from "./presses.js";

/** Between what must be accepted and what must be refused. */
const MAX_OFF_TUNE = 0.025;
const MIN_LENGTH = 25 * SAMPLES_PER_MS;
/** Noise alone hardly reaches the first. At the second, no key of the same level can have been missed. */
const MIN_STRENGTH_DB = { key: 11, call: 14 };
/**
 * A key earns the dB by which it stands out from noise and other sound, less what is free. What a call needs in all
 * takes one clean key, or five under speech, which get the `least` if they are exact.
 */
const EVIDENCE_DB = { free: 8, least: 5, needed: 21 };
/** A voice passes any pitch, and a keypad is exact: a call loses this much at 1 % off, and four times as much at 2 %. */
const OFF_TUNE_DB = 3;
/** The keys of one call are this alike in tuning, and in the time from one to the next. */
const SPREAD = { tuning: 0.012, beat: 0.4 };
const MAX_BOUNCE = 40 * SAMPLES_PER_MS;
const ECHO = { within: 600 * SAMPLES_PER_MS, lossDb: 2, energyLossDb: 5.5 };
/** Overdriving leaves a key so far above its other lines. */
const CLEAN_DB = 12;
/** No hand is faster than this from key to key. A step of more beats is a key that is held, and none that was lost. */
const DIALLER = { maxBeat: 100 * SAMPLES_PER_MS, maxLostBeats: 3.5 };

const clearnessOf = ({ purityDb, strengthDb }: Press): number => Math.min(purityDb, strengthDb);

const offTuneDb = (offTune: number): number => OFF_TUNE_DB * (100 * offTune) ** 2;

const evidenceOf = (press: Press): number =>
  Math.max(clearnessOf(press) - EVIDENCE_DB.free, EVIDENCE_DB.least - offTuneDb(press.offTune));

/** Whether it is good enough to open a call, or to keep one open. */
export const isConvincing = (press: Press): boolean =>
  press.offTune <= MAX_OFF_TUNE &&
  press.strengthDb >= MIN_STRENGTH_DB.key &&
  lengthOf(press) >= MIN_LENGTH &&
  lengthOf(press) <= PRESS.max &&
  evidenceOf(press) > 0;

/** A dialler keeps time. Where an echo or a voice is heard too, a break in that time is a key lost or gained. */
function breaksTime(keys: readonly Press[]): boolean {
  const steps = keys.slice(1).map(({ start }, i) => start - keys[i].start);
  const beat = median(steps);
  const offBeat = steps.filter((step) => Math.abs(step / beat - 1) > SPREAD.beat);
  if (steps.length < 3 || 2 * offBeat.length > steps.length) return false;
  const isClean = keys.every((key) => clearnessOf(key) > CLEAN_DB);
  const breaks = [...offBeat, ...keys.map(lengthOf).filter((length) => length > (1 + SPREAD.beat) * beat)];
  return breaks.some((length) => !isClean || (beat < DIALLER.maxBeat && length < DIALLER.maxLostBeats * beat));
}

/** A contact that bounces, or a gap in the audio, breaks a key for much less than the call's pauses. */
function withoutBounces(presses: readonly Press[]): Press[] {
  const pauses = presses
    .slice(1)
    .flatMap((press, i) => (press.key === presses[i].key ? [] : press.start - presses[i].end));
  const minPause = Math.min(median(pauses) / 2, MAX_BOUNCE);
  const joined: Press[] = [];
  for (const press of presses) {
    const last = joined.at(-1);
    if (last?.key !== press.key || !(press.start - last.end < minPause)) joined.push(press);
    else
      joined[joined.length - 1] = {
        ...(press.strengthDb > last.strengthDb ? press : last),
        start: last.start,
        end: press.end,
      };
  }
  return joined;
}

/** A room brings back the tones of the latest keys, with less level and for less time than they had. */
function isEcho(press: Press, presses: readonly Press[]): boolean {
  const recent = presses.filter(({ start, end }) => start < press.start && press.start - end < ECHO.within);
  const sources = tonesOfKey(press.key).map((hz, i) =>
    best(
      recent.filter(({ key }) => tonesOfKey(key)[i] === hz),
      ({ levelsDb }) => levelsDb[i],
    ),
  );
  const [row, column] = sources;
  if (!row || !column) return false;
  const lossDb = (row.levelsDb[0] + column.levelsDb[1]) / 2 - press.levelDb;
  const shortnessDb = decibels(Math.min(lengthOf(row), lengthOf(column)) / lengthOf(press));
  return lossDb > ECHO.lossDb && lossDb + Math.max(0, shortnessDb) > ECHO.energyLossDb;
}

/** The call in these presses; or "poor-fit" where there was one, and some of its keys are in doubt. */
export function readSequence(
  presses: readonly Press[],
  tones: readonly Tone[],
): { address: string; start: number; snr: number } | "poor-fit" | undefined {
  // The better half sets the standard, since an echo or a syllable may pass for a key.
  const sure = presses.filter(isConvincing).sort((a, b) => b.strengthDb - a.strengthDb);
  const leading = sure.slice(0, Math.ceil(sure.length / 2));
  const [levelDb, length] = [median(leading.map((key) => key.levelDb)), median(leading.map(lengthOf))];
  const usualOffTune = median(leading.map(({ offTune }) => offTune));
  const tuning = usualOffTune + SPREAD.tuning;
  const alike = presses.filter((press) => Math.abs(press.levelDb - levelDb) <= SAME_LEVEL_DB);
  const all = withoutBounces(alike).filter((press) => !isEcho(press, alike));
  const keys = all.filter((press) => isConvincing(press) && press.offTune <= tuning);
  if (!(sum(keys.map(evidenceOf)) - offTuneDb(usualOffTune) >= EVIDENCE_DB.needed)) return undefined;

  const around = { start: keys[0].start - 3 * length, end: keys[keys.length - 1].end + 3 * length };
  // One tone like those of the keys, where there is no key, is a key whose other tone was lost.
  const mayBeKey = (tone: Tone): boolean =>
    Math.abs(tone.levelDb - levelDb) < SAME_LEVEL_DB / 2 &&
    tone.offTune <= tuning &&
    Math.abs(lengthOf(tone) / length - 1) <= SPREAD.beat &&
    overlapOf(tone, around) > 0 &&
    keys.every((key) => overlapOf(key, tone) < lengthOf(tone) / 2);
  const hasStuckKey = all.some((press) => lengthOf(press) > PRESS.max);
  const isWeak = mean(keys.map(({ strengthDb }) => strengthDb)) < MIN_STRENGTH_DB.call;
  if (isWeak || hasStuckKey || breaksTime(keys) || [...all, ...tones].some(mayBeKey))
    return keys.length > 2 ? "poor-fit" : undefined;
  return {
    address: keys.map(({ key }) => KEYS[key]).join(""),
    start: keys[0].start,
    snr: median(keys.map(({ snr }) => snr)),
  };
}
