import { describe, expect, test } from "vitest";
import { WORKING_RATE_HZ } from "../src/base/stream.js";
import { BurstDetector } from "../src/modems/msk/burst-detector.js";
import { fmsBits } from "../src/protocols/fms/frame.js";
import { fmsCall, interpretFms } from "../src/protocols/fms/interpreter.js";
import { textBlocks } from "../src/protocols/fms/text.js";
import { receive, score } from "./support/receive.js";
import {
  clip,
  deEmphasis,
  droop,
  ffsk,
  fmLink,
  hiss,
  join,
  noisy,
  PHASE_JUMPS,
  RATE,
  Random,
  randomDigits,
  scale,
  silence,
  spaced,
  tones,
} from "./support/signals.js";

// The telegram published in the WinFMS32 help.
const PUBLISHED = `${"1".repeat(12)}00011010${"1000100110100010110011001010110000101000"}1000010`;
const random = new Random(2);
const TELEGRAMS = [
  "6000000000",
  "FFFFFFFFFF",
  ...Array.from({ length: 40 }, () => `${randomDigits(random, 8)}${random.below(10)}1`),
];
const traffic = (options = {}) =>
  spaced(
    TELEGRAMS.map((digits) => ffsk(fmsBits(digits), options)),
    new Random(3),
    0.1,
    options.rate,
  );
const flip = (bits, at) => bits.slice(0, at) + (1 - bits[at]) + bits.slice(at + 1);

test("the published telegram is written and read bit for bit, with either closing bit", () => {
  expect(fmsBits("1954335341").slice(0, -1)).toBe(PUBLISHED);
  expect(receive(spaced([ffsk(`${PUBLISHED}0`), ffsk(`${PUBLISHED}1`)])).digits).toEqual(["1954335341", "1954335341"]);
});

describe("strong signals are read without a miss", () => {
  test.each([
    ["at 1 % of full scale on a large DC offset", () => scale(traffic(), 0.01, 0.5)],
    ["inverted", () => scale(traffic(), -1)],
    ["clipped hard", () => clip(scale(traffic(), 20, 0.4), 1)],
    ["after de-emphasis", () => deEmphasis(traffic())],
    ["after pre-emphasis", () => traffic().map((sample, n, all) => sample - 0.94 * (all[n - 1] ?? 0))],
    ["with a clock 0.3 % fast", () => traffic({ clock: 1.003 })],
    ["with a clock 0.3 % slow", () => traffic({ clock: 0.997 })],
    ["with tones 1 % off", () => traffic({ tuning: 1.01 })],
    ["with the phase reset at each bit", () => traffic({ jumps: PHASE_JUMPS["back to zero with each bit"]() })],
    ["back to back", () => spaced([ffsk(TELEGRAMS.map((digits) => fmsBits(digits)).join(""))])],
    [
      "in louder hiss",
      () => join(...TELEGRAMS.flatMap((digits) => [hiss(0.1, 3, random), ffsk(fmsBits(digits))]), hiss(0.1, 3, random)),
    ],
  ])("%s", (_, make) => expect(receive(make()).digits).toEqual(TELEGRAMS));

  test("with bits rounded to whole samples, each is read or rejected with a reason", () => {
    const outcomes = TELEGRAMS.map((sent) => {
      const { digits, rejections } = receive(
        spaced([ffsk(fmsBits(sent), { clock: 1225 / 1200, tuning: 1200 / 1225 })]),
      );
      expect(digits.length > 0 ? digits : rejections.map(() => sent)).toEqual([sent]);
      return digits.length;
    });
    expect(outcomes.filter((count) => count === 0).length).toBeLessThanOrEqual(2);
  });

  test.each([8000, 44100, 192_000])("at %i Hz", (rate) =>
    expect(receive(traffic({ rate }), { rate }).digits).toEqual(TELEGRAMS),
  );

  test("at the very start and end of the input", () =>
    expect(receive(ffsk(`${PUBLISHED}0`)).digits).toEqual(["1954335341"]));
});

test("a transmitter whose phase jumps at random is mostly read, and never misread", () => {
  const { share, wrong } = score(
    TELEGRAMS,
    receive(traffic({ jumps: PHASE_JUMPS["at each change of tone"](new Random(4)) })).digits,
  );
  expect(share).toBeGreaterThan(0.85);
  expect(wrong).toBe(0);
});

test("a telegram that loses 3 ms of samples is never misread", () => {
  const random = new Random(7);
  const sent = Array.from({ length: 200 }, () => `${randomDigits(random, 8)}31`);
  const spliced = sent.map((digits) => {
    const audio = ffsk(fmsBits(digits));
    const at = random.below(audio.length - 66);
    return join(audio.subarray(0, at), audio.subarray(at + 66));
  });
  expect(score(sent, receive(noisy(spaced(spliced, random, 0.1), 30, random)).digits).wrong).toBe(0);
});

