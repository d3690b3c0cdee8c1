import type { Label } from "@selcall/core";
import { OFFSET_WORTH_MENDING_HZ, tuningAdvice } from "../../monitor/advice.js";

const BLOCK_S = 0.1;
/** So many blocks in a row that agree this well are a carrier. Noise has no DC, and data changes its own. */
const STEADY = { blocks: 4, tolerance: 0.2 };
const FRESH_S = 600;

/** Finds how far off tune a stick is, from the DC in rtl_fm's audio: there, full scale is one sample rate. */
export class CarrierOffset {
  private block = { sum: 0, count: 0 };
  private recentHz: number[] = [];
  private found?: { offsetHz: number; ageSeconds: number };

  constructor(private readonly frequencyHz: number) {}

  add(rateHz: number, samples: Float32Array): void {
    for (let n = 0; n < samples.length; n++) {
      this.block.sum += samples[n];
      if (++this.block.count >= BLOCK_S * rateHz) this.endBlock((rateHz * this.block.sum) / this.block.count);
    }
  }

  advice(): Label[] {
    const { found } = this;
    return found && found.ageSeconds < FRESH_S ? [tuningAdvice(found.offsetHz, this.frequencyHz)] : [];
  }

  private endBlock(offsetHz: number): void {
    this.block = { sum: 0, count: 0 };
    this.recentHz = [...this.recentHz, offsetHz].slice(-STEADY.blocks);
    const meanHz = this.recentHz.reduce((sum, hz) => sum + hz) / STEADY.blocks;
    const isSteady = this.recentHz.every((hz) => Math.abs(hz / meanHz - 1) < STEADY.tolerance);
    if (isSteady && Math.abs(meanHz) >= OFFSET_WORTH_MENDING_HZ)
      this.found = { offsetHz: 100 * Math.round(meanHz / 100), ageSeconds: 0 };
    else if (this.found) this.found.ageSeconds += BLOCK_S;
  }
}
