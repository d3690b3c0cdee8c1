import { expect, test } from "vitest";
import { mean } from "../../src/base/statistics.js";
import { hardBits } from "../../src/coding/bits.js";
import { BurstGate } from "../../src/modems/msk/burst-gate.js";
import { ClockSearch } from "../../src/modems/msk/coherent/clock-search.js";
import { ClockTrials, DRIFT_PER_ERROR } from "../../src/modems/msk/coherent/clock-trials.js";
import { NoiseModel } from "../../src/modems/msk/coherent/noise-model.js";
import { alignPhase } from "../../src/modems/msk/coherent/phase-recovery.js";
import { estimateSymbols, snrOf } from "../../src/modems/msk/coherent/soft-symbols.js";
import { basebandOf } from "../../src/modems/msk/matched-filter.js";
import { readBits } from "../../src/modems/msk/noncoherent/demodulator.js";
import { symbolsOf } from "../../src/modems/msk/signal.js";
import { ffsk, hiss, join, noisy, PHASE_JUMPS, Random, randomBits, silence, tones } from "../support/signals.js";
import { errorRate, lossDb, Q, rate, ratioOf, rms } from "../support/theory.js";

const HEADER = "111111111100011010";
const antipodal = (snr) => Q(Math.sqrt(2 * snr));
const onAir = (bits, db, random, how = {}) =>
  noisy(join(ffsk(bits, { rate, ...how }), silence(0.02, rate)), db, random, { rate });
const signsOf = (values) => Array.from(values, Math.sign);

/** The symbols at the ends of the bits, on the true clock, and how far their axis was from the one found. */
function symbolsIn(samples, bits, phase = undefined) {
  const [re, im] = [new Float64Array(bits.length), new Float64Array(bits.length)];
  const clock = { first: 8, samplesPerBit: 8, drift: 0, phase: 0 };
  basebandOf(samples).symbols(clock, re, im);
  clock.phase = phase ?? alignPhase(re, im, symbolsOf(bits.slice(0, HEADER.length))).phase;
  basebandOf(samples).symbols(clock, re, im);
  return { re, im, clock };
}

test.each([2, 4, 6])("at %i dB the matched filter errs as antipodal signals do, within 0.2 dB", (db) => {
  const random = new Random(db);
  const bits = HEADER + randomBits(random, 60_000);
  const { re } = symbolsIn(onAir(bits, db, random), bits);
  expect(Math.abs(lossDb(antipodal, db, errorRate(symbolsOf(bits), signsOf(re))))).toBeLessThan(0.2);
});

test("the estimate of Eb/N0 is right, and the LLRs foretell the errors", () => {
  const random = new Random(1);
  const bits = HEADER + randomBits(random, 60_000);
  const symbols = symbolsIn(onAir(bits, 5, random), bits);
  const estimate = estimateSymbols(symbols);
  expect(Math.abs(snrOf(estimate) - 5)).toBeLessThan(0.3);
  const foretold = mean(estimate.llrs.map((llr) => 1 / (1 + Math.exp(Math.abs(llr)))));
  expect(foretold / errorRate(symbolsOf(bits), signsOf(symbols.re))).toBeCloseTo(1, 0.5);
});

test("the phase of a frame comes within 20 % of the Cramér-Rao bound", () => {
  const random = new Random(2);
  const errors = Array.from({ length: 400 }, () => {
    const bits = HEADER + randomBits(random, 47);
    return symbolsIn(onAir(bits, 6, random), bits).clock.phase - symbolsIn(onAir(bits, 99, random), bits).clock.phase;
  });
  expect(rms(errors.map(Math.sin)) * Math.sqrt(2 * 65 * ratioOf(6))).toBeLessThan(1.2);
});

test.each([
  ["an exact transmitter", 1, 1],
  ["a sample rate 0.8 % high", 1.008, 1],
  ["a bit rate 3 % low", 0.97, 1 / 0.97],
  ["tones 2 % high", 1, 1.02],
])("the clock search finds %s", (_, clock, tuning) => {
  const random = new Random(3);
  const found = Array.from({ length: 40 }, () => {
    const samples = onAir(`11${HEADER}${randomBits(random, 49)}`, 14, random, { clock, tuning });
    const baseband = basebandOf(samples);
    const [first] = baseband.find(symbolsOf(HEADER), 0, 40);
    return new ClockSearch(new ClockTrials(baseband, symbolsOf(HEADER), 65, first), 14).best;
  });
  // By the frame's end: within half a bit, and within half a radian.
  expect(65 * rms(found.map(({ samplesPerBit }) => 8 / samplesPerBit - clock))).toBeLessThan(0.5);
  expect(65 * rms(found.map(({ drift }) => drift - (clock * tuning - 1) * DRIFT_PER_ERROR))).toBeLessThan(0.5);
});

test("in clicks the noise model errs far less than the matched filter, and in plain noise hardly more", () => {
  const errorsIn = (alter) => {
    const random = new Random(4);
    const errors = Array.from({ length: 300 }, () => {
      const bits = HEADER + randomBits(random, 47);
      const samples = alter(onAir(bits, 99, random), random);
      const { re, clock } = symbolsIn(samples, bits);
      const llrs = new NoiseModel(samples, clock, 65).llrsGiven(signsOf(re));
      return [re, llrs].map((values) => errorRate(symbolsOf(bits).slice(1, -1), signsOf(values).slice(1)));
    });
    return mean(errors.map(([, modelled]) => modelled)) / mean(errors.map(([plain]) => plain));
  };
  const clicks = (samples, random) =>
    samples.map((sample) => sample + (random.below(25) ? 0.3 : 4) * random.gaussian());
  expect(errorsIn(clicks)).toBeLessThan(0.3);
  expect(errorsIn((samples, random) => noisy(samples, 4, random, { rate }))).toBeLessThan(1.2);
});

test("with no phase to go by, bits err within 2 dB of noncoherent FSK on tones this close", () => {
  // Tones half a bit rate apart correlate by 2/π, which costs 3.5 dB against orthogonal ones at this error rate.
  const curve = (snr) => Math.exp(-snr / ratioOf(3.5) / 2) / 2;
  const random = new Random(5);
  const errors = Array.from({ length: 150 }, () => {
    const bits = randomBits(random, 100);
    const { soft, bitStarts } = readBits(
      onAir(bits, 13, random, { jumps: PHASE_JUMPS["back to zero with each bit"]() }),
    );
    const heard = Array.from(bits, (_, k) => soft[bitStarts.findIndex((at) => at >= 8 * k - 4)]);
    return errorRate(bits, hardBits(heard));
  });
  expect(lossDb(curve, 13, mean(errors))).toBeLessThan(2);
});

test("the gate opens on MSK at 4 dB, in under 1 % of noise, and never on a steady tone", () => {
  const openShare = (samples) => {
    const gate = new BurstGate();
    const blocks = Math.floor((samples.length - 16) / 64);
    const verdicts = Array.from({ length: blocks }, (_, block) => {
      gate.measure(samples.subarray(64 * block, 64 * block + 80), 1);
      return Number(gate.verdictAt(0) !== "closed");
    });
    return mean(verdicts.slice(7));
  };
  const random = new Random(6);
  expect(openShare(onAir(randomBits(random, 12_000), 4, random))).toBeGreaterThan(0.8);
  expect(openShare(hiss(20, 1, random, rate))).toBeLessThan(0.01);
  expect(openShare(noisy(tones([[1200, 5000]], rate), 30, random, { rate }))).toBe(0);
});
