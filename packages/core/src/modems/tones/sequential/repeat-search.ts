// Finds two sendings of one call that are both too faint for the onsets. It keeps how far each tone of the table stands
// out of steady noise, frame by frame, and looks for rows of tones that agree.

import { sum } from "../../../base/statistics.js";
import { FRAMES_PER_TONE } from "./onsets.js";
import { type Alphabet, toleranceHz } from "./tone-table.js";

/** In frames, which may be fractional. */
export interface RowPair {
  earlier: number;
  later: number;
}

/** Most transmitters are within this share of the tolerance. */
const IN_TUNE = 0.3;
/** The noise at each tone is a mean over so many frames. A frame counts for at most `limit` times that, once there is one. */
const FLOOR = { frames: 128, limit: 4, settledAfter: 8 };
/** All in units of the noise, for each tone of a row. Noise alone gets to `min` a dozen times a minute. */
const TONE = { min: 3.8, max: 60, inBoth: 2.2, together: 4.2, after: 0.6 };
/** In steady noise, the other tones' mean is in this range, and few of them are `low`. Far above it, the noise has changed. */
const REST = { min: 0.45, max: 2, low: 0.08, lowShare: 0.3, anew: 8 };
/** Speech and music are not looked at: over about a second, no more than this share of the frames may be unlike noise. */
const UNREST = { frames: 48, share: 0.2 };
/** Over so many frames, the other tones of steady noise stay below this. */
const SWELL = { frames: 4, usual: 0.95 };
const TIMING_REACH = 3;

export class FaintRows {
  private readonly cells: { value: number; first: number; last: number }[];
  private readonly floors: Float64Array;
  /** For the latest frames: each tone's level, and the strongest tone with its level. */
  private readonly levels: Float32Array;
  private readonly strongest: Uint8Array;
  private readonly top: Float32Array;
  private readonly mask: number;
  private readonly rowFrames: number;
  private frame = -1;
  private averaged = 0;
  private skippedUntil = -1;
  private unrest = 0;
  /** The latest frames' level over the floors, which follow a change only slowly. */
  private swell = 1;
  /** Of the rows that begin one and two frames before the newest. */
  private previous = 0;
  private beforeThat = 0;
  private rows: number[] = [];

  constructor(
    standard: Alphabet,
    binHz: number,
    private readonly digits: number,
    private readonly maxLagFrames: number,
    private readonly emit: (pair: RowPair, score: number) => void,
  ) {
    this.cells = standard.tonesHz.flatMap((hz, value) => {
      const reachHz = IN_TUNE * toleranceHz(standard, hz) + binHz / 4;
      return hz > 0
        ? { value, first: Math.round((hz - reachHz) / binHz), last: Math.round((hz + reachHz) / binHz) }
        : [];
    });
    this.rowFrames = (digits - 1) * FRAMES_PER_TONE;
    const frames = 2 ** Math.ceil(Math.log2(maxLagFrames + this.rowFrames + 4 * TIMING_REACH));
    this.mask = frames - 1;
    this.floors = new Float64Array(this.cells.length);
    this.levels = new Float32Array(frames * this.cells.length);
    this.strongest = new Uint8Array(frames);
    this.top = new Float32Array(frames);
  }

  /** In place of `add`, for a frame that has more than noise. */
  skip(): void {
    this.frame++;
    this.averaged = 0;
    this.previous = 0;
    this.skippedUntil = this.frame;
  }

  /** Takes the next frame's spectrum; the first is frame 0. */
  add(power: Float32Array): void {
    this.measure(power);
    const first = this.frame - this.rowFrames - TIMING_REACH + 1;
    const score = first > this.skippedUntil + TIMING_REACH && this.unrest <= UNREST.share ? this.scoreOf(first) : 0;
    const { previous } = this;
    if (previous >= TONE.min * this.digits && previous > score && previous >= this.beforeThat) this.pair(first - 1);
    this.beforeThat = previous;
    this.previous = score;
  }

