import { mean } from "../../base/statistics.js";
import { type Bits, bitsToDigits, type DigitOrder, hardBits } from "../../coding/bits.js";
import { type Burst, isEvenlyClocked, SAMPLES_PER_BIT } from "../../modems/msk/signal.js";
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

/** How many bits alternate from each one on. */
function alternatingLengths(soft: readonly number[]): number[] {
  const lengths = new Array<number>(soft.length);
  for (let n = soft.length - 1, length = 0, next = 0; n >= 0; n--) {
    const bit = Number(soft[n] > 0);
    length = 1 + length * (bit ^ next);
    lengths[n] = length;
    next = bit;
  }
  return lengths;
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
    const certain = burst.snr < MIN_SNR_DB ? CERTAIN_RATIO / 2 : CERTAIN_RATIO;
    const lengths = alternatingLengths(soft);
    const hasSilence = soft.includes(0);
    for (let from = 1; from < soft.length; from++) {
      const heard = lengths[from];
      // Only a squelch shortens a preamble. Data has no silence, and short alternations all over.
      const least = hasSilence && Math.abs(soft[from - 1]) < certain ? MIN_PREAMBLE_BITS : PREAMBLE_BITS;
      if (heard < least || !this.isPreamble(burst, from, heard, certain)) continue;
      const silence = soft.indexOf(0, from);
      if (silence < 0 && !burst.final && soft.length - from < LOOK_AHEAD_BITS) return;
      this.readRun(burst, from, silence < 0 ? soft.length : silence, otherHeaders);
      from += heard - 1;
    }
  }

  /** Whether `length` alternating bits that begin here may be a preamble. */
  private isPreamble({ soft, bitStarts, position }: Burst, from: number, length: number, certain: number): boolean {
    const sinceDone = (position + bitStarts[from] - this.doneUntil) / SAMPLES_PER_BIT;
    if (sinceDone < -0.5 || Math.abs(soft[from]) < certain) return false;
    let nearSilence = false;
    let nearData = false;
    for (let n = Math.max(0, from - MAX_LEAD_BITS.afterSilence - 1); n < from; n++) {
      nearSilence ||= soft[n] === 0;
      nearData ||= Math.abs(soft[n]) >= certain;
    }
    if (length < PREAMBLE_BITS) return nearSilence && !nearData;
    const followsTelegram = this.doneUntil === this.telegramEnd && sinceDone <= MAX_LEAD_BITS.afterTelegram + 0.5;
    if (nearSilence || followsTelegram) return true;
    if (from < LEAD_SEEN_BITS) return false;
    let changes = 0;
    for (let n = from - LEAD_SEEN_BITS + 1; n < from; n++) {
      if (soft[n] * soft[n - 1] < 0 && Math.min(Math.abs(soft[n]), Math.abs(soft[n - 1])) >= certain) changes++;
    }
    return changes <= 1;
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
