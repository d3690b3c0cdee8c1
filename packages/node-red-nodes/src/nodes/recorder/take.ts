import { SpeechWatch, WORKING_RATE_HZ } from "@selcall/core";

const TAIL_S = 1;

export interface TakeLimits {
  maxSeconds: number;
  /** After the latest call, for speech to begin. */
  waitSeconds: number;
  quietSeconds: number;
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
  readonly callIds: string[] = [];
  private readonly pieces: Float32Array[] = [];
  private readonly watch = new SpeechWatch();
  private seconds = 0;
  private lastCall = 0;

  /** `start` is its first sample's position in the stream. */
  constructor(
    readonly start: number,
    readonly time: string,
    readonly label: string,
    private readonly limits: TakeLimits,
  ) {}

  get hasSpeech(): boolean {
    return this.watch.hasSpeech;
  }

  get isOver(): boolean {
    const { maxSeconds, waitSeconds, quietSeconds } = this.limits;
    const isQuiet = this.seconds >= this.watch.activeUntil + quietSeconds;
    return this.seconds >= maxSeconds || (isQuiet && this.seconds >= this.lastCall + waitSeconds);
  }

  /** Without the quiet at its end. */
  get samples(): Float32Array {
    const seconds = Math.min(Math.max(this.watch.activeUntil, this.lastCall + TAIL_S) + TAIL_S, this.limits.maxSeconds);
    return joined(this.pieces).subarray(0, Math.round(seconds * WORKING_RATE_HZ));
  }

  noteCall(id: string, position: number): void {
    this.callIds.push(id);
    this.lastCall = Math.max(this.lastCall, (position - this.start) / WORKING_RATE_HZ);
  }

  push(samples: Float32Array): void {
    this.pieces.push(samples);
    this.seconds += samples.length / WORKING_RATE_HZ;
    this.watch.push(samples);
  }
}
