import { best, median, sum } from "../../../base/statistics.js";
import { SAMPLES_PER_MS } from "../../../base/stream.js";
import { bestCase, beyond, type Manner, mannerOf, Odds, type Tone, timingError } from "./likelihood.js";
import type { Slots } from "./slots.js";
import { type Alphabet, nearestTone, paceRangeMs, SEARCH_SLACK, toleranceHz } from "./tone-table.js";

export type SequenceFault = "ambiguous" | "poor-fit" | "wrong-timing" | "wrong-length" | "impure-tones";

/** So many tones or fewer show no manner of their own. */
export const MIN_TONES = 3;

/** Another reading of the same audio, and its log-odds against ours. */
export interface Rival {
  reason: SequenceFault;
  odds: number;
}

/** The log-odds that a sequence needs, to be as likely as a chance row in all that a channel carries. */
const needed = (tones: number): number => 5.5 + tones;
/** With less than this to spare, a sequence is never a call. */
const WORTH_A_LOOK = 1;
/** The odds that a slot's tone is not to be seen at all: inside a sequence, and at its end, where there may be none. */
const UNSEEN = { inside: -7, atEnd: -4.5 };
/** The odds of a longer run whose further tones noise may hide, beside those of its doing so. */
const DROWNED_NEIGHBOUR = -1.3;
/** A tone that comes out below this E/N0 is not seen. */
const NOISE_SNR = 6;
/** The odds of a tone that is neither a decimal digit nor the repeat tone. */
const LETTER = -3;
/** The odds of a run longer than the one that the user expects. */
const LONGER_RUN = -3.5;
/** What two further tones gain by agreeing with each other; seven-tone calls are common, too. */
const TWO_MORE = 3;
/** The odds that such a run has lost the very tone next to the sequence. */
const LOST_TONE = -3;
/** The most that a sound counts against a call when it has another explanation: a beep or an echo. */
const EXPLAINED = -3;
/** Beside a tone of the table, one with less than this of its share is no rival. */
const NEGLIGIBLE = 0.04;
/** What a likely echo loses as one of the call's own tones. */
const ECHO_COST = 3;
/** Quiet is this far below the outer tone. */
const QUIET = { power: 1 / 100, odds: 2 };
/** The odds of a melody in a call's tempo, before its pitches are known. */
const MELODY = -7;
/** The odds for music, or DTMF, of each tone that comes and goes with another. */
const CHORD = 2.5;
/** How much a further note, of no table but in step with the sequence, speaks for music. */
const NOTE_WEIGHT = 0.6;

type Choice = Tone & { odds: number };

/** A tone beside a sequence, with its odds inside a longer run and as that run's end, where a beep would be long. */
interface Neighbour {
  value?: number;
  within: number;
  alone: number;
}

export type Side = -1 | 1;

/** A row of slots, read as tones of one transmitter. */
export class Sequence {
  readonly tones: Tone[] = [];
  /** Log-odds of all the tones together. */
  readonly total: number;
  /** E/N0 of the usual tone. */
  private readonly snr: number;
  /** The odds that noise hides one of this transmitter's tones. */
  private readonly drowned: number;
  private readonly odds: Odds;
  private readonly otherDigits: Rival[] = [];

  /** Undefined where a slot holds no tone of the table. Too few tones to show a manner take `known`. */
  static read(slots: Slots, standard: Alphabet, first: number, count: number, known?: Manner): Sequence | undefined {
    const guess: Tone[] = [];
    for (let slot = first; slot < first + count; slot++) {
      const sounds = slot === first ? slots.leadingSounds(slot) : slots.sounds(slot);
      const tone = best(
        sounds.map((sound) => ({ sound, value: nearestTone(standard, sound.hz, SEARCH_SLACK) })),
        ({ sound, value }) =>
          value < 0 || value === guess.at(-1)?.value ? -Infinity : sound.share / (sound.isEcho ? 20 : 1),
      );
      if (!tone) return undefined;
      guess.push(tone);
    }
    if (known && count <= MIN_TONES) return new Sequence(slots, standard, guess, known);
    if (bestCase(guess, standard) < needed(count) + WORTH_A_LOOK) return undefined;
    const sequence = new Sequence(slots, standard, guess, mannerOf(guess, slots, standard));
    const { tones } = sequence;
    const isSettled = tones.every(({ sound, value }, i) => sound === guess[i].sound && value === guess[i].value);
    return isSettled ? sequence : new Sequence(slots, standard, tones, mannerOf(tones, slots, standard));
  }

