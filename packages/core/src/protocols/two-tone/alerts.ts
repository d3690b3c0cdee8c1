// Dispatchers also alert with two tones by turns, and with one tone in pulses.

import { median } from "../../base/statistics.js";
import { overlapOf, SAMPLES_PER_MS, type Span, samplesIn } from "../../base/stream.js";
import type { ToneAudio } from "../../modems/tones/audio.js";
import { lengthOf, snrOf, type Track } from "../../modems/tones/track.js";
import { type Band, Tracker } from "../../modems/tones/tracker.js";
import { RESOLUTIONS } from "../../modems/tones/tuning.js";
import { distanceOf, haveOnePitch } from "./address.js";
import { areNotes, ClearTones } from "./clear-tones.js";
import type { Signal } from "./record.js";

const { hop: HOP } = RESOLUTIONS.pulses;
const BEEP = { min: 75 * SAMPLES_PER_MS, max: samplesIn(1.1) };
/** An alert has so many beeps at least, and is longer than any five-tone call. It is reported by `REPORT_AFTER` at the latest. */
const LEAST = { "hi-low": 6, pulsed: 4, length: samplesIn(1.2) };
const REPORT_AFTER = samplesIn(5);
/** The wake tone that follows a German five-tone call belongs to that call. */
const WAKE_TONE = { hz: 2600, tolerance: 2.5 };

const isNear = (a: number, b: number): boolean => Math.abs(a - b) <= 2 * HOP;

/** Whether a beep does what the one two before it did. */
function goesOn(row: readonly Track[], beep: Track): boolean {
  const [third, second, last] = [row.at(-3), row.at(-2), row[row.length - 1]];
  if (beep.start - last.end > BEEP.max) return false;
  return (
    !second || (haveOnePitch(second, beep) && (!third || isNear(beep.start - last.start, second.start - third.start)))
  );
}

export class AlertFinder {
  private readonly tracker: Tracker;
  private readonly clearTones: ClearTones;
  /** The beeps so far of what may be an alert. Once it is reported, only the latest are kept. */
  private row: (Track & { isClear: boolean })[] = [];
  private isReported = false;
  /** Of the latest alert. */
  private span: Span = { start: 0, end: 0 };

  constructor(
    audio: ToneAudio,
    band: Band,
    private readonly emit: (signal: Signal) => void,
  ) {
    this.clearTones = new ClearTones(audio, RESOLUTIONS.pulses);
    this.tracker = new Tracker(audio, RESOLUTIONS.pulses, [band], (ended) => {
      for (const track of ended) this.take(track);
    });
  }

  /** Whether this tone is one of an alert's. */
  covers(tone: Span): boolean {
    return overlapOf(this.span, tone) > lengthOf(tone) / 2;
  }

  advance(now: number): void {
    this.tracker.advance(now);
    const [before, last] = [this.row.at(-2), this.row.at(-1)];
    if (last && now - last.end > (before ? last.end - before.end + RESOLUTIONS.pulses.frame + 4 * HOP : 2 * BEEP.max))
      this.close();
  }

  close(): void {
    this.report();
    this.row = [];
    this.isReported = false;
  }

  private take(track: Track): void {
    const last = this.row.at(-1);
    // What is far weaker is an echo, or noise in a pause.
    if (lengthOf(track) < BEEP.min || lengthOf(track) > BEEP.max || (last && track.power < last.power / 30)) return;
    if (last && !goesOn(this.row, track)) {
      this.close();
      if (goesOn([last], track) && !this.covers(last)) this.row = [last];
    }
    const isClear = this.clearTones.standardsOf(track, this.row[0]?.start ?? track.start).includes("brief");
    this.row = [...(this.isReported ? this.row.slice(-LEAST["hi-low"]) : this.row), { ...track, isClear }];
    const isAlert = this.signal() !== undefined;
    if (isAlert || this.isReported)
      this.span = { start: this.isReported ? this.span.start : this.row[0].start, end: track.end };
    if (track.end - this.row[0].start < REPORT_AFTER) return;
    if (isAlert) this.report();
    else if (!this.isReported) this.row.shift();
  }

  private report(): void {
    const signal = this.isReported ? undefined : this.signal();
    if (!signal) return;
    this.isReported = true;
    this.emit(signal);
  }

  private signal(): Signal | undefined {
    const { row } = this;
    if (row.length < LEAST.pulsed || row[row.length - 1].end - row[0].start < LEAST.length) return undefined;
    const kind = haveOnePitch(row[0], row[1]) ? "pulsed" : "hi-low";
    const voices = kind === "pulsed" ? [row] : [0, 1].map((parity) => row.filter((_, i) => i % 2 === parity));
    const tones = voices.map((beeps) => ({
      hz: median(beeps.map(({ hz }) => hz)),
      samples: median(beeps.map(lengthOf)),
    }));
    const pause = median(row.slice(1).map(({ start }, i) => start - row[i].end));
    // A note that is struck again and again has no pauses, and a trill has two notes.
    const isOther =
      kind === "pulsed"
        ? pause < HOP || distanceOf([WAKE_TONE.hz], [tones[0].hz]) < WAKE_TONE.tolerance
        : areNotes(tones);
    if (isOther || row.length < LEAST[kind] || 2 * row.filter(({ isClear }) => isClear).length <= row.length)
      return undefined;
    const snr = snrOf(median(row.map(({ power, noise }) => power / noise)));
    return { kind, start: row[0].start, tones: tones.sort((a, b) => a.hz - b.hz), snr };
  }
}
