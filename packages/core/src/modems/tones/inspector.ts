// A close look at tones whose start and end are known. It measures them in a window of their own length, and lists
// what else sounds: that tells a signal from a chord, a voice and data.

import { best, clamp, median, quantile } from "../../base/statistics.js";
import { type Span, WORKING_RATE_HZ } from "../../base/stream.js";
import type { SampleHistory } from "../../dsp/sample-history.js";
import { Spectrum, SpectrumMeter } from "../../dsp/spectrum.js";
import { lengthOf } from "./track.js";
import { INSPECTION } from "./tuning.js";

/** The power at a frequency that sounds without the signal too, as a whistle does. */
export type Background = (hz: number) => number;

export interface Inspection {
  /** `snr` is the E/N0 within one window, of what exceeds the background. */
  tones: { hz: number; power: number; snr: number }[];
  /** The lines that are neither noise, nor background, nor made of the tones. `steadyPower` is what they keep throughout. */
  others: { hz: number; power: number; steadyPower: number }[];
  /** The noise's variance. */
  noise: number;
}

/** The noise bandwidth of the window, in steps of its resolution. */
const BANDWIDTH = 1.27;
/** What an overdriven stage makes of two tones, as multiples of each. */
const PRODUCTS = [2, 1, 0, -1, -2].flatMap((m) => [1, 2, 3].filter((n) => Math.abs(m) + n <= 3).map((n) => [m, n]));

const powerOf = (energy: number, { length }: Spectrum): number => (BANDWIDTH * energy) / length;

/** Harmonics, and for two tones their sums and differences. */
function distortionOf([a, b]: readonly number[]): number[] {
  if (b === undefined) return Array.from({ length: INSPECTION.highHz / a }, (_, i) => (i + 2) * a);
  return PRODUCTS.flatMap(([m, n]) => [Math.abs(m * a + n * b), Math.abs(m * b + n * a)]);
}

export class Inspector {
  private readonly meter: SpectrumMeter;

  /** Longer windows than `window` samples would only make a tone that wanders look impure. */
  constructor(
    audio: SampleHistory,
    private readonly window: number,
  ) {
    this.meter = new SpectrumMeter(audio, 2 * window, INSPECTION.shape);
  }

  /** What sounds just before each one of these stream positions. */
  backgroundAt(...ends: number[]): Background {
    this.meter.recycle();
    // The mean of one spectrum is a copy that outlasts the meter's memory.
    const spectra = ends.map((end) => Spectrum.mean([this.meter.measure(end - this.window, end)]));
    return (hz) => Math.min(...spectra.map((spectrum) => powerOf(spectrum.energyNear(hz), spectrum)));
  }

  /** Each tone is looked for within `reach` of its frequency, as a share. */
  inspect(span: Span, tonesHz: readonly number[], background: Background, reach = 0): Inspection {
    const windows = this.windowsOf(span);
    const spectrum = Spectrum.mean(windows);
    const cellHz = WORKING_RATE_HZ / spectrum.length;
    const noise = median(spectrum.floors.slice(1));
    const peaks = spectrum.peaks(INSPECTION.lowHz, INSPECTION.highHz);
    const tones = tonesHz.map((roughHz) => {
      const near = peaks.filter((peak) => Math.abs(peak.hz - roughHz) < Math.max(cellHz, reach * roughHz));
      const { hz = roughHz, energy = 0 } = best(near, (peak) => peak.energy) ?? {};
      const power = powerOf(energy, spectrum);
      return { hz, power, snr: Math.max(0, power - background(hz)) / powerOf(noise, spectrum) };
    });
    const products = distortionOf(tones.map(({ hz }) => hz));
    const isOwn = (hz: number, power: number): boolean =>
      tones.some((tone) => Math.abs(hz - tone.hz) <= INSPECTION.ownCells * cellHz && power <= tone.power) ||
      products.some((product) => Math.abs(hz - product) <= cellHz);
    const others = peaks.flatMap(({ hz, energy, floor }) => {
      const excessOf = (total: number): number =>
        powerOf(total - (INSPECTION.noisePeak * floor) / windows.length, spectrum) - 2 * background(hz);
      if (isOwn(hz, powerOf(energy, spectrum)) || excessOf(energy) <= 0) return [];
      const kept = quantile(
        windows.map((each) => each.energyNear(hz)),
        1 / 4,
      );
      return { hz, power: excessOf(energy), steadyPower: Math.max(0, excessOf(kept)) };
    });
    return { tones, others, noise };
  }

  private windowsOf(span: Span): Spectrum[] {
    const count = clamp(Math.floor(lengthOf(span) / this.window), 1, INSPECTION.maxWindows);
    const step = lengthOf(span) / count;
    const half = Math.min(this.window, step) / 2;
    this.meter.recycle();
    return Array.from({ length: count }, (_, i) => {
      const middle = span.start + (i + 1 / 2) * step;
      return this.meter.measure(middle - half, middle + half);
    });
  }
}
