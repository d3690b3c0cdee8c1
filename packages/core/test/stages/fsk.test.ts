import { expect, test } from "vitest";
import { hardBits } from "../../src/coding/bits.js";
import { readBits } from "../../src/modems/fsk/demodulator.js";
import { modulateFsk } from "../../src/modems/fsk/modulator.js";
import { FskReceiver } from "../../src/modems/fsk/receiver.js";
import { hiss, noisy, Random, randomBits } from "../support/signals.js";
import { errorRate, lossDb, rate } from "../support/theory.js";

const orthogonal = (snr) => Math.exp(-snr / 2) / 2;
const onAir = (bits, keying, db, random) =>
  noisy(modulateFsk(bits, keying, rate), db, random, { rate, bandwidthHz: keying.baud });

/** By their place in time, so that one slip counts once. */
function errorsIn(bits, { soft, starts }, baud) {
  const sent = starts.map((start) => bits[Math.round((start * baud) / rate)]);
  return errorRate(sent, hardBits(soft));
}

test.each([
  [125, [1000, 1250]],
  [300, [1270, 1870]],
  [520.83, [1562.5, 2083.3]],
  [1200, [1200, 2400]],
])("at %f Bd on %j Hz it errs within 0.5 dB of noncoherent FSK", (baud, tonesHz) => {
  const random = new Random(1);
  const bits = randomBits(random, 15_000);
  const read = readBits(onAir(bits, { baud, tonesHz }, 9, random), { baud, tonesHz });
  expect(Math.abs(read.soft.length - bits.length)).toBeLessThan(3);
  expect(Math.abs(lossDb(orthogonal, 9, errorsIn(bits, read, baud)))).toBeLessThan(0.5);
});

test("it follows a clock that is 0.5 % off, and measures tones that are 15 Hz off", () => {
  const random = new Random(2);
  const bits = randomBits(random, 2000);
  const read = readBits(onAir(bits, { baud: 251.25, tonesHz: [1015, 1485] }, 15, random), {
    baud: 250,
    tonesHz: [1000, 1500],
  });
  expect(errorsIn(bits, read, 251.25)).toBe(0);
  expect(read.tonesHz.map((hz) => Math.round(hz / 5) * 5)).toEqual([1015, 1485]);
});

test("the search finds tones that are not known, and none in noise", () => {
  const random = new Random(3);
  const found = (samples) => {
    const receiver = new FskReceiver(rate, 0, () => undefined);
    receiver.push(samples);
    return [...receiver.search([250])].map(({ tonesHz }) => tonesHz.map((hz) => Math.round(hz / 10) * 10));
  };
  expect(found(onAir(randomBits(random, 800), { baud: 250, tonesHz: [830, 1680] }, 12, random))).toEqual([[830, 1680]]);
  expect(found(hiss(3, 1, random, rate))).toEqual([]);
});
