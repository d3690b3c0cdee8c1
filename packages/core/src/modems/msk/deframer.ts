import { CoherentReceiver } from "./coherent/receiver.js";
import { RepeatCombiner } from "./coherent/repeat-combiner.js";
import { bodyLength, type FrameReading, NEIGHBOUR_SAMPLES } from "./frame.js";
import { FrameFinder, overlap, SLACK_SAMPLES, startTogether } from "./frame-finder.js";
import type { Continuation, FrameReader } from "./frame-reader.js";
import { type MskRejection, Rejections } from "./rejections.js";
import { type Burst, SAMPLES_PER_BIT } from "./signal.js";
import { TakenFrames } from "./taken-frames.js";

/** Beyond a block's own length: long enough to see whether it has a header of its own. */
const CONTINUATION_WAIT_BITS = 56;

const continuationEnd = ({ end, format }: FrameReading): number =>
  end + (bodyLength(format) + CONTINUATION_WAIT_BITS) * SAMPLES_PER_BIT;

/** The best good reading of each stretch of signal. Two that disagree on one frame cannot both be believed, so neither is. */
function undisputed(bestFirst: readonly FrameReading[]): FrameReading[] {
  const good: FrameReading[] = [];
  for (const reading of bestFirst.filter(({ fault }) => !fault)) {
    const better = good.find((other) => overlap(other, reading));
    if (!better) good.push(reading);
    else if (better.format === reading.format && better.body !== reading.body && startTogether(better, reading))
      better.fault = "ambiguous";
  }
  return good.filter(({ fault }) => !fault);
}

/** In order, the best coherent reading of each stretch of signal that has no good one. */
function unread(bestFirst: readonly FrameReading[], good: readonly FrameReading[]): FrameReading[] {
  const best: FrameReading[] = [];
  for (const reading of bestFirst) {
    if (reading.received && ![...good, ...best].some((other) => overlap(other, reading))) best.push(reading);
  }
  return best.sort((a, b) => a.start - b.start);
}

/** Finds the frames of all its readers in bursts, and gives each stretch of signal to the one reader that fits it best. */
export class Deframer {
  private readonly taken = new TakenFrames();
  private readonly coherent = new CoherentReceiver();
  private readonly repeats = new RepeatCombiner();
  private readonly rejections: Rejections;
  private awaited?: { continuation: Continuation; after: FrameReading };

  constructor(
    private readonly readers: readonly FrameReader[],
    reject: (rejection: MskRejection<string>) => void,
  ) {
    this.rejections = new Rejections(this.taken, reject);
  }

  push(burst: Burst): void {
    const { readers, taken } = this;
    for (const reader of readers) {
      reader.observe?.(
        burst,
        readers.flatMap((other) => (other === reader ? [] : other.formats.map(({ header }) => header))),
      );
    }
    const finder = new FrameFinder(burst, this.coherent);
    const readings = finder.search(
      readers.flatMap(({ formats }) => formats),
      taken.until - SLACK_SAMPLES,
      this.awaited !== undefined,
    );
    const ownerOf = (reading: FrameReading): FrameReader =>
      readers.find(({ formats }) => formats.includes(reading.format)) as FrameReader;
    for (const reading of readings) reading.fault ??= ownerOf(reading).faultOf(reading.body, reading.format);
    const good = undisputed(readings);
    for (const reading of unread(readings, good)) {
      const combined = taken.overlap(reading) ? undefined : this.repeats.combine(reading);
      if (combined && !ownerOf(combined).faultOf(combined.body, combined.format)) good.push(combined);
    }

    for (const reading of good.sort((a, b) => a.start - b.start)) {
      this.followContinuations(finder, readings, Infinity);
      if (reading.start < taken.until - SLACK_SAMPLES) continue;
      const alone = reading.start > taken.until + NEIGHBOUR_SAMPLES;
      if (alone && finder.isInsideData(reading)) reading.fault = "inside-other-data";
      else this.give(reading, ownerOf(reading));
    }
    this.followContinuations(finder, readings, burst.final ? Infinity : burst.position + burst.samples.length);
    for (const reader of readers) reader.takeRest?.(burst, taken);
    const ownReasons = burst.final ? readers.map((reader) => reader.ownReason?.()) : [];
    this.rejections.review(burst, readings, ownReasons.find(Boolean));
  }

  private give(frame: FrameReading, taker: FrameReader | Continuation): void {
    this.taken.add(frame);
    const continuation = taker.take(frame);
    this.awaited = continuation && { continuation, after: frame };
  }

  /** Reads the blocks that follow without a header, as far as the audio up to `receivedUntil` can tell. */
  private followContinuations(finder: FrameFinder, readings: readonly FrameReading[], receivedUntil: number): void {
    while (this.awaited && continuationEnd(this.awaited.after) <= receivedUntil) {
      const { continuation, after } = this.awaited;
      this.awaited = undefined;
      const block = finder.follow(after);
      const hasOwnHeader = readings.some(
        (other) => block && other.start >= block.start - SLACK_SAMPLES && overlap(other, block),
      );
      if (block && continuation.accepts(block, hasOwnHeader)) this.give(block, continuation);
      else continuation.abandon?.();
    }
  }
}
