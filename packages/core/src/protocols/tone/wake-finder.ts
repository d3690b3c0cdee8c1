import { SAMPLES_PER_MS, type Span } from "../../base/stream.js";
import type { ToneAudio } from "../../modems/tones/audio.js";
import { lengthOf, type Track } from "../../modems/tones/track.js";
import { Tracker } from "../../modems/tones/tracker.js";
import { RESOLUTIONS } from "../../modems/tones/tuning.js";
import { MAX_OFF_TUNE, type Signal, WAKE } from "./sirens.js";

const BAND = { lowHz: (1 - MAX_OFF_TUNE) * WAKE.hz, highHz: (1 + MAX_OFF_TUNE) * WAKE.hz };
/** Pulses and pauses last 150 to 400 ms, and an echo lengthens a pulse. */
const MIN_PULSE = 120 * SAMPLES_PER_MS;
const PERIOD = { min: 270 * SAMPLES_PER_MS, max: 850 * SAMPLES_PER_MS, error: 2 * RESOLUTIONS.pulses.hop };
/** A track with less of a pulse's power is its echo. */
const MIN_PULSE_POWER = 1 / 3;

/** Finds a pager's wake tone by its rhythm: three pulses, evenly spaced. */
export class WakeFinder {
  private readonly tracker: Tracker;
  private recent: Track[] = [];
  private minPower = 0;

  constructor(
    audio: ToneAudio,
    private readonly emit: (signal: Signal) => void,
  ) {
    this.tracker = new Tracker(audio, RESOLUTIONS.pulses, [BAND], (ended) => {
      for (const track of ended) this.take(track);
    });
  }

  restart(call: Span, minPower: number): void {
    this.tracker.restart(call.end);
    this.recent = [];
    this.minPower = minPower;
  }

  advance(now: number): void {
    this.tracker.advance(now);
  }

  private take(third: Track): void {
    if (third.power < this.minPower || lengthOf(third) < MIN_PULSE) return;
    const earlier = this.recent.filter(({ start }) => third.start - start <= 2 * PERIOD.max);
    this.recent = [...earlier, third];
    const [first, second] = earlier.filter(({ power }) => power >= MIN_PULSE_POWER * third.power).slice(-2);
    if (!second) return;
    // An echo blurs a pulse's end, and a codec its start.
    const isEven = (edge: "start" | "end"): boolean => {
      const period = second[edge] - first[edge];
      return (
        Math.abs(third[edge] - second[edge] - period) <= PERIOD.error &&
        period >= PERIOD.min &&
        period > lengthOf(third)
      );
    };
    if (isEven("start") || isEven("end")) this.emit({ name: WAKE.name, tonesHz: [WAKE.hz], start: first.start });
  }
}
