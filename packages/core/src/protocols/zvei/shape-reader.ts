import { type Bits, bitsToDigits, type DigitOrder } from "../../coding/bits.js";
import { hardBits } from "../../coding/soft-decoder.js";
import { mean } from "../../dsp/statistics.js";
import { type Burst, isEvenlyClocked, SAMPLES_PER_BIT } from "../../modems/ffsk/signal.js";
import { isOtherSystem } from "./other-systems.js";
import { alternatingLength, findShape, type Shape } from "./shape.js";
import { BODY_BITS, FOLLOW_UP_BAK, PREAMBLE_BITS, provenOrder, SYNC_BITS } from "./telegram.js";

/** The log-likelihood ratio from which a bit counts as certain. */
const CERTAIN_RATIO = 9;
/** Below this, noise breaks a burst into pieces whose ends could be taken for a telegram's. */
const MIN_SNR_DB = 15;
const MIN_MEAN_RATIO = 14;
const FRAME_BITS = PREAMBLE_BITS + SYNC_BITS + BODY_BITS;
/** Bits that may come before a preamble: a transmitter settling, or the hang bits of the telegram before. */
const MAX_LEAD_BITS = { afterSilence: 4, afterTelegram: 12 };
/** Any other lead must be no data: a tone or speech changes between certain bits once at most in so many. */
const LEAD_SEEN_BITS = 16;
/** What a squelch that opens late must leave of a preamble. */
const MIN_PREAMBLE_BITS = 4;
/** Below this, not even its repeats make evidence of a burst. */
const MIN_WEAK_SNR_DB = 10;
/** Enough of an unfinished burst to see a whole chain, and where it ends. */
const LOOK_AHEAD_BITS = 228;

export interface UncheckedTelegram {
  /** Stream positions. */
  start: number;
  end: number;
  sync: Bits;
  data: Bits;
  digits: string;
}

export interface ShapeSink {
  telegram(telegram: UncheckedTelegram): void;
  /** A strong burst from the start of its preamble, whatever its shape: evidence for the learner. */
  evidence(bits: Bits): void;
  weakEvidence(soft: number[]): void;
  /** A burst of the right shape in which some bit was not certain. */
  uncertain(): void;
}

/** Reads ZVEI telegrams with no profile, from bursts in which every bit is certain. */
export class ShapeReader {
  private doneUntil = -Infinity;
  private telegramEnd = -Infinity;
  /** A network keeps its bit order, so what one telegram proves holds for the next. */
  private network = { sync: "", order: "low-first" as DigitOrder, inChain: false, isConfirmed: false };

  constructor(private readonly sink: ShapeSink) {}

  push(burst: Burst, otherHeaders: readonly Bits[]): void {
    const { soft } = burst;
    const bits = hardBits(soft);
    for (let from = 1; from < soft.length; from++) {
      const heard = this.preambleAt(burst, bits, from);
      if (heard === 0) continue;
      const silence = soft.indexOf(0, from);
      if (silence < 0 && !burst.final && soft.length - from < LOOK_AHEAD_BITS) return;
      this.readRun(burst, from, silence < 0 ? soft.length : silence, otherHeaders);
      from += heard - 1;
    }
  }

  /** The number of alternating bits that begin here, if they may be a preamble; else 0. */
  private preambleAt({ soft, bitStarts, position, snr }: Burst, bits: Bits, from: number): number {
    const sinceDone = (position + bitStarts[from] - this.doneUntil) / SAMPLES_PER_BIT;
    const isCertain = (ratio: number): boolean =>
      Math.abs(ratio) >= (snr < MIN_SNR_DB ? CERTAIN_RATIO / 2 : CERTAIN_RATIO);
    if (sinceDone < -0.5 || !isCertain(soft[from]) || bits[from] === bits[from + 1]) return 0;
    const length = alternatingLength(bits.slice(from));
    if (length < MIN_PREAMBLE_BITS) return 0;
    const lead = soft.slice(Math.max(0, from - LEAD_SEEN_BITS), from);
    const near = lead.slice(-MAX_LEAD_BITS.afterSilence - 1);
    if (length < PREAMBLE_BITS) return near.includes(0) && !near.some(isCertain) ? length : 0;
    const changes = lead.filter((ratio, n) => ratio * lead[n - 1] < 0 && isCertain(ratio) && isCertain(lead[n - 1]));
    const followsNoData = near.includes(0) || (lead.length === LEAD_SEEN_BITS && changes.length <= 1);
    const followsTelegram = this.doneUntil === this.telegramEnd && sinceDone <= MAX_LEAD_BITS.afterTelegram + 0.5;
    return followsNoData || followsTelegram ? length : 0;
  }

  private readRun(burst: Burst, runStart: number, runEnd: number, otherHeaders: readonly Bits[]): void {
    const run = burst.soft.slice(runStart, runEnd);
    // What a preamble may have lost is known, so it is put back.
    const lostBits = PREAMBLE_BITS - MIN_PREAMBLE_BITS;
    const soft = [...Array.from({ length: lostBits }, (_, n) => ((lostBits - n) % 2 ? -run[0] : run[0])), ...run];
    const [bits, ratios, from] = [hardBits(soft), soft.map(Math.abs), runStart - lostBits];
    if (bits.length < FRAME_BITS || isOtherSystem(bits, otherHeaders)) return;
    const positionOf = (index: number): number =>
      burst.position + (burst.bitStarts[Math.max(0, from + index)] ?? burst.samples.length);
    const evidence = soft.slice(0, alternatingLength(bits) + SYNC_BITS + BODY_BITS);
    this.doneUntil = positionOf(alternatingLength(bits));
    if (burst.snr < MIN_SNR_DB || mean(ratios.slice(0, FRAME_BITS)) < MIN_MEAN_RATIO) {
      if (burst.snr >= MIN_WEAK_SNR_DB) this.sink.weakEvidence(evidence);
      this.sink.uncertain();
      return;
    }

    const clearLength = ratios.findLastIndex((ratio) => ratio >= CERTAIN_RATIO) + 1;
    const shape = findShape(bits, clearLength, this.network, lostBits);
    this.sink.evidence(hardBits(evidence));
    if (!shape) return;
    this.doneUntil = this.telegramEnd = positionOf(shape.end);
    // The very last check bit is half lost as the transmitter stops, and tells nothing without a profile.
    const certain = ratios.slice(shape.start, shape.end - 1).every((ratio) => ratio >= CERTAIN_RATIO);
    const even = isEvenlyClocked(burst.bitStarts.slice(from + shape.start, from + shape.end));
    if (certain && even && shape.end <= bits.length) this.report(shape, positionOf);
    else this.sink.uncertain();
  }

  private report({ start, sync, data: parts }: Shape, positionOf: (index: number) => number): void {
    if (sync === this.network.sync) this.network.isConfirmed = true;
    else this.network = { sync, order: "low-first", inChain: false, isConfirmed: false };
    const { network } = this;
    parts.forEach((data, i) => {
      // A follow-up's digits may be any data, so they prove nothing.
      if (!network.inChain) network.order = provenOrder(data) ?? network.order;
      const digits = bitsToDigits(data, network.order);
      network.inChain = digits[0] === FOLLOW_UP_BAK;
      const body = start + SYNC_BITS + i * BODY_BITS;
      const begin = i === 0 ? start - PREAMBLE_BITS : body;
      this.sink.telegram({ start: positionOf(begin), end: positionOf(body + BODY_BITS), sync, data, digits });
    });
  }
}
