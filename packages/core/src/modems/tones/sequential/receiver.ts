import { median } from "../../../base/statistics.js";
import { SAMPLES_PER_MS } from "../../../base/stream.js";
import type { AudioDecoder } from "../../../call/call.js";
import { SteppedHistory } from "../../../dsp/sample-history.js";
import { SpectrumMeter } from "../../../dsp/spectrum.js";
import { isComparable, type Link, StretchFinder } from "./candidates.js";
import { EdgeFinder } from "./edges.js";
import { onGrid, paceOf } from "./grid.js";
import { FRAMES_PER_TONE, type Onset, OnsetFinder } from "./onsets.js";
import { MAX_REPEAT_LAG, RepeatListener } from "./repeat-receiver.js";
import { MAX_FIRST_TONE_MS, type ToneRun } from "./run.js";
import { isPromising } from "./screening.js";
import { type Instruments, Slots } from "./slots.js";
import { type Alphabet, bandOf, paceRangeMs } from "./tone-table.js";

export interface SequenceFormat {
  /** Of a telegram's first sequence. */
  tones: number;
  /** The longest pause inside a telegram, in tones. */
  maxPauseSlots: number;
  /** Whether two faint sendings may be read as one. */
  combinesRepeats: boolean;
}

/** A protocol's side of the receiver. */
export interface SequenceFramer {
  /** The stream position up to which calls have been made. */
  doneUntil(): number;
  /**
   * Reads the telegrams that begin before `until`; any later ones will be offered again. Where `until` is infinite it
   * may return false, to wait for more audio.
   */
  read(slots: Slots, until: number): boolean;
  /** Takes the tones that two faint sendings have in common. */
  takeRepeated(values: readonly number[], run: ToneRun): void;
  /** After each step. `openSince` is where the audio begins that is not yet decided. */
  advance(now: number, openSince: number): void;
}

/** In tones. A longer stretch is read in parts that overlap by half, which is more than the longest telegram. */
const MAX_STRETCH = 64;
/** How many slots before a sequence its rivals and their echoes reach. */
const LOOK_BACK = 10;
/** A stretch is worth a closer look with this much evidence for each of the tones that surely have an onset. */
const PROMISING = { evidence: 1.5, tones: 4, onsets: 3 };
/** A tone shows as an onset within this much of its length. */
const SHOWS_AFTER = 0.3;

/** Finds tones of a table that follow each other evenly, and hands them to a framer as slots. */
export class SequenceReceiver implements AudioDecoder {
  /** The latest audio, for other detectors on the same channel. */
  readonly audio: SteppedHistory;
  /** The longest step from tone to tone, in samples. */
  private readonly slowest: number;
  private readonly instruments: Instruments;
  private readonly onsets: OnsetFinder;
  private readonly stretches: StretchFinder;
  private readonly repeats: RepeatListener | undefined;
  private waitUntil = 0;

  constructor(
    private readonly standard: Alphabet,
    private readonly format: SequenceFormat,
    private readonly framer: SequenceFramer,
  ) {
    const tone = standard.toneMs * SAMPLES_PER_MS;
    this.slowest = paceRangeMs(standard).max * SAMPLES_PER_MS;
    const reach = Math.max(MAX_STRETCH * this.slowest + MAX_FIRST_TONE_MS * SAMPLES_PER_MS, MAX_REPEAT_LAG);
    const memory = Math.ceil(reach + (format.tones + LOOK_BACK) * this.slowest);
    const audio = new SteppedHistory(memory, Math.round(tone / FRAMES_PER_TONE), (now) => this.step(now));
    this.audio = audio;
    this.instruments = {
      spectra: new SpectrumMeter(audio, 1.5 * tone, { taper: 0.2, bandHz: 300 }),
      edges: new EdgeFinder(audio, tone),
      standard,
      band: bandOf(standard),
    };
    this.onsets = new OnsetFinder(audio, standard, (onset) => this.stretches.add(onset));
    this.stretches = new StretchFinder(standard, this.onsets.hop, (format.maxPauseSlots + 1.5) * this.slowest);
    if (format.combinesRepeats) this.repeats = new RepeatListener(this.onsets, this.instruments, format.tones);
  }

  push(samples: Float32Array): void {
    this.audio.push(samples);
  }

  end(): void {
    this.push(new Float32Array(Math.ceil((this.format.maxPauseSlots + 4) * this.slowest)));
  }

  private get now(): number {
    return this.audio.now;
  }

  private step(now: number): void {
    const { stretches, framer } = this;
    this.onsets.step(now);
    if (stretches.best && now >= this.waitUntil) this.settle(stretches.best);
    const repeated = this.repeats?.advance(now, framer.doneUntil());
    if (repeated) framer.takeRepeated(repeated.values, repeated.run);
    framer.advance(now, stretches.best?.firstAt ?? now);
  }

  /** Reads the stretch once no further tone can belong to it, or when it gets too long to keep. */
  private settle({ onset, firstAt, count, total }: Link): void {
    const { stretches, now } = this;
    const { rising, frameSamples } = this.onsets;
    const tones = Math.min(this.format.tones - 1, PROMISING.tones);
    const isEnough = total >= PROMISING.evidence * tones && count >= Math.min(tones, PROMISING.onsets);
    const canGrow = (rising?.at ?? now - frameSamples) - onset.at <= stretches.maxStep;
    // A call should not wait for a tone that would have begun to show by now.
    const isComplete =
      isEnough &&
      !(rising && isComparable(rising, onset)) &&
      now - onset.at >= (this.format.maxPauseSlots + 1 + SHOWS_AFTER) * stretches.pace;
    const isFull = now - firstAt > MAX_STRETCH * this.slowest;
    if (canGrow && !isComplete && !isFull) return;

    const keepFrom = isFull ? now - (MAX_STRETCH / 2) * this.slowest : Infinity;
    if (isEnough && isPromising(stretches.onsets(), this.standard, tones)) {
      const slots = this.slotsOf(stretches.onsets());
      if (!this.framer.read(slots, keepFrom)) {
        this.waitUntil = now + slots.pace / 2;
        return;
      }
    }
    stretches.restart(keepFrom);
  }

  private slotsOf(onsets: readonly Onset[]): Slots {
    const { instruments, standard, now } = this;
    const starts = onsets.map(({ at, hz, isSure }) => {
      const { start, end } = instruments.edges.find(hz, { start: at, end: at + this.onsets.frameSamples }, now);
      // An echo blurs a tone's end, a codec its start, and noise either.
      return { start: median([start, end - standard.toneMs * SAMPLES_PER_MS, at]), isSure };
    });
    const pace = paceOf(starts, standard);
    instruments.spectra.recycle();
    return new Slots(instruments, onGrid(starts, pace), pace, now);
  }
}
