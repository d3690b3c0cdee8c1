import { overlap } from "./frame-finder.js";

interface Span {
  start: number;
  end: number;
}

/** A burst comes in pieces that overlap by no more than this many frames. */
const KEPT = 8;

/** Where in the stream the latest frames lay, so that none is read twice. */
export class TakenFrames {
  /** How many there have been in all. */
  count = 0;
  private latest: Span[] = [];

  get until(): number {
    return Math.max(-Infinity, ...this.latest.map(({ end }) => end));
  }

  add({ start, end }: Span): void {
    this.latest = [...this.latest.slice(1 - KEPT), { start, end }];
    this.count++;
  }

  overlap(span: Span): boolean {
    return this.latest.some((frame) => overlap(frame, span));
  }
}
