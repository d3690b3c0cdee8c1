import { expect, test } from "vitest";
import { encodeCalls, parseOutgoing } from "../src/index.js";
import { receive } from "./support/receive.js";
import { noisy, RATE, Random, silence, spaced } from "./support/signals.js";

const audio = (texts, rateHz) => encodeCalls(texts.map(parseOutgoing), { rateHz, snrDb: 25 });

test.each([
  ["fms:6866011031", 48_000, 44_100],
  ["fms:6866011031", 22_050, 48_000],
  ["zvei:1A159137", 44_100, 22_050],
  ["pocsag:1234567:Brand", 44_100, 48_000],
  ["pocsag:1234567@512:Brand", 48_000, 22_050],
])("%s at %i Hz, taken for %i Hz, names the rate that fits", (text, realHz, rate) => {
  const { calls, rejections } = receive(audio([text], realHz), { rate, sourceRateHz: rate });
  expect(calls.filter(({ check }) => check)).toEqual([]);
  expect(rejections.filter(({ reason }) => reason === "wrong-rate")).toMatchObject([{ fitsRate: realHz }]);
});

test("what one decoder reads, no other rejects", () => {
  const texts = [512, 1200, 2400].flatMap((baud) =>
    [1, 2, 3].map((n) => `pocsag:123456${n}@${baud}:B${n} Brand Beispielweg 12`),
  );
  const { calls, rejections } = receive(audio([...texts, "tone:23282/fire", "fms:6866011031"], RATE), {
    sourceRateHz: RATE,
  });
  expect([calls.length, rejections]).toEqual([12, []]);
});

test("a gong is no telegram that was cut short", () => {
  const gong = (hz) => silence(1).map((_, n) => Math.exp((-6 * n) / RATE) * Math.sin((2 * Math.PI * hz * n) / RATE));
  const sound = noisy(spaced([600, 880, 1150, 1200, 1250, 1800].map(gong)), 40, new Random(1));
  expect(receive(sound, { protocols: ["fms"] }).rejections).toEqual([]);
});
