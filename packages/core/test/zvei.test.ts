import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { fmsBits } from "../src/protocols/fms/frame.js";
import { ProfileLearner } from "../src/protocols/zvei/learner.js";
import { EXAMPLE_PROFILE, parseProfile, ZveiFraming } from "../src/protocols/zvei/profile.js";
import { zveiCall } from "../src/protocols/zvei/telegram.js";
import { fleet, randomNetwork } from "./support/profiles.js";
import { receive, score } from "./support/receive.js";
import { ffsk, join, noisy, Random, randomBits, randomDigits, scale, spaced, tones } from "./support/signals.js";

const example = new ZveiFraming(EXAMPLE_PROFILE);
const onAir = (frames, snrDb, random) =>
  noisy(
    spaced(
      frames.map((bits) => ffsk(bits, { phase: 7 * random.uniform() })),
      random,
      0.12,
    ),
    snrDb,
    random,
  );
const hear = (audio, profiles = undefined) => receive(audio, { protocols: ["zvei", "fms"], profiles });
const telegramsOf = ({ calls }) => calls.flatMap((call) => call.telegrams ?? call.digits);

test("the fields of the manual's example", () => {
  expect(zveiCall("4A159131")).toMatchObject({
    address: "159131",
    bakLabel: "acknowledgement",
    status: "A",
    raute: "1",
    manufacturer: "59",
    callNumber: "131",
    group: false,
  });
  expect(zveiCall("FA1591FF", "de")).toMatchObject({ bakLabel: "Notruf", group: true });
});

describe("with no profile", () => {
  test("a clean telegram of any network is reported as unverified", () => {
    const property = fc.property(fc.integer(), fc.constantFrom("", "1", "00", "111"), (seed, hang) => {
      const random = new Random(seed);
      const network = randomNetwork(random);
      // Sent the other way round, 3, 5 and 7 are no decimal digits, so this one shows its bit order.
      expect(hear(onAir([network.frame("1A159137") + hang], 30, random)).calls).toMatchObject([
        { digits: "1A159137", check: "unverified" },
      ]);
    });
    fc.assert(property, { seed: 1, numRuns: 100 });
  });

  test.each([
    ["their own headers", (parts) => parts.map((digits) => example.frameOf(digits)).join("")],
    [
      "no headers",
      ([first, ...rest]) => example.frameOf(first) + rest.map((digits) => example.bodyOf(digits)).join(""),
    ],
  ])("a VDEW chain whose follow-ups have %s is read, and checked once there is a profile", (_, join) => {
    const telegrams = ["53123456", "52ABCDEF", "51000001", "DA000002"];
    const audio = onAir([join(telegrams)], 30, new Random(1));
    expect(hear(audio).calls).toMatchObject([{ protocol: "vdew", telegrams, check: "unverified" }]);
    expect(hear(audio, { profile: EXAMPLE_PROFILE }).calls).toMatchObject([
      { protocol: "vdew", telegrams, check: "ok" },
    ]);
  });

  test("weak telegrams are passed over, not guessed", () => {
    const random = new Random(2);
    const sent = fleet(random, 60);
    for (const snrDb of [8, 11, 14])
      expect(
        score(
          sent,
          hear(
            onAir(
              sent.map((digits) => example.frameOf(digits)),
              snrDb,
              random,
            ),
          ).digits,
        ).wrong,
      ).toBe(0);
  });

  test("FMS behind alternating bits, MPT 1327 and packet radio give no ZVEI call", () => {
    const random = new Random(3);
    const many = (make) => Array.from({ length: 40 }, make);
    const fms = many(() =>
      ffsk("10".repeat(4 + random.below(5)) + fmsBits(randomDigits(random, 10)).slice(2 * random.below(2))),
    );
    const mpt = many(() =>
      ffsk("10".repeat(8) + ["1100010011010111", "0011101100101000"][random.below(2)] + randomBits(random, 65)),
    );
    const packet = many(() => ffsk("10".repeat(12) + randomBits(random, 56 + 8 * random.below(20)), { zeroHz: 2200 }));
    const { calls } = hear(noisy(spaced([...fms, ...mpt, ...packet], random, 0.12), 30, random));
    expect(calls.map(({ protocol }) => protocol)).toEqual(many(() => "fms"));
  });
});

