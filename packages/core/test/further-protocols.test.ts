import { describe, expect, test } from "vitest";
import { bitsToDigits } from "../src/coding/bits.js";
import { encodeCalls, Matcher, parseDirectory, parseOutgoing, rulesOfList } from "../src/index.js";
import { blockOf } from "../src/protocols/mdc1200/code.js";
import { receive } from "./support/receive.js";
import { deEmphasis, ffsk, join, mix, noisy, RATE, Random, scale, silence, spaced, tones } from "./support/signals.js";
import * as printer from "./support/teleprinter.js";

const protocols = ["fms", "zvei", "tone", "pocsag", "two-tone", "dtmf", "mdc1200", "dup-fec-2"];
const callsOf = (audio, options = {}) => receive(audio, { protocols, ...options }).calls;
const heard = (audio, options) => callsOf(audio, options).map(({ protocol, address }) => `${protocol}:${address}`);
const onAir = (parts, db = 30, seed = 1, how = {}) =>
  noisy(spaced(parts, new Random(seed), 1.2), db, new Random(seed), { bandwidthHz: 3000, ...how });
const encoded = (...texts) => encodeCalls(texts.map(parseOutgoing), { rateHz: RATE, pauseMs: 1500 });
const page = (a, b) =>
  tones([
    [a, 1000],
    [b, 3000],
  ]);

test("they are off by default, and read the same in pieces of any size", () => {
  const audio = encoded("two-tone:600-928", "dtmf:*12#", "mdc1200:1828", "dup-fec-2:THE QUICK BROWN FOX JUMPS");
  expect(receive(audio).calls).toEqual([]);
  const [small, large] = [100, 50_000].map((chunk) => heard(audio, { chunk }).sort());
  expect(small).toEqual(["dtmf:*12#", "dup-fec-2:all", "mdc1200:1828", "two-tone:600-928"]);
  expect(large).toEqual(small);
});

describe("two-tone", () => {
  test("stacked pages and a long tone are a call each", () => {
    const stacked = join(page(600, 928), silence(1), page(928, 2100), silence(1), tones([[1004, 8000]]));
    expect(heard(onAir([stacked]))).toEqual(["two-tone:600-928", "two-tone:928-2100", "two-tone:1004"]);
  });

  test("a pair keeps its address at -10 dB and while its tones wander", () => {
    const pages = [0, 0.7, -0.6, 1.5, -1].map((hz) => page(600.5 + hz, 928.1 - hz));
    expect(heard(onAir(pages, -10))).toEqual(Array(5).fill("two-tone:600-928"));
  });

  test("a strong third harmonic and CTCSS do no harm", () => {
    const sound = mix(mix(page(600, 928), scale(page(1800, 2784), 1.5)), scale(tones([[123, 4000]]), 0.5));
    expect(heard(onAir([sound]))).toEqual(["two-tone:600-928"]);
  });

  test.each(["fire", "test", "wake"])("a German %s signal is no page", (signal) => {
    expect(new Set(heard(encoded(`tone:23282/${signal}`)))).toEqual(new Set(["tone:23282"]));
  });

  test.each([
    [300, 0, 300],
    [400, 0, 800],
    [1000, 500, 1500],
    [3000, 0, 750],
    [2700, 250, 800],
    [5000, 0, 5000],
  ])("A of %i ms, a gap of %i and B of %i are one pair, with its lengths", (a, gap, b) => {
    const sound = tones([
      [643, a, gap],
      [1082, b],
    ]);
    const [call, ...more] = callsOf(onAir([sound]));
    expect([call.address, call.kind, more]).toEqual(["643-1082", "pair", []]);
    expect(Math.max(Math.abs(call.lengthsMs[0] - a), Math.abs(call.lengthsMs[1] - b))).toBeLessThan(80);
  });

  test("a tone of 15 s is an all-call, and a repeater's tone is not a page's first", () => {
    expect(callsOf(onAir([tones([[1004, 15_000]])]))).toMatchObject([{ address: "1004", kind: "long" }]);
    expect(heard(onAir([join(tones([[1750, 500]]), page(600, 928))]))).toEqual(["two-tone:600-928"]);
  });

  test("a chord and two short notes are no page", () => {
    const chord = mix(tones([[643, 400]]), tones([[1082, 400]]));
    const notes = tones([
      [440, 800],
      [587.33, 1600],
    ]);
    expect(heard(onAir([chord, notes]))).toEqual([]);
  });

  test("hi-low and pulsed match only a rule that asks for them", () => {
    const rules = ["two-tone:x", "two-tone:807-1506", "two-tone:1011", "two-tone:1506-807/hi-low", "two-tone:x/pulsed"];
    const alerts = callsOf(encoded("two-tone:807-1506/hi-low", "two-tone:1011/pulsed"));
    expect(alerts.map((call) => new Matcher(rules).match(call).rules)).toEqual([[3], [4]]);
  });

  test("of two listed pairs that fit, the nearer wins", () => {
    const [call] = callsOf(onAir([page(612, 928)]), { twoToneTolerance: 4 });
    expect(new Matcher(["two-tone:600-928", "two-tone:617-928", "two-tone:x"]).match(call).rules).toEqual([1, 2]);
    expect(parseDirectory("Name;Tone A;Tone B\nFar;600,0;928\nNear;617;928").directory.nameOf(call)).toBe("Near");
  });

  test("of a tones.cfg, only tones, tolerances and descriptions are taken", () => {
    const { directory, problems } = parseDirectory(
      `[Tone1]\r\nATone = 600.9\r\nbtone="928.1"\r\nDescription = Station 1\r\nmp3_emails = chief@example.org\r\n
      [Tone7]\ntone_tolerance = .02\natone = 349\nbtone = 483.5\nalert_command = rm secret\n
      [Longtone1]\nlongtone = 1004\ndescription = All call\n[Tone8]\natone = chief@example.org\nbtone =`,
    );
    expect(rulesOfList(directory)).toEqual([
      { name: "Station 1", pattern: "two-tone:600.9-928.1" },
      { name: "Tone7", pattern: "two-tone:349-483.5~2" },
      { name: "All call", pattern: "two-tone:1004" },
    ]);
    expect(problems).toHaveLength(1);
    expect(JSON.stringify([directory.entries, problems])).not.toMatch(/chief|secret/);
  });

  test("a rule takes tones 1 % off, and not the neighbour in the plan", () => {
    const [call] = callsOf(onAir([page(605, 920)]));
    expect(new Matcher(["two-tone:600-928", "two-tone:617-928", "two-tone:928"]).match(call).rules).toEqual([0]);
  });
});

