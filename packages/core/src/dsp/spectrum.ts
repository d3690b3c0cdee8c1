// The one spectrum of the modems. It is scaled so that white noise has its variance in every bin. A peak over the
// noise floor is then the tone's E/N0 within the window.

import { clamp, peakShift } from "../base/statistics.js";
import { WORKING_RATE_HZ } from "../base/stream.js";
import { PowerSpectrum } from "./fft.js";
import { tukeyWindow } from "./filter-design.js";
import type { SampleHistory } from "./sample-history.js";

export interface Peak {
  hz: number;
  energy: number;
  /** The noise's variance nearby. */
  floor: number;
}

export interface SpectrumShape {
  /** The share of the window that is tapered: 0 is rectangular, and 1 is a Hann window. */
  taper: number;
  /** The noise floor is estimated in bands of this width. */
  bandHz: number;
}

/** The noise bandwidth of a Hann window, in steps of its resolution. */
export const HANN_BANDWIDTH = 1.5;
const TOP_HZ = 3400;
/** For noise, the mean of the bins over their geometric mean: e to the power of Euler's constant. */
const GEOMETRIC_LOSS = 1.78;
/** Noise alone exceeds this many times its mean in one bin of fifty. */
const MIN_PEAK = 4;
/** Further below the strongest peak than this, nothing matters. */
const DYNAMIC_RANGE = 1e-4;
/** Windows are rounded to so many lengths for each size of FFT, so that their tables can be kept. */
const LENGTHS = 32;
/** Keeps digital silence out of divisions. */
const QUIETEST = 1e-14;

export const fftSizeFor = (samples: number): number => 2 ** Math.ceil(Math.log2(samples));

export class Spectrum {
  private knownFloors?: number[];

  constructor(
    readonly power: Float32Array,
    readonly binHz: number,
    /** Of the window, in samples. */
    readonly length: number,
    private readonly shape: SpectrumShape,
  ) {}

  static mean(spectra: readonly Spectrum[]): Spectrum {
    const [{ power, binHz, length, shape }] = spectra;
    const mean = new Float32Array(power.length);
    for (const each of spectra)
      for (let bin = 0; bin < mean.length; bin++) mean[bin] += each.power[bin] / spectra.length;
    return new Spectrum(mean, binHz, length, shape);
  }

  /** The noise's variance in each band, from the geometric mean, which a few peaks hardly move. */
  get floors(): number[] {
    if (this.knownFloors) return this.knownFloors;
    const { power } = this;
    const bins = Math.round(this.shape.bandHz / this.binHz);
    const stride = Math.max(1, bins >> 4);
    this.knownFloors = [];
    for (let first = 0; first + bins <= power.length; first += bins) {
      let product = 1;
      let count = 0;
      for (let bin = first; bin < first + bins; bin += stride, count++) product *= power[bin] + QUIETEST;
      this.knownFloors.push(GEOMETRIC_LOSS * product ** (1 / count));
    }
    return this.knownFloors;
  }

  floorAt(hz: number, floors: readonly number[] = this.floors): number {
    return floors[Math.min(floors.length - 1, Math.floor(hz / this.shape.bandHz))];
  }

  /** The highest energy within `reachHz` of `hz`. */
  energyNear(hz: number, reachHz = 0): number {
    const { power, binHz } = this;
    const last = Math.min(power.length - 1, Math.ceil((hz + reachHz) / binHz));
    let top = 0;
    for (let bin = Math.floor((hz - reachHz) / binHz); bin <= last; bin++) top = Math.max(top, power[bin]);
    return top;
  }

  /** Between the bins, on a parabola. */
  energyAt(hz: number): number {
    const { power, binHz } = this;
    const bin = Math.round(hz / binHz);
    const shift = hz / binHz - bin;
    const [below, here, above] = [power[bin - 1], power[bin], power[bin + 1]];
    return here + (shift * (above - below + shift * (above + below - 2 * here))) / 2;
  }

