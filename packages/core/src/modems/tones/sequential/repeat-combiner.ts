// Reads one sequence from two faint sendings of it. There is only noise beside them, so the odds are exact: a tone of
// unknown phase in Gaussian noise.

import { best, mean, median, sum } from "../../../base/statistics.js";
import { SAMPLES_PER_MS } from "../../../base/stream.js";
import type { Spectrum, SpectrumMeter } from "../../../dsp/spectrum.js";
import { snrOf } from "../track.js";
import type { ToneRun } from "./run.js";
import { type Alphabet, toleranceHz } from "./tone-table.js";

/** The most that all rival readings together may weigh. */
const MAX_DOUBT = 0.002;
/** Log-odds of each rival, before the audio is looked at. Noise has so many places to try. */
const PRIOR = {
  noise: 32,
  letter: -3,
  anyDigit: -2.4,
  noTone: -1,
  oneMore: -3,
  twoMore: -1,
  secondTone: -11,
  otherCall: -4,
};
/** Slots that are looked at on each side of the sequence. */
const BESIDE = 2;
const TUNING_STEPS = 8;
/** In tones. */
const TIMING_TRIALS = [0, -0.1, 0.1, -0.2, 0.2];
/** E/N0 below which a sending is taken to be absent. */
const MIN_SNR = 4;
/** Of both sendings together, in units of the noise: below this a slot could never be told from the others. */
const MIN_PEAK = 14;

/** By slot and tone. */
type Table = number[][];

/** Of a tone with E/N0 `snr` against none, where `energy` is measured in units of the noise. */
function logOdds(energy: number, snr: number): number {
  const x = 2 * Math.sqrt(snr * Math.max(0, energy));
  // The logarithm of the Bessel function I₀, good to 0.1.
  return Math.log(Math.cosh(Math.min(x, 700))) - Math.log(1 + ((Math.PI * x) / 2) ** 2) / 4 - snr;
}

const plus = (a: Table, b: Table): Table => a.map((row, slot) => row.map((odds, value) => odds + b[slot][value]));
const strongestOf = (table: Table): number[] => table.map((row) => best(row.keys(), (value) => row[value]) ?? 0);

/** The summed odds of a slot's tones but for `own`, against `ownOdds`. */
const othersOf = (row: readonly number[], own: number, ownOdds: number, priors: readonly number[]): number =>
  sum(row.map((odds, value) => (value === own ? 0 : Math.exp(odds + priors[value] - ownOdds))));

const inside = <T>(slots: readonly T[]): T[] => slots.slice(BESIDE, -BESIDE);

/** That some slot holds another tone than `values`, or none. */
function differs(table: Table, values: readonly number[], priors: readonly number[]): number {
  return sum(
    inside(table).map((row, i) => {
      const own = row[values[i]] + priors[values[i]];
      return othersOf(row, values[i], own, priors) + Math.exp(PRIOR.noTone - own);
    }),
  );
}

/** That the run has one or two more tones. The next would differ from the sequence's outer one. */
function goesOn(both: Table, values: readonly number[], priors: readonly number[]): number {
  const toneIn = (slot: number, excluded = -1): number => othersOf(both[slot], excluded, -PRIOR.anyDigit, priors);
  const last = both.length - 1;
  const [before, after] = [toneIn(1, values[0]), toneIn(last - 1, values[values.length - 1])];
  const twoMore = before * toneIn(0) + after * toneIn(last) + before * after;
  return Math.exp(PRIOR.oneMore) * (before + after) + Math.exp(PRIOR.twoMore) * twoMore;
}

function doubtOf([a, b]: readonly Table[], values: readonly number[], priors: readonly number[]): number {
  const both = plus(a, b);
  const total = sum(inside(both).map((row, i) => row[values[i]] + priors[values[i]] + PRIOR.anyDigit));
  return (
    Math.exp(PRIOR.noise - total) +
    differs(both, values, priors) +
    goesOn(both, values, priors) +
    Math.exp(PRIOR.secondTone) * sum(inside(both).map((row, i) => othersOf(row, values[i], 0, priors))) +
    // Where only one of them differs, the sequence was sent all the same.
    Math.exp(PRIOR.otherCall) * differs(a, values, priors) * differs(b, values, priors)
  );
}

/** The spectra of both sendings, with the slots beside them. */
class Sendings {
  readonly length: number;
  private readonly spectra: Spectrum[][];
  private readonly floors: number[];

