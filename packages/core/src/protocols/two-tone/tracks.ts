import { median } from "../../base/statistics.js";
import { FRAME_S, type Line } from "./spectra.js";

const MAX_LINES = 6;
/** A click, a fade or lost samples spoil this many frames. */
const MAX_MISSES = 5;
const REACH = { hz: 2.5, share: 0.003 };
/** No page has a longer tone; one that lasts longer is followed, and no longer measured. */
export const MAX_TONE_S = 10.5;

/** One line through time. */
export class Track {
  readonly seen: (Line & { frame: number })[] = [];
  last: number;
  /** It has been reported, or cannot be. */
  isSpent = false;

  constructor(
    readonly first: number,
    public hz: number,
  ) {
    this.last = first;
  }

  get seconds(): number {
    return (this.last + 1 - this.first) * FRAME_S;
  }

  add(line: Line, frame: number): void {
    this.last = frame;
    this.hz += (line.hz - this.hz) / Math.min(this.seen.length + 1, 8);
    this.isSpent ||= this.seconds > MAX_TONE_S;
    if (!this.isSpent) this.seen.push({ ...line, frame });
  }
}

/** What a track comes to, from where it reaches its level to where it leaves it. Times are frames. */
export interface Tone extends Line {
  start: number;
  end: number;
  seconds: number;
  /** The share of its frames in which it has its level. */
  steadiness: number;
  /** The usual deviation of its pitch, in Hz. */
  wobble: number;
  /** The power of its last third over that of its first. */
  fade: number;
}

export function toneOf({ seen }: Track): Tone {
  const usual = seen.map(({ power }) => power).sort((a, b) => b - a)[seen.length >> 2];
  // A window that is half filled has a quarter of the power.
  const strong = seen.filter(({ power }) => power > usual / 4);
  const [start, end, third] = [strong[0].frame, strong[strong.length - 1].frame + 1, Math.ceil(strong.length / 3)];
  const typical = (pick: (line: Line) => number, lines = strong): number => median(lines.map(pick));
  const hz = typical((line) => line.hz);
  return {
    hz,
    power: typical(({ power }) => power),
    floor: typical(({ floor }) => floor),
    start,
    end,
    seconds: (end - start) * FRAME_S,
    steadiness: strong.length / (end - start),
    wobble: typical((line) => Math.abs(line.hz - hz)),
    fade: typical(({ power }) => power, strong.slice(-third)) / typical(({ power }) => power, strong.slice(0, third)),
  };
}

/** Follows the strongest lines from frame to frame. */
export class Tracks {
  running: Track[] = [];

  /** Returns those that have ended. */
  step(lines: readonly Line[], frame: number): Track[] {
    for (const line of lines.slice(0, MAX_LINES)) {
      let track = this.running.find(({ hz }) => Math.abs(line.hz - hz) <= Math.max(REACH.hz, REACH.share * hz));
      if (track?.last === frame) continue;
      if (!track) {
        track = new Track(frame, line.hz);
        this.running.push(track);
      }
      track.add(line, frame);
    }
    // A line that has only just appeared is mostly noise, and gets no such patience.
    const hasEnded = ({ last, first }: Track): boolean => frame - last > Math.min(MAX_MISSES, last - first);
    const ended = this.running.filter(hasEnded);
    if (ended.length > 0) this.running = this.running.filter((track) => !hasEnded(track));
    return ended;
  }
}
