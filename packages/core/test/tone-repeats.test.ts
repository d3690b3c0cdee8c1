import { expect, test } from "vitest";
import { score } from "./support/receive.js";
import { join, noisy, Random, randomDigits, silence, spaced, tones } from "./support/signals.js";
import { call, hear } from "./support/tone-calls.js";

const inNoise = (audio, snrDb, random) => noisy(audio, snrDb, random, { bandwidthHz: 3000 });

/** `sendingsOf` gives the addresses that are sent for one alarm, 600 ms apart. */
function alarms(count, snrDb, sendingsOf, { digits = 5, ...options } = {}) {
  const random = new Random(3);
  const sent = Array.from({ length: count }, () => randomDigits(random, digits, 10)).flatMap((address) =>
    sendingsOf(address, random),
  );
  const sounds = sent.map((address) => call(address, { tuning: 1.004 }));
  const { calls, digits: heard } = hear(inNoise(spaced(sounds, random, 0.6), snrDb, random), options);
  return { calls, ...score(sent, heard) };
}
const twice = (address) => [address, address];

test("two sendings are read at a level at which one is not", () => {
  expect(alarms(60, -10.5, (address) => [address]).share).toBeLessThan(0.5);
  const { share, wrong } = alarms(60, -10.5, twice);
  expect(wrong).toBe(0);
  expect(share).toBeGreaterThan(0.9);
});

test("sendings that can be read alone give one call each", () => expect(alarms(20, 0, twice).calls).toHaveLength(40));

test("calls to neighbouring numbers give none that is a mix of both", () =>
  expect(alarms(80, -11, (address, random) => [address, address.slice(0, 3) + randomDigits(random, 2, 10)]).wrong).toBe(
    0,
  ));

test.each([4, 7])("two faint runs of %i tones give no call of five", (digits) =>
  expect(alarms(60, -12, twice, { digits }).calls).toEqual([]),
);

test("the call has the time of the second sending, its level, and its siren, for any chunks", () => {
  const sound = join(silence(3), call("23282"), silence(0.6), call("23282"), silence(0.6));
  const audio = inNoise(join(sound, tones([[[675, 1240], 5000]]), silence(1)), -11, new Random(2));
  const { calls } = hear(audio);
  expect(calls).toMatchObject([{ address: "23282" }, { address: "23282", siren: "fire" }]);
  expect(calls[0].offset).toBeCloseTo(3.95, 1);
  expect(Math.abs(calls[0].snr + 11)).toBeLessThan(2);
  expect(hear(audio, { chunk: 333 }).calls).toEqual(calls);
});
