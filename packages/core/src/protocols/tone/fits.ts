import { mean, median } from "../../base/statistics.js";
import { nearestTone } from "../../modems/tones/sequential/tone-table.js";
import {
  digitOf,
  expandRepeats,
  GROUP_TONE,
  TONE_RANGE_MS,
  TONE_STANDARDS,
  type ToneStandard,
  withToneLength,
} from "./standards.js";

/** A row of tones as it was measured, whatever standard it belongs to. */
export interface Heard {
  tonesHz: readonly number[];
  periodMs: number;
}

/** Measuring and a crystal's error stay within these shares of a frequency. */
const USUAL = { scatter: 0.003, tuning: 0.008 };
/** Addresses are decimal, but for the odd group call. */
const COST = { letter: 3, groupTone: 1.5, otherLength: 1, wrongLength: 10 };
/** Another standard must be this much less costly to be worth a word. */
const CLEARLY_BETTER = 2;
/** Past this, a standard fits only as speech or music may by chance. */
const MAX_COST = 8;
const LENGTH_STEP_MS = 5;

const isInTime = ({ toneMs, toleranceMs }: ToneStandard, periodMs: number): boolean =>
  Math.abs(periodMs - toneMs) <= toleranceMs + 2;

/** How unlikely the frequencies are under a standard; infinite where they make no call. */
function tableCost(standard: ToneStandard, tonesHz: readonly number[]): number {
  const values = tonesHz.map((hz) => nearestTone(standard, hz));
  const digits = values.includes(-1) ? undefined : expandRepeats(values.map(digitOf).join(""));
  if (!digits) return Infinity;
  const ratios = tonesHz.map((hz, i) => hz / standard.tonesHz[values[i]]);
  const tuning = median(ratios);
  const letters = [...digits.replace(/\d/g, "")].map((digit) => (digit === GROUP_TONE ? COST.groupTone : COST.letter));
  return (
    mean(ratios.map((ratio) => ((ratio - tuning) / USUAL.scatter) ** 2)) +
    ((tuning - 1) / USUAL.tuning) ** 2 / 2 +
    letters.reduce((sum, cost) => sum + cost, 0)
  );
}

/** The standards, with their tone length where it is not the usual, that explain `heard` clearly better; best first. */
export function betterFits(used: ToneStandard, { tonesHz, periodMs }: Heard): string[] {
  const ownCost = tableCost(used, tonesHz) + (isInTime(used, periodMs) ? 0 : COST.wrongLength);
  if (ownCost < CLEARLY_BETTER) return [];
  const toneMs = LENGTH_STEP_MS * Math.round(periodMs / LENGTH_STEP_MS);
  const canBeSet = toneMs >= TONE_RANGE_MS.min && toneMs <= TONE_RANGE_MS.max;
  const fits = TONE_STANDARDS.flatMap((standard) => {
    const cost = tableCost(standard, tonesHz);
    if (isInTime(standard, periodMs)) return { name: standard.name, cost };
    return canBeSet ? { name: withToneLength(standard, toneMs).name, cost: cost + COST.otherLength } : [];
  }).sort((a, b) => a.cost - b.cost);
  // One that has the length by itself says all that its relatives with "@" would.
  return fits
    .filter(({ cost }) => cost < Math.min(MAX_COST, ownCost - CLEARLY_BETTER) && cost < fits[0].cost + COST.otherLength)
    .map(({ name }) => name);
}
