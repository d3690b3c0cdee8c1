import { median } from "./statistics.js";

const BLOCK = 64;
/** A block's level is the median of so many around it, which a click does not move. */
const REACH_BLOCKS = 2;
/** In deviations. A tone peaks at 1.4, and noise gets there once in 2000 samples. */
const MAX_PEAK = 3.5;

/** Takes out, in place, the samples that stand far above all around them: ignition, a relay, a squelch. */
export function blankImpulses(samples: Float32Array): void {
  const blocks = Math.floor(samples.length / BLOCK);
  const means: number[] = [];
  const variances: number[] = [];
  const spans: number[] = [];
  for (let from = 0; from < blocks * BLOCK; from += BLOCK) {
    let total = 0;
    let power = 0;
    let lowest = samples[from];
    let highest = lowest;
    for (let n = from; n < from + BLOCK; n++) {
      const sample = samples[n];
      total += sample;
      power += sample * sample;
      if (sample < lowest) lowest = sample;
      if (sample > highest) highest = sample;
    }
    const mean = total / BLOCK;
    means.push(mean);
    variances.push(power / BLOCK - mean * mean);
    spans.push(Math.max(highest - mean, mean - lowest));
  }
  for (let block = 0; block < blocks; block++) {
    const [first, end] = [Math.max(0, block - REACH_BLOCKS), Math.min(blocks, block + REACH_BLOCKS + 1)];
    let quietest = Infinity;
    for (let other = first; other < end; other++) quietest = Math.min(quietest, variances[other]);
    if (spans[block] ** 2 <= MAX_PEAK ** 2 * quietest) continue;
    const limit = MAX_PEAK * Math.sqrt(median(variances.slice(first, end)));
    for (let n = block * BLOCK; n < (block + 1) * BLOCK; n++) {
      if (Math.abs(samples[n] - means[block]) > limit) samples[n] = means[block];
    }
  }
}
