import fc from "fast-check";
import { expect, test } from "vitest";
import { median } from "../src/base/statistics.js";
import { decodeSoft, parityCheckOf } from "../src/coding/trellis.js";
import { Fft, PowerSpectrum } from "../src/dsp/fft.js";
import { extremesOf } from "../src/dsp/kernels.js";
import { Resampler } from "../src/dsp/resampler.js";
import { hiss, join, Random, tones } from "./support/signals.js";

function dft(re, im, k) {
  const angle = (n) => (-2 * Math.PI * k * n) / re.length;
  return [
    re.reduce((sum, value, n) => sum + value * Math.cos(angle(n)) - im[n] * Math.sin(angle(n)), 0),
    re.reduce((sum, value, n) => sum + value * Math.sin(angle(n)) + im[n] * Math.cos(angle(n)), 0),
  ];
}

function resampled(samples, rate) {
  const parts = [];
  const resampler = new Resampler(rate, (part) => parts.push(part.slice()));
  resampler.push(samples);
  resampler.end();
  return join(...parts);
}

test("the FFT and the power spectrum agree with the definition", () => {
  const random = new Random(1);
  const [re, im] = [hiss(64, 1, random, 1), hiss(64, 1, random, 1)];
  const [outRe, outIm, power] = [re.slice(), im.slice(), new Float32Array(32)];
  new Fft(64).forward(outRe, outIm);
  new PowerSpectrum(64, new Float32Array(64).fill(1)).measure(re, 0, power);
  for (let k = 1; k < 32; k++) {
    expect([outRe[k], outIm[k]]).toEqual(dft(re, im, k).map((value) => expect.closeTo(value, 3)));
    expect(power[k]).toBeCloseTo(Math.hypot(...dft(re, new Float32Array(64), k)) ** 2, 2);
  }
});

test.each([8000, 11025, 22050, 44100, 48000, 191_999])(
  "resampling from %i Hz keeps a tone's level and time",
  (rate) => {
    const output = resampled(tones([[2800, 200]], rate), rate);
    const ideal = tones([[2800, 200]], 9600);
    expect(Math.abs(output.length - ideal.length)).toBeLessThanOrEqual(2);
    expect(Math.max(...output.subarray(50, -50).map((sample, n) => Math.abs(sample - ideal[n + 50])))).toBeLessThan(
      0.01,
    );
  },
);

test("resampling keeps what would alias into the band 55 dB down", () => {
  const output = resampled(tones([[9600 - 1800, 200]], 48000), 48000).subarray(50, -50);
  expect(Math.max(...output.map(Math.abs))).toBeLessThan(10 ** (-55 / 20));
});

test("soft decoding finds the word and the confidence that trying every word finds", () => {
  const checkOf = ([a, b, c, d]) => `${a ^ b ^ d}${a ^ c ^ d ^ 1}${b ^ c ^ d}`;
  const words = Array.from({ length: 16 }, (_, value) => value.toString(2).padStart(4, "0")).map(
    (data) => data + checkOf(data),
  );
  const property = fc.property(fc.integer(), (seed) => {
    const soft = hiss(7, 3, new Random(seed), 1);
    const odds = words.map((word) => Math.exp([...word].reduce((sum, bit, k) => sum + bit * soft[k], 0)));
    const decision = decodeSoft(soft, parityCheckOf(4, checkOf));
    expect(decision.bits).toBe(words[odds.indexOf(Math.max(...odds))]);
    expect(decision.confidence).toBeCloseTo(Math.max(...odds) / odds.reduce((a, b) => a + b), 6);
  });
  fc.assert(property, { seed: 1 });
});

test("the median is the middle of the sorted values, ties and all", () =>
  fc.assert(
    fc.property(fc.array(fc.integer({ min: -9, max: 9 }), { minLength: 1, maxLength: 150, size: "max" }), (values) => {
      expect(median(values)).toBe(values.toSorted((a, b) => a - b)[values.length >> 1]);
    }),
    { seed: 1 },
  ));

test("the extremes are those of the samples alone, at any length", () => {
  fc.assert(
    fc.property(fc.array(fc.integer({ min: -999, max: 999 })), (values) => {
      expect(extremesOf(Float32Array.from(values))).toEqual({ low: Math.min(...values), high: Math.max(...values) });
    }),
    { seed: 1 },
  );
});