describe("learning", () => {
  test("a dozen telegrams at 18 dB, two of them damaged, give a profile that reads 95 % at 8 dB", () => {
    const property = fc.property(fc.integer(), fc.constantFrom("", "0", "11", "0000"), (seed, hang) => {
      const random = new Random(seed);
      const network = randomNetwork(random);
      const frames = fleet(random, 13).map((digits, i) => {
        const [bits, at] = [network.frame(digits), -1 - random.below(39)];
        return (i === 2 || i === 7 ? bits.slice(0, at - 1) + (1 - bits.at(at - 1)) + bits.slice(at) : bits) + hang;
      });
      const learner = new ProfileLearner();
      hear(onAir(frames, 18, random), learner);
      expect(learner.profile).toMatchObject({
        sync: network.sync,
        digitOrder: network.highFirst ? "high-first" : "low-first",
      });

      const unseen = Array.from({ length: 17 }, () => `1${randomDigits(random, 2)}${randomDigits(random, 5, 10)}`);
      const chain = ["52123456", "51ABCDEF", "DA000001"];
      const bursts = [...unseen.map(network.frame), chain.map(network.frame).join("")].map((bits) => bits + hang);
      const profile = parseProfile(JSON.stringify(learner.profile));
      const { share, wrong } = score([...unseen, ...chain], telegramsOf(hear(onAir(bursts, 8, random), { profile })));
      expect(share).toBeGreaterThanOrEqual(0.95);
      expect(wrong).toBe(0);
    });
    fc.assert(property, { seed: 2, numRuns: 60, endOnFailure: true });
  });

  const learnFrom = (frames, learner = new ProfileLearner()) => {
    for (const bits of frames) learner.observe(bits);
    return learner;
  };

  test("too little evidence gives no profile, and says what is missing", () => {
    const frames = fleet(new Random(4), 5).map((digits) => example.frameOf(digits));
    const learner = learnFrom([...frames, ...frames]);
    expect(learner.profile).toBeUndefined();
    expect(learner.progress.en).toBe("5 different telegrams heard, about 3 more needed");
  });

  test("check bits that follow no rule never give a profile", () => {
    const random = new Random(5);
    const network = randomNetwork(random, { check: () => randomBits(random, 8) });
    expect(learnFrom(fleet(random, 80).map(network.frame)).profile).toBeUndefined();
  });

  test("digits that fit both bit orders leave it open, and a known number decides", () => {
    const network = [1, 2, 3, 4].map((seed) => randomNetwork(new Random(seed))).find(({ highFirst }) => highFirst);
    const numbers = ["120", "841", "246", "912", "468", "801", "629", "184", "296", "402", "918", "660"];
    const frames = numbers.map((number, i) => network.frame(`${1 + (i % 3)}A146${number}`));
    expect(learnFrom(frames).profile.digitOrder).toBe("undecided");
    expect(learnFrom(frames).progress.en).toContain("known call number");
    expect(learnFrom(frames, new ProfileLearner(undefined, "841")).profile.digitOrder).toBe("high-first");
  });

  test("an affine check that is no CRC is solved, and trusted only as far as it is known", () => {
    const random = new Random(6);
    const rows = Array.from({ length: 8 }, () => randomBits(random, 32));
    const check = (data) => rows.map((row) => [...row].reduce((sum, bit, i) => sum ^ (bit & data[i]), 1)).join("");
    const network = randomNetwork(random, { check });
    const telegrams = fleet(random, 60);
    const { profile } = learnFrom(telegrams.slice(0, 45).map(network.frame));
    expect(profile).toMatchObject({ sync: network.sync, check: { kind: "affine" } });
    const { calls } = hear(onAir([...telegrams.slice(45), "13777135"].map(network.frame), 25, random), { profile });
    expect(calls.map(({ digits, check: verdict }) => [digits, verdict])).toEqual([
      ...telegrams.slice(45).map((digits) => [digits, "ok"]),
      ["13777135", "unverified"],
    ]);
  });

  test("a stray transmitter neither stops the learning nor unseats its result", () => {
    const random = new Random(7);
    const [own, stray] = [randomNetwork(random), randomNetwork(random)];
    const learner = learnFrom(
      fleet(random, 12).flatMap((digits, i) => (i % 3 ? own.frame(digits) : [own.frame(digits), stray.frame(digits)])),
    );
    const { profile } = learner;
    expect(profile.sync).toBe(own.sync);
    expect(learnFrom(fleet(random, 50).map(stray.frame), learner).profile).toBe(profile);
  });
});

