import { BYTES, reserve, wasm } from "./wasm.js";

const BLOCK = 64;
/** In deviations. A tone peaks at 1.4. The clicks of weak FM mostly stay below this, and are better left whole. */
const MAX_PEAK = 5.5;
/** What the kernel gives for each block. */
const [MEAN, VARIANCE, PEAK, VALUES] = [0, 1, 2, 3];

/** Takes out, in place, the samples that stand far above the blocks on both sides: ignition, a relay, a squelch. */
export function blankImpulses(samples: Float32Array): void {
  const blocks = Math.floor(samples.length / BLOCK);
  const heap = reserve(samples.length + VALUES * blocks);
  heap.set(samples);
  wasm.blockLevels(0, BLOCK, blocks, samples.length * BYTES);
  for (let block = 2; block + 2 < blocks; block++) {
    const at = samples.length + VALUES * block;
    // A neighbour may have a click too.
    const before = Math.min(heap[at - VALUES + VARIANCE], heap[at - 2 * VALUES + VARIANCE]);
    const after = Math.min(heap[at + VALUES + VARIANCE], heap[at + 2 * VALUES + VARIANCE]);
    const limit = MAX_PEAK * Math.sqrt(Math.max(before, after));
    if (heap[at + PEAK] <= limit) continue;
    const mean = heap[at + MEAN];
    for (let n = block * BLOCK; n < (block + 1) * BLOCK; n++)
      if (Math.abs(samples[n] - mean) > limit) samples[n] = mean;
  }
}
