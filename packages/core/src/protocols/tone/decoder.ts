import type { AudioDecoder, Sink } from "../../call/call.js";
import { SampleHistory } from "../../dsp/sample-history.js";
import { median } from "../../dsp/statistics.js";
import { bandOf, SAMPLES_PER_MS } from "./band.js";
import { EdgeFinder } from "./edges.js";
import { onGrid, paceOf } from "./grid.js";
import type { ToneLayout } from "./layout.js";
import { type Onset, OnsetFinder } from "./onsets.js";
import { isPromising } from "./promise.js";
import type { ToneCall, ToneRejection } from "./record.js";
import { type CalledRun, MAX_FIRST_TONE_MS, RecordMaker, runOf } from "./record-maker.js";
import { Rejections } from "./rejections.js";
import { MAX_REPEAT_LAG, RepeatListener } from "./repeat-listener.js";
import { SIGNAL_MEMORY, SirenListener } from "./siren-listener.js";
import { MAX_SIRENS, type SirenPair } from "./sirens.js";
import { type Instruments, Slots } from "./slots.js";
import { SpectrumMeter } from "./spectrum.js";
import { DEFAULT_TONE_DIGITS, paceRangeMs, TONE_DIGITS, type ToneStandard, toneStandard } from "./standards.js";
import { isComparable, type Link, StretchFinder } from "./stretches.js";
import { MAX_PAUSE_SLOTS, type Telegram, TelegramReader } from "./telegram.js";

export interface ToneOptions {
  standard?: ToneStandard;
  /** Of each sequence, where there is no `layout`. */
  digits?: number;
  /** Makes one record of a telegram's sequences. */
  layout?: ToneLayout;
  sirens?: readonly SirenPair[];
}

/** In tones. A longer stretch is read in parts that overlap by half, which is more than the longest telegram. */
const MAX_STRETCH = 64;
/** How many slots before a sequence its rivals and their echoes reach. */
const LOOK_BACK = 10;
/** A stretch is worth a closer look with this much evidence for each of the tones that surely have an onset. */
const PROMISING = { evidence: 1.5, tones: 4, onsets: 3 };
/** A tone shows as an onset within this much of its length. */
const SHOWS_AFTER = 0.3;

/** Reads tone calls, and the siren or wake tone after them. */
export class ToneDecoder implements AudioDecoder {
  private readonly standard: ToneStandard;
  private readonly layout: ToneLayout;
  /** The longest pause inside a stretch, in tones. */
  private readonly pauseSlots: number;
  /** The longest step from tone to tone, in samples. */
  private readonly slowest: number;
  private readonly history: SampleHistory;
  private readonly instruments: Instruments;
  private readonly onsets: OnsetFinder;
  private readonly stretches: StretchFinder;
  private readonly records: RecordMaker;
  /** Only for a layout of one part, since the pauses between parts may differ from sending to sending. */
  private readonly repeats: RepeatListener | undefined;
  private readonly sirens: SirenListener;
  private readonly rejections: Rejections;
  /** The end of the audio that has been looked at. Nothing reads past it, so the chunks do not matter. */
  private now = 0;
  private waitUntil = 0;