const someTelegrams = (count, random) => Array.from({ length: count }, () => `${randomDigits(random, 8)}31`);
const sendings = (sent, random) =>
  spaced(
    sent.map((digits) => ffsk(fmsBits(digits))),
    random,
    0.1,
  );

test.each([
  ["FM at its threshold", 2, {}, 0.65],
  ["FM with emphasis", 3, { emphasis: true }, 0.75],
  ["FM that is off tune", 3, { offsetHz: 1500 }, 0.85],
  ["the fades of a moving car", 12, { fadingHz: 15 }, 0.6],
])("through the clicks of %s most telegrams are read, and none is misread", (_, carrierDb, options, least) => {
  const random = new Random(11);
  const sent = someTelegrams(400, random);
  const { share, wrong } = score(sent, receive(fmLink(sendings(sent, random), carrierDb, random, options)).digits);
  expect(wrong).toBe(0);
  expect(share).toBeGreaterThan(least);
});

test("jumps in phase do not put the bit clock between the bits", () => {
  const random = new Random(5);
  const sent = someTelegrams(600, random);
  const sounds = sent.map((digits) => ffsk(fmsBits(digits), { jumps: PHASE_JUMPS["at each change of tone"](random) }));
  const { share, wrong } = score(sent, receive(noisy(spaced(sounds, random, 0.1), 16, random)).digits);
  expect(wrong).toBe(0);
  expect(share).toBeGreaterThan(0.7);
});

test("slow data of another system gives no telegram, even where it follows the outline of one", () => {
  const random = new Random(3);
  const outline = fmsBits("C8FFFFFFFF");
  const sounds = Array.from({ length: 400 }, () => {
    const [stretch, from] = [3 + 3 * random.uniform(), random.uniform()];
    const bitAt = (_, i) => outline[Math.floor((i + from) * stretch)] ?? "1";
    const bits = Array.from({ length: outline.length / stretch + 2 }, bitAt).join("");
    return ffsk(bits, { clock: 1 / stretch, tuning: stretch, zeroHz: 1700 + random.below(500) });
  });
  expect(receive(noisy(spaced(sounds, random, 0.1), 25, random)).calls).toEqual([]);
});

test.each(["6000000000", "FFFFFFFFFF"])("loud hiss right after %s does not pass for one more of its bits", (digits) => {
  const random = new Random(1);
  const sounds = Array.from({ length: 100 }, () => join(ffsk(fmsBits(digits)), hiss(0.1, 3, random)));
  expect(receive(join(...sounds)).digits).toEqual(Array(100).fill(digits));
});

test("chords below the two tones give no burst to read", () => {
  const bursts = [];
  const demodulator = new BurstDetector((burst) => bursts.push(burst));
  const chords = Array.from({ length: 40 }, (_, i) => [[300 + 5 * i, 590 + 9 * i], 200]);
  demodulator.push(tones(chords, WORKING_RATE_HZ));
  demodulator.end();
  expect(bursts.length).toBe(0);
});

test("an impulse ten times as high as the signal does no harm", () => {
  const audio = ffsk(`${PUBLISHED}0`);
  for (const at of [500, 700, 1000]) audio.fill(10, at, at + 3);
  expect(receive(noisy(spaced([audio]), 20, new Random(1))).digits).toEqual(["1954335341"]);
});

test("a squelch that swallows the preamble and opens with a thump costs no telegram", () => {
  const late = scale(ffsk(`${PUBLISHED}0`).subarray(Math.round(0.008 * RATE)), 1, 1.5);
  const audio = spaced([droop(join(late, silence(0.1)), 20)]);
  expect(receive(noisy(audio, 30, new Random(1))).digits).toEqual(["1954335341"]);
});

