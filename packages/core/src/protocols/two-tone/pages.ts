// Parts a row of tones into pages. No timing can be assumed, and a row may begin with a repeater's beep, so every way to
// part it is scored.

import { best } from "../../base/statistics.js";
import { samplesIn, WORKING_RATE_HZ } from "../../base/stream.js";
import { lengthOf, snrOf, type Track } from "../../modems/tones/track.js";
import { haveOnePitch } from "./address.js";
import { areNotes, factorBetween, isOctave, type Standard } from "./clear-tones.js";
import type { Signal } from "./record.js";

export type Tone = Track & { meets: Standard[] };

/** All lengths allow for the error of measuring them. */
export const PAIRED = { min: samplesIn(0.24), max: samplesIn(5.3) };
export const LONG = { min: samplesIn(2.5), max: samplesIn(15.5) };
/** From one tone to the next. A room's echo makes them overlap. Below `none`, there is no gap to speak of. */
export const GAP = { min: samplesIn(-0.45), none: samplesIn(0.13), max: samplesIn(0.58) };
/** A pair that is shorter than this has to be cleaner. */
export const BRIEF = samplesIn(2.3);
/** One that is shorter than this might be two notes of a tune. */
const TUNE = samplesIn(3.5);
/** Emphasis and resonances make two tones differ by up to this factor in power. */
export const MAX_LEVEL_STEP = 300;
/**
 * A pair earns its seconds up to `seconds`, and `rising` where B is the longer. Each second of gap costs `perGap`. A clear
 * tone that is left over costs more after a page than before one, where repeaters beep.
 */
const SCORE = { seconds: 4, rising: 1, perGap: 10, pair: 6, long: 1, leftOver: 1.4 };

export interface Page {
  /** One, or A and B. */
  tones: Tone[];
  /** It was a page, but cannot be told for sure. */
  isUnclear?: boolean;
}

interface Reading {
  pages: Page[];
  score: number;
}

const gapOf = (a: Track, b: Track): number => b.start - a.end;

/** Two short notes, or an octave as in a pager's preamble and idle words. */
export const mayBeTune = ({ tones: [a, b] }: Page): boolean =>
  !!b && b.end - a.start < TUNE && (areNotes([a, b]) || isOctave(a.hz, b.hz));

export const mayFollow = (a: Track, b: Pick<Track, "start" | "power">): boolean =>
  b.start - a.start >= PAIRED.min &&
  b.start - a.end >= GAP.min &&
  b.start - a.end <= GAP.max &&
  factorBetween(a.power, b.power) < MAX_LEVEL_STEP;

function pairOf(a: Tone, b: Tone | undefined): Reading | undefined {
  if (!b || !mayFollow(a, b) || haveOnePitch(a, b) || Math.max(lengthOf(a), lengthOf(b)) > PAIRED.max) return undefined;
  const length = lengthOf(a) + lengthOf(b);
  const standard = length < BRIEF ? "brief" : "pair";
  const isClear = [a, b].every(({ meets }) => meets.includes(standard));
  const seconds =
    Math.min(length / WORKING_RATE_HZ, SCORE.seconds) -
    (SCORE.perGap * Math.max(0, gapOf(a, b) - GAP.none)) / WORKING_RATE_HZ;
  const score = (isClear ? SCORE.pair : SCORE.long) + seconds + (lengthOf(b) > lengthOf(a) ? SCORE.rising : 0);
  return { pages: [{ tones: [a, b], isUnclear: !isClear }], score };
}

/** With no gap between two pages, one's B and the next one's A may be one tone. It is then as long as A and B together. */
function sharedPairOf(earlier: Page | undefined, b: Tone): Reading | undefined {
  const [first, shared] = earlier?.tones ?? [];
  if (!shared || gapOf(shared, b) > GAP.none || Math.abs(lengthOf(shared) - lengthOf(first) - lengthOf(b)) > PAIRED.min)
    return undefined;
  const reading = pairOf({ ...shared, start: shared.end - lengthOf(first) }, b);
  return reading && { ...reading, score: 2 * SCORE.long };
}

/** A tone that may belong to the one before it is no all-call. */
function longToneOf(tone: Tone, before: Tone | undefined): Reading | undefined {
  const length = lengthOf(tone);
  const isAttached =
    before &&
    gapOf(before, tone) <= GAP.none + (haveOnePitch(before, tone) ? PAIRED.min : 0) &&
    (length <= PAIRED.max || haveOnePitch(before, tone));
  const isLong = length >= LONG.min && length <= LONG.max;
  return isLong && !isAttached && tone.meets.includes("lone")
    ? { pages: [{ tones: [tone] }], score: SCORE.long }
    : undefined;
}

/** The best way to part these tones into pages. `earlier` is the page just before them. */
export function pagesOf(tones: readonly Tone[], earlier?: Page): Page[] {
  /** For the first so many tones. */
  const readings: Reading[] = [{ pages: [], score: 0 }];
  tones.forEach((tone, i) => {
    const after = (start: Reading | undefined, more: Reading | undefined): Reading[] =>
      start && more ? [{ pages: [...start.pages, ...more.pages], score: start.score + more.score }] : [];
    const latest = readings[i].pages.at(-1);
    const options = [
      { ...readings[i], score: readings[i].score - (latest && tone.meets.includes("brief") ? SCORE.leftOver : 0) },
      ...after(readings[i], longToneOf(tone, tones[i - 1] ?? earlier?.tones.at(-1))),
      ...after(readings[i], sharedPairOf(latest ?? earlier, tone)),
      // Between A and B there may be a syllable or an echo.
      ...tones.slice(0, i).flatMap((a, k) => after(readings[k], pairOf(a, tone))),
    ];
    readings.push(best(options, ({ score }) => score) ?? readings[i]);
  });
  return readings[tones.length].pages;
}

export function signalOf({ tones }: Page): Signal {
  const { power, noise } = tones[tones.length - 1];
  return {
    kind: tones.length === 2 ? "pair" : "long",
    start: tones[0].start,
    tones: tones.map((tone) => ({ hz: tone.hz, samples: lengthOf(tone) })),
    snr: snrOf(power / noise),
  };
}
