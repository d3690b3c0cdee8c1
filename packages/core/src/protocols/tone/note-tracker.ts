import { BIN_HZ, type Peak } from "./peak-finder.js";

/** A tone as the spectrum shows it, frame after frame. Times are stream positions, good to about a frame. */
export interface Note {
  hz: number;
  start: number;
  end: number;
  /** Of its strongest frame. */
  power: number;
  floor: number;
  /** Power over floor, summed over its frames: how sure it is that this is no noise. */
  strength: number;
  /** Stream position of the middle of its latest frame. */
  lastSeen: number;
  open: boolean;
  /** Sums over its frames of the power, and of the power times the time since `origin`. */
  mass: number;
  moment: number;
  origin: number;
}

export const SAME_NOTE_HZ = 1.3 * BIN_HZ;
/** A frame with less than this share of the note's peak power lies mostly beside the tone. */
const EDGE_POWER = 0.2;
/** Weaker notes are dropped as they end. Noise makes about two a second that are kept. */
const MIN_STRENGTH = 19;
/** The frames at a tone's edges hold less power than their share of its length, by this much of a frame in all. */
const EDGE_LOSS = 0.35;
/** Music and speech make a few dozen notes a second, and a call looks back a few seconds at most. */
const MAX_NOTES = 256;

/** Joins the peaks of successive frames into notes. */
export class NoteTracker {
  /** Ended notes, oldest first. */
  private readonly ended: Note[] = [];
  private readonly sounding: Note[] = [];

  constructor(
    private readonly frameSamples: number,
    private readonly hop: number,
    private readonly onEnded: (note: Note) => void,
  ) {}

  /** `time` is the middle of the frame. */
  step(peaks: readonly Peak[], time: number): void {
    const { sounding, hop } = this;
    for (const peak of peaks) this.extend(peak, time);
    for (let i = sounding.length - 1; i >= 0; i--) {
      const note = sounding[i];
      // One missed frame does not end a weak note.
      if (time - note.lastSeen < 2 * hop) continue;
      sounding.splice(i, 1);
      note.open = false;
      if (note.strength < MIN_STRENGTH) continue;
      if (this.ended.push(note) > MAX_NOTES) this.ended.shift();
      this.onEnded(note);
    }
  }

  /** The notes that were still heard at stream position `oldest` or later. */
  since(oldest: number): Note[] {
    const { ended } = this;
    while (ended.length > 0 && ended[0].lastSeen < oldest) ended.shift();
    return ended.concat(this.sounding);
  }

  private extend({ hz, power, floor }: Peak, time: number): void {
    let note: Note | undefined;
    for (const other of this.sounding) if (Math.abs(other.hz - hz) <= SAME_NOTE_HZ) note ??= other;
    if (!note) {
      note = {
        hz,
        start: 0,
        end: 0,
        power,
        floor,
        strength: 0,
        lastSeen: 0,
        open: true,
        mass: 0,
        moment: 0,
        origin: time,
      };
      this.sounding.push(note);
    }
    if (power < EDGE_POWER * note.power) return;
    if (power > note.power) {
      note.hz = hz;
      note.power = power;
      note.floor = floor;
    }
    note.strength += power / floor;
    note.lastSeen = time;
    note.mass += power;
    note.moment += power * (time - note.origin);
    const middle = note.origin + note.moment / note.mass;
    const length = (this.hop * note.mass) / note.power + EDGE_LOSS * this.frameSamples;
    // Noise lifts the strongest frame of a long note well above the rest, which would make it seem short.
    const reach = Math.max(length / 2, time - middle - this.frameSamples / 3);
    note.start = middle - reach;
    note.end = middle + reach;
  }
}
