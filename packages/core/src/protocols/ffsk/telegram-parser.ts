import { type Call, type CallSink, type Language, type RejectionReason, roundOffset } from "../../calls/record.js";
import { type Bits, bitsToDigits } from "../../coding/bits.js";
import { WORKING_RATE_HZ } from "../../dsp/resampler.js";
import { FMS_DATA_BITS, FMS_FORMAT, FMS_STATUS_DIGIT, TEXT_BEGINS, TEXT_ENDS } from "../fms/frame.js";
import { fmsCall } from "../fms/interpreter.js";
import { MAX_BLOCKS } from "../fms/text.js";
import { isChainPart } from "../vdew/message.js";
import { type FrameProfile, ZveiFraming } from "../zvei/profile.js";
import { ShapeReader, type UncheckedTelegram } from "../zvei/shape-reader.js";
import { DATA_BITS, FOLLOW_UP_BAK, zveiCall } from "../zvei/telegram.js";
import type { FrameReading } from "./frame.js";
import { FrameFinder, overlap, SLACK_SAMPLES } from "./frame-finder.js";
import { type Burst, findClearRun, SAMPLES_PER_BIT } from "./signal.js";

/** Where the frame profile comes from. It is asked anew for every burst, so a learner can stand here. */
export interface ProfileSource {
  readonly profile?: FrameProfile;
  observe?(bits: Bits): unknown;
}

export interface TelegramParserOptions {
  profiles?: ProfileSource;
  language?: Language;
}

/** Long enough to see whether a follow-up has a header of its own. */
const FOLLOW_UP_WAIT = 100 * SAMPLES_PER_BIT;
/** A frame this soon after a good one has a reason to be surrounded by data. */
const NEIGHBOUR_SAMPLES = 32 * SAMPLES_PER_BIT;
/** A burst with this many clear bits was a signal, and deserves a reason when nothing comes of it. */
const SIGNAL = { bits: 40, ratio: 12 };
/** Below this a faulty reading is more likely noise than a telegram. */
const MIN_REPORTED_QUALITY = 0.6;

/** Turns bursts into FMS and ZVEI telegrams. */
export class TelegramParser {
  private framing: ZveiFraming | undefined;
  private readonly shapes: ShapeReader;
  private unchecked: UncheckedTelegram[] = [];
  /** The latest frames taken. */
  private taken: { start: number; end: number }[] = [];
  /** A frame that announced another. An FMS telegram is held here while its text arrives. */
  private chain?: { last: FrameReading; held?: Call };
  private failure?: { reason: RejectionReason; start: number; end: number; snr?: number };
  private explainedUntil = -Infinity;
  private burstGaveCall = false;
  private sawUncertainShape = false;

  constructor(
    private readonly sink: CallSink,
    private readonly options: TelegramParserOptions = {},
  ) {
    this.shapes = new ShapeReader({
      telegram: (telegram) => this.unchecked.push(telegram),
      evidence: (bits) => options.profiles?.observe?.(bits),
      uncertain: () => {
        this.sawUncertainShape = true;
      },
    });
  }

  push(burst: Burst): void {
    this.shapes.push(burst);
    const profile = this.options.profiles?.profile;
    if (profile !== this.framing?.profile) this.framing = profile && new ZveiFraming(profile);

    const finder = new FrameFinder(burst);
    const formats = this.framing ? [FMS_FORMAT, this.framing.format] : [FMS_FORMAT];
    const readings = finder.search(formats, this.takenUntil - SLACK_SAMPLES);
    const good: FrameReading[] = [];
    for (const reading of readings) {
      reading.fault ??= this.faultOfContent(reading);
      if (!reading.fault && !good.some((better) => overlap(better, reading))) good.push(reading);
    }

    for (const reading of good.sort((a, b) => a.start - b.start)) {
      this.followChain(finder, readings, Infinity);
      if (reading.start < this.takenUntil - SLACK_SAMPLES) continue;
      const alone = reading.start > this.takenUntil + NEIGHBOUR_SAMPLES;
      if (alone && finder.isInsideData(reading)) reading.fault = "inside-other-data";
      else this.take(reading);
    }
    this.followChain(finder, readings, burst.final ? Infinity : burst.position + burst.samples.length);
    for (const telegram of this.unchecked.splice(0)) this.takeUnchecked(telegram, burst.snr);
    this.explain(burst, readings);
  }

  private get takenUntil(): number {
    return Math.max(-Infinity, ...this.taken.map(({ end }) => end));
  }

  private faultOfContent({ format, body }: FrameReading): RejectionReason | undefined {
    if (format === FMS_FORMAT) return body.includes("1") ? undefined : "blank";
    return this.framing?.covers(body.slice(0, DATA_BITS)) ? undefined : "check-failed";
  }

