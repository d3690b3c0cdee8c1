// A key is pressed where a row's track and a column's overlap.

import { decibels } from "../../base/statistics.js";
import { overlapOf, SAMPLES_PER_MS, type Span, samplesIn } from "../../base/stream.js";
import type { ToneAudio } from "../../modems/tones/audio.js";
import { type Background, Inspector } from "../../modems/tones/inspector.js";
import { lengthOf, snrOf, type Track } from "../../modems/tones/track.js";
import { Tracker } from "../../modems/tones/tracker.js";
import { RESOLUTIONS } from "../../modems/tones/tuning.js";
import { COLUMNS_HZ, ROWS_HZ, tonesOfKey } from "./keys.js";

export interface Press extends Span {
  key: number;
  /** The larger relative error of the two tones. */
  offTune: number;
  /** In dB: the level of each, and their mean. */
  levelsDb: number[];
  levelDb: number;
  /** In dB: the weaker tone over the noise in its window, and over the strongest other line. */
  strengthDb: number;
  purityDb: number;
  /** Both tones over the noise in 3 kHz. */
  snr: number;
}

/** One tone of the keypad, with a partner or without. */
export type Tone = Span & Pick<Press, "offTune" | "levelDb">;

/** A hand may hold a key for seconds. */
export const PRESS = { min: 20 * SAMPLES_PER_MS, max: samplesIn(10.5) };
const WINDOW = 100 * SAMPLES_PER_MS;
/** A track is followed further off than a key is believed, since it may be one that cannot be read. */
const REACH = 0.04;
/** A shorter break in a key is no pause. Below this S/N in 3 kHz, noise makes breaks. */
const MIN_PAUSE = { clear: 12 * SAMPLES_PER_MS, inNoise: 40 * SAMPLES_PER_MS, belowSnrDb: 3 };
/** 8 dB by the standard, and as much again for emphasis and loudspeakers. */
const MAX_TWIST_DB = 18;
export const SAME_LEVEL_DB = 9;
const PUREST = 1e-4;

const indexIn = (tonesHz: readonly number[], hz: number): number =>
  tonesHz.findIndex((nominalHz) => Math.abs(hz / nominalHz - 1) <= REACH);

/** Where the tracks of a key's two tones overlap. */
export interface Pair extends Pick<Press, "key" | "start" | "end" | "levelsDb" | "levelDb"> {
  /** Of the weaker tone. */
  snr: number;
}

/** Whether two pairs are pieces of one press. */
function isSamePress(a: Pair, b: Pair): boolean {
  const minPause = Math.max(a.snr, b.snr) < MIN_PAUSE.belowSnrDb ? MIN_PAUSE.inNoise : MIN_PAUSE.clear;
  return a.key === b.key && -overlapOf(a, b) < minPause && Math.abs(a.levelDb - b.levelDb) < SAME_LEVEL_DB;
}

export class PressFinder {
  private readonly tracker: Tracker;
  private readonly inspector: Inspector;
  /** Those that a further piece may still join. */
  private pairs: Pair[] = [];

  constructor(
    audio: ToneAudio,
    private readonly emit: (pair: Pair) => void,
    private readonly emitTone: (tone: Tone) => void,
  ) {
    const bands = [ROWS_HZ, COLUMNS_HZ].map((tonesHz) => ({
      lowHz: (1 - REACH) * Math.min(...tonesHz),
      highHz: (1 + REACH) * Math.max(...tonesHz),
      isWanted: (hz: number) => indexIn(tonesHz, hz) >= 0,
    }));
    this.inspector = new Inspector(audio, WINDOW);
    this.tracker = new Tracker(audio, RESOLUTIONS.keys, bands, (ended) => this.take(ended));
  }

