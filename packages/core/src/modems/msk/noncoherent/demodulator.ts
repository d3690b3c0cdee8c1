// Reads the bits of a strong burst with no sync word to go by, from any transmitter: one that keeps its phase, one
// whose phase jumps, or one whose bit clock is several percent off.

import { best, decibels, median } from "../../../base/statistics.js";
import { Scratch } from "../../../dsp/scratch.js";
import { basebandOf } from "../matched-filter.js";
import { type Burst, findClearRun, MIN_CLEAR_BITS, NEXT_TO_NOTHING, SAMPLES_PER_BIT, toSoft } from "../signal.js";
import { type PhaseEvidence, UNDOUBTED_RATIO, withPhaseEvidence } from "./phase-evidence.js";
import { findBits, phaseClue, SLIP_PENALTY } from "./timing-recovery.js";
import { measureEnergies, type ToneEnergies } from "./tone-energies.js";

/** The stretch from which level and noise are taken. */
const REFERENCE_BITS = 40;
const STEADY_BITS = 16;
/** A bit counts as signal between these shares of the usual energy; de-emphasis alone makes a factor of 2.3. */
const PRESENT_ENERGY = { min: 0.2, max: 4 };
const MIN_PRESENT_PURITY = 0.45;
/** Energy of one tone over the other's from which pre- or de-emphasis is suspected; either makes 2.2. */
const MIN_TILT = 1.4;
/** A weaker burst is the coherent reader's business, and gets no second look here. */
const MIN_SNR_FOR_MORE_DB = 9;
/**
 * The phase's clock is believed by the share that its symbols explain, times what is left on it of the tones' purity. With
 * jumps in phase that is about 0.55, and the clock is anywhere. Noise takes off `perNoise` over Eb/N0.
 */
const MIN_PHASE_FIT = { clean: 0.75, perNoise: 3 };
const MAX_COHERENT_CLOCK_ERROR = 0.013;
/** 750 µs at the working rate. */
const EMPHASIS_POLE = 0.87;
/** Keeps a clean signal's ratios finite. */
const MIN_RELATIVE_NOISE = 0.002;
/** In comparing two readings, a bit counts as no clearer than this. */
const MAX_COUNTED_RATIO = 15;

export type BitReading = Pick<Burst, "soft" | "bitStarts" | "snr">;
/** `tilt` is the energy of a 1 over that of a 0. */
type TiltedReading = BitReading & { tilt: number };

const scratch = {
  levelled: new Scratch(),
  tone: new Scratch(),
  purity: new Scratch(),
  worth: new Scratch(),
  ratios: new Scratch(),
};

export function readBits(samples: Float32Array): BitReading {
  const plain = readByTones(samples);
  const { soft, snr, tilt } = plain.reading;
  if (snr < MIN_SNR_FOR_MORE_DB || isBeyondDoubt(soft)) return plain.reading;
  const coherent = readByPhase(plain);
  const levelled = Math.max(tilt, 1 / tilt) >= MIN_TILT ? readByTones(undoTilt(samples, tilt)) : undefined;
  const choices = [coherent, levelled && readByPhase(levelled), plain.reading, levelled?.reading];
  return best(choices, (choice) => (choice ? clearnessOf(choice.soft) : -Infinity)) ?? plain.reading;
}

/** No second look can better one unbroken run of undoubted bits. */
function isBeyondDoubt(soft: readonly number[]): boolean {
  let runs = 0;
  for (let i = 0; i < soft.length; i++) {
    if (soft[i] === 0) continue;
    if (Math.abs(soft[i]) < UNDOUBTED_RATIO) return false;
    if (i === 0 || soft[i - 1] === 0) runs++;
  }
  return runs === 1;
}

function clearnessOf(soft: readonly number[]): number {
  let total = 0;
  for (let i = 0; i < soft.length; i++) total += Math.min(soft[i] * soft[i], MAX_COUNTED_RATIO * MAX_COUNTED_RATIO);
  return total;
}

/** Its energies are good until the next is made. */
interface View {
  samples: Float32Array;
  energies: ToneEnergies;
  reading: TiltedReading;
  clock: number;
}

function readByTones(samples: Float32Array): View {
  const energies = measureEnergies(samples);
  const { bitStarts, clock } = findBits(energies.purityClue, SLIP_PENALTY.purity);
  return { samples, energies, clock, reading: weighBits(energies, bitStarts) };
}