  private measure(power: Float32Array): void {
    const { cells, floors, levels } = this;
    const slot = ++this.frame & this.mask;
    const pull = 1 / Math.min(++this.averaged, FLOOR.frames);
    const limit = this.averaged > FLOOR.settledAfter ? FLOOR.limit : Infinity;
    const gain = 1 / Math.max(1, this.swell / SWELL.usual);
    let top = 0;
    let total = 0;
    let low = 0;
    for (let cell = 0; cell < cells.length; cell++) {
      let energy = 1e-20;
      for (let bin = cells[cell].first; bin <= cells[cell].last; bin++) if (power[bin] > energy) energy = power[bin];
      const floor = this.averaged > 1 ? floors[cell] : energy;
      const level = energy / floor;
      floors[cell] = floor + pull * floor * (Math.min(level, limit) - 1);
      levels[slot * cells.length + cell] = level * gain;
      total += level;
      if (level < REST.low) low++;
      if (level <= top) continue;
      top = level;
      this.strongest[slot] = cell;
    }
    this.top[slot] = top * gain;
    const rest = (total - top) / (cells.length - 1);
    const isNoise = rest >= REST.min && rest <= REST.max && low <= REST.lowShare * cells.length && top <= TONE.max;
    this.swell += (Math.min(rest, REST.anew) - this.swell) / SWELL.frames;
    this.unrest += (Number(!isNoise) - this.unrest) / UNREST.frames;
    if (rest > REST.anew && this.averaged > FLOOR.settledAfter) this.averaged = 0;
  }

  private scoreOf(first: number): number {
    const { top, strongest, mask } = this;
    let score = 0;
    for (let frame = first; frame <= first + this.rowFrames; frame += FRAMES_PER_TONE) {
      const slot = frame & mask;
      const goesOn = frame > first && strongest[slot] === strongest[(frame - FRAMES_PER_TONE) & mask];
      if (top[slot] > TONE.max) return 0;
      score += goesOn ? 0 : top[slot];
    }
    return score;
  }

  private pair(later: number): void {
    this.rows = this.rows.filter((row) => later - row <= this.maxLagFrames);
    for (const earlier of this.rows) {
      const tones = later - earlier > this.rowFrames + FRAMES_PER_TONE ? this.sharedTones(earlier, later) : undefined;
      if (!tones) continue;
      const levelOf = (row: number, i: number): number => this.levelAt(row + i * FRAMES_PER_TONE, tones[i]);
      const score = sum(tones.map((_, i) => Math.min(levelOf(earlier, i), levelOf(later, i))));
      if (score >= TONE.inBoth * this.digits)
        this.emit({ earlier: this.middleOf(earlier, tones), later: this.middleOf(later, tones) }, score);
    }
    this.rows.push(later);
  }

  /** The strongest tone of each slot, if each is strong enough and ends with its slot. */
  private sharedTones(earlier: number, later: number): number[] | undefined {
    const tones: number[] = [];
    for (let step = 0; step <= this.rowFrames; step += FRAMES_PER_TONE) {
      let tone = 0;
      let top = 0;
      for (let cell = 0; cell < this.cells.length; cell++) {
        const both = this.levelAt(earlier + step, cell) + this.levelAt(later + step, cell);
        if (both <= top) continue;
        tone = cell;
        top = both;
      }
      const next =
        this.levelAt(earlier + step + FRAMES_PER_TONE, tone) + this.levelAt(later + step + FRAMES_PER_TONE, tone);
      if (top < TONE.together || (step < this.rowFrames && next > TONE.after * top)) return undefined;
      tones.push(tone);
    }
    return tones;
  }

  /** A frame is shorter than a tone, so several fit these tones equally well. */
  private middleOf(row: number, tones: readonly number[]): number {
    let total = 0;
    let moment = 0;
    for (let shift = -TIMING_REACH; shift <= TIMING_REACH; shift++) {
      const level = tones.reduce((sum, tone, i) => sum + this.levelAt(row + shift + i * FRAMES_PER_TONE, tone), 0);
      total += level ** 2;
      moment += level ** 2 * shift;
    }
    return row + moment / total;
  }

  private levelAt(frame: number, cell: number): number {
    return this.levels[(frame & this.mask) * this.cells.length + cell];
  }
}
