import { median } from "../base/statistics.js";
import type { Channelizer } from "./channelizer.js";

const LOOK_EVERY_S = 0.25;
/** Its strongest line over the median of the band. Noise alone reaches about 12 times. */
const MIN_STRENGTH = 1000;
/** It must be in the same place twice running. FM moves its strongest line by this much. */
const SAME_PLACE_HZ = 8000;
/** Some sticks have a spur in their middle. */
const SPUR_HZ = 2000;

/** Watches the whole band for its strongest carrier, which may be the one that a mistyped frequency misses. */
export class StrayCarrier {
  /** The latest, from the middle of the band. */
  offsetHz?: number;
  private previousHz = Number.NaN;
  private readonly power: Float32Array;
  private readonly blocksApart: number;

  constructor(private readonly source: Channelizer) {
    this.power = new Float32Array(source.size);
    this.blocksApart = Math.ceil((LOOK_EVERY_S * source.binHz) / 0.75);
  }

  /** Takes the channelizer's current block. */
  step(): void {
    const { power, source } = this;
    const { re, im, size, binHz, blockCount } = source;
    if (blockCount % this.blocksApart > 0) return;
    const hzOf = (bin: number): number => (bin < size / 2 ? bin : bin - size) * binHz;
    let peak = size / 2;
    for (let bin = 0; bin < size; bin++) power[bin] = Math.abs(hzOf(bin)) < SPUR_HZ ? 0 : re[bin] ** 2 + im[bin] ** 2;
    for (let bin = 0; bin < size; bin++) if (power[bin] > power[peak]) peak = bin;
    const hz = power[peak] > MIN_STRENGTH * median(power) ? hzOf(peak) : Number.NaN;
    if (Math.abs(hz - this.previousHz) < SAME_PLACE_HZ) this.offsetHz = (hz + this.previousHz) / 2;
    this.previousHz = hz;
  }
}
