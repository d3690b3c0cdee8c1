import { clamp, peakShift } from "../base/statistics.js";
import { WORKING_RATE_HZ } from "../base/stream.js";
import { PowerSpectrum } from "./fft.js";
import { tukeyWindow } from "./filter-design.js";
import type { SampleHistory } from "./sample-history.js";

export interface Peak {
  hz: number;
  /** In units of the noise's variance, this is a tone's E/N0. */
  energy: number;
  /** The energy of the whole lobe, which exceeds `energy` where the sound wavers. */
  spread: number;
  /** The noise's variance nearby. */
  floor: number;
}

/** The next power of two. */
export const fftSizeFor = (samples: number): number => 2 ** Math.ceil(Math.log2(samples));

const BAND_HZ = 300;
const TOP_HZ = 3300;
/** The geometric mean of noise's bins is this far below their mean, and a few peaks hardly move it. */
const GEOMETRIC_LOSS = 1.78;
/** Noise alone exceeds this in one place of fifty. */
const MIN_PEAK = 4;
/** Further below the strongest peak than this, nothing matters. */
const DYNAMIC_RANGE = 1e-4;
/** Of a window's length, both ends together. */
const TAPER = 0.2;
const LENGTHS = 32;
/** Keeps digital silence out of divisions. */
const QUIETEST = 1e-14;

/** The spectrum of a stretch of audio, taken with a filter that is matched to a tone of that length. */
export class Spectrum {
  /** The noise's variance in each band of 300 Hz. */
  readonly floors: number[] = [];

  constructor(
    private readonly power: Float32Array,
    private readonly binHz: number,
    /** In samples. */
    readonly length: number,
  ) {
    const bins = Math.round(BAND_HZ / binHz);
    const stride = Math.max(1, bins >> 4);
    for (let first = 0; first + bins <= power.length; first += bins) {
      let product = 1;
      let count = 0;
      for (let bin = first; bin < first + bins; bin += stride, count++) product *= power[bin] + QUIETEST;
      this.floors.push(GEOMETRIC_LOSS * product ** (1 / count));
    }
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

  floorAt(hz: number, floors: readonly number[] = this.floors): number {
    return floors[Math.min(floors.length - 1, Math.floor(hz / BAND_HZ))];
  }

  /** What stands out of the noise from `lowHz` to `highHz`. */
  peaks(lowHz: number, highHz: number, floors: readonly number[] = this.floors): Peak[] {
    const { power, binHz } = this;
    const binsPerTone = (1.08 * WORKING_RATE_HZ) / this.length / binHz;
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
      let area = here;
      for (let k = bin - 1; k > 0 && power[k] <= power[k + 1] && power[k] > floor; k--) area += power[k];
      for (let k = bin + 1; power[k] < power[k - 1] && power[k] > floor; k++) area += power[k];
      const [below, top, above] = [Math.sqrt(power[bin - 1]), Math.sqrt(here), Math.sqrt(power[bin + 1])];
      const shift = peakShift(below, top, above);
      const energy = (top + 0.25 * (above - below) * shift) ** 2;
      peaks.push({ hz: (bin + shift) * binHz, energy, spread: Math.max(energy, area / binsPerTone), floor });
    }
    return peaks;
  }
}

/** By FFT size and length. Lengths are rounded, so there are at most `LENGTHS` for each size. */
const transforms = new Map<number, PowerSpectrum>();

function transformFor(size: number, length: number): PowerSpectrum {
  let transform = transforms.get(size * size + length);
  if (!transform) {
    const window = tukeyWindow(length, TAPER);
    const gain = 1 / Math.hypot(...window);
    transform = new PowerSpectrum(
      size,
      window.map((weight) => gain * weight),
    );
    transforms.set(size * size + length, transform);
  }
  return transform;
}

/** Takes spectra of up to `maxSamples` out of the recent audio. */
export class SpectrumMeter {
  private readonly size: number;
  /** Memory for spectra, since a new array costs more than its FFT. */
  private readonly pool: Float32Array[] = [];
  private used = 0;

  constructor(
    private readonly history: SampleHistory,
    maxSamples: number,
  ) {
    this.size = fftSizeFor(maxSamples);
  }

  /** Takes back the memory of all spectra so far, which must not be read any more. */
  recycle(): void {
    this.used = 0;
  }

  measure(from: number, to: number): Spectrum {
    const { size, history } = this;
    const unit = size / LENGTHS;
    const length = clamp(unit * Math.floor((to - from) / unit), unit, size);
    const binHz = WORKING_RATE_HZ / size;
    this.pool[this.used] ??= new Float32Array(Math.ceil(TOP_HZ / binHz));
    const power = this.pool[this.used++];
    const start = Math.round((from + to - length) / 2);
    transformFor(size, length).measure(history.data, start - history.start, power);
    return new Spectrum(power, binHz, length);
  }
}
