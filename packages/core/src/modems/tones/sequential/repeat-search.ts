// Finds two sendings of one call that are both too faint for onsets. It keeps how far each tone of the table stands out
// of steady noise, frame by frame, and looks for two rows of tones that agree.

import { best, sum } from "../../../base/statistics.js";
import { ONSET, REPEAT_SEARCH } from "../tuning.js";
import { type ToneTable, toleranceHz } from "./tone-table.js";

export interface RowPair {
  /** In frames, which may be fractional. */
  earlier: number;
  later: number;
  score: number;
}

const { floor: FLOOR, level: LEVEL, steady: STEADY, timingReach: TIMING_REACH } = REPEAT_SEARCH;
const STEP = ONSET.framesPerTone;

export class RepeatSearch {
  /** The bins of each tone, and its noise. */
  private readonly cells: { first: number; last: number; floor: number }[];
  /** For the latest frames: each tone's level, and the strongest tone. */
  private readonly levels: Float32Array;
  private readonly strongest: Uint8Array;
  private readonly mask: number;
  private readonly rowFrames: number;
  private frame = -1;
  /** The frames in the floors. */
  private averaged = 0;
  private skippedUntil = -1;
  /** The share of the latest frames that were unlike noise. */
  private unsteadiness = 0;
  /** The scores of the rows that begin one and two frames before the newest. */
  private previous = 0;
  private beforeThat = 0;
  private rows: number[] = [];

  constructor(
    table: ToneTable,
    binHz: number,
    private readonly tones: number,
    private readonly maxLagFrames: number,
    private readonly emit: (pair: RowPair) => void,
  ) {
    this.cells = table.tonesHz
      .filter((hz) => hz > 0)
      .map((hz) => {
        const reachHz = ONSET.inTune * toleranceHz(table, hz) + binHz / 4;
        return {
          first: Math.round((hz - reachHz) / binHz),
          last: Math.round((hz + reachHz) / binHz),
          floor: Number.NaN,
        };
      });
    this.rowFrames = (tones - 1) * STEP;
    const frames = 2 ** Math.ceil(Math.log2(maxLagFrames + this.rowFrames + 4 * TIMING_REACH));
    this.mask = frames - 1;
    this.levels = new Float32Array(frames * this.cells.length);
    this.strongest = new Uint8Array(frames);
  }

  /** In place of `add`, for a frame that has more than noise. */
  skip(): void {
    this.skippedUntil = ++this.frame;
    this.averaged = 0;
    this.previous = 0;
  }

  /** Takes the next frame's spectrum; the first is frame 0. */
  add(power: Float32Array): void {
    this.measure(power);
    const first = this.frame - this.rowFrames - TIMING_REACH + 1;
    const score =
      first > this.skippedUntil + TIMING_REACH && this.unsteadiness <= STEADY.share ? this.scoreOf(first) : 0;
    const { previous } = this;
    if (previous >= LEVEL.min * this.tones && previous > score && previous >= this.beforeThat) this.pair(first - 1);
    this.beforeThat = previous;
    this.previous = score;
  }

  private measure(power: Float32Array): void {
    const { cells, levels } = this;
    const slot = ++this.frame & this.mask;
    const pull = 1 / Math.min(++this.averaged, FLOOR.frames);
    const limit = this.averaged > 2 * FLOOR.limit ? FLOOR.limit : Infinity;
    let top = 0;
    let total = 0;
    for (let i = 0; i < cells.length; i++) {
      const cell = cells[i];
      let energy = 1e-20;
      for (let bin = cell.first; bin <= cell.last; bin++) if (power[bin] > energy) energy = power[bin];
      if (this.averaged === 1) cell.floor = energy;
      const level = energy / cell.floor;
      cell.floor *= 1 + pull * (Math.min(level, limit) - 1);
      levels[slot * cells.length + i] = level;
      total += level;
      if (level <= top) continue;
      top = level;
      this.strongest[slot] = i;
    }
    const rest = (total - top) / (cells.length - 1);
    const isNoise = rest * STEADY.factor >= 1 && rest <= STEADY.factor && top <= LEVEL.max;
    this.unsteadiness += (Number(!isNoise) - this.unsteadiness) / STEADY.frames;
    // The noise itself has changed, as when a squelch opens.
    if (rest > 2 * limit) this.averaged = 0;
  }

  private scoreOf(first: number): number {
    let score = 0;
    for (let frame = first, before = -1; frame <= first + this.rowFrames; frame += STEP) {
      const tone = this.strongest[frame & this.mask];
      const level = this.levelAt(frame, tone);
      if (level > LEVEL.max) return 0;
      if (tone !== before) score += level;
      before = tone;
    }
    return score;
  }

  private pair(later: number): void {
    this.rows = this.rows.filter((row) => later - row <= this.maxLagFrames);
    for (const earlier of this.rows.filter((row) => later - row > this.rowFrames + STEP)) {
      const inBoth = (i: number, tone: number): number[] =>
        [earlier, later].map((row) => this.levelAt(row + i * STEP, tone));
      const tones = Array.from(
        { length: this.tones },
        (_, i) => best(this.cells.keys(), (tone) => sum(inBoth(i, tone))) ?? 0,
      );
      const score = sum(tones.map((tone, i) => Math.min(...inBoth(i, tone))));
      if (score >= LEVEL.inBoth * this.tones)
        this.emit({ earlier: this.middleOf(earlier, tones), later: this.middleOf(later, tones), score });
    }
    this.rows.push(later);
  }

  /** A frame is shorter than a tone, so several fit these tones equally well. */
  private middleOf(row: number, tones: readonly number[]): number {
    let total = 0;
    let moment = 0;
    for (let shift = -TIMING_REACH; shift <= TIMING_REACH; shift++) {
      const level = sum(tones.map((tone, i) => this.levelAt(row + shift + i * STEP, tone)));
      total += level ** 2;
      moment += level ** 2 * shift;
    }
    return row + moment / total;
  }

  private levelAt(frame: number, tone: number): number {
    return this.levels[(frame & this.mask) * this.cells.length + tone];
  }
}
