import { tunedFilter } from "../../dsp/filter-design.js";
import { complexFir } from "../../dsp/kernels.js";
import { WORKING_RATE_HZ } from "../../dsp/resampler.js";
import { mean } from "../../dsp/statistics.js";
import { ONE_HZ, SAMPLES_PER_BIT, ZERO_HZ } from "./signal.js";

/** Energies in the bit-long window that begins at each sample, without its DC. */
export interface ToneEnergies {
  one: Float32Array;
  zero: Float32Array;
  total: Float32Array;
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

const QUICK = { stride: 2, purity: 0.8, maxTurnSamples: 1.5 * SAMPLES_PER_BIT, minTurns: 6 };
const ONE_FILTER = toneFilter(ONE_HZ);
const ZERO_FILTER = toneFilter(ZERO_HZ);

/** For the windows that begin at every `stride`th sample. */
export function measureEnergies(samples: Float32Array, stride = 1): ToneEnergies {
  const count = Math.floor((samples.length - SAMPLES_PER_BIT) / stride) + 1;
  const memory = new Float32Array(5 * count);
  const [one, zero, total] = [0, 1, 2].map((i) => memory.subarray(i * count, (i + 1) * count));
  const filtered = memory.subarray(3 * count);
  toneEnergy(samples, ONE_FILTER, stride, filtered, one);
  toneEnergy(samples, ZERO_FILTER, stride, filtered, zero);
  totalEnergy(samples, stride, total);
  return { one, zero, total };
}

function toneEnergy(
  samples: Float32Array,
  filter: Float32Array,
  stride: number,
  filtered: Float32Array,
  energy: Float32Array,
): void {
  complexFir(samples, filter, stride, filtered);
  for (let n = 0; n < energy.length; n++)
    energy[n] = filtered[2 * n] * filtered[2 * n] + filtered[2 * n + 1] * filtered[2 * n + 1];
}

function totalEnergy(samples: Float32Array, stride: number, total: Float32Array): void {
  let energy = 0;
  let level = 0;
  let rounding = 1e-20;
  for (let n = 0, done = 0; done < total.length; n++) {
    const leaving = n < SAMPLES_PER_BIT ? 0 : samples[n - SAMPLES_PER_BIT];
    energy += samples[n] * samples[n] - leaving * leaving;
    level += samples[n] - leaving;
    if (n !== done * stride + SAMPLES_PER_BIT - 1) continue;
    // Covers the error of the running sums, so that bare DC and silence have no purity.
    rounding += 1e-12 * Math.abs(energy);
    total[done++] = energy - (level * level) / SAMPLES_PER_BIT + rounding;
  }
}

/** A quick look that spares most music, speech and noise the full reading: do the two tones take turns at all? */
export function tonesTakeTurns(samples: Float32Array): boolean {
  const { one, zero, total } = measureEnergies(samples, QUICK.stride);
  let turns = 0;
  for (let n = 0, lastPure = -Infinity, wasOne = false; n < total.length; n++) {
    const isOne = one[n] > QUICK.purity * total[n];
    if (!isOne && !(zero[n] > QUICK.purity * total[n])) continue;
    if (isOne !== wasOne && (n - lastPure) * QUICK.stride <= QUICK.maxTurnSamples) turns++;
    wasOne = isOne;
    lastPure = n;
  }
  return turns >= QUICK.minTurns;
}
