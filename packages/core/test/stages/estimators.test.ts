import { expect, test } from "vitest";
import { mean } from "../../src/base/statistics.js";
import { LeastSquares } from "../../src/dsp/least-squares.js";
import { SpectrumMeter } from "../../src/dsp/spectrum.js";
import { hiss, mix, Random, tones } from "../support/signals.js";
import { historyOf, pitchBoundHz, rate, rms } from "../support/theory.js";

const random = new Random(1);
const MATCHED = { taper: 0.2, bandHz: 300 };
const spectrumOf = (samples, shape = MATCHED, padding = 1.5) =>
  new SpectrumMeter(historyOf(samples), padding * samples.length, shape).measure(0, samples.length);

function fitted(count, weights, fit = new LeastSquares(weights.length)) {
  for (let n = 0; n < count; n++) {
    const terms = weights.map(() => random.gaussian());
    fit.add(
      terms,
      terms.reduce((sum, term, i) => sum + term * weights[i], random.gaussian()),
    );
  }
  return fit;
}

test("least squares has the error and the residual that theory gives", () => {
  const fits = Array.from({ length: 300 }, () => fitted(100, [2, -1, 0.5]));
  expect(mean(fits.map((fit) => fit.solve(() => 0))) / (100 - 3)).toBeCloseTo(1, 1);
  expect(rms(fits.map(({ weights }) => weights[1] + 1)) * Math.sqrt(100 - 3 - 1)).toBeCloseTo(1, 1);
});

test("it follows a change once it forgets, and a ridge as large as the data halves a weight", () => {
  const fit = fitted(5000, [2]);
  fit.forget(0.01);
  fitted(5000, [-2], fit).solve((_, termEnergy) => termEnergy);
  expect(fit.weights[0]).toBeCloseTo(-1, 1);
});

test("the floor of a spectrum is the noise's variance, and a tone 28 dB above it lifts it by less than 7 dB", () => {
  const floorOf = (more) =>
    mean(Array.from({ length: 100 }, () => spectrumOf(mix(hiss(0.07, 0.5, random, rate), more)).floorAt(1600)));
  // The geometric mean of about 12 independent bins is too high by e^(π²/6 / 24).
  expect(floorOf([]) / 0.25).toBeCloseTo(Math.exp(Math.PI ** 2 / 6 / 24), 1);
  expect(floorOf(tones([[1650, 70]], rate)) / 0.25).toBeLessThan(5);
});

test("a peak has the tone's E/N0 less the window's loss, and its pitch comes within 35 % of the Cramér-Rao bound", () => {
  const [length, deviation] = [672, 1.5];
  const snr = length / 4 / deviation ** 2;
  const peaks = Array.from({ length: 400 }, () => {
    const hz = 1000 + 1000 * random.uniform();
    const sound = mix(tones([[hz, 70]], rate), hiss(0.07, deviation, random, rate));
    const peak = spectrumOf(sound)
      .peaks(hz - 20, hz + 20)
      .sort((a, b) => b.energy - a.energy)[0];
    return { errorHz: peak.hz - hz, snr: peak.energy / deviation ** 2 - 1 };
  });
  const noiseBandwidth = 1.08;
  expect(mean(peaks.map((peak) => peak.snr)) / (snr / noiseBandwidth)).toBeCloseTo(1, 1);
  expect(rms(peaks.map(({ errorHz }) => errorHz)) / pitchBoundHz(length, snr)).toBeLessThan(1.35);
});

test("under a Hann window the pitch of a clean tone is exact with no padding", () => {
  for (let hz = 1000; hz < 1075; hz += 7) {
    const spectrum = spectrumOf(tones([[hz, 14]], rate).subarray(0, 128), { taper: 1, bandHz: 600 }, 1);
    expect(spectrum.dominant(300, 3000).hz).toBeCloseTo(hz, 1);
  }
});
