// Reads the bits of a strong burst with no sync word to go by, from any transmitter: one that keeps its phase, one
// whose phase jumps, or one whose bit clock is several percent off.

import { best, clamp, decibels, median, sum } from "../../dsp/statistics.js";
import { Baseband } from "./baseband.js";
import { findBits, phaseClue, purityClue, SLIP_PENALTY } from "./bit-clock.js";
import { withPhaseEvidence } from "./phase-evidence.js";
import { type Burst, findClearRun, MAX_SOFT, MIN_CLEAR_BITS, NEXT_TO_NOTHING, SAMPLES_PER_BIT } from "./signal.js";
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
/** If the tones look this much worse on the phase's clock, the phase does not show the bits. */
const MAX_RETIMING_LOSS_DB = 2.5;
const MAX_COHERENT_CLOCK_ERROR = 0.013;
/** 750 µs at the working rate. */
const EMPHASIS_POLE = 0.87;
/** Keeps a clean signal's ratios finite. */
const MIN_RELATIVE_NOISE = 0.002;

type BitReading = Pick<Burst, "soft" | "bitStarts" | "snr">;
/** `tilt` is the energy of a 1 over that of a 0. */
type TiltedReading = BitReading & { tilt: number };

export function readBits(samples: Float32Array): BitReading {
  const plain = readByTones(samples);
  if (plain.reading.snr < MIN_SNR_FOR_MORE_DB) return plain.reading;
  const { tilt } = plain.reading;
  const views = Math.max(tilt, 1 / tilt) >= MIN_TILT ? [plain, readByTones(undoTilt(samples, tilt))] : [plain];
  const coherent = views.flatMap((view) => readByPhase(view) ?? []);
  const choices = [...coherent, ...views.map(({ reading }) => reading)];
  return best(choices, ({ soft }) => sum(soft.map((ratio) => Math.min(Math.abs(ratio), 15) ** 2))) ?? plain.reading;
}

interface View {
  samples: Float32Array;
  energies: ToneEnergies;
  reading: TiltedReading;
  clock: number;
}

function readByTones(samples: Float32Array): View {
  const energies = measureEnergies(samples);
  const { bitStarts, clock } = findBits(purityClue(energies), SLIP_PENALTY.purity);
  return { samples, energies, clock, reading: weighBits(energies, bitStarts) };
}

function readByPhase({ samples, energies, reading, clock }: View): BitReading | undefined {
  if (Math.abs(clock - 1) > MAX_COHERENT_CLOCK_ERROR || findClearRun(reading.soft, MIN_CLEAR_BITS / 2) < 0)
    return undefined;
  const baseband = new Baseband(samples);
  const { bitStarts } = findBits(phaseClue(baseband, energies.total.length), SLIP_PENALTY.phase);
  const retimed = weighBits(energies, bitStarts);
  const soft = retimed.snr >= reading.snr - MAX_RETIMING_LOSS_DB && withPhaseEvidence(baseband, retimed);
  return soft ? { ...retimed, soft } : undefined;
}

function undoTilt(samples: Float32Array, tilt: number): Float32Array {
  const levelled = samples.slice();
  for (let n = 1; n < samples.length; n++) {
    levelled[n] += tilt > 1 ? -EMPHASIS_POLE * samples[n - 1] : EMPHASIS_POLE * levelled[n - 1];
  }
  return levelled;
}

function weighBits({ one, zero, total }: ToneEnergies, bitStarts: number[]): TiltedReading {
  const tone = bitStarts.map((n) => Math.max(one[n], zero[n]));
  // A tone takes two of a bit's eight dimensions and DC one; the other five show the noise.
  const noise = bitStarts.map((n, i) => Math.max(0, total[n] - tone[i]) / (SAMPLES_PER_BIT - 3));
  const purity = bitStarts.map((n, i) => tone[i] / total[n]);

  // A steady tone beside a telegram may be purer than that, and of another level.
  let lastChange = 0;
  const worth = bitStarts.map((n, i) => {
    if (one[n] > zero[n] !== one[bitStarts[lastChange]] > zero[bitStarts[lastChange]]) lastChange = i;
    return i - lastChange > STEADY_BITS ? purity[i] / 2 : purity[i];
  });
  let reference = 0;
  for (let i = 0, running = 0, top = 0; i < purity.length; i++) {
    running += worth[i] - (i >= REFERENCE_BITS ? worth[i - REFERENCE_BITS] : 0);
    if (running > top) [top, reference] = [running, Math.max(0, i + 1 - REFERENCE_BITS)];
  }
  const level = median(tone.slice(reference, reference + REFERENCE_BITS)) + 1e-20;
  const usualNoise = Math.max(median(noise.slice(reference, reference + REFERENCE_BITS)), MIN_RELATIVE_NOISE * level);

  const present = tone.map(
    (energy, i) =>
      energy >= PRESENT_ENERGY.min * level && energy <= PRESENT_ENERGY.max * level && purity[i] >= MIN_PRESENT_PURITY,
  );
  const soft = bitStarts.map((n, i) => {
    // One bad bit in the midst of good ones is damage, and no end of the signal.
    if (!present[i]) return present[i - 2] && present[i - 1] && present[i + 1] && present[i + 2] ? NEXT_TO_NOTHING : 0;
    const variance = Math.max(usualNoise, (usualNoise + noise[i]) / 2);
    return Math.round(clamp((one[n] - zero[n]) / (2 * variance), -MAX_SOFT, MAX_SOFT) * 10) / 10 || NEXT_TO_NOTHING;
  });
  const levelOf = (sign: number): number =>
    median(tone.filter((_, i) => i >= reference && i < reference + REFERENCE_BITS && sign * soft[i] > 0));
  return { soft, bitStarts, snr: decibels(level / (2 * usualNoise)), tilt: levelOf(1) / levelOf(-1) };
}