  /** The earliest start of a press of about this level, or a louder one, that is still to be reported. */
  openSince(levelDb: number): number {
    const [low, high] = this.tracker.sounding.filter(({ power }) => decibels(power) > levelDb - MAX_TWIST_DB);
    const isPressed = high && decibels(low.power * high.power) / 2 >= levelDb - SAME_LEVEL_DB;
    const since = isPressed ? Math.max(low.start, high.start) : this.tracker.position;
    return Math.min(
      since,
      ...this.pairs.filter((pair) => pair.levelDb > levelDb - SAME_LEVEL_DB).map(({ start }) => start),
    );
  }

  advance(now: number): void {
    const { tracker } = this;
    tracker.advance(now);
    const mayGoOn = ({ key, end, levelDb }: Pair): boolean => {
      const until = end + MIN_PAUSE.inNoise;
      const isItsTone = ({ hz, start, power }: Pick<Track, "hz" | "start" | "power">): boolean =>
        start <= until && decibels(power) > levelDb - MAX_TWIST_DB && indexIn(tonesOfKey(key), hz) >= 0;
      return until > tracker.position || tracker.sounding.filter(isItsTone).length > 1;
    };
    for (const pair of this.pairs.filter((each) => !mayGoOn(each))) {
      this.pairs.splice(this.pairs.indexOf(pair), 1);
      if (lengthOf(pair) >= PRESS.min) this.emit(pair);
    }
  }

  backgroundOf({ start }: Span): Background {
    return this.inspector.backgroundAt(start - RESOLUTIONS.keys.frame, start - 3 * WINDOW);
  }

  measure({ key, start, end, levelsDb, levelDb }: Pair, background: Background): Press {
    // The window is tapered, so it may reach a little past the edges.
    const around = { start: Math.max(start, end - PRESS.max) - RESOLUTIONS.keys.hop, end: end + RESOLUTIONS.keys.hop };
    const { tones, others, noise } = this.inspector.inspect(around, tonesOfKey(key), background, REACH);
    const [low, high] = tones;
    const weaker = Math.min(low.power, high.power);
    return {
      start,
      end,
      key,
      offTune:
        weaker === 0
          ? Infinity
          : Math.max(...tonesOfKey(key).map((nominalHz, i) => Math.abs(tones[i].hz / nominalHz - 1))),
      levelsDb,
      levelDb,
      strengthDb: decibels(Math.min(low.snr, high.snr)),
      purityDb: decibels(weaker / Math.max(PUREST * weaker, ...others.map(({ power }) => power))),
      snr: snrOf((low.power + high.power) / noise),
    };
  }

  private take(ended: readonly Track[]): void {
    for (const [i, track] of ended.entries()) {
      for (const other of [...ended.slice(i + 1), ...this.tracker.running(0)])
        if (overlapOf(track, other) > 0) this.pair([track, other].sort((a, b) => a.hz - b.hz));
      const offTune = Math.min(...[...ROWS_HZ, ...COLUMNS_HZ].map((hz) => Math.abs(track.hz / hz - 1)));
      if (lengthOf(track) >= PRESS.min)
        this.emitTone({ start: track.start, end: track.end, offTune, levelDb: decibels(track.power) });
    }
  }

  private pair([low, high]: readonly Track[]): void {
    const [row, column] = [indexIn(ROWS_HZ, low.hz), indexIn(COLUMNS_HZ, high.hz)];
    if (row < 0 || column < 0 || Math.abs(decibels(low.power / high.power)) > MAX_TWIST_DB) return;
    const pair = {
      key: COLUMNS_HZ.length * row + column,
      start: Math.max(low.start, high.start),
      end: Math.min(low.end, high.end),
      levelsDb: [decibels(low.power), decibels(high.power)],
      levelDb: decibels(Math.sqrt(low.power * high.power)),
      snr: snrOf(Math.min(low.power / low.noise, high.power / high.noise)),
    };
    const earlier = this.pairs.find((other) => isSamePress(other, pair));
    if (!earlier) this.pairs.push(pair);
    else Object.assign(earlier, { start: Math.min(earlier.start, pair.start), end: Math.max(earlier.end, pair.end) });
  }
}