  /** The highest peak from `lowHz` to `highHz`, with all the rest of that band for its floor. */
  dominant(lowHz: number, highHz: number): Peak {
    const { power, binHz } = this;
    const [first, last] = [Math.round(lowHz / binHz), Math.round(highHz / binHz)];
    let top = first;
    let total = 0;
    for (let bin = first; bin <= last; bin++) {
      total += power[bin];
      if (power[bin] > power[top]) top = bin;
    }
    const lobe = power[top - 1] + power[top] + power[top + 1];
    const floor = Math.max(total - lobe, DYNAMIC_RANGE * total, QUIETEST) / (last - first);
    return this.peakAt(top, power[top - 1] > power[top] ? Infinity : floor);
  }

  /** What stands out of the noise from `lowHz` to `highHz`. */
  peaks(lowHz: number, highHz: number, floors: readonly number[] = this.floors): Peak[] {
    const { power, binHz } = this;
    const lowest = Math.max(
      MIN_PEAK * Math.min(...floors),
      DYNAMIC_RANGE * this.energyNear((lowHz + highHz) / 2, (highHz - lowHz) / 2),
    );
    const peaks: Peak[] = [];
    for (let bin = Math.round(lowHz / binHz); bin <= highHz / binHz; bin++) {
      const here = power[bin];
      if (here < lowest || here < power[bin - 1] || here <= power[bin + 1]) continue;
      const floor = this.floorAt(bin * binHz, floors);
      if (here < MIN_PEAK * floor) continue;
      peaks.push(this.peakAt(bin, floor));
    }
    return peaks;
  }

  private peakAt(bin: number, floor: number): Peak {
    const { power, binHz, length } = this;
    const below = Math.sqrt(power[bin - 1]);
    const top = Math.sqrt(power[bin]);
    const above = Math.sqrt(power[bin + 1]);
    // With no padding the bins are too far apart for a parabola, but a Hann window has exact formulas.
    if (this.shape.taper === 1 && length * binHz === WORKING_RATE_HZ) {
      const hz = (bin + (2 * (above - below)) / (below + 2 * top + above)) * binHz;
      return { hz, energy: (power[bin - 1] + power[bin] + power[bin + 1]) / HANN_BANDWIDTH, floor };
    }
    const shift = peakShift(below, top, above);
    return { hz: (bin + shift) * binHz, energy: (top + ((above - below) * shift) / 4) ** 2, floor };
  }
}

const transforms = new Map<number, PowerSpectrum>();

/** The bare transform, for a loop that cannot afford a `Spectrum` for each frame. */
export function transformFor(size: number, length: number, taper: number): PowerSpectrum {
  const key = 2 * (size * size + length) + taper;
  let transform = transforms.get(key);
  if (!transform) {
    const window = tukeyWindow(length, taper);
    const gain = 1 / Math.hypot(...window);
    transform = new PowerSpectrum(
      size,
      window.map((weight) => gain * weight),
    );
    transforms.set(key, transform);
  }
  return transform;
}

/** Takes spectra of the recent audio. Shorter windows than `maxSamples` are padded with zeros. */
export class SpectrumMeter {
  private readonly size: number;
  /** Memory for spectra, since a new array costs more than its FFT. */
  private readonly pool: Float32Array[] = [];
  private used = 0;

  constructor(
    private readonly history: SampleHistory,
    maxSamples: number,
    private readonly shape: SpectrumShape,
  ) {
    this.size = fftSizeFor(maxSamples);
  }

  /** Takes back the memory of all spectra so far, which must not be read any more. */
  recycle(): void {
    this.used = 0;
  }

  measure(from: number, to: number): Spectrum {
    const { size, history, shape } = this;
    const unit = size / LENGTHS;
    const length = clamp(unit * Math.floor((to - from) / unit), unit, size);
    const binHz = WORKING_RATE_HZ / size;
    this.pool[this.used] ??= new Float32Array(Math.ceil(TOP_HZ / binHz));
    const power = this.pool[this.used++];
    const start = Math.round((from + to - length) / 2);
    transformFor(size, length, shape.taper).measure(history.data, start - history.start, power);
    return new Spectrum(power, binHz, length, shape);
  }
}
