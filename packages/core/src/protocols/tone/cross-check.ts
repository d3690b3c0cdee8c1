import type { SampleHistory } from "../../dsp/sample-history.js";
import { median } from "../../dsp/statistics.js";
import { SAMPLES_PER_MS } from "./sequence.js";
import { digitOfTone, type ToneStandard } from "./standards.js";
import { energyAt, standsOut, type Tone } from "./tone-meter.js";

/** E/N0 that every tone needs; noise reaches 7 about once in a call's length. */
const MIN_TONE_SNR = 11;
/** Noise never reaches this E/N0. A weaker tone must lead every rival by `MIN_LEAD_SNR`, and be like the other tones. */
const SURE_TONE_SNR = 30;
const MIN_LEAD_SNR = 9;
const MIN_WEAK_TONE_SHARE = 0.35;
/** Power of the weakest tone against the usual one: 13 dB for de-emphasis and fading. */
const MIN_TONE_POWER = 1 / 20;
/** A table tone with this share of the usual energy, just before or after the run, makes it a longer run. */
const MAX_GUARD_ENERGY = 0.33;

/** Goes back to the audio with the whole table, for what the notes of a weak call may have missed. */
export class CrossCheck {
  constructor(
    private readonly history: SampleHistory,
    private readonly standard: ToneStandard,
  ) {}

  /** Looks for a further tone that was too weak to become a note. */
  hasWeakNeighbour(tones: readonly Tone[], now: number): boolean {
    const { end } = tones[tones.length - 1];
    const length = Math.min(this.standard.toneMs * SAMPLES_PER_MS, now - end);
    const limit = MAX_GUARD_ENERGY * median(tones.map(powerOf)) * length;
    const table = this.tunedTable(tones);
    return [tones[0].start - length, end].some((from) =>
      table.some((hz) => energyAt(this.history, hz, from, length) > limit && standsOut(this.history, hz, from, length)),
    );
  }

  /** Whether every tone is well above the noise, like the others, and the strongest in its place. */
  isClear(tones: readonly Tone[], noise: readonly number[]): boolean {
    const usualPower = median(tones.map(powerOf));
    const isStrong = (tone: Tone, i: number): boolean =>
      tone.energy >= MIN_TONE_SNR * noise[i] && powerOf(tone) >= MIN_TONE_POWER * usualPower;
    return tones.every(isStrong) && !this.hasRival(tones, noise);
  }

  /** Whether a blip of noise may have taken the place of a tone: some other table tone is nearly as strong there. */
  private hasRival(tones: readonly Tone[], noise: readonly number[]): boolean {
    const table = this.tunedTable(tones);
    const usual = median(tones.map(({ energy }) => energy));
    return tones.some((tone, i) => {
      if (tone.energy > SURE_TONE_SNR * noise[i]) return false;
      const length = this.standard.toneMs * SAMPLES_PER_MS;
      const from = i === 0 ? tones[1].start - length : tones[i - 1].end;
      const others = table.filter((hz) => digitOfTone(this.standard, hz) !== digitOfTone(this.standard, tone.hz));
      const rival = Math.max(
        ...others.map((hz) => energyAt(this.history, hz, from, Math.min(length, tones[tones.length - 1].end - from))),
      );
      return tone.energy < rival + MIN_LEAD_SNR * noise[i] || tone.energy < MIN_WEAK_TONE_SHARE * usual;
    });
  }

  /** The table as this transmitter would send it. */
  private tunedTable(tones: readonly Tone[]): number[] {
    const { standard } = this;
    const nominal = (hz: number): number => standard.tonesHz[Number.parseInt(digitOfTone(standard, hz) ?? "", 16)];
    const tuning = median(tones.map(({ hz }) => hz / nominal(hz)));
    return standard.tonesHz.filter((hz) => hz > 0).map((hz) => hz * tuning);
  }
}

function powerOf({ energy, start, end }: Tone): number {
  return energy / (end - start);
}