describe("in the field", () => {
  const tone = (hz, gain = 1) => scale(tones([[hz, 300]]), gain);
  const SURROUNDINGS = {
    "a steady tone on both sides": [(sound) => [join(tone(1200), sound, tone(1200))]],
    "louder tones of other pitches": [(sound) => [join(tone(1750, 3), sound, tone(1000, 3))]],
    "up to four bits of the preamble lost": [(sound, random) => [sound.subarray(random.below(74))]],
    "12 dB and a repeat": [(sound) => [sound, sound], 12],
  };
  test.each(Object.keys(SURROUNDINGS))("a network is learned with %s, and no wrong call is given", (name) => {
    const [around, snrDb = 25] = SURROUNDINGS[name];
    for (let seed = 0; seed < 4; seed++) {
      const random = new Random(seed);
      const [network, sent, learner] = [
        randomNetwork(random),
        ["1A159137", ...fleet(random, 11)],
        new ProfileLearner(),
      ];
      const sounds = sent.flatMap((digits) => around(ffsk(network.frame(digits)), random));
      const { digits } = hear(noisy(spaced(sounds, random, 0.12), snrDb, random), learner);
      expect([learner.profile?.sync, score(sent, digits).wrong]).toEqual([network.sync, 0]);
    }
  });

  test("a stranger that is learned first does not lock the user's network out, and both are stored", () => {
    const random = new Random(1);
    const [own, learner] = [randomNetwork(random), new ProfileLearner()];
    hear(
      onAir(
        fleet(random, 12).map((digits) => example.frameOf(digits)),
        25,
        random,
      ),
      learner,
    );
    const { calls } = hear(onAir(["1A159137", ...fleet(random, 12)].map(own.frame), 25, random), learner);
    expect([calls[0].check, calls.at(-1).check]).toEqual(["unverified", "ok"]);
    const later = new ProfileLearner(JSON.parse(JSON.stringify(learner.state)));
    expect(hear(onAir([own.frame("4A238121"), example.frameOf("4A238122")], 8, random), later).digits).toEqual([
      "4A238121",
      "4A238122",
    ]);
  });

  test("twelve telegrams that fit two codes give a profile, and a later one decides between them", () => {
    const dozen = Array.from({ length: 12 }, (_, i) => `1A159${101 + 67 * i}`);
    const twin = { ...EXAMPLE_PROFILE.check, polynomial: "x^7+x^6+x^5+x^4+x^3+x^2+1", parity: "all" };
    for (const check of [EXAMPLE_PROFILE.check, twin]) {
      const [framing, learner] = [new ZveiFraming({ ...EXAMPLE_PROFILE, check }), new ProfileLearner()];
      for (const digits of dozen) learner.observe(framing.frameOf(digits));
      expect(learner.profile.sync).toBe(EXAMPLE_PROFILE.sync);
      const more = fleet(new Random(1), 6);
      const { calls } = hear(
        onAir(
          more.map((digits) => framing.frameOf(digits)),
          25,
          new Random(1),
        ),
        learner,
      );
      expect([calls.map(({ digits }) => digits), learner.profile.check]).toEqual([more, check]);
    }
  });
});

test.each([
  ["{", "not valid JSON"],
  [{ ...EXAMPLE_PROFILE, version: 2 }, '"version"'],
  [{ ...EXAMPLE_PROFILE, sync: "101" }, '"sync" must be 16 bits'],
  [{ ...EXAMPLE_PROFILE, check: { ...EXAMPLE_PROFILE.check, polynomial: "x^7+1" } }, "degree 8"],
])("a bad profile %# is refused with the reason", (profile, reason) =>
  expect(() => parseProfile(profile)).toThrow(reason),
);
