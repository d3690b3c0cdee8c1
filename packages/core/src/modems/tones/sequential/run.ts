import { SAMPLES_PER_MS, type Span } from "../../../base/stream.js";
import { snrOf } from "../track.js";
import type { Sequence } from "./sequence.js";
import type { Slots } from "./slots.js";
import type { ToneTable } from "./tone-table.js";

export const MAX_FIRST_TONE_MS = 750;

/** A sequence as it was heard, and the power of its usual tone per sample. */
export type ToneRun = Span & {
  tonesHz: readonly number[];
  paceMs: number;
  snr: number;
  power: number;
  /** As measured, where the tones agree on it. */
  steadyPaceMs?: number;
};

export function runOf({ tones, last, manner }: Sequence, slots: Slots, { toneMs }: ToneTable): ToneRun {
  const power = 10 ** (manner.levelDb.usual / 10);
  return {
    start: slots.beginningOf(tones[0].sound, Math.ceil((MAX_FIRST_TONE_MS * SAMPLES_PER_MS) / slots.pace)),
    end: slots.span(last).end,
    tonesHz: tones.map(({ sound }) => sound.hz),
    // The grid keeps the standard's length unless the tones clearly have another.
    paceMs: slots.pace === toneMs * SAMPLES_PER_MS ? toneMs : manner.pace.usual / SAMPLES_PER_MS,
    ...(manner.pace.stray < 0.025 * manner.pace.usual && {
      steadyPaceMs: manner.pace.usual / SAMPLES_PER_MS,
    }),
    snr: snrOf(power / slots.noise),
    power,
  };
}
