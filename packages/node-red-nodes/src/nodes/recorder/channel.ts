import { WORKING_RATE_HZ } from "@selcall/core";
import { joined, type Take } from "./take.js";

/** A file at full speed is this far ahead by the time that its call has come through the flow. */
const PAST_SAMPLES = 60 * WORKING_RATE_HZ;
/** Fewer, longer pieces keep the list short where a source sends little at a time. */
const PIECE_SAMPLES = WORKING_RATE_HZ / 10;

/** The latest minute of what one decoder hears of one channel, and the takes that run on it. */
export class Channel {
  private readonly past: Float32Array[] = [];
  private pending: Float32Array[] = [];
  private pendingLength = 0;
  private readonly takes = new Set<Take>();
  /** The positions of the latest end marks. One may be here before its call has come through the flow. */
  private endMarks: number[] = [];
  private first: number;
  /** The position after the newest piece. */
  end: number;

  constructor(
    readonly tap: object,
    position: number,
    private readonly onOver: (take: Take) => void,
  ) {
    this.first = position;
    this.end = position;
  }

  /** Of what is `offset` seconds into the stream. A call from elsewhere has an offset that means nothing here. */
  positionOf(offset: number): number {
    const position = Math.round(offset * WORKING_RATE_HZ);
    return offset > 0 && position >= this.first && position <= this.end + this.pendingLength ? position : this.end;
  }

  earliest(position: number): number {
    return Math.max(this.first, position);
  }

  has(take: Take | undefined): take is Take {
    return this.takes.has(take as Take);
  }

  begin(take: Take): void {
    this.takes.add(take);
    const backlog = joined(this.past).slice(take.start - this.first);
    for (let from = 0; from < backlog.length; from += PIECE_SAMPLES)
      this.feed(take, backlog.subarray(from, from + PIECE_SAMPLES));
    this.cutAtEndMarks();
  }

  noteEndMark(offset: number): void {
    this.endMarks = [...this.endMarks.filter((position) => position >= this.first), this.positionOf(offset)];
    this.cutAtEndMarks();
  }

  push(samples: Float32Array): void {
    for (let from = 0; from < samples.length; from += PIECE_SAMPLES) {
      const piece = samples.slice(from, from + PIECE_SAMPLES);
      this.pending.push(piece);
      this.pendingLength += piece.length;
      if (this.pendingLength >= PIECE_SAMPLES) this.flush();
    }
  }

  /** Ends a take that is running, and leaves out what came after `position`. */
  cut(take: Take, position: number): void {
    if (!this.takes.delete(take)) return;
    take.endAt(position);
    this.onOver(take);
  }

  /** The audio has stopped. */
  finish(): void {
    this.flush();
    for (const take of this.takes) this.onOver(take);
    this.takes.clear();
  }

  private cutAtEndMarks(): void {
    for (const position of this.endMarks)
      for (const take of this.takes) if (take.endsWithMark(position)) this.cut(take, position);
  }

  private flush(): void {
    const piece = joined(this.pending);
    [this.pending, this.pendingLength] = [[], 0];
    this.past.push(piece);
    this.end += piece.length;
    while (this.end - this.first > PAST_SAMPLES) this.first += this.past.shift()?.length ?? 0;
    for (const take of this.takes) this.feed(take, piece);
  }

  private feed(take: Take, piece: Float32Array): void {
    if (!this.takes.has(take)) return;
    take.push(piece);
    if (take.isOver && this.takes.delete(take)) this.onOver(take);
  }
}
