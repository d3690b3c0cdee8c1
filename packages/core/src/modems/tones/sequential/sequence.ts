// Decision. A row of slots is read as tones of one transmitter, and weighed against every other way to explain it.

import { best, median, sum } from "../../../base/statistics.js";
import { SAMPLES_PER_MS } from "../../../base/stream.js";
import { CANDIDATE, PRIOR, SEARCH_SLACK, SLOT, TONE_MODEL } from "../tuning.js";
import {
  beyond,
  type Tone,
  ToneLikelihood,
  type Transmitter,
  timingError,
  transmitterOf,
  upperBound,
} from "./likelihood.js";
import type { Slots } from "./slots.js";
import { nearestTone, periodRangeMs, toleranceHz } from "./tone-table.js";

/** Another explanation of the same audio, and its log-odds against ours. */
export interface Alternative {
  reason: "ambiguous" | "poor-fit" | "wrong-timing" | "wrong-length" | "impure-tones";
  llr: number;
}

export type Side = -1 | 1;

/** So many tones or fewer show too little of their transmitter. */
export const MIN_TONES = 3;

type Choice = Tone & { llr: number };

/** A tone beside a sequence, with its log-odds inside a longer run and as that run's end, where a beep would be long. */
interface Neighbour {
  value?: number;
  within: number;
  alone: number;
}

const chanceOf = (tones: number): number => PRIOR.chanceRow + tones;
const unlessEcho = ({ component, llr }: Choice): number => (component.isEcho ? Math.min(llr, PRIOR.explained) : llr);

export class Sequence {
  readonly tones: Tone[] = [];
  /** Log-odds of all the tones together. */
  readonly llr: number = 0;
  /** E/N0 of the usual tone. */
  private readonly snr: number;
  /** Log-odds that noise hides one of this transmitter's tones. */
  private readonly drowned: number;
  private readonly likelihood: ToneLikelihood;
  private readonly otherDigits: Alternative[] = [];

  /** Undefined where a slot holds no tone of the table. `MIN_TONES` or fewer take the `known` transmitter. */
  static read(slots: Slots, first: number, count: number, known?: Transmitter): Sequence | undefined {
    const guess: Tone[] = [];
    for (let slot = first; slot < first + count; slot++) {
      const tones = (slot === first ? slots.leadingComponents(slot) : slots.components(slot))
        .map((component) => ({ component, value: nearestTone(slots.table, component.hz, SEARCH_SLACK) }))
        .filter(({ value }) => value >= 0 && value !== guess.at(-1)?.value);
      const tone = best(tones, ({ component }) => Math.log(component.share) + (component.isEcho ? PRIOR.explained : 0));
      if (!tone) return undefined;
      guess.push(tone);
    }
    if (known && count <= MIN_TONES) return new Sequence(slots, guess, known);
    return upperBound(guess, slots.table) < chanceOf(count) + 1
      ? undefined
      : new Sequence(slots, guess, transmitterOf(guess, slots));
  }

  private constructor(
    private readonly slots: Slots,
    guess: readonly Tone[],
    readonly transmitter: Transmitter,
  ) {
    this.likelihood = new ToneLikelihood(slots, transmitter);
    const starts = guess.map(({ component }) => slots.edgesOf(component).start);
    this.snr = median(guess.map(({ component }) => component.snr));
    this.drowned = -(Math.max(0, Math.sqrt(this.snr) - Math.sqrt(PRIOR.drowned.snr)) ** 2);
    for (const [i, guessed] of guess.entries()) {
      const { slot } = guessed.component;
      const neighbourStart = starts[i + 1] ?? starts[i - 1] ?? slots.span(slot + 1).start;
      const choices = this.choices(slot, i === 0, neighbourStart, this.tones.at(-1)?.value);
      const isEnd = i === 0 || i === guess.length - 1;
      // Between two tones there must be one, so a likely echo may still be it.
      const llrOf = (choice: Choice): number =>
        choice.component.isEcho && !isEnd ? choice.llr + PRIOR.explained : unlessEcho(choice);
      const own = best(choices, llrOf);
      const llr = own ? llrOf(own) : -Infinity;
      const others = choices.filter(({ value }) => value !== own?.value).map(unlessEcho);
      const unseen = isEnd ? PRIOR.unseen.atEnd - this.quiet(guessed, i === 0 ? -1 : 1) : PRIOR.unseen.inside;
      this.otherDigits.push(
        { reason: "ambiguous", llr: Math.max(...others) - llr },
        { reason: "poor-fit", llr: Math.max(this.drowned, unseen) - llr },
      );
      this.tones.push(own ?? guessed);
      this.llr += llr;
    }
  }

  get first(): number {
    return this.tones[0].component.slot;
  }

  get last(): number {
    return this.first + this.tones.length - 1;
  }

  /** Its log-odds against a chance row. */
  get surplus(): number {
    return this.llr - chanceOf(this.tones.length);
  }

  /** Other digits, tones that noise hides, and another standard's timing. */
  alternativesWithin(): Alternative[] {
    const { min, max } = periodRangeMs(this.slots.table);
    const { usual, deviation } = this.transmitter.period;
    const excess = Math.max(min * SAMPLES_PER_MS - usual, usual - max * SAMPLES_PER_MS);
    const error = Math.hypot(deviation, timingError(usual, this.snr) / 2);
    return [
      ...this.otherDigits,
      { reason: "poor-fit", llr: this.drowned + PRIOR.drowned.prior },
      { reason: "wrong-timing", llr: PRIOR.otherTiming - beyond(excess, error) },
    ];
  }

