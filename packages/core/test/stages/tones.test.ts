import { expect, test } from "vitest";
import { mean } from "../../src/base/statistics.js";
import { SpectrumMeter } from "../../src/dsp/spectrum.js";
import { Inspector } from "../../src/modems/tones/inspector.js";
import { CandidateSearch } from "../../src/modems/tones/sequential/candidates.js";
import { EdgeFinder } from "../../src/modems/tones/sequential/edges.js";
import { OnsetDetector } from "../../src/modems/tones/sequential/onsets.js";
import { toneLlr } from "../../src/modems/tones/sequential/repeat-combiner.js";
import { mayBeCall } from "../../src/modems/tones/sequential/screening.js";
import { Sequence } from "../../src/modems/tones/sequential/sequence.js";
import { Slots } from "../../src/modems/tones/sequential/slots.js";
import { onGrid, periodOf } from "../../src/modems/tones/sequential/timing-recovery.js";
import { nearestTone } from "../../src/modems/tones/sequential/tone-table.js";
import { snrOf } from "../../src/modems/tones/track.js";
import { Tracker } from "../../src/modems/tones/tracker.js";
import { RESOLUTIONS, TONE_WINDOW } from "../../src/modems/tones/tuning.js";
import { isLetter, toneStandard } from "../../src/protocols/tone/standards.js";
import { hiss, join, mix, noisy, Random, scale, silence, tones } from "../support/signals.js";
import {
  besselI0,
  errorRate,
  historyOf,
  integral,
  lossDb,
  pitchBoundHz,
  rate,
  ratioOf,
  rms,
} from "../support/theory.js";

const TABLE = { ...toneStandard("zvei1"), isRare: isLetter };
const TONE = 672;
const BAND = { lowHz: 300, highHz: 3000 };
/** With a second of silence on both sides. `db` is the S/N in 3 kHz. */
const onAir = (notes, db, random) =>
  noisy(join(silence(1, rate), tones(notes, rate), silence(1.5, rate)), db, random, { rate, bandwidthHz: 3000 });
const notesOf = (values) => values.map((value) => [TABLE.tonesHz[value], 70]);

function tracksIn(samples, resolution, minSamples = 0) {
  const tracks = [];
  new Tracker(historyOf(samples), resolution, [BAND], (ended) => tracks.push(...ended)).advance(samples.length);
  return tracks.filter(({ start, end }) => end - start >= minSamples);
}

function slotsIn(samples, count) {
  const audio = historyOf(samples);
  const meters = { spectra: new SpectrumMeter(audio, 1.5 * TONE, TONE_WINDOW), edges: new EdgeFinder(audio, TONE) };
  return new Slots(
    meters,
    TABLE,
    Array.from({ length: count }, (_, i) => rate + i * TONE),
    TONE,
    samples.length,
  );
}

test.each(Object.keys(RESOLUTIONS))(
  "a track at the resolution %s has the tone's pitch, power, start and end",
  (name) => {
    const { frame, hop } = RESOLUTIONS[name];
    const random = new Random(1);
    for (const hz of [612.3, 1500, 2777.7]) {
      const ms = Math.round((8 * frame) / 9.6);
      const [track, ...more] = tracksIn(onAir([[hz, ms]], 20, random), RESOLUTIONS[name], 5 * frame);
      expect(more).toEqual([]);
      expect(Math.abs(track.hz - hz)).toBeLessThan((0.03 * rate) / frame);
      // A sine of amplitude 1 has a quarter of its square on the positive frequencies.
      expect(Math.abs(10 * Math.log10(4 * track.power))).toBeLessThan(1);
      expect(Math.max(Math.abs(track.start - rate), Math.abs(track.end - rate - 9.6 * ms))).toBeLessThanOrEqual(hop);
    }
  },
);

test("a track's S/N is right, and its pitch comes within three times the Cramér-Rao bound of its frames", () => {
  const random = new Random(2);
  const tracks = Array.from(
    { length: 40 },
    () => tracksIn(onAir([[1234.5, 2000]], -8, random), RESOLUTIONS.steady, rate)[0],
  );
  expect(Math.abs(mean(tracks.map(({ power, noise }) => snrOf(power / noise))) + 8)).toBeLessThan(1.5);
  const bound = pitchBoundHz(2048, (ratioOf(-8) * 3000 * 2048) / rate) / Math.sqrt((2 * rate) / 2048);
  expect(rms(tracks.map(({ hz }) => hz - 1234.5)) / bound).toBeLessThan(3);
});

test("a tracker that idles finds the same tracks as one that does not, and a step in level begins another", () => {
  const sound = mix(
    onAir(
      [
        [1000, 300, 100],
        [2000, 40],
        [1400, 900],
      ],
      25,
      new Random(3),
    ),
    scale(join(silence(2, rate), tones([[1400, 340]], rate)), 5),
  );
  const spansOf = (idleHops) =>
    tracksIn(sound, { ...RESOLUTIONS.fast, idleHops }, 200).map(({ start, end, hz }) => [
      start,
      end,
      Math.round(hz / 10),
    ]);
  expect(spansOf(9)).toEqual(spansOf(1));
  expect(spansOf(9).map(([, , tens]) => tens)).toEqual([100, 200, 140, 140]);
});