  private take(frame: FrameReading): void {
    this.markTaken(frame);
    const digits = this.digitsOf(frame);
    const isFms = frame.format === FMS_FORMAT;
    const call: Call = {
      ...(isFms ? fmsCall(digits) : zveiCall(digits, this.options.language)),
      check: frame.corrected ? "corrected" : "ok",
      offset: roundOffset(frame.start / WORKING_RATE_HZ),
      snr: frame.snr,
    };
    if (isFms && digits[FMS_STATUS_DIGIT] === TEXT_BEGINS) {
      this.chain = { last: frame, held: call };
      return;
    }
    this.chain = !isFms && digits[0] === FOLLOW_UP_BAK ? { last: frame } : undefined;
    this.sink.call(call);
  }

  /** Reads the blocks that follow without a header, as far as the audio up to `heardUntil` can tell. */
  private followChain(finder: FrameFinder, readings: FrameReading[], heardUntil: number): void {
    while (this.chain && this.chain.last.end + FOLLOW_UP_WAIT <= heardUntil) {
      const { last, held } = this.chain;
      this.chain = undefined;
      const block = finder.follow(last, last.format);
      if (held) this.extendText(held, block);
      else if (block && this.isBareFollowUp(block, readings)) this.take(block);
    }
  }

  private isBareFollowUp(block: FrameReading, readings: FrameReading[]): boolean {
    const hasOwnHeader = readings.some((other) => other.start >= block.start - SLACK_SAMPLES && overlap(other, block));
    return !hasOwnHeader && !this.faultOfContent(block) && isChainPart(this.digitsOf(block));
  }

  private extendText(call: Call, block: FrameReading | undefined): void {
    const digits = block ? this.digitsOf(block) : "";
    const status = digits[FMS_STATUS_DIGIT];
    if (block && (status === TEXT_BEGINS || status === TEXT_ENDS)) {
      this.markTaken(block);
      call.blocks = [...(call.blocks ?? []), digits];
      if (block.corrected) call.check = "corrected";
      if (status === TEXT_BEGINS && call.blocks.length < MAX_BLOCKS) this.chain = { last: block, held: call };
    }
    if (!this.chain) this.sink.call(call);
  }

  private takeUnchecked(telegram: UncheckedTelegram, snr: number): void {
    const { framing } = this;
    const beyondProfile = !framing || (telegram.sync === framing.profile.sync && !framing.covers(telegram.data));
    if (!beyondProfile || this.taken.some((frame) => overlap(frame, telegram))) return;
    this.markTaken(telegram);
    this.sink.call({
      ...zveiCall(framing?.digitsOf(telegram.data) ?? telegram.digits, this.options.language),
      check: "unverified",
      offset: roundOffset(telegram.start / WORKING_RATE_HZ),
      snr,
    });
  }

  private digitsOf({ format, body }: FrameReading): string {
    return format === FMS_FORMAT || !this.framing
      ? bitsToDigits(body.slice(0, FMS_DATA_BITS))
      : this.framing.digitsOf(body.slice(0, DATA_BITS));
  }

  private markTaken({ start, end }: { start: number; end: number }): void {
    this.taken = [...this.taken.slice(-7), { start, end }];
    this.burstGaveCall = true;
  }

  /** Gives one reason for each burst that held something unread. */
  private explain(burst: Burst, readings: FrameReading[]): void {
    const { takenUntil } = this;
    const untaken = burst.bitStarts.findIndex((at) => burst.position + at > takenUntil);
    const signalStart = untaken < 0 ? -1 : findClearRun(burst.soft, SIGNAL.bits, untaken, SIGNAL.ratio);
    const isSignal = signalStart >= 0;
    const unread = readings.filter((reading) => reading.fault && !this.taken.some((frame) => overlap(frame, reading)));
    const failed =
      unread.find(({ fault }) => fault === "cut-short") ??
      unread.find(({ quality, fault }) => quality >= MIN_REPORTED_QUALITY || (isSignal && fault !== "poor-fit"));
    if (failed?.fault) this.failure ??= { ...failed, reason: failed.fault };
    if (!burst.final) return;

    if (!this.burstGaveCall && isSignal) {
      const start = burst.position + burst.bitStarts[signalStart];
      const reason = this.sawUncertainShape && !this.framing ? "uncertain-bits" : "unknown-sync";
      this.failure ??= { reason, start, end: start, snr: burst.snr };
    }
    const { failure } = this;
    // Bursts overlap, so the same failure may show twice.
    if (failure && failure.start > this.explainedUntil && !this.taken.some((frame) => overlap(frame, failure))) {
      this.explainedUntil = burst.position + burst.samples.length - NEIGHBOUR_SAMPLES;
      const offset = roundOffset(failure.start / WORKING_RATE_HZ);
      this.sink.reject({ signal: "ffsk", reason: failure.reason, offset, snr: failure.snr });
    }
    this.failure = undefined;
    this.burstGaveCall = this.sawUncertainShape = false;
  }
}
