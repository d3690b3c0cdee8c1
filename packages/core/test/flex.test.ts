import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { encodeCalls, Incidents, parseDirectory, parseOutgoing, RuleSet, stampCall } from "../src/index.js";
import { addressWords, longCapcode, MAX_CAPCODE, shortCapcode } from "../src/protocols/flex/capcode.js";
import { encodeWord, withNibbleSum } from "../src/protocols/flex/code-word.js";
import { assignmentOf, frameSymbols, itemsOf, modulateFrames, phaseWords } from "../src/protocols/flex/encoder.js";
import { bitsOfHex, MODES } from "../src/protocols/flex/frame.js";
import { priorityOf } from "../src/protocols/flex/record.js";
import { AUDIO_RATE, over, scene, tune } from "./support/iq.js";
import { receive } from "./support/receive.js";
import { droop, hiss, join, noisy, RATE, Random, scale, silence, twoLevel } from "./support/signals.js";

const GROUP = 2_029_568;
const TEXT = "P 1 BLB-03 BR woning Voorbeeldstraat Voorbeeldstad 123456";
const hear = (audio, options = {}) => receive(audio, { protocols: ["flex"], ...options });
const brief = ({ calls }) =>
  calls.map(({ address, text, damaged, incomplete }) =>
    [address, text, damaged && "damaged", incomplete && "cut"].filter(Boolean).join(" "),
  );
const text = (capcode, words = TEXT, room = undefined) => itemsOf(capcode, "text", words, room);
const ofWords = (words, count = 0) => modulateFrames(frameSymbols(MODES[0], count, { A: words }), RATE);
const frame = (count, ...items) => ofWords(phaseWords(items.flat()).map(encodeWord), count);
const lost = silence(1.875);
const flipped = (bits, ...places) => [...bits].map((bit, at) => (places.includes(at) ? 1 - bit : bit)).join("");

/** A page in every phase. */
function busy(mode, rate = RATE) {
  const phases = [...mode.phases].map((phase, at) => [
    phase,
    phaseWords(text(1_000_000 + at, `${TEXT} ${phase}`)).map(encodeWord),
  ]);
  return {
    audio: modulateFrames(frameSymbols(mode, 5, Object.fromEntries(phases)), rate),
    sent: [...mode.phases].map((phase, at) => `${1_000_000 + at} ${TEXT} ${phase}`),
  };
}

describe("vectors from outside", () => {
  const OFF_AIR =
    "AAAAAAAA78F359395555870CA6C6272E4338AED845127BEDCDE9192D5D6531714D419D5D0D2D65490101094939E161C14931C9D1115D51";
  const bits = bitsOfHex(OFF_AIR.padEnd(750, "5"));

  test.each([1, -1])("a frame of P2000, with polarity %i and with only the end of its bit sync", (sign) => {
    expect(hear(scale(twoLevel(bits.slice(24), 1600), sign)).calls).toMatchObject([
      {
        address: "1120103",
        text: "test",
        kind: "text",
        mode: "1600/2",
        phase: "A",
        cycle: 14,
        frame: 116,
        check: "ok",
      },
    ]);
  });

  test("the encoder makes that frame bit for bit", () => {
    const symbols = frameSymbols(MODES[0], 14 * 128 + 116, { A: phaseWords(text(1_120_103, "test")).map(encodeWord) });
    const made = symbols.flatMap((level, at) => (at % 2 ? [] : Number(level > 0))).join("");
    // The frame's information word has a flag of the network's.
    expect(made.slice(0, 112) + made.slice(144)).toBe(bits.slice(0, 112) + bits.slice(144));
  });

  test("a long address with digits, and two members of a group", () => {
    const numeric = [0x000c03, 0x003d15, 0x1ff187, 0x1842b5, 0x10c843, 0x130eca];
    const members = [0x000c03, 0x162b01, 0x162ec7, 0x08a01c, 0x08a01c];
    const audio = join(
      ofWords(numeric.map(encodeWord), 38),
      ofWords(members.map(encodeWord), 39),
      frame(40, text(GROUP + 4, "A1 Rit")),
    );
    expect(hear(audio).calls).toMatchObject([
      { address: "123456789", kind: "numeric", text: "0123456789" },
      ...["1420033", "1420999"].map((address) => ({
        address,
        text: "A1 Rit",
        group: true,
        groupAddress: "2029572",
        priority: "A1",
      })),
    ]);
    expect(phaseWords(itemsOf(123_456_789, "numeric", "0123456789"))).toEqual(numeric);
  });

  test("the ends of each set of long addresses", () => {
    const pairs = [
      [1, 0x1ffffe],
      [0x8000, 0x1f7fff],
      [0x8000, 0x1f0000],
      [0x1ffffe, 0x1e8000],
    ];
    expect(pairs.map(([a, b]) => longCapcode(a, b))).toEqual([2_101_249, 1_075_843_072, 3_223_326_720, 4_297_068_542]);
    const roundTrip = (capcode) => longCapcode(...addressWords(capcode)) === capcode;
    fc.assert(fc.property(fc.integer({ min: 2_101_249, max: MAX_CAPCODE }), roundTrip), { seed: 1 });
    expect([0x8001, 0x1e0000, 0x1e0001, 0x1f7810].map(shortCapcode)).toEqual([1, 1_933_312, undefined, undefined]);
  });
});