test("the inspector lists another tone at its power, and neither a whistle nor what distortion makes", () => {
  const pair = tones([[[770, 1336], 1000]], rate).map((sample) => Math.tanh(2 * sample + 0.5));
  const foreign = scale(tones([[2450, 1000]], rate), 0.1);
  const sound = mix(
    noisy(join(silence(1, rate), mix(pair, foreign)), 35, new Random(4), { rate }),
    scale(tones([[1750, 2000]], rate), 0.5),
  );
  const inspector = new Inspector(historyOf(sound), 960);
  const { tones: own, others } = inspector.inspect(
    { start: rate, end: 2 * rate },
    [772, 1333],
    inspector.backgroundAt(rate),
  );
  expect(own.map(({ hz }) => Math.round(hz))).toEqual([770, 1336]);
  const [strongest] = others.sort((a, b) => b.power - a.power);
  expect(strongest.hz).toBeCloseTo(2450, -1);
  expect(strongest.steadyPower / (0.1 ** 2 / 4)).toBeCloseTo(1, 0.5);
});

test("onsets at -6 dB are nearly all found within a third of a tone, and noise makes no candidate worth reading", () => {
  const random = new Random(5);
  const onsetsIn = (samples) => {
    const onsets = [];
    const detector = new OnsetDetector(historyOf(samples), TABLE, (onset) => onsets.push(onset));
    for (let end = detector.hop; end < samples.length; end += detector.hop) detector.step(end);
    return onsets;
  };
  const values = Array.from({ length: 300 }, (_, i) => (3 * i) % 10);
  const onsets = onsetsIn(onAir(notesOf(values), -6, random));
  const isFound = (value, i) =>
    onsets.some(({ at, hz }) => nearestTone(TABLE, hz) === value && Math.abs(at - rate - (i + 0.12) * TONE) < TONE / 3);
  expect(values.filter(isFound).length / values.length).toBeGreaterThan(0.9);

  const search = new CandidateSearch(TABLE, 2.5 * TONE);
  for (const onset of onsetsIn(hiss(60, 1, random, rate))) search.add(onset);
  expect(search.best.evidence >= 6 && mayBeCall(search.onsets(), TABLE, 4)).toBe(false);
});

test("the edges of a tone between others are right to a twentieth of its length at 0 dB", () => {
  const random = new Random(6);
  const errors = Array.from({ length: 100 }, () => {
    const sound = onAir(notesOf([1, 2, 3]), 0, random);
    const { start, end } = new EdgeFinder(historyOf(sound), TONE).find(
      1160,
      { start: rate + TONE, end: rate + 2 * TONE },
      sound.length,
    );
    return [start - rate - TONE, end - rate - 2 * TONE];
  });
  expect(rms(errors.flat()) / TONE).toBeLessThan(0.05);
});

test("timing recovery finds a period that is not the nominal one, and lessens the error of the onsets", () => {
  const random = new Random(7);
  const errors = Array.from({ length: 200 }, () => {
    const starts = Array.from({ length: 5 }, (_, i) => ({ start: 880 * i + 40 * random.gaussian(), isSure: true }));
    const period = periodOf(starts, TABLE);
    return { period: period / 880 - 1, start: onGrid(starts, period)[2] - 2 * 880 };
  });
  expect(rms(errors.map(({ period }) => period))).toBeLessThan(0.025);
  expect(rms(errors.map(({ start }) => start))).toBeLessThan(0.65 * 40);
});

test("the strongest tone of a slot errs within 2 dB of noncoherent FSK with 16 tones", () => {
  const right = (snr) =>
    integral((x) => Math.exp(-x - snr) * besselI0(2 * Math.sqrt(snr * x)) * (1 - Math.exp(-x)) ** 15, 0, 60, 120);
  const random = new Random(8);
  const values = Array.from({ length: 1500 }, (_, i) => (3 * i) % 10);
  const slots = slotsIn(onAir(notesOf(values), -13, random), values.length);
  const read = values.map((_, slot) =>
    slots
      .components(slot)
      .map(({ hz }) => nearestTone(TABLE, hz, 0.5))
      .find((value) => value >= 0),
  );
  // E/N0 is the S/N in 3 kHz, times that width and the tone's length.
  expect(lossDb((snr) => 1 - right(snr), -13 + 10 * Math.log10(3000 * 0.07), errorRate(values, read))).toBeLessThan(2);
});

test("a sequence is far ahead of every alternative, unless it goes on or is a melody", () => {
  const random = new Random(9);
  const strongest = (notes) => {
    const sequence = Sequence.read(slotsIn(onAir(notes, 10, random), 5), 0, 5);
    const all = [...sequence.alternativesWithin(), sequence.noCall([-1, 1]), sequence.longerRun([-1, 1])];
    return all.filter(({ llr }) => llr > -4).map(({ reason }) => reason);
  };
  expect(strongest(notesOf([2, 3, 2, 8, 2]))).toEqual([]);
  expect(strongest(notesOf([2, 3, 2, 8, 2, 6, 1]))).toEqual(["wrong-length"]);
  expect(strongest([1046.5, 1174.7, 1396.9, 1661.2, 1975.5].map((hz) => [hz, 70]))).toEqual(["impure-tones"]);
});

test("the LLR of a tone of unknown phase is the Bessel function's, within 0.1", () => {
  for (const energy of [0, 0.3, 1, 3, 10, 40])
    for (const snr of [4, 15])
      expect(Math.abs(toneLlr(energy, snr) - Math.log(besselI0(2 * Math.sqrt(snr * energy))) + snr)).toBeLessThan(0.1);
});
