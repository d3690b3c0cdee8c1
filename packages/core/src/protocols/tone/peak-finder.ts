import { PowerSpectrum } from "../../dsp/fft.js";
import { tukeyWindow } from "../../dsp/filter-design.js";
import { findPeaks, PEAK_SURROUNDINGS } from "../../dsp/kernels.js";
import { WORKING_RATE_HZ } from "../../dsp/resampler.js";
import { TONE_RANGE_HZ } from "./standards.js";

export const MAX_FRAME_SAMPLES = 512;
export const BIN_HZ = WORKING_RATE_HZ / MAX_FRAME_SAMPLES;
const FIRST_BIN = Math.floor(TONE_RANGE_HZ.min / BIN_HZ) - 1;
const LAST_BIN = Math.ceil(TONE_RANGE_HZ.max / BIN_HZ) + 2;
/** Power over the floor; noise gets there in most frames somewhere. */
const MIN_RATIO = 6;
/** Bins this far above the quieter side hold another tone, and no noise. */
const FLOOR_CLIP = 5;
/** Further below the strongest peak than this, a peak is distortion. */
const DYNAMIC_RANGE = 300;

export interface Peak {
  hz: number;
  power: number;
  /** The noise power in a bin nearby. */
  floor: number;
}

/** Finds the tones in one frame of audio. */
export class PeakFinder {
  /** The spectrum's power for noise of unit variance. */
  readonly noiseGain: number;
  private readonly spectrum: PowerSpectrum;
  private readonly power = new Float32Array(LAST_BIN + PEAK_SURROUNDINGS.far + 1);
  private readonly candidates = new Uint16Array(LAST_BIN);

  constructor(frameSamples: number) {
    const window = tukeyWindow(frameSamples, 0.3);
    this.spectrum = new PowerSpectrum(MAX_FRAME_SAMPLES, window);
    this.noiseGain = window.reduce((total, weight) => total + weight * weight, 0);
  }

  /** Replaces the content of `peaks`. */
  find(samples: Float32Array, from: number, peaks: Peak[]): void {
    const { power, candidates } = this;
    this.spectrum.measure(samples, from, power);
    const count = findPeaks(power, FIRST_BIN, LAST_BIN, MIN_RATIO, candidates);
    let strongest = 1e-9;
    for (let i = 0; i < count; i++) strongest = Math.max(strongest, power[candidates[i]]);

    peaks.length = 0;
    for (let i = 0; i < count; i++) {
      const bin = candidates[i];
      const here = power[bin];
      if (here < strongest / DYNAMIC_RANGE || here < power[bin - 2] || here < power[bin + 2]) continue;
      const floor = this.floorAt(bin);
      if (here < MIN_RATIO * floor) continue;
      const shift = (power[bin + 1] - power[bin - 1]) / (power[bin - 1] + here + power[bin + 1]);
      peaks.push({ hz: (bin + shift) * BIN_HZ, power: here, floor });
    }
  }

  /** The noise under a peak is taken from close by, so that coloured noise does no harm. */
  private floorAt(bin: number): number {
    const { power } = this;
    const { near, far, bins } = PEAK_SURROUNDINGS;
    let below = 0;
    let above = 0;
    for (let distance = near; distance <= far; distance++) {
      below += power[bin - distance];
      above += power[bin + distance];
    }
    const clip = (FLOOR_CLIP * Math.min(below, above)) / bins;
    let excess = 0;
    for (let distance = near; distance <= far; distance++) {
      if (power[bin - distance] > clip) excess += power[bin - distance] - clip;
      if (power[bin + distance] > clip) excess += power[bin + distance] - clip;
    }
    return Math.max(1e-20, (below + above - excess) / (2 * bins));
  }
}
