import { best } from "../../base/statistics.js";
import { hardBits } from "../../coding/bits.js";
import type { CoherentReceiver } from "./coherent/receiver.js";
import { bodyLength, type FrameFormat, type FrameReading } from "./frame.js";
import { NoncoherentReceiver } from "./noncoherent/receiver.js";
import { type Burst, SAMPLES_PER_BIT } from "./signal.js";
import { NONCOHERENT, SURROUNDING } from "./tuning.js";

/** Frames that touch are not frames that overlap. */
export const SLACK_SAMPLES = 3 * SAMPLES_PER_BIT;
/** The end of a frame serves as the header of a block that follows it without one. */
const BORROWED_HEADER_BITS = 8;

export function overlap(a: { start: number; end: number }, b: { start: number; end: number }): boolean {
  return Math.min(a.end, b.end) - Math.max(a.start, b.start) > SLACK_SAMPLES;
}

export const startTogether = (a: FrameReading, b: FrameReading): boolean => Math.abs(a.start - b.start) < SLACK_SAMPLES;

/** Reading bit by bit adds nothing to a frame that keeps its phase flawlessly, or whose clock is in doubt. */
function withoutOverruled(readings: readonly FrameReading[]): FrameReading[] {
  const final = readings.filter(
    ({ isContested, fault, quality }) => isContested || (!fault && quality > NONCOHERENT.flawlessQuality),
  );
  return readings.filter((reading) => reading.received || !final.some((other) => startTogether(other, reading)));
}

/** Both readers on one piece of a burst. */
export class FrameFinder {
  private readonly noncoherent: NoncoherentReceiver;

  constructor(
    private readonly burst: Burst,
    private readonly coherent: CoherentReceiver,
  ) {
    coherent.load(burst);
    this.noncoherent = new NoncoherentReceiver(burst);
  }

  /** Every reading whose header is right, good or faulty, best first. Unless `again`, those of earlier pieces may be left out. */
  search(formats: readonly FrameFormat[], from: number, again: boolean): FrameReading[] {
    return formats
      .flatMap((format) => withoutOverruled(this.readingsOf(format, from, again)))
      .filter(({ fault }) => fault !== "unknown-sync")
      .sort((a, b) => b.quality - a.quality);
  }

  /** Reading bit by bit can slip, so the coherent reader also looks wherever that has found a header. */
  private readingsOf(format: FrameFormat, from: number, again: boolean): FrameReading[] {
    const coherent = this.coherent.search(format, from, again);
    const bitwise = this.noncoherent.search(format, from);
    const unchecked = bitwise.filter(
      (reading) => reading.fault !== "unknown-sync" && !coherent.some((other) => startTogether(other, reading)),
    );
    return [...coherent, ...unchecked.flatMap(({ start }) => this.coherent.readAt(format, start) ?? []), ...bitwise];
  }

  /** The good block, if any, that follows `previous` at once and has the same check. */
  follow(previous: FrameReading): FrameReading | undefined {
    const { format } = previous;
    const { check, hasClosingBit } = format;
    const blockFormat = {
      header: previous.body.slice(-BORROWED_HEADER_BITS),
      // The closing bit of the previous frame comes first, and no check covers it.
      check: hasClosingBit && "columns" in check ? { ...check, columns: [0, ...check.columns] } : check,
      hasClosingBit,
    };
    const start = previous.end - BORROWED_HEADER_BITS * SAMPLES_PER_BIT;
    const readings = [this.coherent, this.noncoherent].flatMap((reader) => reader.readAt(blockFormat, start) ?? []);
    const good = withoutOverruled(readings).filter(({ fault }) => !fault);
    const block = best(good, ({ quality }) => quality);
    return block && { ...block, format, start: previous.end, body: block.body.slice(-bodyLength(format)) };
  }

  /** Endless data of another system holds a right header and check about once a day; a telegram has no data before it. */
  isInsideData({ start, end }: FrameReading): boolean {
    const { soft, bitStarts, position } = this.burst;
    const first = bitStarts.findIndex((at) => position + at >= start - SAMPLES_PER_BIT / 2);
    const after = bitStarts.findIndex((at) => position + at >= end);
    if (first < SURROUNDING.bits || after < 0) return false;
    const isData = (llrs: number[]): boolean =>
      llrs.filter((llr) => Math.abs(llr) >= SURROUNDING.llr).length >= SURROUNDING.share * SURROUNDING.bits &&
      !/0{16}|1{16}|(01){6}/.test(hardBits(llrs));
    return isData(soft.slice(first - SURROUNDING.bits, first)) && isData(soft.slice(after, after + SURROUNDING.bits));
  }
}
