import { mean } from "../../../base/statistics.js";
import { WORKING_RATE_HZ } from "../../../base/stream.js";
import { tunedFilter } from "../../../dsp/filter-design.js";
import { Scratch } from "../../../dsp/scratch.js";
import { bitEnergies, padded } from "../kernels.js";
import { ONE_HZ, SAMPLES_PER_BIT, ZERO_HZ } from "../signal.js";

/** Energies in the bit-long window that begins at each sample, without its DC. */
export interface ToneEnergies {
  one: Float32Array;
  zero: Float32Array;
  total: Float32Array;
  /** A timing metric for any transmitter: a window that holds one whole bit holds one pure tone. */
  purityMetric: Float32Array;
}

/** Blind to DC, and scaled so that the output power is the energy of the tone in the bit. */
function toneFilter(hz: number): Float32Array {
  const table = tunedFilter(Array<number>(SAMPLES_PER_BIT).fill(1), hz / WORKING_RATE_HZ, (SAMPLES_PER_BIT - 1) / 2);
  for (const taps of [table.subarray(0, SAMPLES_PER_BIT), table.subarray(SAMPLES_PER_BIT)]) {
    const centred = taps.map((tap) => tap - mean(taps));
    taps.set(centred.map((tap) => tap / Math.hypot(...centred)));
  }
  return table;
}

export const TONE_FILTERS = Float32Array.of(...toneFilter(ONE_HZ), ...toneFilter(ZERO_HZ));
const scratch = new Scratch();

/** The result is good until the next call. */
export function measureEnergies(samples: Float32Array): ToneEnergies {
  const count = samples.length - SAMPLES_PER_BIT + 1;
  const memory = scratch.take(4 * padded(count));
  bitEnergies(samples, TONE_FILTERS, memory);
  const row = (index: number): Float32Array => memory.subarray(index * padded(count), index * padded(count) + count);
  return { one: row(0), zero: row(1), total: row(2), purityMetric: row(3) };
}