describe.each(MODES)("$name", (mode) => {
  const { audio, sent } = busy(mode);
  const [power, bandwidthHz] = [mode.levels === 4 ? 5 / 9 : 1, Number.parseInt(mode.name, 10)];

  test("every phase, inverted, off centre, through a sound card, 0.5 % fast, and in any chunks", () => {
    const heard = droop(scale(join(silence(0.3), audio), -0.2, 0.1), 15);
    expect(brief(hear(heard, { rate: RATE * 1.005 }))).toEqual(sent);
    expect(hear(heard, { chunk: 77 })).toEqual(hear(heard));
  });

  test("in noise, and with 12 ms of loud hiss in its place", () => {
    const random = new Random(2);
    expect(brief(hear(noisy(audio, mode.levels === 4 ? 9 : 5, random, { power, bandwidthHz })))).toEqual(sent);
    for (const at of [0.15, 0.2, 0.25, 0.3, 0.33, 0.4, 0.45, 0.5]) {
      const hit = audio.slice();
      hit.set(hiss(0.012, 5, random), Math.round(at * RATE));
      expect(brief(hear(hit)), `at ${at} s`).toEqual(sent);
    }
  });

  test("no wrong text is unmarked, however weak", () => {
    const random = new Random(3);
    const weak = join(
      ...[0, 1, 2, 3, 4, 5, 6, 7].map((step) =>
        noisy(audio, step / 4 + (mode.levels === 4 ? 2 : 0.5), random, { power, bandwidthHz }),
      ),
    );
    const heard = brief(hear(weak));
    expect(heard.some((line) => line.includes(" damaged"))).toBe(true);
    expect(heard.filter((line) => !line.includes(" damaged") && !sent.includes(line))).toEqual([]);
  });

  test.each([
    [25_000, 11],
    [12_500, 20],
  ])("from a stick that is 3 kHz off, with a raster of %i Hz at %i dB", (rasterHz, carrierDb) => {
    const level = over(join(silence(0.1, AUDIO_RATE), busy(mode, AUDIO_RATE).audio));
    const iq = scene(96_000, 1.2, [{ hzAt: (seconds) => 23_000 + 4800 * level(seconds) }], {
      noiseDb: -carrierDb,
      random: new Random(4),
    });
    const [heard] = tune(iq, { rateHz: 96_000, rasterHz, channels: [{ frequencyHz: 20_000 }] });
    expect(brief(hear(heard.audio, { rate: 9600 }))).toEqual(sent);
  });
});

test.each([
  ["12", { address: "0000012", kind: "tone-only" }],
  ["4297068542@3200/2/C", { address: "4297068542", kind: "tone-only", phase: "C" }],
  ["1234567/numeric:0 1-U[9]", { kind: "numeric", text: "0 1-U[9]" }],
  ["2101249/binary@6400/4/D:00FF0", { kind: "binary", data: "00FF0", phase: "D" }],
  ["3223326721:two\nlines", { address: "3223326721", text: "two\nlines" }],
  [`1234567:${"long ".repeat(200)}end`, { text: `${"long ".repeat(200)}end` }],
])("the encoder's page %#", (typed, fields) => {
  const { calls } = hear(encodeCalls([parseOutgoing(`flex:${typed}`)]));
  expect(calls).toMatchObject([fields]);
  expect(calls[0].damaged ?? calls[0].incomplete).toBeUndefined();
});

