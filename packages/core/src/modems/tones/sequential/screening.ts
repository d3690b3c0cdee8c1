import { SAMPLES_PER_MS } from "../../../base/stream.js";
import { SCREENING } from "../tuning.js";
import type { Onset } from "./onsets.js";
import { type Alphabet, nearestTone, periodRangeMs } from "./tone-table.js";

const { perOnset, usual, reach, needed, periodStep } = SCREENING;

const costOf = (error: number, deviation: number): number => Math.min(perOnset, (error / deviation) ** 2 / 2);

/** `tones` is how many of a call's tones surely have an onset. */
export function mayBeCall(onsets: readonly Onset[], table: Alphabet, tones: number): boolean {
  const values = onsets.map(({ hz }) => nearestTone(table, hz, Infinity));
  const tunings = onsets.map(({ hz }, i) => hz / table.tonesHz[values[i]] - 1);
  const scoreAround = (anchor: number, period: number): number => {
    let score = -costOf(tunings[anchor], usual.tuning);
    for (let i = 0; i < onsets.length; i++) {
      const steps = (onsets[i].at - onsets[anchor].at) / period;
      if (steps <= -reach.before || steps >= reach.after) continue;
      const cost = costOf(tunings[i] - tunings[anchor], usual.pitch) + costOf(steps - Math.round(steps), usual.time);
      score += Math.max(0, (table.isRare(values[i]) ? 0 : perOnset) + onsets[i].evidence / 2 - cost);
    }
    return score;
  };
  const { min, max } = periodRangeMs(table);
  const stepOf = (ms: number): number => Math.round((ms / table.toneMs - 1) / periodStep);
  for (let step = stepOf(min); step <= stepOf(max); step++) {
    const period = (1 + step * periodStep) * table.toneMs * SAMPLES_PER_MS;
    const least = needed * tones + (step === 0 ? 0 : perOnset);
    if (onsets.some((_, anchor) => scoreAround(anchor, period) >= least)) return true;
  }
  return false;
}
