import { expect, test } from "vitest";
import { BCH, bchWord } from "../../src/coding/bch.js";
import { searchBits } from "../../src/modems/nrz/beam-search.js";
import { ChannelModel, stateAfter } from "../../src/modems/nrz/channel-model.js";
import { Integrator } from "../../src/modems/nrz/integrator.js";
import { bitLlr, slice, symbolsOf } from "../../src/modems/nrz/levels.js";
import { modulateNrz } from "../../src/modems/nrz/modulator.js";
import { PreambleTracker } from "../../src/modems/nrz/preamble-tracker.js";
import { SymbolReader } from "../../src/modems/nrz/symbol-reader.js";
import { SyncSearch } from "../../src/modems/nrz/sync-search.js";
import { deEmphasis, droop, hiss, noisy, Random, randomBits, scale } from "../support/signals.js";
import { errorRate, lossDb, Q, rate } from "../support/theory.js";

const SYNC = "01111100110100100001010111011000";
const PREAMBLE = "10".repeat(40);
const LEVELS = { 2: [-1, 1], 4: [-1, -1 / 3, 1 / 3, 1] };

function integratorOf(samples) {
  const audio = new Integrator();
  audio.append(samples);
  return audio;
}

/** The share of symbols that the reader gets wrong after a sync word. `db` is Eb/N0. */
function symbolErrors({ levels = 2, baud = 1600, db, clock = 1, channel = (samples) => samples, seed = 1, runs = 8 }) {
  const random = new Random(seed);
  let errors = 0;
  for (let run = 0; run < runs; run++) {
    const sent = Array.from({ length: 3200 }, () => LEVELS[levels][random.below(levels)]);
    const samples = channel(modulateNrz([...symbolsOf(PREAMBLE + SYNC), ...sent, 0, 0], clock * baud, rate));
    const [power, bitRate] = levels === 2 ? [1, baud] : [5 / 9, 2 * baud];
    const audio = integratorOf(noisy(samples, db, random, { rate, power, bandwidthHz: bitRate }));
    const known = { start: (48 * rate) / baud / clock, known: symbolsOf(PREAMBLE.slice(48) + SYNC) };
    const reader = new SymbolReader(audio, rate / baud, known);
    for (let from = 0; from < sent.length; from += 32) {
      const own = sent.slice(from, from + 32);
      errors += errorRate(
        own,
        Array.from(reader.read(32, levels), (value) => slice(value, levels)),
      );
      // As a code would give them.
      reader.learn(own);
    }
  }
  return errors / (100 * runs);
}

test.each([1200, 1600, 2400])("two levels at %i Bd err within 0.7 dB of antipodal signals", (baud) => {
  expect(lossDb((snr) => Q(Math.sqrt(2 * snr)), 5, symbolErrors({ baud, db: 5 }))).toBeLessThan(0.7);
});

test("four levels err within 1 dB of four-level PAM", () => {
  expect(lossDb((snr) => 1.5 * Q(Math.sqrt(0.8 * snr)), 9, symbolErrors({ levels: 4, db: 9 }))).toBeLessThan(1);
});

test.each([2, 4])(
  "with %i levels, the equaliser undoes polarity, DC and droop, and the loop follows a clock that is off",
  (levels) => {
    const channel = (samples) => scale(droop(samples, 10, rate), -0.3, 0.5);
    expect(symbolErrors({ levels, db: 40, clock: 1.001, channel, runs: 2 })).toBe(0);
  },
);

test("the LLRs of four levels are within 0.7 of the exact ones", () => {
  const exact = (value, ones) => {
    const weightOf = (levels) => levels.reduce((sum, level) => sum + Math.exp(-((value - level) ** 2) / 0.2), 0);
    return Math.log(weightOf(ones) / weightOf(LEVELS[4].filter((level) => !ones.includes(level))));
  };
  for (let value = -1.5; value <= 1.5; value += 0.1) {
    const [sign, inner] = [0, 1].map((bit) => bitLlr(value, 0.1, 4, bit));
    expect(Math.abs(sign - exact(value, [1, 1 / 3]))).toBeLessThan(0.7);
    expect(Math.abs(inner - exact(value, [-1 / 3, 1 / 3]))).toBeLessThan(0.7);
  }
});

test.each([
  [512, SYNC],
  [1600, "0111100011110011010110010011100101010101010101011000011100001100"],
  [3200, "111110011010110010001011"],
])("at %i Bd a sync word of any length is timed to a quarter of a symbol, in either polarity", (baud, sync) => {
  const random = new Random(2);
  for (const sign of [1, -1]) {
    const sound = modulateNrz(symbolsOf(PREAMBLE + sync + randomBits(random, 20)), baud, rate);
    const audio = integratorOf(noisy(scale(sound, sign, 0.7), 10, random, { rate, power: 1, bandwidthHz: baud }));
    const { start, known } = new SyncSearch(audio, rate / baud, sync).next(audio.end);
    expect(known).toEqual(symbolsOf(PREAMBLE.slice(-sync.length) + sync));
    expect(Math.abs((start * baud) / rate + sync.length - PREAMBLE.length)).toBeLessThanOrEqual(0.25);
  }
  const noise = integratorOf(hiss(3, 1, random, rate));
  expect(new SyncSearch(noise, rate / baud, sync).next(noise.end)).toBeUndefined();
});

test.each([0.975, 1, 1.025])(
  "a preamble at %f times the rate is measured to 0.05 %% through a loudspeaker's filters",
  (clock) => {
    const random = new Random(3);
    const sound = modulateNrz(symbolsOf("10".repeat(288) + SYNC + randomBits(random, 200)), 1200 * clock, rate);
    const tracker = new PreambleTracker(
      integratorOf(noisy(droop(deEmphasis(sound, 212, rate), 300, rate), 30, random, { rate })),
      8,
    );
    tracker.advance();
    expect(Math.abs(8 / tracker.ended.samplesPerBit / clock - 1)).toBeLessThan(0.0005);
  },
);

test("the channel's model and the beam search read words that have no two levels left", () => {
  const random = new Random(4);
  const words = Array.from({ length: 20 }, () => bchWord(randomBits(random, 21)));
  const sound = modulateNrz(symbolsOf(PREAMBLE + SYNC + words.join("")), 1200, rate);
  const filtered = droop(droop(deEmphasis(sound, 212, rate), 300, rate), 300, rate);
  const audio = integratorOf(noisy(filtered, 35, random, { rate }));
  const halvesAt = (bit, count) => audio.means(8 * bit - 40, 4, 10 + 2 * count);
  const model = new ChannelModel();
  model.train(halvesAt(16, 96), PREAMBLE.slice(16) + SYNC, stateAfter(PREAMBLE));
  const read = words.map(
    (_, i) =>
      searchBits(model, model.whiten(halvesAt(112 + 32 * i, 32)), stateAfter(words[i - 1] ?? SYNC), BCH)[0].bits,
  );
  expect(read).toEqual(words);
  const sliced = Array.from(audio.means(8 * 112, 8, 640), (level) => (level > 0 ? "1" : "0"));
  expect(errorRate(words.join(""), sliced)).toBeGreaterThan(0.1);
});
