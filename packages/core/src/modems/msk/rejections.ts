import type { Label } from "../../base/labels.js";
import { type BaseRejection, type CommonReason, offsetAt } from "../../call/call.js";
import { type FrameReading, NEIGHBOUR_SAMPLES } from "./frame.js";
import { type Burst, findClearRun, MIN_CLEAR_BITS } from "./signal.js";
import type { TakenFrames } from "./taken-frames.js";
import { REPORTED } from "./tuning.js";

export const MSK_REASONS = {
  "check-failed": { en: "the check bits do not match", de: "die Prüfbits stimmen nicht" },
  "cut-short": { en: "the signal ends inside the telegram", de: "das Signal endet mitten im Telegramm" },
  "inside-other-data": { en: "a chance pattern inside other data", de: "ein Zufallsmuster in fremden Daten" },
  "unknown-sync": { en: "data with an unknown sync word", de: "Daten mit unbekanntem Synchronwort" },
} satisfies Record<string, Label>;

/** `Own` are the reasons that a protocol's reader adds. */
export interface MskRejection<Own extends string = never> extends BaseRejection {
  signal: "ffsk";
  reason: CommonReason | keyof typeof MSK_REASONS | Own;
}

/** Gives one reason for each burst that held something unread. */
export class Rejections {
  private failure?: { reason: string; start: number; end: number; snr?: number };
  private explainedUntil = -Infinity;
  private takenBefore = 0;

  constructor(
    private readonly taken: TakenFrames,
    private readonly emit: (rejection: MskRejection<string>) => void,
  ) {}

  /** After each piece of a burst. With the last, `ownReason` is a reader's reason for a clear signal that gave no frame. */
  review(burst: Burst, readings: readonly FrameReading[], ownReason: string | undefined): void {
    const { taken } = this;
    const { until } = taken;
    const untaken = burst.bitStarts.findIndex((at) => burst.position + at > until);
    const signalStart = untaken < 0 ? -1 : findClearRun(burst.soft, REPORTED.bits, untaken, REPORTED.llr);
    const isSignal = signalStart >= 0;
    const unread = readings.filter((reading) => reading.fault && !taken.overlap(reading));
    const failed =
      unread.find(({ fault }) => fault === "cut-short" && findClearRun(burst.soft, MIN_CLEAR_BITS) >= 0) ??
      unread.find(
        ({ quality, fault }) =>
          (quality >= REPORTED.minQuality && fault !== "cut-short") || (isSignal && fault !== "poor-fit"),
      );
    if (failed?.fault) this.failure ??= { ...failed, reason: failed.fault };
    if (!burst.final) return;

    if (taken.count === this.takenBefore && isSignal) {
      const start = burst.position + burst.bitStarts[signalStart];
      this.failure ??= { reason: ownReason ?? "unknown-sync", start, end: start, snr: burst.snr };
    }
    const { failure } = this;
    // Bursts overlap, so the same failure may show twice.
    if (failure && failure.start > this.explainedUntil && !taken.overlap(failure)) {
      this.explainedUntil = burst.position + burst.samples.length - NEIGHBOUR_SAMPLES;
      const offset = offsetAt(failure.start);
      this.emit({ signal: "ffsk", reason: failure.reason, offset, snr: failure.snr });
    }
    this.failure = undefined;
    this.takenBefore = taken.count;
  }
}