  constructor(meter: SpectrumMeter, starts: readonly number[], pace: number, digits: number) {
    meter.recycle();
    this.spectra = starts.map((start) =>
      Array.from({ length: digits + 2 * BESIDE }, (_, slot) =>
        meter.measure(start + (slot - BESIDE) * pace, start + (slot + 1 - BESIDE) * pace),
      ),
    );
    const all = this.spectra.flat();
    this.length = all[0].length;
    this.floors = all[0].floors.map((_, band) => median(all.map(({ floors }) => floors[band])));
  }

  floorAt(hz: number): number {
    return this.spectra[0][0].floorAt(hz, this.floors);
  }

  /** In units of the noise. */
  energiesAt(tonesHz: readonly number[]): Table[] {
    return this.spectra.map((sending) =>
      sending.map((spectrum) => tonesHz.map((hz) => (hz > 0 ? spectrum.energyAt(hz) / this.floorAt(hz) : 0))),
    );
  }

  /** The strongest tone of each slot, in both together. */
  peaksAt(tonesHz: readonly number[]): number[] {
    const [a, b] = this.spectra;
    const peaks = a.map(() => 0);
    for (const hz of tonesHz) {
      const floor = this.floorAt(hz);
      for (let slot = 0; slot < a.length && hz > 0; slot++)
        peaks[slot] = Math.max(peaks[slot], (a[slot].energyAt(hz) + b[slot].energyAt(hz)) / floor);
    }
    return peaks;
  }

  /** The table as this transmitter is tuned. */
  tuned(standard: Alphabet): readonly number[] {
    const reach = toleranceHz(standard, standard.tonesHz[0]) / standard.tonesHz[0];
    const tunings = Array.from({ length: 2 * TUNING_STEPS + 1 }, (_, i) =>
      standard.tonesHz.map((hz) => hz * (1 + reach * (i / TUNING_STEPS - 1))),
    );
    return best(tunings, (tonesHz) => sum(this.peaksAt(tonesHz))) ?? standard.tonesHz;
  }
}

/** The rows were found in short frames, and may be a whole tone off where noise hid the first or last. */
function align(
  meter: SpectrumMeter,
  standard: Alphabet,
  digits: number,
  rough: readonly number[],
): number[] | undefined {
  const pace = standard.toneMs * SAMPLES_PER_MS;
  const sendings = new Sendings(meter, rough, pace, digits);
  const tonesHz = sendings.tuned(standard);
  const peaks = sendings.peaksAt(tonesHz);
  const first = best([BESIDE, BESIDE - 1, BESIDE + 1], (slot) => sum(peaks.slice(slot, slot + digits))) ?? BESIDE;
  if (sum(peaks.slice(first, first + digits)) < MIN_PEAK * digits) return undefined;
  const [a, b] = sendings.energiesAt(tonesHz);
  const values = strongestOf(plus(a, b).slice(first, first + digits));
  const energyFrom = (start: number): number => {
    meter.recycle();
    return sum(
      values.map((value, i) => meter.measure(start + i * pace, start + (i + 1) * pace).energyAt(tonesHz[value])),
    );
  };
  return rough.map(
    (start) =>
      best(
        TIMING_TRIALS.map((shift) => start + (first - BESIDE + shift) * pace),
        energyFrom,
      ) ?? start,
  );
}

/** `rough` are the stream positions of the two first tones. The run is that of the second. */
export function readTogether(
  meter: SpectrumMeter,
  standard: Alphabet,
  digits: number,
  rough: readonly number[],
): { values: number[]; run: ToneRun } | undefined {
  const pace = standard.toneMs * SAMPLES_PER_MS;
  const starts = align(meter, standard, digits, rough);
  if (!starts) return undefined;
  const sendings = new Sendings(meter, starts, pace, digits);
  const tonesHz = sendings.tuned(standard);
  const energies = sendings.energiesAt(tonesHz);
  const values = strongestOf(inside(plus(energies[0], energies[1])));
  const snrs = energies.map((table) => mean(values.map((value, i) => table[BESIDE + i][value])) - 1);
  if (!(Math.min(...snrs) >= MIN_SNR)) return undefined;
  const priors = tonesHz.map((_, value) => (standard.isRare(value) ? PRIOR.letter : 0));
  const odds = energies.map((table, k) => table.map((row) => row.map((energy) => logOdds(energy, snrs[k]))));
  if (!(doubtOf(odds, values, priors) <= MAX_DOUBT)) return undefined;

  const heardHz = values.map((value) => tonesHz[value]);
  const ratio = mean(snrs) / sendings.length;
  const power = ratio * mean(heardHz.map((hz) => sendings.floorAt(hz)));
  const span = { start: starts[1], end: starts[1] + digits * pace };
  return { values, run: { ...span, tonesHz: heardHz, paceMs: standard.toneMs, snr: snrOf(ratio), power } };
}
