import { describe, expect, test } from "vitest";
import {
  acknowledgementOf,
  EXAMPLE_PROFILE,
  encodeCalls,
  modulateCall,
  parseOutgoing,
  toOutgoing,
} from "../src/index.js";
import { receive, score } from "./support/receive.js";
import { deEmphasis, hiss, noisy, Random, randomDigits, spaced, tonesAndHum, tunes } from "./support/signals.js";

const profiles = { profile: EXAMPLE_PROFILE };
const TRAFFIC = [
  "fms:68660110A2:Text",
  "zvei:1A159131",
  "vdew:52123456,51000001,DA000002",
  "tone:23282/fire",
  "pocsag:1234567/b@2400:Alarm",
].map(parseOutgoing);

test("the calls do not depend on how the audio is cut into chunks", () => {
  const audio = encodeCalls(TRAFFIC, { snrDb: 12 });
  const whole = receive(audio, { profiles, chunk: audio.length }).calls;
  expect(whole.map(({ protocol }) => protocol)).toEqual(["fms", "zvei", "vdew", "tone", "tone", "pocsag"]);
  for (const chunk of [1, 7, 4097]) expect(receive(audio, { profiles, chunk }).calls).toEqual(whole);
});

test("a call record can be encoded again, and a telegram acknowledged", () => {
  const { calls } = receive(encodeCalls(TRAFFIC.toSpliced(3, 1)), { profiles });
  expect(calls.map(toOutgoing)).toEqual(TRAFFIC.toSpliced(3, 1));
  expect(acknowledgementOf(parseOutgoing("6866011031")).digits).toBe("68660110F3");
  expect(acknowledgementOf(parseOutgoing("1A159131")).telegrams).toEqual(["4A159131"]);
});

describe("sensitivity in white noise", () => {
  test.each([
    ["FMS at 6 dB", 6, {}, (random) => `fms:${randomDigits(random, 10)}`, ({ digits }) => `fms:${digits}`],
    ["ZVEI at 6 dB", 6, {}, (random) => `zvei:1${randomDigits(random, 7, 10)}`, ({ digits }) => `zvei:${digits}`],
    [
      "five-tone at -6 dB",
      -6,
      { bandwidthHz: 3000 },
      (random) => `tone:${randomDigits(random, 5, 10)}`,
      ({ address }) => `tone:${address}`,
    ],
    [
      "POCSAG at 7 dB",
      7,
      { power: 1 },
      (random) => `pocsag:1${randomDigits(random, 6, 10)}:${randomDigits(random, 40)}`,
      ({ address, text }) => `pocsag:${address}:${text}`,
    ],
  ])("%s: nearly all read, none wrong", (_, snrDb, definition, make, describeHeard) => {
    const random = new Random(1);
    const sent = Array.from({ length: 150 }, () => make(random));
    const audio = noisy(
      spaced(
        sent.map((text) => modulateCall(parseOutgoing(text))),
        random,
      ),
      snrDb,
      random,
      definition,
    );
    const { share, wrong } = score(sent, receive(audio, { profiles }).calls.map(describeHeard));
    expect(share).toBeGreaterThanOrEqual(0.95);
    expect(wrong).toBe(0);
  });
});

test.each([
  ["white noise", (random) => hiss(300, 0.2, random)],
  ["dull noise", (random) => deEmphasis(hiss(120, 1, random))],
  ["tunes", (random) => tunes(120, random)],
  ["steady tones and hum", (random) => tonesAndHum(120, random)],
])("%s gives no call, with a profile or without", (_, make) => {
  const audio = make(new Random(2));
  expect([...receive(audio).calls, ...receive(audio, { profiles }).calls]).toEqual([]);
});

test("samples that are no numbers leave every decoder hearing", () => {
  const audio = encodeCalls(TRAFFIC, { rateHz: 22_050, pauseMs: 500, ...profiles });
  const spoiled = audio.slice();
  spoiled.set([Number.NaN, Infinity, -Infinity, 1e30], 100);
  const [clean, heard] = [audio, spoiled].map((samples) => receive(samples, { rate: 22_050, ...profiles }).digits);
  expect(heard).toEqual(clean);
  expect(heard).toContain("1234567");
});
