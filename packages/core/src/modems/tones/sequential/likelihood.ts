// The log-likelihood ratio that a component is a tone of a call, against speech, music and noise. A transmitter sends all
// its tones alike, so pitch, level and timing are each held against the call's other tones. None of them is a veto: a tone
// that a click has spoilt in one respect is carried by the others.

import { median, quantile, sum } from "../../../base/statistics.js";
import { WORKING_RATE_HZ } from "../../../base/stream.js";
import { PRIOR, TONE_MODEL } from "../tuning.js";
import type { Component, Slots } from "./slots.js";
import { type ToneTable, toleranceHz } from "./tone-table.js";

/** A component, taken as one of the table's tones. */
export interface Tone {
  component: Component;
  value: number;
}

/** The median of something over a call's tones, and their deviation from it. */
interface Estimate {
  usual: number;
  deviation: number;
}

export interface Transmitter {
  /** Frequency over that of the table. */
  tuning: Estimate;
  levelDb: Estimate;
  /** In samples: from one tone's start to the next one's, and how long a tone is heard, which echoes add to. */
  period: Estimate;
  length: Estimate;
}

const { chance, precision, inNoise, even, oddFirst } = TONE_MODEL;
const SEMITONE = Math.LN2 / 12;

const decibelsOf = (power: number): number => 10 * Math.log10(power);

function estimateOf(values: readonly number[]): Estimate {
  const usual = median(values);
  // The worst in five is left out, as it may be damaged. Of a Gaussian, the next lies at about 1.2 deviations.
  return {
    usual,
    deviation:
      quantile(
        values.map((value) => Math.abs(value - usual)),
        0.79,
      ) / 1.2,
  };
}

const tuningOf = (tones: readonly Tone[], { tonesHz }: ToneTable): Estimate =>
  estimateOf(tones.map(({ component, value }) => component.hz / tonesHz[value]));

/** `tones` are three or more in a row. The first and last may have any length. */
export function transmitterOf(tones: readonly Tone[], slots: Slots): Transmitter {
  const edges = tones.map(({ component }) => slots.edgesOf(component));
  return {
    tuning: tuningOf(tones, slots.table),
    levelDb: estimateOf(tones.map(({ component }) => decibelsOf(component.power))),
    period: estimateOf(edges.slice(2).map(({ start }, i) => start - edges[i + 1].start)),
    length: estimateOf(edges.slice(1, -1).map(({ start, end }) => end - start)),
  };
}

/** Student's t with three degrees of freedom, against an even spread over `range`. */
function closeness(error: number, deviation: number, range: number): number {
  return Math.log((2 * range) / (Math.PI * Math.sqrt(3) * deviation)) - 2 * Math.log(1 + (error / deviation) ** 2 / 3);
}

/** For a value that lies `excess` beyond a limit. */
export const beyond = (excess: number, deviation: number): number =>
  excess > 0 ? -((excess / deviation) ** 2) / 2 : 0;

/** How far a component stands out, from noise and from other sound. */
const prominence = (snr: number, share: number): number =>
  Math.min(snr - even.snr, TONE_MODEL.perShare * Math.log(Math.min(1, share) / even.share));

/** About the most that `tones` can score, from what is known before their edges are measured. */
export function upperBound(tones: readonly Tone[], table: ToneTable): number {
  const tuning = tuningOf(tones, table);
  const deviation = Math.hypot(tuning.deviation, 2 * precision.pitch);
  const llrs = tones.map(
    ({ component: { hz, snr, share }, value }) =>
      closeness(hz / table.tonesHz[value] - tuning.usual, deviation, chance.pitch) + prominence(snr, share),
  );
  // The worst may be a wrong guess, or a clipped first tone.
  return sum(llrs) - Math.min(0, ...llrs) + PRIOR.levelAndTiming * tones.length;
}

/** In samples. */
export const timingError = (period: number, snr: number): number =>
  period * Math.hypot(precision.time, inNoise.time / Math.sqrt(snr));

/** Weighs components against one transmitter. */
export class ToneLikelihood {
  constructor(
    private readonly slots: Slots,
    private readonly transmitter: Transmitter,
  ) {}

