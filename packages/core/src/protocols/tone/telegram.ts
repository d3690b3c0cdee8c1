import { best } from "../../base/statistics.js";
import { type Alternative, Sequence, type Side } from "../../modems/tones/sequential/sequence.js";
import type { Slots } from "../../modems/tones/sequential/slots.js";
import type { ToneLayout } from "./layout.js";
import type { ToneReason } from "./record.js";
import { digitOf, expandRepeats, REPEAT_TONE, TONE_DIGITS } from "./standards.js";

/** Sequences that belong together, and the verdict on them. */
export interface Telegram {
  sequences: Sequence[];
  /** Of each sequence, with repeat tones expanded. */
  digits: string[];
  /** The reason of its strongest alternative, where all of them together leave too much doubt. */
  lostTo?: ToneReason;
  /** Whether it is more likely a row of tones than chance, whatever its digits are. */
  isTones: boolean;
}

/** The most that all other readings together may weigh against a telegram. */
const MAX_DOUBT = 0.02;
/** The longest pause between the parts of a layout, in tones. */
export const MAX_PAUSE_SLOTS = 3;
const FIRST_LETTER = 10;
/** Five, a separator and five: as one address of 11 digits, its middle E is no repeat tone. */
const DOUBLE_SEQUENCE = /^(.{5})E(.{5})$/;

const doubtOf = (alternatives: readonly Alternative[]): number =>
  alternatives.reduce((sum, { llr }) => sum + Math.exp(llr), 0);

/** Finds the telegrams in a row of slots. Each is scored as a whole, against every other way to read its audio. */
export class TelegramReader {
  /** Whether a sequence reaches the end of the audio, so that the verdict on it has to wait. */
  isUnfinished = false;

  /** A layout of one part may come any number of times, with separators between. */
  private readonly repeats: boolean;

  constructor(
    private readonly slots: Slots,
    private readonly layout: ToneLayout,
  ) {
    this.repeats = layout.length === 1;
  }

  /** In order; those that lost to an alternative may overlap others. */
  read(): Telegram[] {
    const { slots, layout } = this;
    const { digits } = layout[0];
    const telegrams: Telegram[] = [];
    // A stretched first tone and a weak last one have no onset, so a sequence may jut out on both sides.
    const reach = Math.max(1, digits - slots.count);
    for (let first = -reach; first + digits <= slots.count + reach; first++) {
      const sequence = Sequence.read(slots, first, digits);
      if (sequence && sequence.surplus > 0) telegrams.push(this.judge(this.grow([sequence])));
    }
    return withoutOverlaps(telegrams);
  }

  /** Adds the sequences that follow. */
  private grow(sequences: Sequence[]): Sequence[] {
    const previous = sequences[sequences.length - 1];
    if (!this.slots.has(previous.last + 1) && doubtOf(previous.alternativesWithin()) < 1) this.isUnfinished = true;
    const part = this.layout[this.repeats ? 0 : sequences.length];
    const options = (part ? this.gapsAfter(previous) : []).flatMap((gap) => {
      const next = Sequence.read(this.slots, previous.last + 1 + gap, part.digits, previous.transmitter);
      const isSound =
        next && doubtOf(next.alternativesWithin()) < 1 && (part.digits <= TONE_DIGITS.min || next.surplus > 0);
      return isSound ? [this.grow([...sequences, next])] : [];
    });
    return best(options, (option) => option.length - Math.min(0.9, doubtOf(this.alternativesOf(option)))) ?? sequences;
  }

  /** How many slots may lie between a sequence and the next of its telegram. */
  private gapsAfter(sequence: Sequence): number[] {
    const { value = 0, within } = sequence.neighbour(1, 1);
    const isSeparator = within > 0 && value >= FIRST_LETTER;
    if (this.repeats) return isSeparator ? [1] : [];
    const gaps = within > 0 && !isSeparator ? [0] : [0, 1];
    for (let gap = 2; gaps.length === gap && gap <= MAX_PAUSE_SLOTS; gap++) {
      if (sequence.neighbour(1, gap).within < 0) gaps.push(gap);
    }
    return gaps;
  }

  private alternativesOf(sequences: readonly Sequence[]): Alternative[] {
    const last = sequences.length - 1;
    const alternatives = sequences.flatMap((sequence, i) => {
      const open = ([-1, 1] as Side[]).filter((side) => i === (side < 0 ? 0 : last));
      return [
        ...sequence.alternativesWithin(),
        ...(i === 0 || sequence.tones.length > TONE_DIGITS.min ? [sequence.noCall(open)] : []),
        sequence.longerRun(open),
      ];
    });
    // A sequence that stands alone after other tones may be the later part of a damaged telegram.
    if (!this.repeats && sequences.length < this.layout.length) {
      const hasAddress = this.layout.slice(0, sequences.length).some(({ name }) => name === "address");
      alternatives.push({ reason: "wrong-length", llr: hasAddress ? sequences[0].neighbour(-1, 2).within : 0 });
    }
    return alternatives;
  }

  private judge(sequences: Sequence[]): Telegram {
    const alternatives = this.alternativesOf(sequences);
    const strongest = best(alternatives, ({ llr }) => llr)?.reason;
    const digits = digitsOf(sequences);
    const lostTo = doubtOf(alternatives) > MAX_DOUBT ? strongest : digits ? undefined : "bad-repeat";
    const isTones = sequences[0].noCall([]).llr < 0;
    return { sequences, digits: digits ?? [], lostTo, isTones };
  }
}

function digitsOf(sequences: readonly Sequence[]): string[] | undefined {
  const all: string[] = [];
  for (const [i, { tones, first }] of sequences.entries()) {
    let sent = tones.map(({ value }) => digitOf(value)).join("");
    // With nothing between two parts, a repeat tone reaches across.
    if (sent.startsWith(REPEAT_TONE) && first === sequences[i - 1]?.last + 1)
      sent = all[i - 1].slice(-1) + sent.slice(1);
    const halves = (DOUBLE_SEQUENCE.exec(sent)?.slice(1) ?? [sent]).map(expandRepeats);
    if (halves.includes(undefined)) return undefined;
    all.push(halves.join(REPEAT_TONE));
  }
  return all;
}

/** Drops what is only a part of a telegram, and turns down two that claim the same tones. */
function withoutOverlaps(telegrams: readonly Telegram[]): Telegram[] {
  const slotsOf = ({ sequences }: Telegram): [number, number] => [
    sequences[0].first,
    sequences[sequences.length - 1].last,
  ];
  const won = telegrams.filter(({ lostTo }) => !lostTo);
  return telegrams.flatMap((telegram) => {
    const [first, last] = slotsOf(telegram);
    const others = won.filter((other) => other !== telegram && slotsOf(other)[0] <= last && slotsOf(other)[1] >= first);
    if (others.length === 0) return telegram;
    if (telegram.lostTo || others.some(({ sequences }) => sequences.length > telegram.sequences.length)) return [];
    const isContested = others.some(({ sequences }) => sequences.length === telegram.sequences.length);
    return isContested ? { ...telegram, lostTo: "wrong-length" } : telegram;
  });
}
