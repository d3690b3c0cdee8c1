import { median } from "../../base/statistics.js";
import type { Span } from "../../base/stream.js";
import { WORKING_RATE_HZ } from "../../base/stream.js";
import { offsetAt } from "../../call/call.js";
import type { ToneAudio } from "../../modems/tones/audio.js";
import { nearestTone, periodRangeMs } from "../../modems/tones/sequential/tone-table.js";
import { ClearRunFinder, type Run } from "./clear-runs.js";
import { betterFits } from "./fits.js";
import type { ToneLayout } from "./layout.js";
import type { ToneReason, ToneRejection } from "./record.js";
import { digitOf, expandRepeats, type ToneStandard } from "./standards.js";

/** A verdict on a piece of audio. Of those that overlap, only the first of the highest rank is passed on. */
interface Verdict extends Span {
  rank: number;
  rejection?: ToneRejection;
}

/** Both lie above any score. */
const RANK = { clear: 1e6, called: 2e6 };
/** Verdicts wait for each other, but no longer than this. */
const MAX_WAIT = 4 * WORKING_RATE_HZ;

/** A gliding voice makes quick, weak, low runs. Those are worth a word only if some standard fits them. */
const PLAIN = { snrDb: 13, periodMs: 30, hz: 600 };

const overlap = (a: Span, b: Span): boolean => a.start < b.end && b.start < a.end;

/** Says once for each row of tones that gave no call why it gave none, and which setting would fit it. */
export class Rejections {
  private readonly runs: ClearRunFinder;
  private verdicts: Verdict[] = [];

  constructor(
    audio: ToneAudio,
    private readonly standard: ToneStandard,
    private readonly layout: ToneLayout,
    private readonly emit: (rejection: ToneRejection) => void,
  ) {
    this.runs = new ClearRunFinder(audio, (run) => this.add(run, this.faultOf(run)));
  }

  called({ start, end }: Span): void {
    this.verdicts.push({ start, end, rank: RANK.called });
  }

  /** `score` tells the best among readings of the same tones. */
  doubted(run: Run, reason: ToneReason, score: number): void {
    this.add(run, reason, score);
  }

  /** `openSince` is where the audio begins on which the decoder has not yet decided. */
  advance(now: number, openSince: number): void {
    this.runs.advance(now);
    if (this.verdicts.length > 0) this.release(Math.max(now - MAX_WAIT, Math.min(openSince, this.runs.openSince)));
  }

  end(): void {
    this.runs.close();
    this.release(Infinity);
  }

  /** Passes the verdicts on once all of them end before `position`. */
  private release(position: number): void {
    const { verdicts } = this;
    if (verdicts[0]?.end > position - MAX_WAIT && verdicts.some(({ end }) => end > position)) return;
    this.verdicts = verdicts.filter(({ end }) => end > position);
    verdicts.forEach((verdict, i) => {
      const isOutranked = verdicts.some(
        (other, k) => overlap(verdict, other) && (other.rank > verdict.rank || (other.rank === verdict.rank && k < i)),
      );
      if (verdict.rejection && verdict.end <= position && !isOutranked) this.emit(verdict.rejection);
    });
  }

  /** Undefined for a run that is not worth a word. */
  private faultOf({ tonesHz, periodMs }: Run): ToneReason | undefined {
    const { standard, layout } = this;
    const { digits } = layout[0];
    const values = tonesHz.map((hz) => nearestTone(standard, hz));
    const { min, max } = periodRangeMs(standard);
    // Five, a separator and five are two sequences.
    const isWhole =
      (tonesHz.length + 1) % (digits + 1) === 0 ||
      tonesHz.length === layout.reduce((sum, part) => sum + part.digits, 0);
    if (values.includes(-1)) return isWhole ? "off-tune" : undefined;
    if (periodMs < min || periodMs > max) return isWhole ? "wrong-timing" : undefined;
    if (!isWhole) return tonesHz.length >= digits - 1 ? "wrong-length" : undefined;
    return expandRepeats(values.map(digitOf).join("")) ? "poor-fit" : "bad-repeat";
  }

  private add({ start, end, snr, ...heard }: Run, reason: ToneReason | undefined, score?: number): void {
    const fits = betterFits(this.standard, { ...heard, tonesHz: heard.tonesHz.slice(0, this.layout[0].digits) });
    const isPlain = snr >= PLAIN.snrDb && heard.periodMs >= PLAIN.periodMs && median(heard.tonesHz) >= PLAIN.hz;
    if (!reason || (score === undefined && fits.length === 0 && !isPlain)) return;
    const rejection: ToneRejection = {
      signal: "tone",
      reason,
      offset: offsetAt(start),
      snr,
      tones: this.standard.name,
      tonesHz: heard.tonesHz.map(Math.round),
      fits,
    };
    // Where nothing is wrong with a clear run, the receiver knows better why it gave no call.
    this.verdicts.push({ start, end, rank: score ?? (reason === "poor-fit" ? 0 : RANK.clear), rejection });
  }
}
