import type { AudioDecoder, Sink } from "../../call/call.js";
import { SequenceReceiver } from "../../modems/tones/sequential/receiver.js";
import { runOf, type ToneRun } from "../../modems/tones/sequential/run.js";
import type { Slots } from "../../modems/tones/sequential/slots.js";
import type { ToneLayout } from "./layout.js";
import type { ToneCall, ToneRejection } from "./record.js";
import { RecordMaker } from "./record-maker.js";
import { Rejections } from "./rejections.js";
import { SirenListener } from "./siren-listener.js";
import { MAX_SIRENS, type SirenPair } from "./sirens.js";
import {
  DEFAULT_TONE_DIGITS,
  digitOf,
  expandRepeats,
  isLetter,
  TONE_DIGITS,
  type ToneStandard,
  toneStandard,
} from "./standards.js";
import { MAX_PAUSE_SLOTS, type Telegram, TelegramReader } from "./telegram.js";

export interface ToneOptions {
  standard?: ToneStandard;
  /** Of each sequence, where there is no `layout`. */
  digits?: number;
  /** Makes one record of a telegram's sequences. */
  layout?: ToneLayout;
  sirens?: readonly SirenPair[];
  /** Each record gets the tones that were `sent`. */
  keepsTones?: boolean;
}

/** Reads tone calls, and the siren or wake tone after them. */
export class ToneDecoder implements AudioDecoder {
  private readonly layout: ToneLayout;
  private readonly receiver: SequenceReceiver;
  private readonly records: RecordMaker;
  private readonly sirens: SirenListener;
  private readonly rejections: Rejections;

  constructor(
    private readonly sink: Sink<ToneCall, ToneRejection>,
    { standard = toneStandard(), digits = DEFAULT_TONE_DIGITS, layout, sirens = [], keepsTones }: ToneOptions = {},
  ) {
    if (!(Number.isInteger(digits) && digits >= TONE_DIGITS.min && digits <= TONE_DIGITS.max)) {
      throw new RangeError(`a tone call has ${TONE_DIGITS.min} to ${TONE_DIGITS.max} digits, not ${digits}`);
    }
    if (sirens.length > MAX_SIRENS) throw new RangeError(`at most ${MAX_SIRENS} siren pairs can be named`);
    this.layout = layout ?? [{ name: "address", digits }];
    const isOnePart = this.layout.length === 1;
    this.records = new RecordMaker(standard, this.layout, keepsTones);
    this.receiver = new SequenceReceiver(
      { ...standard, isRare: isLetter },
      // The pauses between the parts of a layout may differ from sending to sending.
      { tones: this.layout[0].digits, maxPauseSlots: isOnePart ? 1 : MAX_PAUSE_SLOTS, combinesRepeats: isOnePart },
      {
        doneUntil: () => this.records.doneUntil,
        read: (slots, until) => this.read(slots, until),
        takeRepeated: (values, run) => {
          const address = expandRepeats(values.map(digitOf).join(""));
          if (address) this.announce(this.records.callOf([address], run), run);
        },
        advance: (now, openSince) => {
          this.sirens.advance(now);
          this.rejections.advance(now, openSince);
        },
      },
    );
    const { audio } = this.receiver;
    this.sirens = new SirenListener(audio, (call) => sink.call(call), sirens);
    this.rejections = new Rejections(audio, standard, this.layout, (rejection) => sink.reject(rejection));
  }

  push(samples: Float32Array): void {
    this.receiver.push(samples);
  }

  end(): void {
    this.receiver.end();
    this.rejections.end();
  }

  private read(slots: Slots, until: number): boolean {
    const reader = new TelegramReader(slots, this.layout);
    const telegrams = reader.read();
    if (reader.isUnfinished && until === Infinity) return false;
    const isDue = ({ sequences }: Telegram): boolean => slots.span(sequences[0].first - 2).start < until;
    for (const telegram of telegrams.filter(isDue)) this.report(telegram, slots);
    return true;
  }

  private report(telegram: Telegram, slots: Slots): void {
    const { lostTo, isTones, sequences } = telegram;
    const [first] = sequences;
    if (slots.span(first.last).start < this.records.doneUntil) return;
    if (lostTo) {
      if (isTones) this.rejections.doubted(runOf(first, slots), lostTo, first.llr);
      return;
    }
    for (const { call, run } of this.records.callsOf(telegram, slots)) this.announce(call, run);
  }

  private announce(call: ToneCall, run: ToneRun): void {
    this.sink.call(call);
    this.rejections.called(run);
    this.sirens.called(call, run, run.power);
  }
}
