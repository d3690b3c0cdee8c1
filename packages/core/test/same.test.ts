import { expect, test } from "vitest";
import { encodeCalls, inLanguage, isRoutine, parseDirectory, parseOutgoing, Receiver, RuleSet } from "../src/index.js";
import { timesOf } from "../src/protocols/same/record.js";
import { receive } from "./support/receive.js";
import { deEmphasis, hiss, join, noisy, RATE, Random, silence } from "./support/signals.js";

const HEADER = "ZCZC-WXR-TOR-039137-539173+0045-1591829-KCLE/NWS-";
const BAUD = 1 / 1.92e-3;

/** Made without the product's modulator. `clock` scales the rate and `tuning` the tones; `jump` moves each bit's phase. */
function burst(text, { clock = 1, tuning = 1, eighth = 0, flips = [], jump = () => 0 } = {}) {
  const bytes = [...Array(16).fill(0xab), ...[...text].map((letter) => letter.charCodeAt(0) | (eighth << 7))];
  const bits = bytes.flatMap((byte) => Array.from({ length: 8 }, (_, bit) => (byte >> bit) & 1));
  for (const at of flips) bits[128 + at] ^= 1;
  const jumps = bits.map(jump);
  let phase = 0;
  return Float32Array.from({ length: (bits.length * RATE) / BAUD / clock }, (_, n) => {
    const at = Math.floor((n * BAUD * clock) / RATE);
    phase += (2 * Math.PI * tuning * (bits[at] ? 2083.3 : 1562.5)) / RATE;
    return Math.sin(phase + jumps[at]);
  });
}

const train = (...bursts) => join(silence(0.5), ...bursts.flatMap((each) => [each, silence(1)]));
const thrice = (text, how) => train(...Array(3).fill(burst(text, how)));
const hear = (audio, options = {}) => receive(audio, { protocols: ["same"], ...options });
const headers = (audio) => hear(audio).calls.map(({ header, damaged }) => (damaged ? "damaged" : header));

test("three headers are one record, however the audio is cut", () => {
  const { calls, rejections } = hear(thrice(HEADER));
  const fields = {
    address: "TOR",
    event: "TOR",
    eventClass: "warning",
    eventLabel: "Tornado warning",
    originator: "WXR",
  };
  expect(calls).toMatchObject([{ ...fields, places: ["039137", "539173"], sender: "KCLE/NWS" }]);
  expect(Date.parse(calls[0].expires) - Date.parse(calls[0].issued)).toBe(45 * 60_000);
  expect(calls[0].offset).toBeCloseTo(0.5, 2);
  expect(inLanguage(calls[0], "de").eventLabel).toBe("Warnung vor Tornado");
  expect(hear(thrice(HEADER), { chunk: 99 })).toEqual({ calls, rejections: [], digits: ["TOR"] });
  expect(rejections).toEqual([]);
});

test.each([
  [
    "31 places",
    `ZCZC-CIV-CEM-${Array.from({ length: 31 }, (_, at) => `0${48001 + 2 * at}`).join("-")}+9930-3660000-EC/GC/CA-`,
  ],
  ["a sender with a space", "ZCZC-CIV-RMT-039000+0100-3161448-ERN/KLT -"],
  ["a sender of seven characters", "ZCZC-PEP-NPT-000000+0030-2771820-TEST123-"],
  ["codes that are not listed", "ZCZC-XYZ-QQA-000000+0015-0010000-Radio 1.-"],
])("%s", (_, header) => expect(headers(thrice(header))).toEqual([header]));

test.each([
  ["a clock that is 2 % fast", { clock: 1.02 }],
  ["clock and tones 2 % slow", { clock: 0.98, tuning: 0.98 }],
  ["the eighth bit set", { eighth: 1 }],
])("with %s, after de-emphasis, at 9 dB", (_, how) => {
  const audio = deEmphasis(noisy(thrice(HEADER, how), 9, new Random(1), { bandwidthHz: BAUD }));
  expect(headers(audio)).toEqual([HEADER]);
});