describe("sendings that cannot be read alone", () => {
  const heard = (again, level) => {
    const random = new Random(12);
    const first = someTelegrams(300, random);
    const sent = first.flatMap((digits) => [digits, ...again(digits)]);
    const { calls, digits } = receive(noisy(sendings(sent, random), level, random));
    return { calls, ...score(sent, digits) };
  };

  test("are read together", () => {
    expect(heard(() => [], 3).share).toBeLessThan(0.3);
    const { share, wrong } = heard((digits) => [digits], 3);
    expect(wrong).toBe(0);
    expect(share).toBeGreaterThan(0.93);
  });

  test("give no telegram that lies between a status and its acknowledgement", () =>
    expect(heard((digits) => [`${digits.slice(0, 8)}F3`], 2.5).wrong).toBe(0));

  test("are not pieced into a third telegram when each has a gap", () => {
    const random = new Random(14);
    const sent = someTelegrams(200, random).flatMap((digits) =>
      Array.from({ length: 8 }, () => `${digits.slice(0, 5)}${randomDigits(random, 4, 10)}1`),
    );
    const withGap = (audio, at = random.below(audio.length - 330)) => audio.fill(0, at, at + 330);
    const audio = spaced(
      sent.map((digits) => withGap(ffsk(fmsBits(digits)))),
      random,
      0.1,
    );
    expect(score(sent, receive(noisy(audio, 25, random)).digits).wrong).toBe(0);
  });

  test("delay and swallow none that can", () => expect(heard((digits) => [digits], 12).calls).toHaveLength(600));

  test("do not add up to a telegram when each has the same wrong bit", () => {
    const damaged = ffsk(`${flip(PUBLISHED, 40)}0`);
    expect(receive(noisy(spaced(Array(40).fill(damaged)), 9, new Random(1))).calls).toEqual([]);
  });
});

test("a telegram that ends a long stretch of other data is read, wherever the pieces fall", () => {
  const random = new Random(13);
  const sent = someTelegrams(12, random);
  const parts = sent.map((digits, i) => ffsk(randomDigits(random, 2500 + 47 * i, 2) + fmsBits(digits)));
  expect(receive(noisy(spaced(parts), 20, random)).digits).toEqual(sent);
});

test("a click on a bit edge is corrected", () => {
  const audio = ffsk(`${PUBLISHED}0`);
  const edge = Math.round(40 * 18.375);
  for (let n = -12; n <= 12; n++) audio[edge + n] *= -0.6;
  expect(receive(spaced([audio])).calls).toMatchObject([{ digits: "1954335341", check: "corrected" }]);
});

test.each([
  ["check-failed", `${flip(PUBLISHED, 40)}0`],
  ["cut-short", PUBLISHED.slice(0, 55)],
  ["blank", fmsBits("0000000000")],
  ["unknown-sync", `${flip(flip(flip(PUBLISHED, 13), 15), 18)}0`],
])("a bad telegram is rejected as %s", (reason, bits) => {
  expect(receive(spaced([ffsk(bits)]))).toMatchObject({ calls: [], rejections: [{ reason }] });
});

describe("text", () => {
  const long = "Brand in der Hauptstraße 12, Zufahrt über das Nordtor. ÄÖÜ äöü! ".padEnd(99, "x");
  const sent = (text) => fmsBits("68660110A2", textBlocks(text, "2"));

  test("blocks hold the length, then 7-bit characters, low bit first", () => {
    expect(textBlocks("AB[", "2")).toEqual(["301424B5B2"]);
  });

  test.each([1, 1.003])("of 99 characters comes as one call, at a clock of %f", (clock) => {
    expect(receive(spaced([ffsk(sent(long), { clock })])).calls).toMatchObject([{ digits: "68660110A2", text: long }]);
  });

  test("that breaks off is marked, with what arrived", () => {
    const { calls } = receive(join(silence(0.2), ffsk(sent(long).slice(0, 68 + 3 * 48 + 20))));
    expect(calls).toMatchObject([{ text: long.slice(0, 11), incomplete: true }]);
  });

  test("from a vehicle stays hex, and status A alone is an ordinary telegram", () => {
    const { calls } = receive(
      spaced([ffsk(fmsBits("68660110A0", ["01234567A0", "89ABCDEFB0"])), ffsk(fmsBits("68660110A2"))]),
    );
    expect(calls.map(({ data, text, incomplete }) => [data, text, incomplete])).toEqual([
      ["0123456789ABCDEF", undefined, undefined],
      [undefined, undefined, undefined],
    ]);
  });
});

describe("the interpreter", () => {
  const meaning = (digits, options = {}) => interpretFms(fmsCall(digits), options);

  test("names every field", () => {
    expect(meaning("1954335341")).toMatchObject({
      serviceLabel: "state police",
      stateLabel: "Nordrhein-Westfalen",
      district: "54",
      vehicle: "3353",
      statusLabel: "at the scene",
      direction: "to-centre",
      equipmentLevel: 2,
      tsi: "I",
      group: false,
      acknowledgement: false,
    });
    expect(meaning("686601FFFF", { language: "de" })).toMatchObject({
      statusLabel: "automatische Quittung",
      tsi: "IV",
      group: true,
      acknowledgement: true,
    });
  });

  test("knows both state tables, and the states that share a digit", () => {
    expect(["6E49011031", "6E50011031", "6F99011031"].map((digits) => meaning(digits).stateLabel)).toEqual([
      "Mecklenburg-Vorpommern",
      "Sachsen-Anhalt",
      "Thüringen",
    ]);
    expect(meaning("6E49011001", { stateTable: "bosch" })).toMatchObject({
      stateLabel: "Niedersachsen II",
      statusLabel: "blocked",
    });
  });

  test("takes the user's status texts for their direction only", () => {
    const statusTexts = { "to-centre": { 9: "Arzt an Bord" } };
    expect(["6866011091", "6866011093"].map((digits) => meaning(digits, { statusTexts }).statusLabel)).toEqual([
      "Arzt an Bord",
      "remote control 2",
    ]);
  });
});

