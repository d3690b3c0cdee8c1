import type { BaseRejection } from "../call/call.js";

/** By then every decoder has said whether it read the signal. */
const HOLD_S = 2.6;
const MAX_SPANS = 64;

/** One protocol's signal may look like a damaged one of another, so a rejection waits to see whether anybody reads it. */
export class HeldRejections<Rejection extends BaseRejection> {
  private waiting: Rejection[] = [];
  private spans: { signal: string; from: number; to: number }[] = [];

  constructor(private readonly emit: (rejection: Rejection) => void) {}

  add(rejection: Rejection): void {
    this.waiting.push(rejection);
  }

  /** In seconds of the stream. */
  noteRead(signal: string, from: number, to: number): void {
    this.spans = [...this.spans.slice(1 - MAX_SPANS), { signal, from, to }];
  }

  advance(offset: number): void {
    while (this.waiting.length > 0 && this.waiting[0].offset + HOLD_S <= offset) {
      const [rejection] = this.waiting.splice(0, 1);
      const isRead = this.spans.some(
        ({ signal, from, to }) => signal !== rejection.signal && rejection.offset >= from && rejection.offset < to,
      );
      if (!isRead) this.emit(rejection);
    }
  }
}
