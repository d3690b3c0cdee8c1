import { decibels, mean, median } from "../../base/statistics.js";
import type { Span } from "../../base/stream.js";
import { SAMPLES_PER_MS, WORKING_RATE_HZ } from "../../base/stream.js";
import { PowerSpectrum } from "../../dsp/fft.js";
import { tukeyWindow } from "../../dsp/filter-design.js";
import type { SampleHistory } from "../../dsp/sample-history.js";
import type { Heard } from "./fits.js";
import { TONE_DIGITS, TONE_RANGE_HZ } from "./standards.js";

export type Run = Span & Heard & { snr: number };

interface Note extends Span {
  /** Of each frame. */
  hz: number[];
  share: number;
}

/** 13 ms, which fits inside the shortest tone. */
const FRAME = 128;
const BIN_HZ = WORKING_RATE_HZ / FRAME;
const FIRST_BIN = Math.floor(TONE_RANGE_HZ.min / BIN_HZ);
const HOP = 5 * SAMPLES_PER_MS;
/** While nothing tonal is heard, a frame is taken only this often; the shortest call is twice as long. */
const IDLE_HOP = 9 * HOP;
/** A note that is held for longer than a tone can only be a first or last one, whose edge need not be exact. */
const LONGEST_TONE = 125 * SAMPLES_PER_MS;
const HELD_HOP = 6 * HOP;
/** Of a frame's power, in its strongest peak. */
const MIN_SHARE = 0.7;
const SAME_NOTE_HZ = 20;
/** A tone wavers less than this from frame to frame, and a voice more. */
const MAX_WAVER_HZ = 6;
/** Neighbours in a table are at least this share of their frequency apart. */
const MIN_INTERVAL = 0.03;
const MAX_PACE = 220 * SAMPLES_PER_MS;
const MIN_NOTE_FRAMES = 2;
const MAX_GAP = 50 * SAMPLES_PER_MS;
const MIN_NOTES = 4;
const MAX_NOTES = 2 * TONE_DIGITS.max;
/** Of a note's frames, only the last second's are kept. */
const MAX_NOTE_FRAMES = 200;

/** Finds rows of clear tones of any pitch and length. It makes no calls: it is how a wrong setting gets noticed. */
export class ClearRunFinder {
  /** The start of the next frame. */
  position = 0;
  private readonly spectrum = new PowerSpectrum(FRAME, tukeyWindow(FRAME, 1));
  private readonly power = new Float32Array(Math.ceil(TONE_RANGE_HZ.max / BIN_HZ) + 3);
  private notes: Note[] = [];
  /** Frames are taken closely up to here. */
  private closeUntil = -1;
  private hz = 0;

  constructor(
    private readonly history: SampleHistory,
    private readonly emit: (run: Run) => void,
  ) {}

  /** Where the run that may still be growing began. */
  get openSince(): number {
    return this.notes[0]?.start ?? this.position - 2 * IDLE_HOP;
  }

  advance(now: number): void {
    while (this.position + HOP + FRAME <= now) {
      const at = this.position;
      const share = this.measure(at);
      const wasIdle = at > this.closeUntil;
      if (wasIdle) this.close();
      if (share >= MIN_SHARE && (!wasIdle || this.isHeldAround(at))) {
        // What was skipped may hold the start of this tone.
        if (wasIdle) this.position = Math.max(this.closeUntil, at - 2 * IDLE_HOP);
        this.closeUntil = Math.max(this.closeUntil, at + MAX_GAP);
        if (wasIdle) continue;
        this.extend(at, share);
      }
      const note = this.notes.at(-1);
      const isHeld = note && note.end >= at + FRAME && note.end - note.start > LONGEST_TONE;
      this.position += wasIdle ? IDLE_HOP : isHeld ? HELD_HOP : HOP;
    }
  }

