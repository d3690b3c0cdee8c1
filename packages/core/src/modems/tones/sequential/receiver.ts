// The receiver for tones that follow each other: onsets, candidate, screening, timing recovery, slots. A protocol then
// reads sequences from the slots.

import { median } from "../../../base/statistics.js";
import { SAMPLES_PER_MS, samplesIn } from "../../../base/stream.js";
import type { AudioDecoder } from "../../../call/call.js";
import { SteppedHistory } from "../../../dsp/sample-history.js";
import { SpectrumMeter } from "../../../dsp/spectrum.js";
import { CANDIDATE, REPEAT_SEARCH, TONE_WINDOW } from "../tuning.js";
import { CandidateSearch, type Chain, isComparable } from "./candidates.js";
import { EdgeFinder } from "./edges.js";
import { hopFor, type Onset, OnsetDetector } from "./onsets.js";
import { RepeatReceiver } from "./repeat-receiver.js";
import { MAX_FIRST_TONE, type ToneRun } from "./run.js";
import { mayBeCall } from "./screening.js";
import { type Meters, Slots } from "./slots.js";
import { onGrid, periodOf } from "./timing-recovery.js";
import { type Alphabet, periodRangeMs } from "./tone-table.js";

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

/** How many slots before a sequence its alternatives and their echoes reach. */
const LOOK_BACK = 10;

export class SequenceReceiver implements AudioDecoder {
  /** The latest audio, for other detectors on the same channel. */
  readonly audio: SteppedHistory;
  /** The longest step from tone to tone, in samples. */
  private readonly slowest: number;
  private readonly meters: Meters;
  private readonly onsets: OnsetDetector;
  private readonly candidates: CandidateSearch;
  private readonly repeats: RepeatReceiver | undefined;
  private waitUntil = 0;

  constructor(
    private readonly table: Alphabet,
    private readonly format: SequenceFormat,
    private readonly framer: SequenceFramer,
  ) {
    const tone = table.toneMs * SAMPLES_PER_MS;
    this.slowest = periodRangeMs(table).max * SAMPLES_PER_MS;
    const reach = Math.max(CANDIDATE.maxTones * this.slowest + MAX_FIRST_TONE, samplesIn(REPEAT_SEARCH.maxLagS));
    const memory = Math.ceil(reach + (format.tones + LOOK_BACK) * this.slowest);
    const audio = new SteppedHistory(memory, hopFor(table), (now) => this.step(now));
    this.audio = audio;
    this.meters = { spectra: new SpectrumMeter(audio, 1.5 * tone, TONE_WINDOW), edges: new EdgeFinder(audio, tone) };
    this.onsets = new OnsetDetector(audio, table, (onset) => this.candidates.add(onset));
    this.candidates = new CandidateSearch(table, (format.maxPauseSlots + 1.5) * this.slowest);
    if (format.combinesRepeats)
      this.repeats = new RepeatReceiver(this.onsets, this.meters.spectra, table, format.tones);
  }

  push(samples: Float32Array): void {
    this.audio.push(samples);
  }

  end(): void {
    this.push(new Float32Array(Math.ceil((this.format.maxPauseSlots + 4) * this.slowest)));
  }

  private step(now: number): void {
    const { candidates, framer } = this;
    this.onsets.step(now);
    if (candidates.best && now >= this.waitUntil) this.settle(candidates.best, now);
    const repeated = this.repeats?.advance(now, framer.doneUntil());
    if (repeated) framer.takeRepeated(repeated.values, repeated.run);
    framer.advance(now, candidates.best?.firstAt ?? now);
  }

  /** Reads the candidate once no further tone can belong to it, or when it gets too long to keep. */
  private settle({ onset, firstAt, count, evidence }: Chain, now: number): void {
    const { candidates, format } = this;
    const { rising, frameSamples } = this.onsets;
    const { enough, showsAfter, maxTones } = CANDIDATE;
    const tones = Math.min(format.tones - 1, enough.tones);
    const isEnough = evidence >= enough.evidence * tones && count >= Math.min(tones, enough.onsets);
    const canGrow = (rising?.at ?? now - frameSamples) - onset.at <= candidates.maxStep;
    // A call should not wait for a tone that would have begun to show by now.
    const isComplete =
      isEnough &&
      !(rising && isComparable(rising, onset)) &&
      now - onset.at >= (format.maxPauseSlots + 1 + showsAfter) * candidates.period;
    const isFull = now - firstAt > maxTones * this.slowest;
    if (canGrow && !isComplete && !isFull) return;

    const keepFrom = isFull ? now - (maxTones / 2) * this.slowest : Infinity;
    const slots =
      isEnough && mayBeCall(candidates.onsets(), this.table, tones) && this.slotsOf(candidates.onsets(), now);
    if (slots && !this.framer.read(slots, keepFrom)) this.waitUntil = now + slots.period / 2;
    else candidates.restart(keepFrom);
  }

  private slotsOf(onsets: readonly Onset[], now: number): Slots {
    const { meters, table } = this;
    const starts = onsets.map(({ at, hz, isSure }) => {
      const { start, end } = meters.edges.find(hz, { start: at, end: at + this.onsets.frameSamples }, now);
      // An echo blurs a tone's end, a codec its start, and noise either.
      return { start: median([start, end - table.toneMs * SAMPLES_PER_MS, at]), isSure };
    });
    const period = periodOf(starts, table);
    meters.spectra.recycle();
    return new Slots(meters, table, onGrid(starts, period), period, now);
  }
}