function readByPhase({ samples, energies, reading, clock }: View): BitReading | undefined {
  if (Math.abs(clock - 1) > MAX_COHERENT_CLOCK_ERROR || findClearRun(reading.soft, MIN_CLEAR_BITS / 2) < 0)
    return undefined;
  const baseband = basebandOf(samples);
  const { bitStarts } = findBits(phaseClue(baseband, energies.total.length), SLIP_PENALTY.phase);
  const retimed = weighBits(energies, bitStarts);
  const evidence = withPhaseEvidence(baseband, retimed);
  if (!evidence) return undefined;
  const purityLeft = purityOn(bitStarts, energies, evidence) / purityOn(reading.bitStarts, energies, evidence);
  const minFit = MIN_PHASE_FIT.clean - MIN_PHASE_FIT.perNoise / 10 ** (reading.snr / 10);
  return evidence.share * purityLeft >= minFit ? { ...retimed, soft: evidence.soft } : undefined;
}

function purityOn(bitStarts: readonly number[], { purityClue }: ToneEnergies, { from, to }: PhaseEvidence): number {
  let [total, count] = [0, 0];
  for (let i = 0; i < bitStarts.length && bitStarts[i] <= to; i++) {
    if (bitStarts[i] < from) continue;
    total += purityClue[bitStarts[i]];
    count++;
  }
  return total / count;
}

function undoTilt(samples: Float32Array, tilt: number): Float32Array {
  const levelled = scratch.levelled.take(samples.length);
  levelled.set(samples);
  for (let n = 1; n < samples.length; n++) {
    levelled[n] += tilt > 1 ? -EMPHASIS_POLE * samples[n - 1] : EMPHASIS_POLE * levelled[n - 1];
  }
  return levelled;
}

/** A tone takes two of a bit's eight dimensions and DC one; the other five show the noise. */
const NOISE_DIMENSIONS = SAMPLES_PER_BIT - 3;

function weighBits(energies: ToneEnergies, bitStarts: number[]): TiltedReading {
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
  const reference = bitStarts.slice(first, first + REFERENCE_BITS);
  const level = median(tone.subarray(first, first + REFERENCE_BITS)) + 1e-20;
  const noise = median(reference.map((n, i) => (total[n] - tone[first + i]) / NOISE_DIMENSIONS));
  const usualNoise = Math.max(noise, MIN_RELATIVE_NOISE * level);

  const [lowest, highest] = [PRESENT_ENERGY.min * level, PRESENT_ENERGY.max * level];
  const ratios = scratch.ratios.take(length);
  for (let i = 0; i < length; i++) {
    const n = bitStarts[i];
    const isPresent = tone[i] >= lowest && tone[i] <= highest && purity[i] >= MIN_PRESENT_PURITY;
    const excess = (total[n] - tone[i]) / NOISE_DIMENSIONS - usualNoise;
    const variance = usualNoise + (excess + Math.abs(excess)) / 4;
    ratios[i] = isPresent ? (one[n] - zero[n]) / (2 * variance) : Number.NaN;
  }
  const soft = toSoft(ratios);
  const levelOf = (sign: number): number =>
    median(reference.filter((_, i) => sign * soft[first + i] > 0).map((n) => (sign > 0 ? one[n] : zero[n])));
  const tilt = levelOf(1) / levelOf(-1);
  bridgeDamage(soft);
  return { soft, bitStarts, snr: decibels(level / (2 * usualNoise)), tilt };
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
    worth[i] = steady > STEADY_BITS ? purity[i] / 2 : purity[i];
    running += worth[i] - (i >= REFERENCE_BITS ? worth[i - REFERENCE_BITS] : 0);
    if (running <= top) continue;
    top = running;
    first = Math.max(0, i + 1 - REFERENCE_BITS);
  }
  return first;
}

/** One bad bit in the midst of good ones is damage, and no end of the signal. */
function bridgeDamage(soft: number[]): void {
  for (let i = 2; i + 2 < soft.length; i++) {
    if (soft[i] === 0 && soft[i - 2] * soft[i - 1] * soft[i + 1] * soft[i + 2] !== 0) soft[i] = NEXT_TO_NOTHING;
  }
}
