import { describe, expect, test } from "vitest";
import { Receiver } from "../src/protocols/receiver.js";
import { parseSirenPair } from "../src/protocols/tone/sirens.js";
import { TONE_STANDARDS, toneStandard, withRepeatTones } from "../src/protocols/tone/standards.js";
import { receive } from "./support/receive.js";
import { join, mix, noisy, RATE, Random, randomDigits, scale, silence, spaced, tones } from "./support/signals.js";

const ZVEI1 = toneStandard();
const notes = (address, { standard = ZVEI1, tuning = 1, ms = standard.toneMs, gapMs = 0 } = {}) =>
  [...withRepeatTones(address)].map((digit) => [standard.tonesHz[Number.parseInt(digit, 16)] * tuning, ms, gapMs]);
const call = (...args) => tones(notes(...args));
const hear = (audio, options = {}) => receive(audio, { protocols: ["tone"], ...options });
const random = new Random(1);
const ADDRESSES = ["22222", "23232", ...Array.from({ length: 20 }, () => randomDigits(random, 5, 10))];

test("repeat tones are as the standard's examples have them", () => {
  expect(["22222", "88022"].map(withRepeatTones)).toEqual(["2E2E2", "8E02E"]);
  expect(hear(spaced([tones([2000, 2600, 2400, 1160, 2600].map((hz) => [hz, 70]))])).digits).toEqual(["88022"]);
});

test.each(TONE_STANDARDS)("$name is read", (standard) => {
  expect(hear(spaced(ADDRESSES.map((address) => call(address, { standard }))), { standard }).digits).toEqual(ADDRESSES);
});

test.each(
  [0.985, 1.015].flatMap((tuning) => [55, 85].flatMap((ms) => [0, 15].map((gapMs) => ({ tuning, ms, gapMs })))),
)("ZVEI is read at the corner %o of its tolerances", (corner) =>
  expect(hear(spaced(ADDRESSES.map((address) => call(address, corner)))).digits).toEqual(ADDRESSES),
);

test.each([
  [{ tuning: 1.045 }, "off-tune"],
  [{ tuning: 0.955 }, "off-tune"],
  [{ ms: 105 }, "wrong-timing"],
  [{ gapMs: 35 }, "wrong-timing"],
])("%o is rejected as %s", (fault, reason) => {
  expect(hear(spaced([call("23282", fault)]))).toMatchObject({ calls: [], rejections: [{ reason }] });
});

test("a longer run is never cut down, even when one of its tones is lost or weak", () => {
  const lost = (index) => tones(notes("2323282").map(([hz, ms], i) => [i === index ? 0 : hz, ms]));
  const runs = [
    call("2323282"),
    call("232821"),
    call("2323282323282"),
    lost(1),
    lost(5),
    join(scale(call("1"), 0.3), call("23282")),
  ];
  expect(hear(spaced(runs)).calls).toEqual([]);
  expect(
    hear(noisy(spaced(ADDRESSES.map((address) => call(`1${address}`))), -4, random, { bandwidthHz: 3000 })).calls,
  ).toEqual([]);
});

test("other lengths, a table of one's own, a stretched first tone and the group tone", () => {
  expect(hear(spaced([call("2323282"), call("23282")]), { digits: 7 }).digits).toEqual(["2323282"]);
  const own = toneStandard("500,600,700,800,900,1000,1100,1200,1300,1400@50");
  expect(hear(spaced([call("19283", { standard: own })]), { standard: own }).digits).toEqual(["19283"]);
  const standard = toneStandard("ccir");
  expect(hear(spaced([tones(notes("12345", { standard }).with(0, [1124, 700]))]), { standard }).digits).toEqual([
    "12345",
  ]);
  expect(hear(spaced([call("232AA")])).calls).toMatchObject([{ address: "232AA", group: true }]);
});

test("a whistle and hum do not hide a call", () => {
  expect(hear(mix(spaced([call("23282")]), tones([[[50, 150, 1720], 1000]]))).digits).toEqual(["23282"]);
});

test("a rejection says which standard would fit", () => {
  expect(hear(spaced([call("2328A", { standard: toneStandard("dzvei"), tuning: 1.01 })])).rejections[0].fits).toContain(
    "dzvei",
  );
});

test("a call is out within 150 ms of audio after its last tone", () => {
  for (const address of ADDRESSES) {
    const heard = [];
    const receiver = new Receiver(RATE, { call: (found) => heard.push(found.address), reject: () => undefined });
    receiver.push(join(silence(0.1 * random.uniform()), call(address), silence(0.15)));
    expect(heard).toEqual([address]);
  }
});

describe("what follows a fire-service alarm", () => {
  const twice = (address) => [call(address), call(address)];
  const wake = tones(Array(10).fill([2600, 250, 250]));
  const outline = (parts, options = {}, snrDb = 30) =>
    hear(noisy(spaced(parts, random, 0.6), snrDb, random, { bandwidthHz: 3000 }), options).calls.map(
      ({ address, siren }) => (siren ? `${address} ${siren}` : address),
    );

  test.each([
    [[675, 1240], "fire"],
    [[675, 1860], "test"],
    [[825, 1240], "825+1240"],
  ])("%o is the siren %s, also in noise", (pair, name) => {
    for (const snrDb of [60, -3])
      expect(outline([...twice("23282"), tones([[pair, 5000]])], {}, snrDb)).toEqual([
        "23282",
        "23282",
        `23282 ${name}`,
      ]);
  });

  test("the user names a pair", () => {
    expect(
      outline([call("23282"), tones([[[675, 825], 5000]])], { sirens: [parseSirenPair("825+675=warning")] }),
    ).toEqual(["23282", "23282 warning"]);
  });

  test("addresses share a wake tone", () => {
    expect(outline([...twice("23282"), ...twice("23283"), wake]).slice(4)).toEqual(["23282 wake", "23283 wake"]);
  });

  test("a siren that is too short, too late, single or without a call is none", () => {
    const fire = (ms) => tones([[[675, 1240], ms]]);
    expect(
      outline([
        fire(5000),
        wake,
        call("11111"),
        fire(1200),
        silence(8),
        fire(5000),
        call("22222"),
        tones([[675, 5000]]),
      ]),
    ).toEqual(["11111", "22222"]);
  });
});