  private constructor(
    private readonly slots: Slots,
    private readonly standard: Alphabet,
    guess: readonly Tone[],
    readonly manner: Manner,
  ) {
    this.odds = new Odds(slots, standard, manner);
    const starts = guess.map(({ sound }) => slots.edgesOf(sound).start);
    this.snr = median(guess.map(({ sound }) => sound.snr));
    this.drowned = -(Math.max(0, Math.sqrt(this.snr) - Math.sqrt(NOISE_SNR)) ** 2);
    this.total = 0;
    for (const [i, guessed] of guess.entries()) {
      const neighbourStart = starts[i + 1] ?? starts[i - 1] ?? slots.span(guessed.sound.slot + 1).start;
      const choices = this.choices(guessed.sound.slot, i === 0, neighbourStart, this.tones.at(-1)?.value);
      const isEnd = i === 0 || i === guess.length - 1;
      // Between two tones there must be one, so a likely echo may still be it.
      const oddsOf = (choice: Choice): number =>
        isEnd || !choice.sound.isEcho ? asRival(choice) : choice.odds - ECHO_COST;
      const own = best(choices, oddsOf);
      const odds = own ? oddsOf(own) : -Infinity;
      const others = choices.filter(({ value }) => value !== own?.value).map(asRival);
      const unseen = Math.max(
        this.drowned,
        isEnd ? UNSEEN.atEnd - this.quiet(guessed, i === 0 ? -1 : 1) : UNSEEN.inside,
      );
      this.otherDigits.push(
        { reason: "ambiguous", odds: Math.max(...others) - odds },
        { reason: "poor-fit", odds: unseen - odds },
      );
      this.tones.push(own ?? guessed);
      this.total += odds;
    }
  }

  get first(): number {
    return this.tones[0].sound.slot;
  }

  get last(): number {
    return this.first + this.tones.length - 1;
  }

  /** Other digits, and another standard's timing. */
  rivalsWithin(): Rival[] {
    const { min, max } = paceRangeMs(this.standard);
    const { usual, stray } = this.manner.pace;
    const excess = Math.max(min * SAMPLES_PER_MS - usual, usual - max * SAMPLES_PER_MS);
    const error = Math.hypot(stray, timingError(usual, this.snr) / 2);
    return [
      ...this.otherDigits,
      { reason: "poor-fit", odds: this.drowned + DROWNED_NEIGHBOUR },
      { reason: "wrong-timing", odds: -beyond(excess, error) - 7 },
    ];
  }

  /** That it is no call at all, but a chance row in speech or noise, or a melody. No sequence adjoins on `sides`. */
  chance(sides: readonly Side[]): Rival {
    const { tones } = this;
    const notes = sides.map((side) => NOTE_WEIGHT * Math.max(0, this.noteOn(side)));
    const chords = CHORD * tones.filter(({ sound }) => this.slots.isAccompanied(sound)).length;
    const row =
      this.odds.repeated(tones) +
      sum(notes) -
      sum(sides.map((side) => this.quiet(this.edgeOn(side), side))) -
      this.surplus;
    const melody = MELODY + this.odds.tempered(tones) + Math.max(0, ...notes);
    return { reason: "impure-tones", odds: Math.max(row, melody) + chords };
  }

  /** Its odds above the least that a call needs. */
  get surplus(): number {
    return this.total - needed(this.tones.length);
  }

  /** That the run goes on, to one of `sides` or to both. */
  longerRun(sides: readonly Side[]): Rival {
    const next = sides.map((side) => this.neighbour(side, 1));
    const oneOnEach = sides.length === 2 ? 2 * Math.min(next[0].within, next[1].within) + TWO_MORE : -Infinity;
    const onOneSide = sides.map((side, i) => Math.max(next[i].alone, this.twoMore(side, next[i])));
    return { reason: "wrong-length", odds: LONGER_RUN + Math.max(oneOnEach, ...onOneSide) };
  }