describe("DTMF", () => {
  const KEYS = "123A456B789C*0#D";
  const dial = (keys, { tuning = 1, ms = 40, twistDb = 0 } = {}) => {
    const voice = (table, pick) => tones([...keys].map((key) => [tuning * table[pick(KEYS.indexOf(key))], ms, 50]));
    return mix(
      voice([697, 770, 852, 941], (i) => i >> 2),
      scale(
        voice([1209, 1336, 1477, 1633], (i) => i & 3),
        10 ** (twistDb / 20),
      ),
    );
  };

  test.each([{}, { tuning: 1.015 }, { tuning: 0.985 }, { ms: 30 }, { twistDb: 8 }, { twistDb: -8 }])(
    "every key, with %o",
    (how) => {
      expect(heard(onAir([dial(`${KEYS}DD`, how), dial("7", how)], 30))).toEqual([`dtmf:${KEYS}DD`, "dtmf:7"]);
    },
  );

  test.each([1.02, 0.98])("a call of several keys is read at %f times their frequency", (tuning) => {
    expect(heard(onAir([dial(`${KEYS}DD`, { tuning }), dial("70", { tuning })]))).toEqual([
      `dtmf:${KEYS}DD`,
      "dtmf:70",
    ]);
  });

  test("keys that are held for a second, and share a tone, are no two-tone page", () => {
    expect(heard(onAir([dial("1234555", { ms: 1000 })]))).toEqual(["dtmf:1234555"]);
  });

  test.each([1.035, 0.965])("tones at %f times their frequency are refused", (tuning) => {
    expect(heard(onAir([dial("159D", { tuning, ms: 80 })]))).toEqual([]);
  });

  test("a key of 10 s is one key, and one that sticks rejects the call", () => {
    const withLongKey = (ms) =>
      receive(onAir([join(dial("12"), dial("3", { ms }), dial("4"))]), { protocols: ["dtmf"] });
    expect(withLongKey(10_000).calls).toMatchObject([{ address: "1234" }]);
    expect(withLongKey(12_000).rejections).toMatchObject([{ signal: "dtmf", reason: "poor-fit" }]);
  });

  test("a key that has lost a tone rejects the call", () => {
    const { calls, rejections } = receive(onAir([join(dial("159"), tones([[770, 40, 50]]), dial("26"))]), {
      protocols,
    });
    expect([calls, rejections.map(({ signal }) => signal)]).toEqual([[], ["dtmf"]]);
  });

  test("the pause that ends a call can be set", () => {
    expect(heard(onAir([dial("12"), dial("34")]), { dtmfPauseMs: 2000 })).toEqual(["dtmf:1234"]);
  });
});

