import { type CallRecord, SpeechWatch, WORKING_RATE_HZ } from "@selcall/core";

const TAIL_S = 1;

export interface TakeLimits {
  maxSeconds: number;
  /** After the latest call, for speech to begin. */
  waitSeconds: number;
  quietSeconds: number;
  /** The transmitter will say when it is over. */
  hasEndMark?: boolean;
}

export function joined(pieces: readonly Float32Array[]): Float32Array {
  const all = new Float32Array(pieces.reduce((length, piece) => length + piece.length, 0));
  pieces.reduce((at, piece) => {
    all.set(piece, at);
    return at + piece.length;
  }, 0);
  return all;
}

/** One recording as it grows. Its times are seconds from its start. */
export class Take {
  readonly calls: CallRecord[] = [];
  private readonly pieces: Float32Array[] = [];
  private readonly watch = new SpeechWatch();
  private seconds = 0;
  private firstCall?: number;
  private lastCall = 0;
  private end = Infinity;

  /** `start` is its first sample's position in the stream. */
  constructor(
    readonly start: number,
    readonly time: string,
    readonly label: string,
    private readonly limits: TakeLimits,
  ) {}

  get hasSpeech(): boolean {
    return this.hasSpeechBefore(Infinity);
  }

  /** What was said before its first call belongs to an earlier alarm. */
  hasSpeechBefore(position: number): boolean {
    return this.watch.hasSpeechBetween(this.firstCall ?? 0, Math.min(this.secondsAt(position), this.end));
  }

  get isOver(): boolean {
    const { maxSeconds, waitSeconds, quietSeconds } = this.limits;
    const isQuiet = this.seconds >= this.watch.activeUntil + quietSeconds;
    return this.seconds >= maxSeconds || (isQuiet && this.seconds >= this.lastCall + waitSeconds);
  }

  /** Without the quiet at its end. */
  get samples(): Float32Array {
    const seconds = Math.min(
      Math.max(this.watch.activeUntil, this.lastCall + TAIL_S) + TAIL_S,
      this.limits.maxSeconds,
      this.end,
    );
    return joined(this.pieces).subarray(0, Math.round(seconds * WORKING_RATE_HZ));
  }

  noteCall(call: CallRecord, position: number): void {
    this.calls.push(call);
    this.firstCall ??= this.secondsAt(position);
    this.lastCall = Math.max(this.lastCall, this.secondsAt(position));
  }

  /** Whether an end mark at this position is its own. */
  endsWithMark(position: number): boolean {
    return !!this.limits.hasEndMark && this.secondsAt(position) > this.lastCall;
  }

  endAt(position: number): void {
    this.end = this.secondsAt(position);
  }

  push(samples: Float32Array): void {
    this.pieces.push(samples);
    this.seconds += samples.length / WORKING_RATE_HZ;
    this.watch.push(samples);
  }

  private secondsAt(position: number): number {
    return (position - this.start) / WORKING_RATE_HZ;
  }
}