describe("one bad word", () => {
  const words = phaseWords([1, 2, 3].flatMap((capcode) => text(capcode, `Page number ${capcode}`))).map(encodeWord);
  const withBad = (at, ...places) => hear(ofWords(words.with(at, flipped(words[at], ...places))));
  const [one, two, three] = [1, 2, 3].map((capcode) => `000000${capcode} Page number ${capcode}`);

  test.each([
    ["the block information", 0, [one, two, three]],
    ["an address", 2, [one, three]],
    ["a vector", 5, [one, "0000002 damaged", three]],
    ["a text", 15, [one, "0000002 Pa\uFFFD\uFFFD\uFFFDnumber 2 damaged", three]],
  ])("in %s costs no other page", (_, at, heard) => expect(brief(withBad(at, 1, 9, 20))).toEqual(heard));

  test("two wrong bits are corrected", () => {
    expect(withBad(2, 3, 17).calls.map(({ check }) => check)).toEqual(["ok", "corrected", "ok"]);
  });

  test("a valid word in a wrong place is caught by the checksum, and one that keeps that by the signature", () => {
    const data = phaseWords(text(1, "aaaaaaaa"));
    const changed = (change) => brief(hear(ofWords(data.with(5, data[5] + change).map(encodeWord))));
    expect(changed(1)).toEqual(["0000001 aabaaaaa damaged"]);
    expect(changed(1 - 256)).toEqual(["0000001 aab_aaaa damaged"]);
    const digits = phaseWords(itemsOf(1, "numeric", "1234"));
    expect(brief(hear(ofWords(digits.with(3, digits[3] + 4).map(encodeWord))))).toEqual(["0000001 2234 damaged"]);
  });

  test("the date and the time are no addresses, with their block information or without", () => {
    const data = [withNibbleSum((2 << 8) | (3 << 10)), 0x124f18, 0x13b3a3].map(encodeWord);
    expect(hear(join(ofWords(data), ofWords(data.with(0, flipped(data[0], 1, 2, 3))))).calls).toEqual([]);
  });
});

describe("fragments", () => {
  const parts = text(7, TEXT, 8);
  const other = text(7, TEXT.replace("woning", "schuur").replace("123456", "654320"), 8);

  test("are joined, also where other frames lie between", () => {
    const idle = Array.from({ length: 6 }, (_, at) => frame(2 + at));
    expect(brief(hear(join(frame(0, parts[0]), frame(1, parts[1]), ...idle, frame(8, parts[2]))))).toEqual([
      `0000007 ${TEXT}`,
    ]);
  });

  test("a text whose end was missed is reported within seconds, as cut", () => {
    const heard = hear(join(frame(0, parts[0]), lost, lost, lost, lost, lost, frame(6, text(8, "later"))));
    expect(brief(heard)).toEqual([`0000007 ${TEXT.slice(0, 23)} cut`, "0000008 later"]);
  });

  test("with no start, or no middle, each piece is marked", () => {
    expect(brief(hear(join(frame(0, parts[0]), lost, frame(2, parts[2]))))).toEqual([
      `0000007 ${TEXT.slice(0, 23)} cut`,
      `0000007 \uFFFD${TEXT.slice(47)} cut`,
    ]);
  });

  test("the end of another text is not joined on", () => {
    const heard = brief(hear(join(frame(0, parts[0]), frame(1, parts[1]), lost, frame(3, other[2]))));
    expect(heard).toEqual([`0000007 ${TEXT.slice(0, 47)} cut`, "0000007 \uFFFDtad 654320 cut"]);
  });
});

