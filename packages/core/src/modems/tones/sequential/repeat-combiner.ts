// Reads one sequence from two faint sendings of it. There is only noise beside them, so the likelihoods are exact: a tone
// of unknown phase in Gaussian noise.

import { best, mean, median, sum } from "../../../base/statistics.js";
import { SAMPLES_PER_MS } from "../../../base/stream.js";
import type { SpectrumMeter } from "../../../dsp/spectrum.js";
import { snrOf } from "../track.js";
import { PRIOR, REPEAT_COMBINER } from "../tuning.js";
import type { ToneRun } from "./run.js";
import { type Alphabet, type ToneTable, toleranceHz } from "./tone-table.js";

export interface Combined {
  values: number[];
  /** Of the second sending. */
  run: ToneRun;
}

/** By slot and tone. */
type Grid = number[][];

const { prior, tuningSteps, minSnr, minPeak, maxDoubt } = REPEAT_COMBINER;
/** Slots that are looked at on each side of the sequence. */
const BESIDE = 2;

/** Of a tone with E/N0 `snr` against none, where `energy` is measured in units of the noise. */
export function toneLlr(energy: number, snr: number): number {
  const x = 2 * Math.sqrt(snr * Math.max(0, energy));
  // The logarithm of the Bessel function I₀, good to 0.1.
  return x + Math.log((1 + Math.exp(-2 * x)) / 2) - Math.log(1 + ((Math.PI * x) / 2) ** 2) / 4 - snr;
}

const plus = ([a, b]: readonly Grid[]): Grid => a.map((row, slot) => row.map((each, value) => each + b[slot][value]));
const inside = <T>(slots: readonly T[]): T[] => slots.slice(BESIDE, -BESIDE);

/** The summed odds of a slot's tones, but for one. */
const othersOf = (row: readonly number[], excluded = -1): number =>
  sum(row.map((llr, value) => (value === excluded ? 0 : Math.exp(llr))));

/** The odds that some slot holds another tone than `values`, or none. */
const differs = (llrs: Grid, values: readonly number[]): number =>
  sum(inside(llrs).map((row, i) => (othersOf(row, values[i]) + Math.exp(prior.noTone)) / Math.exp(row[values[i]])));

/** The odds that the run has one or two more tones. The next would differ from the sequence's outer one. */
function goesOn(llrs: Grid, values: readonly number[]): number {
  const toneIn = (slot: number, excluded?: number): number => Math.exp(prior.anyDigit) * othersOf(llrs[slot], excluded);
  const last = llrs.length - 1;
  const [before, after] = [toneIn(1, values[0]), toneIn(last - 1, values[values.length - 1])];
  const twoMore = before * toneIn(0) + after * toneIn(last) + before * after;
  return Math.exp(prior.oneMore) * (before + after) + Math.exp(prior.twoMore) * twoMore;
}

function doubtOf(sendings: readonly Grid[], values: readonly number[], table: Alphabet): number {
  const [a, b, both] = [...sendings, plus(sendings)].map((llrs) =>
    llrs.map((row) => row.map((llr, value) => llr + (table.isRare(value) ? PRIOR.rareTone : 0))),
  );
  const total = sum(inside(both).map((row, i) => row[values[i]] + prior.anyDigit));
  return (
    Math.exp(prior.noise - total) +
    differs(both, values) +
    goesOn(both, values) +
    Math.exp(prior.secondTone) * sum(inside(both).map((row, i) => othersOf(row, values[i]))) +
    // Where only one of them differs, the sequence was sent all the same.
    Math.exp(prior.otherCall) * differs(a, values) * differs(b, values)
  );
}

/** The energies of both sendings over the noise, with the slots beside them, at the tuning that gives the most. */
function measure(
  meter: SpectrumMeter,
  table: ToneTable,
  tones: number,
  starts: readonly number[],
): {
  energies: Grid[];
  /** Of the strongest tone of each slot, in both together. */
  peaks: number[];
  tonesHz: number[];
  noise: number;
  length: number;
} {
  const period = table.toneMs * SAMPLES_PER_MS;
  meter.recycle();
  const [a, b] = starts.map((start) =>
    Array.from({ length: tones + 2 * BESIDE }, (_, slot) =>
      meter.measure(start + (slot - BESIDE) * period, start + (slot + 1 - BESIDE) * period),
    ),
  );
  const floors = a[0].floors.map((_, band) => median([...a, ...b].map((spectrum) => spectrum.floors[band])));
  const peaksAt = (tonesHz: readonly number[]): number[] => {
    const peaks = a.map(() => 0);
    for (const hz of tonesHz) {
      const floor = a[0].floorAt(hz, floors);
      for (let slot = 0; slot < a.length && hz > 0; slot++)
        peaks[slot] = Math.max(peaks[slot], (a[slot].energyAt(hz) + b[slot].energyAt(hz)) / floor);
    }
    return peaks;
  };
  const reach = toleranceHz(table, table.tonesHz[0]) / table.tonesHz[0];
  const tunings = Array.from({ length: 2 * tuningSteps + 1 }, (_, i) =>
    table.tonesHz.map((hz) => hz * (1 + reach * (i / tuningSteps - 1))),
  );
  const tonesHz = best(tunings, (tuned) => sum(peaksAt(tuned))) ?? tunings[tuningSteps];
  const energies = [a, b].map((sending) =>
    sending.map((spectrum) => tonesHz.map((hz) => (hz > 0 ? spectrum.energyAt(hz) / spectrum.floorAt(hz, floors) : 0))),
  );
  return { energies, peaks: peaksAt(tonesHz), tonesHz, noise: median(floors), length: a[0].length };
}

/** `rough` are the stream positions of the two first tones. They are a whole tone off where noise hid the first or last. */
export function combine(
  meter: SpectrumMeter,
  table: Alphabet,
  tones: number,
  rough: readonly number[],
): Combined | undefined {
  const period = table.toneMs * SAMPLES_PER_MS;
  const first = measure(meter, table, tones, rough);
  const strengthAt = (shift: number): number => sum(first.peaks.slice(BESIDE + shift, BESIDE + shift + tones));
  const shift = best([0, -1, 1], strengthAt) ?? 0;
  if (strengthAt(shift) < minPeak * tones) return undefined;
  const starts = rough.map((start) => start + shift * period);
  const { energies, tonesHz, noise, length } = shift === 0 ? first : measure(meter, table, tones, starts);
  const values = inside(plus(energies)).map((row) => best(row.keys(), (value) => row[value]) ?? 0);
  const snrs = energies.map((grid) => mean(values.map((value, i) => grid[BESIDE + i][value])) - 1);
  if (!(Math.min(...snrs) >= minSnr)) return undefined;
  const llrs = energies.map((grid, k) => grid.map((row) => row.map((energy) => toneLlr(energy, snrs[k]))));
  if (!(doubtOf(llrs, values, table) <= maxDoubt)) return undefined;

  const ratio = mean(snrs) / length;
  const span = { start: starts[1], end: starts[1] + tones * period };
  const heard = { tonesHz: values.map((value) => tonesHz[value]), periodMs: table.toneMs };
  return { values, run: { ...span, ...heard, snr: snrOf(ratio), power: ratio * noise } };
}
