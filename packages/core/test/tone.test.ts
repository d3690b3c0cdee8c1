import { describe, expect, test } from "vitest";
import { Receiver } from "../src/calls/receiver.js";
import { modulateCall, parseOutgoing } from "../src/index.js";
import { parseSirenPair } from "../src/protocols/tone/sirens.js";
import { TONE_STANDARDS, toneStandard, withRepeatTones } from "../src/protocols/tone/standards.js";
import { score } from "./support/receive.js";
import {
  ffsk,
  hiss,
  join,
  mix,
  noisy,
  RATE,
  Random,
  randomBits,
  randomDigits,
  scale,
  silence,
  spaced,
  tones,
} from "./support/signals.js";
import { ADDRESSES, call, hear, notes } from "./support/tone-calls.js";

const random = new Random(1);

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

describe.each(["zvei1", "ccir"].map(toneStandard))("under $name", (standard) => {
  const read = (alter) => {
    const sounds = ADDRESSES.map((address) => tones(alter(notes(address, { standard }))));
    return hear(noisy(spaced(sounds), 30, random, { bandwidthHz: 3000 }), { standard });
  };

  test.each([25, 30, 45, 120, 170, 300, 700])("a first tone of %i ms is read, and the call begins with it", (ms) => {
    const { digits, calls } = read((sent) => sent.with(0, [sent[0][0], ms]));
    expect(digits).toEqual(ADDRESSES);
    expect(calls[0].offset).toBeCloseTo(0.31, 1);
  });

  test.each([120, 300, 2000])("a last tone of %i ms is read", (ms) => {
    expect(read((sent) => sent.with(4, [sent[4][0], ms])).digits).toEqual(ADDRESSES);
  });

  test.each([
    ["a repeater tone before", (sent) => [[1750, 500], ...sent]],
    ["a beep 50 ms after", (sent) => [...sent, [0, 50], [1000, 200]]],
    ["a long beep at once", (sent) => [...sent, [standard.tonesHz[12], 300]]],
  ])("%s does no harm", (_, alter) => expect(read(alter).digits).toEqual(ADDRESSES));

  test("tones that are each off in pitch and length, within the standard, are read", () => {
    const within = (share) => 1 + share * (2 * random.uniform() - 1);
    const [pitch, length] = standard.name === "zvei1" ? [0.015, 0.2] : [0.01, 0.1];
    expect(read((sent) => sent.map(([hz, ms]) => [hz * within(pitch), ms * within(length)])).digits).toEqual(ADDRESSES);
  });

  test("seven tones are not cut to five where the outer ones are long, short or 15 dB down", () => {
    const seven = notes("1928374", { standard });
    const lasting = (first, last) => tones(seven.with(0, [seven[0][0], first]).with(6, [seven[6][0], last]));
    const weak = (places) => join(...seven.map((note, i) => scale(tones([note]), places.includes(i) ? 0.18 : 1)));
    const runs = [
      lasting(600, standard.toneMs),
      lasting(standard.toneMs, 400),
      lasting(600, 400),
      lasting(25, 400),
      weak([0, 1]),
      weak([5, 6]),
      weak([0, 6]),
    ];
    expect(hear(noisy(spaced(runs), 30, random, { bandwidthHz: 3000 }), { standard }).calls).toEqual([]);
  });

  test("a call is out within 200 ms of its end", () => {
    for (const address of ADDRESSES) {
      const heard = [];
      const receiver = new Receiver(
        RATE,
        { call: (found) => heard.push(found.address), reject: () => undefined },
        { standard },
      );
      receiver.push(
        noisy(join(silence(0.1 * random.uniform()), call(address, { standard }), silence(0.2)), 20, random),
      );
      expect(heard).toEqual([address]);
    }
  });
});

test("steps of 15 dB from tone to tone do no harm", () => {
  const stepped = (address) => join(...notes(address).map((note) => scale(tones([note]), random.below(2) ? 1 : 0.18)));
  expect(hear(spaced(ADDRESSES.map(stepped))).digits).toEqual(ADDRESSES);
});

test("an echo makes no call of four tones, and no longer run of five", () => {
  const echoed = (audio) => mix(audio, scale(join(silence(0.14), audio), 0.3));
  expect(
    hear(
      echoed(
        spaced(
          ADDRESSES.map((address) => call(address.slice(1))),
          random,
          0.5,
        ),
      ),
    ).calls,
  ).toEqual([]);
  expect(
    hear(
      echoed(
        spaced(
          ADDRESSES.map((address) => call(address)),
          random,
          0.5,
        ),
      ),
    ).digits,
  ).toEqual(ADDRESSES);
});

test("95 % are read at -8 dB, and none wrongly there or below", () => {
  const sent = Array.from({ length: 300 }, () => randomDigits(random, 5, 10));
  const audio = spaced(sent.map((address) => call(address)));
  const results = [-8, -10].map((db) =>
    score(sent, hear(noisy(audio, db, new Random(2), { bandwidthHz: 3000 })).digits),
  );
  expect(results[0].share).toBeGreaterThanOrEqual(0.95);
  expect(results.map(({ wrong }) => wrong)).toEqual([0, 0]);
});

test("samples that are no numbers cost only the call that they are in", () => {
  const audio = join(call("11111").fill(Number.NaN, 3000, 3010), silence(1), call("23282"), silence(0.3));
  expect(hear(audio).digits.at(-1)).toBe("23282");
});

test("a whistle and hum do not hide a call", () => {
  expect(hear(mix(spaced([call("23282")]), tones([[[50, 150, 1720], 1000]]))).digits).toEqual(["23282"]);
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

  test("a wake tone may begin one tone after the call, or at once", () => {
    for (const pause of [0.07, 0]) {
      expect(outline([join(call("23282"), silence(pause), wake)])).toEqual(["23282", "23282 wake"]);
    }
  });

  test("data, hiss and further calls after a call are neither siren nor wake tone", () => {
    const page = (baud) =>
      modulateCall(parseOutgoing(`pocsag:1234567@${baud}:${randomDigits(random, 1 + random.below(80))}`));
    const bursts = () =>
      spaced(
        Array.from({ length: 6 }, () => ffsk(randomBits(random, 300))),
        random,
        0.25,
      );
    const followers = [
      () => page(512),
      () => page(1200),
      () => page(2400),
      bursts,
      () => ffsk("10".repeat(2000)),
      () => hiss(3, 1, random),
    ];
    const parts = followers.flatMap((make) =>
      Array.from({ length: 6 }, () => join(call("23282"), silence(0.3), make())),
    );
    expect(outline(parts)).toEqual(parts.map(() => "23282"));
    expect(outline(Array(12).fill(call("22222")))).toEqual(Array(12).fill("22222"));
  });

  test("a whistle does not make a siren of a single tone", () => {
    const audio = spaced([call("24282"), tones([[675, 5000]])], random, 0.6);
    expect(hear(mix(audio, scale(tones([[1240, 8000]]), 0.5))).calls).toMatchObject([{ address: "24282" }]);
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