describe("groups", () => {
  const members = (group, due, ...capcodes) => capcodes.map((capcode) => assignmentOf(capcode, group, due));
  const incidentsOf = ({ calls }) => {
    const incidents = new Incidents({ windowMs: 120_000, gapMs: 30_000, language: "en", timeZone: "" });
    const sendings = calls.flatMap((call) => incidents.add(stampCall(call, { source: "radio" }), Date.now()) ?? []);
    return [
      ...new Map(
        sendings.map(({ incident, units }) => [incident, units.map(({ address }) => Number(address))]),
      ).values(),
    ];
  };

  test("members from two frames, across the hour, with a second group and a plain page in the text's frame", () => {
    const heard = hear(
      join(
        frame(1918, members(0, 0, 1, 2)),
        frame(1919, members(0, 0, 3), members(15, 0, 4)),
        frame(0, text(GROUP, "First"), text(5, "Plain"), text(GROUP + 15, "Second")),
      ),
    );
    expect(brief(heard)).toEqual([
      "0000001 First",
      "0000002 First",
      "0000003 First",
      "0000005 Plain",
      "0000004 Second",
    ]);
    expect(incidentsOf(heard)).toEqual([[1, 2, 3], [5], [4]]);
  });

  test.each([
    ["silence", [lost]],
    ["nothing, as behind a squelch", []],
  ])("where the text's frame is %s, its members do not get the next text", (_, gap) => {
    const heard = hear(
      join(frame(10, members(0, 11, 1, 2)), ...gap, frame(12, members(0, 13, 3)), frame(13, text(GROUP, "Next"))),
    );
    expect(brief(heard)).toEqual(["0000001 damaged", "0000002 damaged", "0000003 Next"]);
    expect(incidentsOf(heard)).toEqual([[1, 2], [3]]);
  });

  test("members get the whole of a text in fragments, while the group is given out anew", () => {
    const [start, end] = text(GROUP, TEXT, 12);
    const heard = hear(
      join(frame(0, members(0, 1, 1)), frame(1, members(0, 2, 2), start), frame(2, end, text(GROUP, "Next"))),
    );
    expect(brief(heard)).toEqual([`0000001 ${TEXT}`, "0000002 Next"]);
  });

  test("a text with no members is reported, and no address rule and no name takes it", () => {
    const [call] = hear(frame(1, text(GROUP))).calls;
    const faults = [];
    const rules = ["flex:2029568", "flex:20295xx", "flex:2000000-2100000"].map((pattern) => ({ name: "", pattern }));
    const byText = { name: "", pattern: "", conditions: [{ kind: "has", words: "woning" }] };
    expect(call).toMatchObject({ address: "2029568", groupAddress: "2029568", text: TEXT });
    expect(new RuleSet([...rules, byText], (index) => faults.push(index)).match(call).rules).toEqual([3]);
    expect(faults).toEqual([0]);
    expect(parseDirectory("2029568,Group\n").directory.nameOf(call)).toBeUndefined();
  });
});

test("rules compare capcodes as numbers, and can ask for a priority", () => {
  const urgent = [{ kind: "field", field: "flex.priority", choices: ["A1", "P1"] }];
  const patterns = [
    "flex:120901",
    "flex:0120901",
    "p2000:000120901",
    "flex:012xxxx",
    "flex:100000-130000",
    "flex:1120901",
    "0120901",
  ];
  const rules = new RuleSet(
    [...patterns.map((pattern) => ({ name: "", pattern })), { name: "", pattern: "", conditions: urgent }],
    expect.unreachable,
  );
  expect(rules.match({ protocol: "flex", address: "0120901", priority: "A1" }).rules).toEqual([0, 1, 2, 3, 4, 7]);
  expect(rules.match({ protocol: "flex", address: "1000120901", priority: "A2" }).rules).toEqual([]);
});

test("a priority is taken only from the start", () => {
  const texts = [
    "A0 x",
    "A1",
    "B2 AMBU",
    "B x",
    "P 1 A2 Li",
    "PRIO 2 x",
    "Prio 3",
    "P1 x",
    "Ongeval A2",
    "A12 Re",
    "BR woning",
    "P 12",
    "A\uFFFD",
  ];
  expect(texts.map(priorityOf)).toEqual(["A0", "A1", "B2", "B", "P1", "P2", "P3", "P1", ...Array(5).fill(undefined)]);
});

test.each([
  [
    '"0100004";"Brandweer";"Amsterdam-Amstelland";"Aalsmeer";"Korpsalarm ";""\n"2029568";"Brandweer";"";"";"Groep";""',
    "Brandweer Aalsmeer - Korpsalarm",
  ],
  ['"0100004";"Ambulance";"Zeeland";"";"Monitorcode, dag";""', "Ambulance Zeeland - Monitorcode, dag"],
  [
    "capcode,discipline,region,location,description,remark\n000100004,Brandweer,Amsterdam,Aalsmeer,Korpsalarm,",
    "Brandweer Aalsmeer - Korpsalarm",
  ],
  [
    "Regio,Plaats,Dienst,Capcode,Omschrijving,Opmerking\n13,Aalsmeer,BRW,100004,Korpsalarm,\nRegio,Plaats,Dienst,Capcode,Omschrijving,Opmerking",
    "Brandweer Aalsmeer - Korpsalarm",
  ],
  ["# mine\n000100004,Korps", "Korps"],
  ["capcode;name\n100004;Korps\n123456789;Long", "Korps"],
  ["address,alias,agency\n00010000_,Korps,BRW", "Korps"],
])("the list %j names capcode 100004", (list, name) => {
  const { directory, problems } = parseDirectory(list);
  expect([directory.nameOf({ protocol: "flex", address: "0100004" }), problems]).toEqual([name, []]);
});
