// Whether a stretch of onsets deserves the costly look at its slots. Speech and music make many stretches, but few whose
// tones share a tuning and a grid.

import { SAMPLES_PER_MS } from "../../../base/stream.js";
import type { Onset } from "./onsets.js";
import { type Alphabet, nearestTone, paceRangeMs } from "./tone-table.js";

/** All in rough log-odds. A clear onset earns 4. */
const ONSET = { base: 2, perEvidence: 0.5 };
const COST = { letter: 1.5, otherPace: 2, atMost: 2 };
/** How far onsets lie from their call's tuning and grid, and calls from the table. */
const USUAL = { hz: 3, pitch: 0.002, paces: 0.25, tuning: 0.005 };
/** A trill would gain as much as a tone that comes again. */
const AGAIN = 0.6;
/** Less than the weakest calls of the benchmarks reach, for each tone that surely has an onset. */
const NEEDED = 1.6;
/** In tones, around the onset that the others are held against. */
const WINDOW = { before: 2.5, after: 4.5 };
const PACE_STEP = 0.1;

const costOf = (error: number, usual: number): number => Math.min(COST.atMost, (error / usual) ** 2 / 2);

export function isPromising(onsets: readonly Onset[], standard: Alphabet, tones: number): boolean {
  const { toneMs, tonesHz } = standard;
  const values = onsets.map(({ hz }) => nearestTone(standard, hz, Infinity));
  const tunings = onsets.map(({ hz }, i) => hz / tonesHz[values[i]] - 1);
  const oddsAround = (anchor: number, pace: number): number => {
    let odds = -costOf(tunings[anchor], USUAL.tuning);
    for (let i = 0, seen = 0; i < onsets.length; i++) {
      const { at, hz, evidence } = onsets[i];
      const steps = (at - onsets[anchor].at) / pace;
      if (steps <= -WINDOW.before || steps >= WINDOW.after) continue;
      const cost =
        costOf(tunings[i] - tunings[anchor], Math.sqrt((USUAL.hz / hz) ** 2 + USUAL.pitch ** 2)) +
        costOf(steps - Math.round(steps), USUAL.paces) +
        (standard.isRare(values[i]) ? COST.letter : 0);
      odds += Math.max(0, ONSET.base + ONSET.perEvidence * evidence - cost) * (seen & (1 << values[i]) ? AGAIN : 1);
      seen |= 1 << values[i];
    }
    return odds;
  };
  const { min, max } = paceRangeMs(standard);
  for (
    let step = Math.round((min / toneMs - 1) / PACE_STEP);
    step <= Math.round((max / toneMs - 1) / PACE_STEP);
    step++
  ) {
    const pace = (1 + step * PACE_STEP) * toneMs * SAMPLES_PER_MS;
    const needed = NEEDED * tones + (step === 0 ? 0 : COST.otherPace);
    for (let anchor = 0; anchor < onsets.length; anchor++) if (oddsAround(anchor, pace) >= needed) return true;
  }
  return false;
}
