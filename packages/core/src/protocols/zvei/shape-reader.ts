import { type Bits, bitsToDigits, type DigitOrder } from "../../coding/bits.js";
import { hardBits } from "../../coding/soft-decoder.js";
import { mean } from "../../dsp/statistics.js";
import { type Burst, isEvenlyClocked, SAMPLES_PER_BIT } from "../../modems/ffsk/signal.js";
import { alternatingLength, findShape, isOtherProtocol, type Shape } from "./shape.js";
import { BODY_BITS, FOLLOW_UP_BAK, PREAMBLE_BITS, provenOrder, SYNC_BITS } from "./telegram.js";

/** The log-likelihood ratio from which a bit counts as certain. */
const CERTAIN_RATIO = 9;
/** Below this, noise breaks a burst into pieces whose ends could be taken for a telegram's. */
const MIN_SNR_DB = 15;
const MIN_MEAN_RATIO = 14;
const FRAME_BITS = PREAMBLE_BITS + SYNC_BITS + BODY_BITS;
/** Bits that may come before a preamble: a transmitter settling, or the hang bits of the telegram before. */
const MAX_LEAD_BITS = { afterSilence: 4, afterTelegram: 12 };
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
  /** A burst of the right shape in which some bit was not certain. */
  uncertain(): void;
}

/** Reads ZVEI telegrams with no profile, from bursts in which every bit is certain. */
export class ShapeReader {
  private doneUntil = -Infinity;
  /** A network keeps its bit order, so what one telegram proves holds for the next. */
  private network = { sync: "", order: "low-first" as DigitOrder, inChain: false };

  constructor(private readonly sink: ShapeSink) {}

  push(burst: Burst, otherHeaders: readonly Bits[]): void {
    const { soft, bitStarts, position } = burst;
    for (let from = 0; from < soft.length; from++) {
      const sinceDone = position + bitStarts[from] - this.doneUntil;
      const afterTelegram = Math.abs(sinceDone) <= SAMPLES_PER_BIT / 2;
      const afterSilence = sinceDone > 0 && soft[from - 1] === 0;
      if (soft[from] === 0 || !(afterTelegram || afterSilence)) continue;
      const silence = soft.indexOf(0, from);
      if (silence < 0 && !burst.final && soft.length - from < LOOK_AHEAD_BITS) return;
      const lead = afterTelegram ? MAX_LEAD_BITS.afterTelegram : MAX_LEAD_BITS.afterSilence;
      this.readRun(burst, from, silence < 0 ? soft.length : silence, lead, otherHeaders);
    }
  }

  private readRun(
    burst: Burst,
    runStart: number,
    runEnd: number,
    maxLead: number,
    otherHeaders: readonly Bits[],
  ): void {
    if (runEnd - runStart < FRAME_BITS) return;
    const run = hardBits(burst.soft.slice(runStart, runEnd));
    let lead = 0;
    const isHiss = (): boolean => Math.abs(burst.soft[runStart + lead]) < CERTAIN_RATIO;
    while (lead <= maxLead && (isHiss() || alternatingLength(run.slice(lead)) < PREAMBLE_BITS)) lead++;
    const bits = run.slice(lead);
    const from = runStart + lead;
    const ratios = burst.soft.slice(from, runEnd).map(Math.abs);
    if (lead > maxLead || bits.length < FRAME_BITS || isOtherProtocol(bits, otherHeaders)) return;
    if (burst.snr < MIN_SNR_DB || mean(ratios.slice(0, FRAME_BITS)) < MIN_MEAN_RATIO) {
      this.sink.uncertain();
      return;
    }

    const clearLength = ratios.findLastIndex((ratio) => ratio >= CERTAIN_RATIO) + 1;
    const shape = findShape(bits, clearLength, this.network.order);
    const positionOf = (index: number): number =>
      burst.position + (burst.bitStarts[from + index] ?? burst.samples.length);
    this.sink.evidence(bits.slice(0, alternatingLength(bits) + SYNC_BITS + BODY_BITS));
    this.doneUntil = positionOf(shape?.end ?? 1);
    if (!shape) return;
    // The very last check bit is half lost as the transmitter stops, and tells nothing without a profile.
    const certain = ratios.slice(shape.start, shape.end - 1).every((ratio) => ratio >= CERTAIN_RATIO);
    const even = isEvenlyClocked(burst.bitStarts.slice(from + shape.start, from + shape.end));
    if (certain && even && shape.end <= bits.length) this.report(shape, positionOf);
    else this.sink.uncertain();
  }

  private report({ start, sync, data: parts }: Shape, positionOf: (index: number) => number): void {
    if (sync !== this.network.sync) this.network = { sync, order: "low-first", inChain: false };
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
