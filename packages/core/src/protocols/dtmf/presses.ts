// A quick look at every 10 ms finds where a key may be pressed.

import { median } from "../../base/statistics.js";
import { WORKING_RATE_HZ } from "../../base/stream.js";
import { PowerSpectrum } from "../../dsp/fft.js";
import { tukeyWindow } from "../../dsp/filter-design.js";
import { COLUMNS_HZ, ROWS_HZ } from "./keys.js";

export const FRAME = 288;
export const HOP = 96;
const SIZE = 512;
const BIN_HZ = WORKING_RATE_HZ / SIZE;
const TONE_BINS = [...ROWS_HZ, ...COLUMNS_HZ].map((hz) => [
  Math.round((0.985 * hz) / BIN_HZ),
  Math.round((1.015 * hz) / BIN_HZ),
]);
/** Every other bin from 560 to 1760 Hz; the median of those is the noise. */
const NOISE_BINS = Array.from({ length: 33 }, (_, i) => 30 + 2 * i);
const MIN_OVER_NOISE = 4;
const MIN_OVER_RIVAL = 1.5;
/** A pause of 50 ms, which parts two presses of one key, leaves at least this many frames without it. */
const PAUSE_FRAMES = 3;
/** A key is let go where it falls to this share of its power, whatever its echo does. */
const RELEASE = 0.16;
const MIN_FRAMES = 3;
/** A siren is longer. */
export const MAX_PRESS_FRAMES = 300;

/** Times are the numbers of frames, each centred on its position. */
export interface Press {
  key: number;
  first: number;
  last: number;
}

export class PressFinder {
  frames = 0;
  private readonly spectrum = new PowerSpectrum(SIZE, tukeyWindow(FRAME, 0.5));
  private readonly power = new Float32Array(96);
  private readonly noise = new Float32Array(NOISE_BINS.length);
  private readonly tones = new Float32Array(TONE_BINS.length);
  /** The weaker tone's power in each frame of a run, by key. */
  private readonly runs = new Map<number, { first: number; last: number; levels: number[] }>();

  constructor(private readonly emit: (press: Press) => void) {}

  /** The earliest frame of a press that is still to be reported. */
  get openSince(): number {
    let since = this.frames;
    for (const { first, last } of this.runs.values())
      if (last - first < MAX_PRESS_FRAMES) since = Math.min(since, first);
    return since;
  }

  step(samples: Float32Array): void {
    const { power, tones, runs } = this;
    const frame = this.frames++;
    this.spectrum.measure(samples, 0, power);
    for (let i = 0; i < tones.length; i++) {
      tones[i] = 0;
      for (let bin = TONE_BINS[i][0]; bin <= TONE_BINS[i][1]; bin++) tones[i] = Math.max(tones[i], power[bin]);
    }
    const [row, column] = [this.winnerFrom(0), this.winnerFrom(4)];
    const level = row < 0 || column < 0 ? 0 : Math.min(tones[row], tones[4 + column]);
    if (level > 0 && level > MIN_OVER_NOISE * this.noiseNow()) {
      const run = runs.get(4 * row + column) ?? { first: frame, last: frame, levels: [] };
      runs.set(4 * row + column, run);
      run.last = frame;
      if (frame - run.first <= MAX_PRESS_FRAMES)
        run.levels[frame - run.first] = Math.sqrt(tones[row] * tones[4 + column]);
    }
    for (const [key, run] of runs) {
      if (frame - run.last < PAUSE_FRAMES) continue;
      runs.delete(key);
      if (run.last - run.first < MAX_PRESS_FRAMES)
        this.split(
          key,
          run.first,
          Array.from(run.levels, (each) => each ?? 0),
        );
    }
  }

  private winnerFrom(first: number): number {
    const { tones } = this;
    let [winner, rival] = [first, 0];
    for (let i = first + 1; i < first + 4; i++) {
      rival = Math.max(rival, Math.min(tones[i], tones[winner]));
      if (tones[i] > tones[winner]) winner = i;
    }
    return tones[winner] > MIN_OVER_RIVAL * rival ? winner - first : -1;
  }

  private noiseNow(): number {
    for (let i = 0; i < NOISE_BINS.length; i++) this.noise[i] = this.power[NOISE_BINS[i]];
    return median(this.noise);
  }

  private split(key: number, start: number, levels: readonly number[]): void {
    if (levels.length < MIN_FRAMES) return;
    const usual = levels.toSorted((a, b) => b - a)[levels.length >> 2];
    const held = [...levels.keys()].filter((at) => levels[at] > RELEASE * usual);
    for (let i = 1, from = 0; i <= held.length; i++) {
      if (held[i] - held[i - 1] <= PAUSE_FRAMES) continue;
      if (i - from >= MIN_FRAMES) this.emit({ key, first: start + held[from], last: start + held[i - 1] });
      from = i;
    }
  }
}
