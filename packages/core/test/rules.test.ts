import { expect, test } from "vitest";
import { callFromDigits, RuleSet, readingsOf, rulesFor, splitPatterns } from "../src/portable.js";

function matches(rule, digits, fields = {}, zone = "Europe/Berlin") {
  const set = new RuleSet(
    [{ name: "", pattern: "", ...rule }],
    (_, error) => {
      throw error;
    },
    zone,
  );
  return set.match({ ...callFromDigits(digits), ...fields }).rules.length > 0;
}
const holds = (condition, fields, digits = "1234567") => matches({ conditions: [condition].flat() }, digits, fields);

test("a list is split at commas, but not at those of a set or of functions", () => {
  expect(splitPatterns("2328[1,3], 1234567/a,b,23001; 23282/fire,zvei:159131\n")).toEqual([
    "2328[1,3]",
    "1234567/a,b",
    "23001",
    "23282/fire",
    "zvei:159131",
  ]);
});

test.each([
  ["23282, 1234567/b", "1234567/b", true],
  ["23282, 1234567/b", "23283", false],
  ["0123456a", "0123456/a", true],
  ["0123456a", "0123456/b", false],
  ["123456B", "0123456b", true],
  ["4A15913B", "4A15913B", true],
  ["23282/feuer", "23282/fire", true],
  ["23282/Feuer", "23282/test", false],
  ["23282/sirene", "23282/probe", true],
  ["23282/weckton", "23282/wake", true],
  ["tone:23278-23283", "23280", true],
  ["tone:23278-23283", "23284", false],
  ["tone:23278-23283", "2328A", true],
  ["tone:23000-23100", "2A282", false],
  ["23280-23289", "0023285", true],
])("%s on %s is %s", (pattern, call, expected) => expect(matches({ pattern }, call)).toBe(expected));

test("a siren that the user has named in German keeps its name", () => {
  expect(matches({ pattern: "23282/feuer" }, "23282", { siren: "Feuer" })).toBe(true);
});

test.each([
  ["68660110", ["zvei:68660110", "fms:68660110"]],
  ["23280-23289", ["pocsag:23280-23289", "tone:23280-23289"]],
  ["23282 23283", ["fms:23282 23283", "23282, 23283"]],
  ["159131", ["zvei:159131"]],
  ...["23282", "1234567/a", "0123456a", "xx159131", "fms:68660110", "1234560-1234569", "6 8 66 0110 xx"].map(
    (clear) => [clear, []],
  ),
])("%s may mean %j", (pattern, meant) => expect(readingsOf(pattern).map(({ patterns }) => patterns)).toEqual(meant));

test.each([
  ["B3 WOHNUNGSBRAND", true],
  ["THL Brandenburger Str. 4", false],
  ["Brand Brandenburger Str. 4", true],
  ["Oelspur", true],
  ["B2 Keller", true],
  ["VU auf der B27", false],
  [undefined, false],
])("the words in %j are found: %s", (text, expected) => {
  expect(holds({ kind: "has", words: 'Brand, Ölspur, "B2"', except: "Brandenburger" }, { text })).toBe(expected);
});

test("text conditions look at both readings, and a call with no text lacks every word", () => {
  const lacks = { kind: "lacks", words: "probe" };
  expect(holds({ kind: "has", words: "B2" }, { text: "24910", otherText: "B2" })).toBe(true);
  expect([{ text: "Probealarm" }, { text: "1", otherText: "Probe" }, {}].map((call) => holds(lacks, call))).toEqual([
    false,
    false,
    true,
  ]);
});

const NIGHT = { kind: "during", days: [5, 6], from: "22:00", to: "6" };
const SIREN_TEST = { kind: "outside", days: [6], week: 1, from: "12:00", to: "12:15" };
test.each([
  [NIGHT, "2026-03-27T05:00+01:00", false],
  [NIGHT, "2026-03-27T22:00+01:00", true],
  [NIGHT, "2026-03-28T05:59+01:00", true],
  [NIGHT, "2026-03-28T06:00+01:00", false],
  // The nights in which the clocks change.
  [NIGHT, "2026-03-29T05:59+02:00", true],
  [NIGHT, "2026-03-29T06:00+02:00", false],
  [NIGHT, "2026-10-25T05:59+01:00", true],
  [NIGHT, "2026-10-25T06:00+01:00", false],
  [NIGHT, "2026-10-25T22:30+01:00", false],
  [SIREN_TEST, "2026-01-03T11:05Z", false],
  [SIREN_TEST, "2026-07-04T11:05Z", true],
  [SIREN_TEST, "2026-07-04T10:05Z", false],
  [SIREN_TEST, "2026-07-11T10:05Z", true],
  [{ kind: "during", days: [6], week: -1 }, "2026-10-31T10:00Z", true],
  [{ kind: "during", days: [6], week: -1 }, "2026-10-24T10:00Z", false],
  [[NIGHT, { kind: "during", days: [7] }], "2026-10-25T12:00Z", true],
])("%j at %s is %s", (hours, time, expected) => expect(holds(hours, { time })).toBe(expected));

test("status, direction, source and name list narrow a rule", () => {
  const fromVehicle = [
    { kind: "field", field: "fms.status", choices: ["3", "4"] },
    { kind: "field", field: "fms.direction", choices: ["to-centre"] },
  ];
  expect(["6866011031", "6866011033", "6866011051", "23282"].map((call) => holds(fromVehicle, {}, call))).toEqual([
    true,
    false,
    false,
    false,
  ]);
  const north = { kind: "source", names: "Nord, west" };
  expect(["nord", "nord-left", "nordost"].map((source) => holds(north, { source }))).toEqual([true, true, false]);
  expect([{ name: "Wache" }, {}].map((call) => holds({ kind: "listed" }, call))).toEqual([true, false]);
});

test.each([
  [{}, "empty"],
  [{ pattern: "23282, 2328G" }, "no digit"],
  [{ conditions: [{ kind: "lacks", words: " , " }] }, "no word"],
  [{ conditions: [{ ...NIGHT, to: "25:00" }] }, "no time"],
  [{ conditions: [{ kind: "moon" }] }, "no condition"],
])("the rule %j is refused: %s", (rule, reason) => expect(() => matches(rule, "23282")).toThrow(reason));

test.each(["23282/fire", "1234567/c", "6866011031", "4A159131"])(
  "the widest and the narrowest rule for %s take it",
  (call) => {
    const rules = rulesFor(callFromDigits(call));
    expect([rules[0], rules.at(-1)].map(({ rule }) => matches(rule, call))).toEqual([true, true]);
  },
);
