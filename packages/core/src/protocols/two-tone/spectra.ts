import { median } from "../../base/statistics.js";
import { WORKING_RATE_HZ } from "../../base/stream.js";
import { PowerSpectrum } from "../../dsp/fft.js";
import { tukeyWindow } from "../../dsp/filter-design.js";
import { TONE_RANGE_HZ } from "./address.js";

export const FRAME = 2048;
export const HOP = 512;
export const BIN_HZ = WORKING_RATE_HZ / FRAME;
export const FRAME_S = HOP / WORKING_RATE_HZ;
/** A Hann window's noise bandwidth, in bins. */
export const NOISE_BINS = 1.5;
const ZONE_BINS = 42;
const FIRST_BIN = Math.floor(TONE_RANGE_HZ.min / BIN_HZ);
const ZONES = Math.ceil((TONE_RANGE_HZ.max / BIN_HZ - FIRST_BIN) / ZONE_BINS);
const BINS = 4 * Math.ceil((FIRST_BIN + ZONES * ZONE_BINS + 1) / 4);
const KEPT_FRAMES = 256;
/** What lies this far below the strongest line is the window's or the rounding's doing. */
const DYNAMIC_RANGE = 1e-5;

/** A peak in a spectrum. */
export interface Line {
  hz: number;
  power: number;
  /** The median of the bins around it. */
  floor: number;
}

/** The lines that stand `prominence` times above their surroundings, the strongest first. */
export function linesOf(power: Float32Array, prominence: number): Line[] {
  const lines: Line[] = [];
  for (let from = FIRST_BIN; from < FIRST_BIN + ZONES * ZONE_BINS; from += ZONE_BINS) {
    const floor = median(power.subarray(from, from + ZONE_BINS)) + 1e-20;
    for (let bin = from; bin < from + ZONE_BINS; bin++) {
      if (!(power[bin] > prominence * floor && power[bin] >= power[bin - 1] && power[bin] > power[bin + 1])) continue;
      // Exact for one sine under a Hann window.
      const [below, peak, above] = [Math.sqrt(power[bin - 1]), Math.sqrt(power[bin]), Math.sqrt(power[bin + 1])];
      const hz = BIN_HZ * (bin + (2 * (above - below)) / (below + 2 * peak + above));
      lines.push({ hz, power: (power[bin - 1] + power[bin] + power[bin + 1]) / NOISE_BINS, floor });
    }
  }
  lines.sort((a, b) => b.power - a.power);
  return lines.filter((line) => line.power > DYNAMIC_RANGE * lines[0].power);
}

/** The spectra of the last 13 seconds, by the number of their frame. */
export class Spectra {
  count = 0;
  private readonly spectrum = new PowerSpectrum(FRAME, tukeyWindow(FRAME, 1));
  private readonly kept = new Float32Array(KEPT_FRAMES * BINS);

  add(frame: Float32Array): Float32Array {
    const power = this.at(this.count++);
    this.spectrum.measure(frame, 0, power);
    return power;
  }

  /** Silence for frames before the first. */
  mean(from: number, to: number): Float32Array {
    const mean = new Float32Array(BINS);
    for (let frame = Math.max(0, from, this.count - KEPT_FRAMES); frame < to; frame++) {
      const power = this.at(frame);
      for (let bin = 0; bin < BINS; bin++) mean[bin] += power[bin] / (to - from);
    }
    return mean;
  }

  private at(frame: number): Float32Array {
    const from = (frame % KEPT_FRAMES) * BINS;
    return this.kept.subarray(from, from + BINS);
  }
}
