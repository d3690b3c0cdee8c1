// Reads the bits of a strong burst with no sync word to go by, from the energies of its two tones. So the transmitter need
// not keep its phase. Timing recovery picks the chain of bit starts with the highest metric, by dynamic programming.

import { decibels, median } from "../../../base/statistics.js";
import { Scratch } from "../../../dsp/scratch.js";
import { axisStrength, chainBits } from "../kernels.js";
import { basebandOf } from "../matched-filter.js";
import { type Burst, findClearRun, MIN_CLEAR_BITS, NEXT_TO_NOTHING, SAMPLES_PER_BIT, toSoft } from "../signal.js";
import { BITS, PHASE_AID } from "../tuning.js";
import { type PhaseEvidence, withPhaseEvidence } from "./phase-evidence.js";
import { measureEnergies, type ToneEnergies } from "./tone-energies.js";

export type BitReading = Pick<Burst, "soft" | "bitStarts" | "snr">;

const scratch = {
  phase: new Scratch(),
  tone: new Scratch(),
  purity: new Scratch(),
  worth: new Scratch(),
  llrs: new Scratch(),
};

export function readBits(samples: Float32Array): BitReading {
  const energies = measureEnergies(samples);
  const byTones = softBitsOf(energies, chainBits(energies.purityMetric.subarray(0, -1), BITS.slipPenalty));
  const { soft, snr } = byTones;
  if (snr < PHASE_AID.minSnrDb || isBeyondDoubt(soft) || findClearRun(soft, MIN_CLEAR_BITS / 2) < 0) return byTones;
  const byPhase = readByPhase(samples, energies, byTones);
  return byPhase && clearnessOf(byPhase.soft) >= clearnessOf(soft) ? byPhase : byTones;
}

/** No second look can better one unbroken run of undoubted bits. */
function isBeyondDoubt(soft: readonly number[]): boolean {
  let runs = 0;
  for (let i = 0; i < soft.length; i++) {
    if (soft[i] === 0) continue;
    if (Math.abs(soft[i]) < PHASE_AID.undoubtedLlr) return false;
    if (i === 0 || soft[i - 1] === 0) runs++;
  }
  return runs === 1;
}

function clearnessOf(soft: readonly number[]): number {
  let total = 0;
  for (let i = 0; i < soft.length; i++) total += Math.min(soft[i] * soft[i], PHASE_AID.maxCountedLlr ** 2);
  return total;
}

/** Where the transmitter keeps its phase, all symbols lie on one axis at the bit edges, and only there. That times them better. */
function readByPhase(samples: Float32Array, energies: ToneEnergies, byTones: BitReading): BitReading | undefined {
  const baseband = basebandOf(samples);
  const metric = scratch.phase.take(energies.total.length);
  axisStrength(baseband.filtered, PHASE_AID.timingReachBits, metric);
  const retimed = softBitsOf(energies, chainBits(metric.subarray(0, -1), PHASE_AID.slipPenalty));
  const evidence = withPhaseEvidence(baseband, retimed);
  if (!evidence) return undefined;
  const purityLeft = purityOn(retimed.bitStarts, energies, evidence) / purityOn(byTones.bitStarts, energies, evidence);
  const minFit = PHASE_AID.minFit.clean - PHASE_AID.minFit.perNoise / 10 ** (byTones.snr / 10);
  return evidence.share * purityLeft >= minFit ? { ...retimed, soft: evidence.soft } : undefined;
}

function purityOn(bitStarts: readonly number[], { purityMetric }: ToneEnergies, { from, to }: PhaseEvidence): number {
  let [total, count] = [0, 0];
  for (let i = 0; i < bitStarts.length && bitStarts[i] <= to; i++) {
    if (bitStarts[i] < from) continue;
    total += purityMetric[bitStarts[i]];
    count++;
  }
  return total / count;
}

/** A tone takes two of a bit's eight dimensions and DC one; the other five show the noise. */
const NOISE_DIMENSIONS = SAMPLES_PER_BIT - 3;

function softBitsOf(energies: ToneEnergies, bitStarts: number[]): BitReading {
  const { one, zero, total } = energies;
  const { length } = bitStarts;
  const [tone, purity] = [scratch.tone.take(length), scratch.purity.take(length)];
  for (let i = 0; i < length; i++) {
    const n = bitStarts[i];
    // The larger of the two, with no branch for the processor to guess at.
    tone[i] = (one[n] + zero[n] + Math.abs(one[n] - zero[n])) / 2;
    purity[i] = tone[i] / total[n];
  }
  const first = purestStretch(energies, bitStarts, purity);
  const reference = bitStarts.slice(first, first + BITS.referenceBits);
  const level = median(tone.subarray(first, first + BITS.referenceBits)) + 1e-20;
  const noise = median(reference.map((n, i) => (total[n] - tone[first + i]) / NOISE_DIMENSIONS));
  const usualNoise = Math.max(noise, BITS.minNoise * level);

  const [lowest, highest] = [BITS.present.min * level, BITS.present.max * level];
  const llrs = scratch.llrs.take(length);
  for (let i = 0; i < length; i++) {
    const n = bitStarts[i];
    const isPresent = tone[i] >= lowest && tone[i] <= highest && purity[i] >= BITS.present.purity;
    const excess = (total[n] - tone[i]) / NOISE_DIMENSIONS - usualNoise;
    const variance = usualNoise + (excess + Math.abs(excess)) / 4;
    llrs[i] = isPresent ? (one[n] - zero[n]) / (2 * variance) : Number.NaN;
  }
  const soft = toSoft(llrs);
  bridgeDamage(soft);
  return { soft, bitStarts, snr: decibels(level / (2 * usualNoise)) };
}

/** The first bit of the stretch from which level and noise are taken. */
function purestStretch({ one, zero }: ToneEnergies, bitStarts: readonly number[], purity: Float32Array): number {
  const worth = scratch.worth.take(purity.length);
  let first = 0;
  for (let i = 0, running = 0, top = 0, steady = 0, last = 0; i < purity.length; i++) {
    const bit = Number(one[bitStarts[i]] > zero[bitStarts[i]]);
    steady = (steady + 1) * (1 ^ bit ^ last);
    last = bit;
    // A steady tone beside a telegram may be purer than that, and of another level.
    worth[i] = steady > BITS.steadyBits ? purity[i] / 2 : purity[i];
    running += worth[i] - (i >= BITS.referenceBits ? worth[i - BITS.referenceBits] : 0);
    if (running <= top) continue;
    top = running;
    first = Math.max(0, i + 1 - BITS.referenceBits);
  }
  return first;
}

/** One bad bit in the midst of good ones is damage, and no end of the signal. */
function bridgeDamage(soft: number[]): void {
  for (let i = 2; i + 2 < soft.length; i++) {
    if (soft[i] === 0 && soft[i - 2] * soft[i - 1] * soft[i + 1] * soft[i + 2] !== 0) soft[i] = NEXT_TO_NOTHING;
  }
}
