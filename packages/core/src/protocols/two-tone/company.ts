// What sounds together with a tone tells a page from an overtone, a siren and a chord.

import { BIN_HZ, type Line, linesOf, type Spectra } from "./spectra.js";
import type { Tone } from "./tracks.js";

/** Frames in which a window still reaches over a tone's edge. */
const EDGE = 2;
const BEFORE_FRAMES = 8;
const PROMINENCE = 4;
/** A line is new where it has this many times the power that was there before. */
const GROWTH = 4;
/** A resonance may lift an overtone above its tone, but not by more than this. */
const MAX_OVERTONE = 30;

export interface Company {
  /** A lower line that it is a multiple of. */
  isOvertone: boolean;
  /** The strongest other line that lasts as long as it does, and all other lines together, over its own power. */
  partner: number;
  clutter: number;
}

const isMultiple = (hz: number, baseHz: number): boolean =>
  Math.abs(hz - baseHz * Math.round(hz / baseHz)) < BIN_HZ * (1 + hz / baseHz / 4);

/** `since` is the first frame of the page; what was there before that and still is, such as a whistle, does not count. */
export function companyOf(tone: Tone, since: number, spectra: Spectra): Company {
  const [from, to] = [tone.start + EDGE, tone.end - EDGE];
  const middle = (from + to) >> 1;
  const now = spectra.mean(spectra.count - BEFORE_FRAMES, spectra.count);
  const before = spectra
    .mean(since - EDGE - BEFORE_FRAMES, since - EDGE)
    .map((power, bin) => Math.min(power, now[bin]));
  const [early, late] = [spectra.mean(from, middle), spectra.mean(middle, to)];
  const newIn = (power: Float32Array): Line[] =>
    linesOf(power, PROMINENCE).filter(
      ({ hz, power: own }) => own > GROWTH * before[Math.round(hz / BIN_HZ)] && Math.abs(hz - tone.hz) > 4 * BIN_HZ,
    );
  const lasting = newIn(early.map((power, bin) => Math.min(power, late[bin])));
  const foreign = (lines: Line[]): number[] =>
    lines.filter(({ hz }) => !isMultiple(hz, tone.hz)).map(({ power }) => power / tone.power);
  return {
    isOvertone: lasting.some(
      ({ hz, power }) => hz < tone.hz && isMultiple(tone.hz, hz) && MAX_OVERTONE * power > tone.power,
    ),
    partner: Math.max(0, ...foreign(lasting)),
    clutter: foreign(newIn(early.map((power, bin) => (power + late[bin]) / 2))).reduce((sum, share) => sum + share, 0),
  };
}