  /** That it has the frequency which this transmitter gives the table's tone. */
  pitch({ component, value }: Tone): number {
    const { hz } = component;
    const { tuning } = this.transmitter;
    const nominalHz = this.slots.table.tonesHz[value];
    const errorHz = this.pitchErrorHz(component);
    const deviationHz = Math.hypot(errorHz, precision.pitch * hz, tuning.deviation * hz);
    return (
      closeness(hz - tuning.usual * nominalHz, deviationHz, chance.pitch * hz) +
      beyond(Math.abs(hz - nominalHz) - toleranceHz(this.slots.table, nominalHz), errorHz + precision.pitch * hz)
    );
  }

  /** Repeated tones count half, so that a musical trill does not pass for a call. This is the other half. */
  repeated(tones: readonly Tone[]): number {
    const again = tones.filter(({ value }, i) => tones.findIndex((tone) => tone.value === value) < i);
    return sum(again.map((tone) => Math.max(0, this.pitch(tone)))) / 2;
  }

  /** How much better the frequencies fit the tempered scale, in any tuning, than they fit the table. */
  tempered(tones: readonly Tone[]): number {
    const drift = this.transmitter.tuning.deviation / 3;
    const onScale = ({ component }: Tone, key: Tone): number => {
      const semitones = Math.log(component.hz / key.component.hz) / SEMITONE;
      const deviation = Math.hypot(this.pitchErrorHz(component) / component.hz, precision.pitch, drift) / SEMITONE;
      return closeness(semitones - Math.round(semitones), deviation, 1);
    };
    return (
      Math.max(...tones.map((key) => sum(tones.map((tone) => onScale(tone, key))))) -
      sum(tones.map((tone) => this.pitch(tone)))
    );
  }

  /** That it stands out, is as loud as the others, and begins one step from `neighbourStart`. */
  inStep(component: Component, neighbourStart: number): number {
    const { usual, deviation } = this.transmitter.period;
    const step = Math.abs(neighbourStart - this.slots.edgesOf(component).start);
    const error = Math.hypot(Math.min(deviation, TONE_MODEL.maxJitter * usual), timingError(usual, component.snr));
    // Where a codec has blurred every edge, timing says nothing either way.
    return this.presence(component, 1) + closeness(step - usual, error, Math.max(chance.time * usual, 3.5 * error));
  }

  /** The same for a first tone, which may be clipped or stretched but must last until `nextStart`. */
  leading(component: Component, nextStart: number): number {
    const { start, end } = this.slots.edgesOf(component);
    const slot = this.slots.span(component.slot);
    const { period, length } = this.transmitter;
    const cover = Math.min(1, (slot.end - start) / (slot.end - slot.start));
    const gap = Math.max(0, nextStart - end - Math.max(0, period.usual - length.usual));
    const odd =
      this.presence(component, Math.max(oddFirst.minCover, cover)) +
      oddFirst.prior +
      beyond(oddFirst.minCover - cover, oddFirst.coverError);
    return (
      Math.max(this.inStep(component, nextStart), odd) -
      Math.log(1 + (gap / (oddFirst.gap * period.usual + period.deviation)) ** 4)
    );
  }

  /** Whether a component that is heard for `samples` is clearly longer than the call's tones. */
  isLong(samples: number, { snr }: Component): boolean {
    const { period, length } = this.transmitter;
    // Noise beside a weak tone can pass for more of it.
    const error = Math.hypot(length.deviation, period.usual * precision.time, (period.usual * even.snr) / snr);
    return samples > Math.max(length.usual, period.usual) + period.usual / 4 + 3 * error;
  }

  private pitchErrorHz({ snr }: Component): number {
    return (
      (WORKING_RATE_HZ / this.transmitter.period.usual) *
      Math.hypot(TONE_MODEL.pitchFloor, inNoise.pitch / Math.sqrt(snr))
    );
  }

  /** `cover` is the part of its slot that the component fills. */
  private presence({ power, share, snr }: Component, cover: number): number {
    const { usual, deviation } = this.transmitter.levelDb;
    const errorDb = Math.hypot(precision.levelDb, deviation, inNoise.levelDb / Math.sqrt(snr));
    return closeness(decibelsOf(power / cover ** 2) - usual, errorDb, chance.levelDb) + prominence(snr, share / cover);
  }
}
