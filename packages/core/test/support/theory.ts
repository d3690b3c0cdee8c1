// Textbook results, and signals at the working rate to hold against them.

import { WORKING_RATE_HZ } from "../../src/base/stream.js";
import { SampleHistory } from "../../src/dsp/sample-history.js";

export const rate = WORKING_RATE_HZ;
export const ratioOf = (db) => 10 ** (db / 10);
export const rms = (values) => Math.sqrt(values.reduce((sum, value) => sum + value ** 2, 0) / values.length);
export const errorRate = (sent, heard) => [...sent].filter((each, i) => each !== heard[i]).length / sent.length;

export function integral(f, from, to, steps = 2000) {
  const width = (to - from) / steps;
  return Array.from({ length: steps }, (_, i) => f(from + (i + 0.5) * width) * width).reduce((a, b) => a + b);
}

/** The tail of the Gaussian. */
export const Q = (x) => integral((t) => Math.exp((-t * t) / 2) / Math.sqrt(2 * Math.PI), x, x + 10);
export const besselI0 = (x) => integral((t) => Math.exp(x * Math.cos(t)) / Math.PI, 0, Math.PI);

/** The Cramér-Rao bound on the frequency of a tone of so many samples, in Hz, at this E/N0 (Rife and Boorstyn, 1974). */
export const pitchBoundHz = (samples, snr) => (rate / samples / (2 * Math.PI)) * Math.sqrt(6 / snr);

/** How many dB more the `measured` error rate at `db` needs than `curve`, which takes a ratio. */
export function lossDb(curve, db, measured) {
  let ideal = db + 2;
  while (curve(ratioOf(ideal)) < measured) ideal -= 0.02;
  return db - ideal;
}

export function historyOf(samples) {
  const history = new SampleHistory(samples.length);
  history.feed(samples, () => undefined);
  return history;
}