test("a transmitter that keeps no phase", () => {
  const random = new Random(2);
  expect(headers(thrice(HEADER, { jump: () => 2 * Math.PI * random.uniform() }))).toEqual([HEADER]);
});

test("three copies, each damaged elsewhere, by wrong bits or by a crash of static", () => {
  const flipped = [
    [2, 72, 121, 300],
    [80, 129, 161],
    [88, 137, 250, 330],
  ].map((flips) => burst(HEADER, { flips }));
  const crashed = [0.4, 0.6, 0.8].map((at, seed) => {
    const copy = burst(HEADER);
    copy.set(hiss(0.15, 6, new Random(seed + 1)), Math.round(at * RATE));
    return copy;
  });
  expect([headers(train(...flipped)), headers(train(...crashed))]).toEqual([[HEADER], [HEADER]]);
});

test("any two copies are enough, and one is not", () => {
  const [copy, gap] = [burst(HEADER), silence(burst(HEADER).length / RATE)];
  expect([headers(train(copy, copy)), headers(train(copy, gap, copy))]).toEqual([[HEADER], [HEADER]]);
  expect(hear(train(copy))).toMatchObject({ calls: [], rejections: [{ signal: "same", reason: "single-copy" }] });
});

test("where two copies disagree on a place, the other places are still warned", () => {
  const { calls } = hear(train(burst(HEADER), burst(HEADER.replace("539173", "539172"))));
  expect(calls).toMatchObject([{ event: "TOR", places: ["039137"], damaged: true }]);
});

test("two alerts in a row are two records, and each end mark is told", () => {
  const second = HEADER.replace("TOR", "SVR");
  const heard = [];
  const sink = {
    call: ({ address }) => heard.push(address),
    reject: expect.unreachable,
    endMark: () => heard.push("end"),
  };
  const receiver = new Receiver(RATE, sink, { protocols: ["same"] });
  receiver.push(join(thrice(HEADER), thrice(second), thrice("NNNN")));
  receiver.end();
  expect(heard).toEqual(["TOR", "SVR", "end", "end", "end"]);
});

test("the year is the nearest", () => {
  const issued = (day, now) => timesOf(`+0030-${day}2350-`, Date.parse(now)).issued;
  expect([
    issued("365", "2027-01-01"),
    issued("001", "2026-12-31"),
    issued("366", "2025-01-01"),
    issued("366", "2026-06-01"),
  ]).toEqual(["2026-12-31T23:50:00.000Z", "2027-01-01T23:50:00.000Z", "2024-12-31T23:50:00.000Z", undefined]);
});

test.each([
  ["039137", "TOR", ["039137", "539137", "039000", "000000"], ["039139", "040137", "040000"]],
  ["539137", "TOR", ["039137", "539137"], ["139137"]],
  ["039000", "TOR", ["539137"], ["040137"]],
  ["39137/warning", "SVR", ["039137"], []],
  ["039137/TOR,watch", "SVA", ["039137"], []],
  ["039137/TOR,watch", "SVR", [], ["039137"]],
  ["tor", "TOR", ["001001"], []],
  ["watch", "XYA", ["001001"], []],
  ["test", "TOR", [], ["001001"]],
])("same:%s on %s", (pattern, address, taken, left) => {
  const rules = new RuleSet([{ name: "", pattern: `same:${pattern}` }], expect.unreachable);
  const fits = (place) => rules.match({ protocol: "same", address, places: ["056001", place] }).rules.length > 0;
  expect([...taken, ...left].filter(fits)).toEqual(taken);
});

test("tests are routine, and a list names the county", () => {
  const [weekly, warning] = hear(encodeCalls(["same:539137/RWT", "same:039137/TOR"].map(parseOutgoing))).calls;
  expect([isRoutine(weekly), isRoutine(warning)]).toEqual([true, false]);
  expect(parseDirectory("FIPS,Name\n39137,Putnam County").directory.nameOf(weekly)).toBe("Putnam County");
});