  /** Whether the pitch just measured goes on to either side, as that of data does not. */
  private isHeldAround(at: number): boolean {
    const { hz } = this;
    const holds = (other: number): boolean => this.measure(other) >= MIN_SHARE && Math.abs(this.hz - hz) < MAX_WAVER_HZ;
    return holds(at - HOP) || holds(at + HOP);
  }

  /** The strongest peak's share of the frame; its frequency is left in `hz`. */
  private measure(at: number): number {
    const { power, history } = this;
    this.spectrum.measure(history.data, at - history.start, power);
    let total = 0;
    let top = FIRST_BIN;
    for (let bin = FIRST_BIN; bin < power.length - 1; bin++) {
      total += power[bin];
      if (power[bin] > power[top]) top = bin;
    }
    const [below, here, above] = [Math.sqrt(power[top - 1]), Math.sqrt(power[top]), Math.sqrt(power[top + 1])];
    // Exact for one tone under a Hann window.
    this.hz = (top + (2 * (above - below)) / (below + 2 * here + above)) * BIN_HZ;
    return top > FIRST_BIN ? (power[top - 1] + power[top] + power[top + 1]) / total : 0;
  }

  private extend(at: number, share: number): void {
    const { notes, hz } = this;
    const isSame = (note?: Note): boolean => !!note && Math.abs(hz - note.hz[note.hz.length >> 1]) < SAME_NOTE_HZ;
    // A frame across two tones shows a pitch between them.
    if (!isSame(notes.at(-1)) && (notes.at(-1)?.hz.length ?? Infinity) < MIN_NOTE_FRAMES) notes.pop();
    const note = notes.at(-1);
    if (note && isSame(note)) {
      if (note.hz.push(hz) > MAX_NOTE_FRAMES) note.hz.shift();
      note.end = at + FRAME;
      note.share = Math.max(note.share, share);
      return;
    }
    if (notes.length >= MAX_NOTES || (note && at - note.end > MAX_GAP)) this.close();
    this.notes.push({ start: at, end: at + FRAME, hz: [hz], share });
  }

  /** Ends the run that is being heard. */
  close(): void {
    if (this.notes.length === 0) return;
    const notes = this.notes.filter(({ hz }) => hz.length >= MIN_NOTE_FRAMES);
    this.notes = [];
    if (notes.length < MIN_NOTES) return;
    const usual = median(notes.slice(1, -1).map(({ end }, i) => end - notes[i].end));
    // Pauses part the sequences of a telegram.
    let from = 0;
    for (let to = 1; to <= notes.length; to++) {
      if (to < notes.length && notes[to].start - notes[to - 1].end < 0.6 * usual + (to === 1 ? HELD_HOP : 0)) continue;
      this.offer(notes.slice(from, to));
      from = to;
    }
  }

  private offer(notes: readonly Note[]): void {
    if (notes.length < MIN_NOTES) return;
    const tonesHz = notes.map(({ hz }) => median(hz));
    const waver = median(notes.flatMap(({ hz }, i) => hz.map((each) => Math.abs(each - tonesHz[i]))));
    const steps = notes
      .slice(3)
      .flatMap(({ start }, i) => [start - notes[i + 2].start, notes[i + 2].end - notes[i + 1].end]);
    const pace = mean(steps);
    const isEven = pace <= MAX_PACE && steps.every((step) => Math.abs(step - pace) <= 0.15 * pace + HOP);
    const isStepped = tonesHz.every((hz, i) => i === 0 || Math.abs(hz / tonesHz[i - 1] - 1) >= MIN_INTERVAL);
    if (waver > MAX_WAVER_HZ || !isEven || !isStepped) return;
    const share = Math.min(0.999, median(notes.map((note) => note.share)));
    const { start } = notes[0];
    const { end } = notes[notes.length - 1];
    this.emit({ start, end, tonesHz, paceMs: pace / SAMPLES_PER_MS, snr: decibels(share / (1 - share)) });
  }
}