  constructor(
    private readonly sink: Sink<ToneCall, ToneRejection>,
    { standard = toneStandard(), digits = DEFAULT_TONE_DIGITS, layout, sirens = [] }: ToneOptions = {},
  ) {
    if (!(Number.isInteger(digits) && digits >= TONE_DIGITS.min && digits <= TONE_DIGITS.max)) {
      throw new RangeError(`a tone call has ${TONE_DIGITS.min} to ${TONE_DIGITS.max} digits, not ${digits}`);
    }
    if (sirens.length > MAX_SIRENS) throw new RangeError(`at most ${MAX_SIRENS} siren pairs can be named`);
    this.standard = standard;
    this.layout = layout ?? [{ name: "address", digits }];
    this.pauseSlots = this.layout.length > 1 ? MAX_PAUSE_SLOTS : 1;
    this.slowest = paceRangeMs(standard).max * SAMPLES_PER_MS;
    const reach = (MAX_STRETCH + this.layout[0].digits + LOOK_BACK) * this.slowest + MAX_FIRST_TONE_MS * SAMPLES_PER_MS;
    const repeatReach = MAX_REPEAT_LAG + (this.layout[0].digits + LOOK_BACK) * this.slowest;
    const history = new SampleHistory(Math.ceil(Math.max(reach, SIGNAL_MEMORY, repeatReach)));
    const tone = standard.toneMs * SAMPLES_PER_MS;
    this.history = history;
    this.instruments = {
      spectra: new SpectrumMeter(history, 1.5 * tone),
      edges: new EdgeFinder(history, tone),
      standard,
      band: bandOf(standard),
    };
    this.onsets = new OnsetFinder(history, standard, (onset) => this.stretches.add(onset));
    this.stretches = new StretchFinder(standard, this.onsets.hop, (this.pauseSlots + 1.5) * this.slowest);
    this.records = new RecordMaker(standard, this.layout);
    if (this.layout.length === 1)
      this.repeats = new RepeatListener(this.onsets, this.instruments, this.layout[0].digits);
    this.sirens = new SirenListener(history, (call) => sink.call(call), sirens);
    this.rejections = new Rejections(history, standard, this.layout, (rejection) => sink.reject(rejection));
  }

  push(samples: Float32Array): void {
    this.history.feed(samples, this.scan);
  }

  end(): void {
    this.push(new Float32Array(Math.ceil((this.pauseSlots + 4) * this.slowest)));
    this.rejections.end();
  }

  private readonly scan = (): void => {
    const { onsets, stretches } = this;
    while (this.now + onsets.hop <= this.history.end) {
      this.now += onsets.hop;
      onsets.step(this.now);
      if (stretches.best && this.now >= this.waitUntil) this.settle(stretches.best);
      const repeated = this.repeats?.advance(this.now, this.records.doneUntil);
      if (repeated) this.announce(this.records.callOf([repeated.address], repeated.run), repeated.run);
      this.sirens.advance(this.now);
      this.rejections.advance(this.now, stretches.best?.firstAt ?? this.now);
    }
  };

  /** Reads the stretch once no further tone can belong to it, or when it gets too long to keep. */
  private settle({ onset, firstAt, count, total }: Link): void {
    const { stretches, now } = this;
    const { rising, frameSamples } = this.onsets;
    const tones = Math.min(this.layout[0].digits - 1, PROMISING.tones);
    const isEnough = total >= PROMISING.evidence * tones && count >= Math.min(tones, PROMISING.onsets);
    const canGrow = (rising?.at ?? now - frameSamples) - onset.at <= stretches.maxStep;
    // A call should not wait for a tone that would have begun to show by now.
    const isComplete =
      isEnough &&
      !(rising && isComparable(rising, onset)) &&
      now - onset.at >= (this.pauseSlots + 1 + SHOWS_AFTER) * stretches.pace;
    const isFull = now - firstAt > MAX_STRETCH * this.slowest;
    if (canGrow && !isComplete && !isFull) return;

    const keepFrom = isFull ? now - (MAX_STRETCH / 2) * this.slowest : Infinity;
    if (isEnough && isPromising(stretches.onsets(), this.standard, tones)) {
      const slots = this.slotsOf(stretches.onsets());
      const reader = new TelegramReader(slots, this.standard, this.layout);
      const telegrams = reader.read();
      if (reader.isUnfinished && !isFull) {
        this.waitUntil = now + slots.pace / 2;
        return;
      }
      const isDue = ({ sequences }: Telegram): boolean => slots.span(sequences[0].first - 2).start < keepFrom;
      for (const telegram of telegrams.filter(isDue)) this.report(telegram, slots);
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

  private report(telegram: Telegram, slots: Slots): void {
    const { lostTo, isTones, sequences } = telegram;
    const [first] = sequences;
    if (slots.span(first.last).start < this.records.doneUntil) return;
    if (lostTo) {
      if (isTones) this.rejections.doubted(runOf(first, slots, this.standard), lostTo, first.total);
      return;
    }
    for (const { call, run } of this.records.callsOf(telegram, slots)) this.announce(call, run);
  }

  private announce(call: ToneCall, run: CalledRun): void {
    this.sink.call(call);
    this.rejections.called(run);
    this.sirens.called(call, run, run.power);
  }
}
