import { SAMPLES_PER_MS, type Span, samplesIn } from "../../../base/stream.js";
import { snrOf } from "../track.js";
import type { Sequence } from "./sequence.js";
import type { Slots } from "./slots.js";

export const MAX_FIRST_TONE = samplesIn(0.75);

/** A row of tones as it was heard. */
export interface ToneRun extends Span {
  tonesHz: readonly number[];
  /** From one tone to the next: the table's own time, unless the tones clearly have another. */
  periodMs: number;
  /** As it was measured, with its deviation from tone to tone. */
  measured?: { periodMs: number; jitterMs: number };
  /** The S/N in 3 kHz in dB, and the power per sample, of its usual tone. */
  snr: number;
  power: number;
}

export function runOf({ tones, last, transmitter: { levelDb, period } }: Sequence, slots: Slots): ToneRun {
  const { toneMs } = slots.table;
  const power = 10 ** (levelDb.usual / 10);
  const measured = { periodMs: period.usual / SAMPLES_PER_MS, jitterMs: period.deviation / SAMPLES_PER_MS };
  return {
    start: slots.beginningOf(tones[0].component, Math.ceil(MAX_FIRST_TONE / slots.period)),
    end: slots.span(last).end,
    tonesHz: tones.map(({ component }) => component.hz),
    periodMs: slots.period === toneMs * SAMPLES_PER_MS ? toneMs : measured.periodMs,
    measured,
    snr: snrOf(power / slots.noise),
    power,
  };
}
