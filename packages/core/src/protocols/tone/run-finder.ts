import { best, median } from "../../dsp/statistics.js";
import { type Note, SAME_NOTE_HZ } from "./note-tracker.js";
import { SAMPLES_PER_MS } from "./sequence.js";
import { TONE_DIGITS, type ToneStandard } from "./standards.js";

/** A neighbour this much weaker in power still belongs to the run: de-emphasis and fading make 13 dB. */
const NEIGHBOUR_POWER = 1 / 20;
/** Among weak tones a neighbour needs this share of their strength, and never more than `certain`. */
const NEIGHBOUR_STRENGTH = { share: 0.42, certain: 65 };
/** A tone longer than this is a siren or a whistle, and part of no call. */
const MAX_NOTE_MS = 900;
/** Overtones this strong, in power, are an instrument's or a voice's; hard clipping gives 0.11. */
const COMPANION_POWER = 0.15;

const lengthOf = ({ start, end }: Note): number => end - start;
const isShort = (note: Note): boolean => lengthOf(note) <= MAX_NOTE_MS * SAMPLES_PER_MS;
const middleOf = ({ start, end }: Note): number => (start + end) / 2;

function isComparable(other: Note, { power, strength }: Pick<Note, "power" | "strength">): boolean {
  return (
    other.power >= NEIGHBOUR_POWER * power &&
    other.strength >= Math.min(NEIGHBOUR_STRENGTH.share * strength, NEIGHBOUR_STRENGTH.certain) &&
    isShort(other)
  );
}

function typical(run: readonly Note[]): Pick<Note, "power" | "strength"> {
  return { power: median(run.map(({ power }) => power)), strength: median(run.map(({ strength }) => strength)) };
}

/** Picks runs of notes, one right after the other, out of all that was heard. */
export class RunFinder {
  private readonly tone: number;
  /** The longest gap inside a run, as the frames show it. */
  private readonly maxGap: number;

  constructor(
    standard: ToneStandard,
    private readonly hop: number,
  ) {
    this.tone = standard.toneMs * SAMPLES_PER_MS;
    this.maxGap = standard.maxGapMs * SAMPLES_PER_MS + 2 * hop;
  }

  couldBeTone(note: Note): boolean {
    return lengthOf(note) <= 2.5 * this.tone;
  }

  /** The run that ends with `last`; a run longer than any call is given only in part. */
  runEndingWith(last: Note, notes: readonly Note[]): Note[] {
    const run = [last];
    while (run.length <= TONE_DIGITS.max) {
      const [next] = run;
      const before = notes.filter(
        (note) =>
          !note.open &&
          this.precedes(note, next, this.maxGap) &&
          note.power >= NEIGHBOUR_POWER * next.power &&
          isShort(note),
      );
      // Loud and close both count: with short tones, the last but one is in reach too.
      const previous = best(
        before,
        ({ power, end }) => power * Math.exp(-(((next.start - end) / (this.maxGap / 2)) ** 2)),
      );
      if (!previous) break;
      run.unshift(previous);
    }
    // Blips of noise may cling to the front of a weak run.
    while (run.length > 1 && !isComparable(run[0], typical(run.slice(-TONE_DIGITS.min - 2)))) run.shift();
    return run;
  }

  /** Whether the run goes on, even if one tone between was lost. */
  continuesAfter(run: readonly Note[], notes: readonly Note[]): boolean {
    const usual = typical(run);
    const last = run[run.length - 1];
    const isNext = (note: Note): boolean => this.precedes(last, note, 1.3 * this.tone) && isComparable(note, usual);
    const isLouderTwin = (note: Note): boolean => this.sharesTime(note, last) && note.power > last.power;
    return last.power < NEIGHBOUR_POWER * usual.power || notes.some((note) => isNext(note) || isLouderTwin(note));
  }

  /** Whether a tone lies before the run with room for just one lost tone between. */
  continuesBefore(run: readonly Note[], notes: readonly Note[]): boolean {
    const usual = typical(run);
    return notes.some(
      (note) =>
        this.precedes(note, run[0], 1.5 * this.tone) && lengthOf(note) <= 2 * this.tone && isComparable(note, usual),
    );
  }

  /** Whether most tones come and go together with others, as overtones and chords do. */
  isAccompanied(run: readonly Note[], notes: readonly Note[]): boolean {
    const accompanied = run.filter((own) =>
      notes.some(
        (note) => this.sharesTime(note, own) && note.power >= COMPANION_POWER * own.power && isComparable(note, own),
      ),
    );
    return accompanied.length > run.length / 3;
  }

  private precedes(first: Note, second: Note, maxGap: number): boolean {
    const gap = second.start - first.end;
    // A tone's onset can show as a short note of its own.
    if (gap < 0 && Math.abs(first.hz - second.hz) <= SAME_NOTE_HZ) return false;
    return gap <= maxGap && gap >= -2 * this.hop && middleOf(first) < second.start && middleOf(second) > first.end;
  }

  private sharesTime(note: Note, own: Note): boolean {
    return note !== own && Math.abs(note.start - own.start) <= this.hop && Math.abs(note.end - own.end) <= this.hop;
  }
}