describe("MDC-1200", () => {
  const VECTOR = "8E942A2E06992204001C18A22C88";
  const bitsOf = (hex) => [...hex].map((digit) => Number.parseInt(digit, 16).toString(2).padStart(4, "0")).join("");
  const burst = (bits) => ffsk([...bits].map((bit, i) => (bit === (bits[i - 1] ?? "0") ? "1" : "0")).join(""));
  const BITS = bitsOf(`${"55".repeat(7)}07092A446F${VECTOR}0`);

  test("the published block", () => {
    expect(bitsToDigits(blockOf("01801234"), "high-first")).toBe(VECTOR);
    for (const bits of [BITS, BITS.replace(/./g, (bit) => 1 - bit)])
      expect(callsOf(onAir([burst(bits)]))).toMatchObject([
        { address: "1234", op: "01", argument: "80", emergency: false },
      ]);
  });

  test("its parity bits carry it at 5 dB", () => {
    expect(heard(onAir(Array(20).fill(burst(BITS)), 5, 2, { bandwidthHz: 1200 }))).toEqual(
      Array(20).fill("mdc1200:1234"),
    );
  });

  test("an emergency is flagged, and a call alert names its caller", () => {
    expect(
      callsOf(encoded("mdc1200:1828/emergency", "mdc1200:1828/3589/0042", "mdc1200:1829/3589/F043")),
    ).toMatchObject([
      { address: "1828", emergency: true, label: "emergency" },
      { address: "1828", label: "call alert", caller: "0042" },
      { address: "1829", caller: "F043" },
    ]);
  });
});

describe("DUP-FEC-2", () => {
  const textOf = (audio) =>
    callsOf(audio)
      .map(({ text }) => text)
      .join("");
  const TEXT = printer.plainText(new Random(1), 150);

  test.each(printer.POLYNOMIALS)("any keying with the polynomial %i is found, at 11 dB", (polynomial) => {
    const how = { ...printer.anyTransmitter(new Random(polynomial)), polynomial };
    const calls = callsOf(onAir([printer.teleprinter(TEXT, how)], 11, polynomial, { bandwidthHz: how.baud }));
    expect(printer.shareOfCharacters(TEXT, calls.map(({ text }) => text).join(""))).toBeGreaterThanOrEqual(0.98);
    expect(calls.length).toBeGreaterThan(1);
    expect(calls[0]).toMatchObject({ baud: how.baud, bitOrder: how.isLowFirst ? "low-first" : "high-first" });
  });

  test("the noise after a transmission adds no text", () => {
    const random = new Random(5);
    const texts = Array.from({ length: 12 }, () => printer.plainText(random, 30));
    const sounds = texts.map((text) => printer.teleprinter(text, printer.anyTransmitter(random, 250)));
    const audio = deEmphasis(noisy(spaced(sounds, random, 3), 30, random));
    expect(callsOf(audio).map(({ text }) => text)).toEqual(texts);
  });

  test("one wrong bit in a block is corrected", () => {
    const bits = printer
      .blockBits(printer.textBlocks(TEXT))
      .replace(/./g, (bit, at) => (at > 800 && at % 97 === 0 ? 1 - bit : bit));
    expect(textOf(onAir([printer.keyed(bits)]))).toBe(TEXT);
  });

  test.each([
    [125, 2],
    [250, 3],
  ])("at %i Bd, the %i blocks after a request are left out", (baud, count) => {
    const blocks = printer.textBlocks(TEXT);
    const sent = [...blocks.slice(0, 20), printer.REQUEST, ...blocks.slice(20 - count)];
    expect(textOf(onAir([printer.keyed(printer.blockBits(sent), { baud })]))).toBe(TEXT);
  });
});
