// How much a sound resembles a tone of a call, as natural-log odds against speech, music and noise. A transmitter sends
// all its tones in one manner, so each trait is held against the call's other tones. No trait is a veto: a tone that a
// click or a lost block has spoilt in one respect is carried by the others.

import { median, sum } from "../../../base/statistics.js";
import { WORKING_RATE_HZ } from "../../../base/stream.js";
import type { Slots, Sound } from "./slots.js";
import { type Alphabet, toleranceHz } from "./tone-table.js";

/** A sound, taken as one of the table's tones. */
export interface Tone {
  sound: Sound;
  value: number;
}

/** The middle of a trait over a call's tones, and how far they stray from it. */
interface Trait {
  usual: number;
  stray: number;
}

export interface Manner {
  /** Frequency over that of the table. */
  tuning: Trait;
  levelDb: Trait;
  /** From one tone's start to the next one's, in samples. */
  pace: Trait;
  /** How long a tone is heard, which echoes add to; in samples. */
  length: Trait;
}

/** Over how much other sound is spread evenly: in frequency between two tones of a table, in level, and in time. */
const CHANCE = { pitch: 0.08, levelDb: 30, paces: 0.7 };
/** How closely a clean tone can be measured, in the same units. */
const PRECISION = { pitch: 0.0007, levelDb: 1.5, paces: 0.03 };
/** With this share of its slot, a sound is as likely to be a tone as not. */
const EVEN_SHARE = 0.4;
/** Noise reaches this E/N0 at some tone of a table in one slot of fifty. */
const EVEN_SNR = 11;
/** The odds of a first tone's length when it is clipped or stretched. */
const ODD_FIRST_TONE = -1.5;

/** The least part of its slot that a clipped first tone fills. */
const MIN_COVER = 0.23;
/** Emphasis and a resonance together put a tone this far from the others. */
const MAX_OFF_LEVEL_DB = 22;
/** Of a tone's length: a codec moves edges by this much, and music by more. */
const MAX_STRAY = 0.3;
const GOOD_LEVEL_AND_TIMING = 1.5;
const SEMITONE = Math.LN2 / 12;

const decibelsOf = (power: number): number => 10 * Math.log10(power);

function traitOf(values: readonly number[]): Trait {
  const usual = median(values);
  const errors = values.map((value) => Math.abs(value - usual)).sort((a, b) => a - b);
  // The worst in five is left out, as it may be damaged.
  return { usual, stray: errors[Math.floor(0.79 * errors.length)] / 1.2 };
}

/** `tones` are three or more in a row. The first and last may have any length. */
export function mannerOf(tones: readonly Tone[], slots: Slots, { tonesHz }: Alphabet): Manner {
  const edges = tones.map(({ sound }) => slots.edgesOf(sound));
  return {
    tuning: traitOf(tones.map(({ sound, value }) => sound.hz / tonesHz[value])),
    levelDb: traitOf(tones.map(({ sound }) => decibelsOf(sound.power))),
    pace: traitOf(edges.slice(2).map(({ start }, i) => start - edges[i + 1].start)),
    length: traitOf(edges.slice(1, -1).map(({ start, end }) => end - start)),
  };
}

/** Student's t with three degrees of freedom, against an even spread over `range`. */
function closeness(error: number, deviation: number, range: number): number {
  return Math.log((0.368 * range) / deviation) - 2 * Math.log(1 + (error / deviation) ** 2 / 3);
}

/** The odds of a value that lies `excess` beyond a limit of the standard. */
export function beyond(excess: number, deviation: number): number {
  return excess > 0 ? -((excess / deviation) ** 2) / 2 : 0;
}

/** How far a sound stands out, from other sound and from noise. */
function prominence(snr: number, share: number): number {
  return Math.min(snr - EVEN_SNR, 2.5 * Math.log(Math.min(1, share) / EVEN_SHARE));
}

/** About the most that `tones` can score, from what is known before their edges are measured. */
export function bestCase(tones: readonly Tone[], { tonesHz }: Alphabet): number {
  const tuning = traitOf(tones.map(({ sound, value }) => sound.hz / tonesHz[value]));
  const odds = tones.map(({ sound, value }) => {
    const deviation = Math.hypot(tuning.stray, 2 * PRECISION.pitch, sound.blurHz / sound.hz);
    return (
      closeness(sound.hz / tonesHz[value] - tuning.usual, deviation, CHANCE.pitch) + prominence(sound.snr, sound.share)
    );
  });
  // The worst may be a wrong guess, or a clipped first tone.
  return sum(odds) - Math.min(0, ...odds) + GOOD_LEVEL_AND_TIMING * tones.length;
}

/** In samples. */
export const timingError = (pace: number, snr: number): number =>
  pace * Math.hypot(PRECISION.paces, 0.25 / Math.sqrt(snr));

/** Weighs sounds against one manner of sending. */
export class Odds {
  constructor(
    private readonly slots: Slots,
    private readonly standard: Alphabet,
    readonly manner: Manner,
  ) {}