test.each([1225 / 1200, 1.035, 0.952])("a bit rate of %f times the right one slips no bit in a long run", (clock) => {
  const random = new Random(6);
  const sent = Array(40).fill(["0024841091", "0D073E9C51", "DEFFAE2911", "6100001031", "1000020041"]).flat();
  const sounds = sent.map((digits) => ffsk(fmsBits(digits), { clock, tuning: 1 / clock }));
  const { digits } = receive(noisy(spaced(sounds, random, 0.1), 10, random));
  expect(digits.filter((heard) => !sent.includes(heard))).toEqual([]);
  expect(digits.length).toBeGreaterThan(0.9 * sent.length);
});

describe("in a long run of zeros", () => {
  const misread = (sent, clock, levelDb, tones = {}) => {
    const random = new Random(7);
    const sounds = sent.map((digits) => ffsk(fmsBits(digits), { clock, tuning: 1 / clock, ...tones }));
    const { digits } = receive(noisy(spaced(sounds, random, 0.1), levelDb, random), { protocols: ["fms"] });
    return { wrong: digits.filter((heard) => !sent.includes(heard)), share: digits.length / sent.length };
  };

  // With a bit more or less in its run, each of these passes the check or nearly does.
  const TREACHEROUS = Array(60).fill(["2000000091", "8000000061", "4000010031", "2C00000041", "8000000331"]).flat();

  const mostlyZeros = (count) => {
    const random = new Random(1);
    const digit = () => (random.below(5) < 3 ? 0 : random.below(16)).toString(16).toUpperCase();
    return Array.from({ length: count }, () => `6${Array.from({ length: 7 }, digit).join("")}${random.below(10)}1`);
  };

  test.each([1.02, 0.98])("a weak transmitter at %f times the bit rate slips no bit", (clock) => {
    const { wrong, share } = misread(mostlyZeros(600), clock, 7);
    expect(wrong).toEqual([]);
    expect(share).toBeGreaterThan(0.97);
  });

  test.each([
    ["both tones 1.5 % low", 1, { tuning: 0.985 }],
    ["both tones 2 % high", 1, { tuning: 1.02 }],
    ["a sample rate 2 % low", 0.98, { tuning: 1 }],
    ["its upper tone 40 Hz high", 1, { zeroHz: 1840 }],
    ["its lower tone 40 Hz high", 1, { tuning: 1240 / 1200, zeroHz: (1800 * 1200) / 1240 }],
  ])("a transmitter with %s is read, and never misread", (_, clock, tones) => {
    expect(misread(mostlyZeros(200), clock, 8, tones).wrong).toEqual([]);
    const { wrong, share } = misread(mostlyZeros(150), clock, 12, tones);
    expect(wrong).toEqual([]);
    expect(share).toBeGreaterThan(0.95);
  });

  test("a strong transmitter with fast bits and low tones is not taken for one with a slow sample rate", () =>
    expect(misread(mostlyZeros(150), 1.01, 18, { tuning: 0.98 })).toEqual({ wrong: [], share: 1 }));

  test.each([1.02, 0.98])("at %f times, a slip that passes the check is seldom believed, repeated or not", (clock) => {
    // Not never: the odds on an exact transmitter now and then outweigh what a weak signal shows.
    expect(misread(TREACHEROUS, clock, 7).wrong.length).toBeLessThan(0.02 * TREACHEROUS.length);
  });

  test("that doubt costs an exact transmitter next to nothing", () => {
    const { wrong, share } = misread(TREACHEROUS, 1, 7);
    expect(wrong).toEqual([]);
    expect(share).toBeGreaterThan(0.97);
  });

  test("a strong and exact transmitter loses nothing to a slip of the bit-by-bit reader", () => {
    const sent = Array(40).fill(["0000000071", "0000000691", "0000004001", "0000000351", "0000600041"]).flat();
    expect(misread(sent, 1, 18)).toEqual({ wrong: [], share: 1 });
  });
});