  /** The odds of two further tones. The nearer may be lost, but a pause with a whole sequence behind it is no loss. */
  private twoMore(side: Side, next: Neighbour): number {
    if (next.within > LOST_TONE) {
      return Math.min(next.within, Math.max(0, next.alone)) + this.neighbour(side, 2, next.value).alone + TWO_MORE;
    }
    const { sound } = this.edgeOn(side);
    if (this.slots.holds(sound.slot + side, sound)) return -Infinity;
    const { alone } = this.neighbour(side, 2);
    return alone > 0 && this.neighbour(side, 3).alone < 0 ? LOST_TONE + alone : -Infinity;
  }

  /** What it says for a call that all is quiet beyond its outer tone. Speech, music and echoes go on. */
  private quiet({ sound }: Tone, side: Side): number {
    return this.slots.loudest(sound.slot + side) < QUIET.power * sound.power ? QUIET.odds : 0;
  }

  private edgeOn(side: Side): Tone {
    return this.tones[side < 0 ? 0 : this.tones.length - 1];
  }

  /** The best tone `distance` slots beyond the sequence. */
  neighbour(side: Side, distance: number, excluded?: number): Neighbour {
    const { slots, tones, odds } = this;
    const pace = this.manner.pace.usual;
    const edge = this.edgeOn(side);
    const startOf = ({ sound }: Tone): number => slots.edgesOf(sound).start;
    // The first tone may have any length, so the grid is that of the second.
    const anchor =
      (side < 0 && tones.length > 1 ? startOf(tones[1]) - pace : startOf(edge)) + side * (distance - 1) * pace;
    const tone = best(
      this.choices(edge.sound.slot + side * distance, side < 0, anchor, distance === 1 ? edge.value : excluded),
      asRival,
    );
    if (!tone) return { within: -Infinity, alone: -Infinity };
    const within = asRival(tone);
    const { start, end } = slots.edgesOf(tone.sound);
    const isBeep = odds.isLong((side < 0 ? anchor : end) - start, tone.sound);
    return { value: tone.value, within, alone: isBeep ? Math.min(within, EXPLAINED) : within };
  }

  /** How much the sound next to the sequence is like its tones in all but pitch. */
  private noteOn(side: Side): number {
    const { slots, odds } = this;
    const edge = this.edgeOn(side);
    const [note] = slots.sounds(edge.sound.slot + side);
    if (!note || note.isEcho || Math.abs(note.hz / edge.sound.hz - 1) < 0.02) return 0;
    const { start, end } = slots.edgesOf(edge.sound);
    const own = slots.edgesOf(note);
    const adjoins = Math.abs(side < 0 ? own.end - start : own.start - end) < 0.2 * slots.pace;
    return odds.inStep(note, adjoins ? own.start + this.manner.pace.usual : start);
  }

  /** Every way to take a slot's sounds as a tone other than `excluded`. */
  private choices(slot: number, isLeading: boolean, neighbourStart: number, excluded?: number): Choice[] {
    const { slots, odds, standard } = this;
    const choices: Choice[] = [];
    for (const sound of isLeading ? slots.leadingSounds(slot) : slots.sounds(slot)) {
      if (sound.share < NEGLIGIBLE * choices[0]?.sound.share) break;
      standard.tonesHz.forEach((hz, value) => {
        if (value === excluded || Math.abs(sound.hz - hz) > SEARCH_SLACK * toleranceHz(standard, hz)) return;
        const fit = isLeading ? odds.leading(sound, neighbourStart) : odds.inStep(sound, neighbourStart);
        choices.push({ sound, value, odds: odds.pitch(sound, value) + fit + (standard.isRare(value) ? LETTER : 0) });
      });
    }
    return choices;
  }
}

function asRival({ sound, odds }: Choice): number {
  return sound.isEcho ? Math.min(odds, EXPLAINED) : odds;
}