  /** Whether it has the frequency that this transmitter gives the table's tone `value`. */
  pitch(sound: Sound, value: number): number {
    const { hz } = sound;
    const { tuning } = this.manner;
    const nominalHz = this.standard.tonesHz[value];
    const measuringHz = this.pitchError(sound);
    const deviationHz = Math.hypot(measuringHz, PRECISION.pitch * hz, tuning.stray * hz);
    const allowedHz = toleranceHz(this.standard, nominalHz);
    return (
      closeness(hz - tuning.usual * nominalHz, deviationHz, CHANCE.pitch * hz) +
      beyond(Math.abs(hz - nominalHz) - allowedHz, measuringHz + 0.05 * allowedHz)
    );
  }

  /** What the tones that come a second time have gained by their pitch. A trill would gain as much. */
  repeated(tones: readonly Tone[]): number {
    const again = tones.filter(({ value }, i) => tones.findIndex((tone) => tone.value === value) < i);
    return sum(again.map(({ sound, value }) => Math.max(0, this.pitch(sound, value)))) / 2;
  }

  /** How much better the frequencies fit the tempered scale, in any tuning, than they fit the table. */
  tempered(tones: readonly Tone[]): number {
    const onScaleOf = (key: Tone): number =>
      sum(
        tones.map(({ sound }) => {
          const semitones = 12 * Math.log2(sound.hz / key.sound.hz);
          const deviation =
            Math.hypot(this.pitchError(sound) / sound.hz, PRECISION.pitch, this.manner.tuning.stray / 3) / SEMITONE;
          return closeness(semitones - Math.round(semitones), deviation, 1);
        }),
      );
    return Math.max(...tones.map(onScaleOf)) - sum(tones.map(({ sound, value }) => this.pitch(sound, value)));
  }

  /** Whether it stands out, is as loud as the others, and begins one step from `neighbourStart`. */
  inStep(sound: Sound, neighbourStart: number): number {
    const step = Math.abs(neighbourStart - this.slots.edgesOf(sound).start);
    return this.presence(sound, 1) + this.timing(step, sound.snr);
  }

  /** The same for a first tone, which may be clipped or stretched but must last until `nextStart`. */
  leading(sound: Sound, nextStart: number): number {
    const { start, end } = this.slots.edgesOf(sound);
    const slot = this.slots.span(sound.slot);
    const { pace, length } = this.manner;
    const cover = Math.min(1, (slot.end - start) / (slot.end - slot.start));
    const gap = nextStart - end - Math.max(0, pace.usual - length.usual);
    const regular = this.presence(sound, 1) + this.timing(nextStart - start, sound.snr);
    const odd = this.presence(sound, Math.max(MIN_COVER, cover)) + ODD_FIRST_TONE + beyond(MIN_COVER - cover, 0.04);
    return Math.max(regular, odd) - Math.log(1 + (Math.max(0, gap) / (0.15 * pace.usual + pace.stray)) ** 4);
  }

  /** Whether a sound that is heard for `samples` is clearly longer than the others. */
  isLong(samples: number, sound: Sound): boolean {
    const { pace, length } = this.manner;
    // Noise beside a weak tone can pass for more of it.
    const error = Math.hypot(length.stray, pace.usual * PRECISION.paces, (pace.usual * EVEN_SNR) / sound.snr);
    return samples > Math.max(length.usual, pace.usual) + 0.25 * pace.usual + 3 * error;
  }

  /** In Hz. */
  private pitchError(sound: Sound): number {
    const { usual } = this.manner.pace;
    const widthHz = WORKING_RATE_HZ / usual;
    // A tone that is cut short, by a squelch or a codec, is less definite.
    const { start, end } = this.slots.edgesOf(sound);
    const shortness = Math.max(0, usual / Math.max(end - start, usual / 3) - 1);
    return widthHz * Math.hypot(0.07, 0.5 / Math.sqrt(sound.snr), 0.25 * shortness, (0.3 * sound.blurHz) / widthHz);
  }

  private timing(step: number, snr: number): number {
    const { usual, stray } = this.manner.pace;
    const deviation = Math.hypot(Math.min(stray, MAX_STRAY * usual), timingError(usual, snr));
    // Where a codec has blurred every edge, timing says nothing either way.
    return closeness(step - usual, deviation, Math.max(CHANCE.paces * usual, 3.5 * deviation));
  }

  /** `cover` is the part of its slot that the sound fills. */
  private presence({ power, share, snr }: Sound, cover: number): number {
    const { usual, stray } = this.manner.levelDb;
    const deviationDb = Math.hypot(PRECISION.levelDb, stray, 6 / Math.sqrt(snr));
    const offDb = decibelsOf(power / cover ** 2) - usual;
    const level = closeness(offDb, deviationDb, CHANCE.levelDb) + beyond(Math.abs(offDb) - MAX_OFF_LEVEL_DB, 3);
    return level + prominence(snr, share / cover);
  }
}