  /** That it is no call at all, but a chance row in speech or noise, or a melody. No sequence adjoins on `sides`. */
  noCall(sides: readonly Side[]): Alternative {
    const { tones, likelihood } = this;
    const notes = sides.map((side) => PRIOR.noteWeight * Math.max(0, this.noteOn(side)));
    const quiet = sum(sides.map((side) => this.quiet(this.outerTone(side), side)));
    const row = likelihood.repeated(tones) + sum(notes) - quiet - this.surplus;
    const melody = PRIOR.melody + likelihood.tempered(tones) + Math.max(0, ...notes);
    const chords = PRIOR.chord * tones.filter(({ component }) => this.slots.isInChord(component)).length;
    return { reason: "impure-tones", llr: Math.max(row, melody) + chords };
  }

  /** That the run goes on, to one of `sides` or to both. */
  longerRun(sides: readonly Side[]): Alternative {
    const next = sides.map((side) => this.neighbour(side, 1));
    const oneOnEach = sides.length === 2 ? 2 * Math.min(next[0].within, next[1].within) + PRIOR.twoMore : -Infinity;
    const onOneSide = sides.map((side, i) => Math.max(next[i].alone, this.twoMore(side, next[i])));
    return { reason: "wrong-length", llr: PRIOR.longerRun + Math.max(oneOnEach, ...onOneSide) };
  }

  /** The best tone `distance` slots beyond the sequence. */
  neighbour(side: Side, distance: number, excluded?: number): Neighbour {
    const { slots, tones } = this;
    const period = this.transmitter.period.usual;
    const outer = this.outerTone(side);
    const startOf = ({ component }: Tone): number => slots.edgesOf(component).start;
    // The first tone may have any length, so the grid is that of the second.
    const outerStart = side < 0 && tones.length > 1 ? startOf(tones[1]) - period : startOf(outer);
    const anchor = outerStart + side * (distance - 1) * period;
    const slot = outer.component.slot + side * distance;
    const tone = best(this.choices(slot, side < 0, anchor, distance === 1 ? outer.value : excluded), unlessEcho);
    if (!tone) return { within: -Infinity, alone: -Infinity };
    const within = unlessEcho(tone);
    const { start, end } = slots.edgesOf(tone.component);
    const isBeep = this.likelihood.isLong((side < 0 ? anchor : end) - start, tone.component);
    return { value: tone.value, within, alone: isBeep ? Math.min(within, PRIOR.explained) : within };
  }

  /** For two further tones. The nearer may be lost, but a pause with a whole sequence behind it is no loss. */
  private twoMore(side: Side, next: Neighbour): number {
    if (next.within > PRIOR.lostTone)
      return Math.min(next.within, Math.max(0, next.alone)) + this.neighbour(side, 2, next.value).alone + PRIOR.twoMore;
    const { component } = this.outerTone(side);
    if (this.slots.holds(component.slot + side, component)) return -Infinity;
    const { alone } = this.neighbour(side, 2);
    return alone > 0 && this.neighbour(side, 3).alone < 0 ? PRIOR.lostTone + alone : -Infinity;
  }

  /** What it says for a call that all is quiet beyond its outer tone. Speech, music and echoes go on. */
  private quiet({ component }: Tone, side: Side): number {
    return this.slots.loudest(component.slot + side) < PRIOR.quiet.power * component.power ? PRIOR.quiet.gain : 0;
  }

  private outerTone(side: Side): Tone {
    return this.tones[side < 0 ? 0 : this.tones.length - 1];
  }

  /** How much the component next to the sequence is like its tones in all but pitch. */
  private noteOn(side: Side): number {
    const { slots } = this;
    const outer = this.outerTone(side).component;
    const [note] = slots.components(outer.slot + side);
    if (!note || note.isEcho || Math.abs(note.hz / outer.hz - 1) < CANDIDATE.samePitch) return 0;
    const [edges, own] = [slots.edgesOf(outer), slots.edgesOf(note)];
    const adjoins =
      Math.abs(side < 0 ? own.end - edges.start : own.start - edges.end) < TONE_MODEL.oddFirst.gap * slots.period;
    return this.likelihood.inStep(note, adjoins ? own.start + this.transmitter.period.usual : edges.start);
  }

  /** Every way to take a slot's components as a tone other than `excluded`. */
  private choices(slot: number, isLeading: boolean, neighbourStart: number, excluded?: number): Choice[] {
    const { slots, likelihood } = this;
    const { table } = slots;
    const choices: Choice[] = [];
    for (const component of isLeading ? slots.leadingComponents(slot) : slots.components(slot)) {
      if (component.share < SLOT.negligible * choices[0]?.component.share) break;
      table.tonesHz.forEach((hz, value) => {
        if (value === excluded || Math.abs(component.hz - hz) > SEARCH_SLACK * toleranceHz(table, hz)) return;
        const fit = isLeading
          ? likelihood.leading(component, neighbourStart)
          : likelihood.inStep(component, neighbourStart);
        const prior = table.isRare(value) ? PRIOR.rareTone : 0;
        choices.push({ component, value, llr: likelihood.pitch({ component, value }) + fit + prior });
      });
    }
    return choices;
  }
}
