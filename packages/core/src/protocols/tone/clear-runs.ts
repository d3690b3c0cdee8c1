import { mean, median } from "../../base/statistics.js";
import { SAMPLES_PER_MS, type Span } from "../../base/stream.js";
import type { ToneAudio } from "../../modems/tones/audio.js";
import { snrOf, type Track } from "../../modems/tones/track.js";
import { Tracker } from "../../modems/tones/tracker.js";
import { RESOLUTIONS } from "../../modems/tones/tuning.js";
import type { Heard } from "./fits.js";
import { TONE_DIGITS, TONE_RANGE_HZ } from "./standards.js";

export type Run = Span & Heard & { snr: number };

const { frame: FRAME, hop: HOP } = RESOLUTIONS.fast;
/** A tone wavers less than this, and a voice more. */
const MAX_JITTER_HZ = 6;
/** Neighbours in a table are at least this share of their frequency apart. */
const MIN_INTERVAL = 0.03;
const PERIOD = { max: 220 * SAMPLES_PER_MS, error: 0.15 };
/** A gap of this many tones parts the sequences of a telegram, and a longer one than `MAX_GAP` ends it. */
const MIN_PAUSE = 0.6;
const MAX_GAP = 50 * SAMPLES_PER_MS;
const MIN_TONES = 4;

/** Finds rows of clear tones of any pitch and length. It makes no calls: it is how a wrong setting gets noticed. */
export class ClearRunFinder {
  private readonly tracker: Tracker;
  private tones: Track[] = [];

  constructor(
    audio: ToneAudio,
    private readonly emit: (run: Run) => void,
  ) {
    const band = { lowHz: TONE_RANGE_HZ.min, highHz: TONE_RANGE_HZ.max + MAX_JITTER_HZ };
    this.tracker = new Tracker(audio, RESOLUTIONS.fast, [band], (ended) => this.tones.push(...ended));
  }

  /** Where the run that may still be growing began. */
  get openSince(): number {
    return this.tones[0]?.start ?? this.nextStart;
  }

  private get nextStart(): number {
    return this.tracker.sounding[0]?.start ?? this.tracker.position;
  }

  advance(now: number): void {
    this.tracker.advance(now);
    const last = this.tones.at(-1);
    if (last && (this.nextStart - last.end > MAX_GAP || this.tones.length > 2 * TONE_DIGITS.max)) this.close();
  }

  /** Ends the run that is being heard. */
  close(): void {
    const tones = this.tones.splice(0);
    const usual = median(tones.slice(1, -1).map(({ end }, i) => end - tones[i].end));
    for (let from = 0, to = 1; to <= tones.length; to++) {
      if (to < tones.length && tones[to].start - tones[to - 1].end < MIN_PAUSE * usual + FRAME - HOP) continue;
      if (to - from >= MIN_TONES) this.offer(tones.slice(from, to));
      from = to;
    }
  }

  private offer(tones: readonly Track[]): void {
    const tonesHz = tones.map(({ hz }) => hz);
    // The first and the last tone may have any length.
    const steps = tones
      .slice(3)
      .flatMap(({ start }, i) => [start - tones[i + 2].start, tones[i + 2].end - tones[i + 1].end]);
    const period = mean(steps);
    const isEven =
      period <= PERIOD.max && steps.every((step) => Math.abs(step - period) <= PERIOD.error * period + HOP);
    const isStepped = tonesHz.every((hz, i) => i === 0 || Math.abs(hz / tonesHz[i - 1] - 1) >= MIN_INTERVAL);
    if (!isEven || !isStepped || median(tones.map(({ jitterHz }) => jitterHz)) > MAX_JITTER_HZ) return;
    const snr = snrOf(median(tones.map(({ power, noise }) => power / noise)));
    this.emit({
      start: tones[0].start,
      end: tones[tones.length - 1].end,
      tonesHz,
      periodMs: period / SAMPLES_PER_MS,
      snr,
    });
  }
}
