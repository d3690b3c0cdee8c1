import { expect, test } from "vitest";
import { alarmSlots, callFromDigits, explainPattern, Matcher, parsePattern, patternFor } from "../src/portable.js";

const verdict = (pattern, call) => {
  const { rules, group } = new Matcher([pattern]).match(typeof call === "string" ? callFromDigits(call) : call);
  return rules.length === 0 ? "no" : group ? "group" : "selective";
};

test.each([
  [
    "4F159131",
    {
      selective: ["4A159131", "40159131"],
      group: ["4A15913F", "4A1591FF", "4A159FFF"],
      no: ["1A159131", "4A159132", "4A15914F", "4A158FFF", "4AF59131", "4A159F31", "4A1591F1"],
    },
  ],
  ["4x 159 131", { selective: ["4A159131"], no: ["4A15913100"] }],
  ["[F]x159xxx", { selective: ["FA159131"], no: ["1A159131"] }],
  ["[1-3a]xxxxxxx", { selective: ["1A159131", "3A159131", "AA159131"], no: ["4A159131"] }],
  [
    "68660110ff",
    {
      selective: ["6866011031", "68660110FF"],
      group: ["686601FF12", "68660FFF12", "6866FFFF12"],
      no: ["6866011131", "6866011F12", "686602FF12", "6866F11012", "6867FFFF12", "68FFFFFF12"],
    },
  ],
  ["fms:68660110", { selective: ["6866011031"], no: ["68660110"] }],
  ["23282", { selective: ["23282", "23282/fire"], group: ["2328A", "AAAAA"], no: ["23283", "2329A"] }],
  ["23282/fire", { selective: ["23282/fire"], no: ["23282", "23282/test"] }],
  ["23282/siren", { selective: ["23282/test"], no: ["23282", "23282/wake"] }],
  ["23282/call", { selective: ["23282"], no: ["23282/fire"] }],
  ["pocsag:273040/d", { selective: ["0273040/3"], no: ["0273040/a"] }],
  ["1234560-1234569/ab", { selective: ["1234560/a", "1234569/b"], no: ["1234570/a", "1234565/c"] }],
  ["12345xx", { selective: ["1234599/c"], no: ["1234699"] }],
])("%s", (pattern, expected) => {
  for (const [result, calls] of Object.entries(expected))
    expect(calls.map((call) => verdict(pattern, call))).toEqual(calls.map(() => result));
});

test("a VDEW chain answers to its address under the BAK of the whole, and not to its data", () => {
  const chain = {
    protocol: "vdew",
    address: "123456",
    digits: "51123456",
    telegrams: ["51123456", "DA000002"],
    bak: "D",
  };
  expect(["DA123456", "xx123456", "xx000002"].map((pattern) => verdict(pattern, chain))).toEqual([
    "selective",
    "selective",
    "no",
  ]);
});

test.each([
  ["", "empty"],
  ["123456789", "9 digits"],
  ["4G159131", '"G" is no digit'],
  ["[1-3", "not closed"],
  ["[3-1]A159131", "no set of digits"],
  ["4A15913", "decimal"],
  ["9999999", "end at 2097151"],
  ["20-10", "backwards"],
  ["dmr:123", "none of"],
  ["4A159131/fire", "after a /"],
])("the pattern '%s' is refused: %s", (pattern, reason) => expect(() => parsePattern(pattern)).toThrow(reason));

test("of 10,000 rules, just the right ones match", () => {
  const matcher = new Matcher(Array.from({ length: 10_000 }, (_, i) => `6866${String(i).padStart(4, "0")}xx`));
  expect(matcher.match(callFromDigits("6866431231")).rules).toEqual([4312]);
  expect(matcher.match(callFromDigits("686643FF31")).rules).toHaveLength(100);
});

test("a pattern is explained field by field, and one is made from a call", () => {
  expect(explainPattern(parsePattern("4x15913[1-2]"), "de").fields).toEqual([
    ["BAK", "4 (Quittung)"],
    ["Status", "beliebig"],
    ["Raute", "1"],
    ["Hersteller", "59"],
    ["Rufnummer", "13[12]"],
  ]);
  expect(
    ["6866F11031", "1A159131", "23282/fire", "1234567/b"].map((digits) => patternFor(callFromDigits(digits))),
  ).toEqual(["6866[F]110xx", "xx159131", "23282/fire", "1234567/b"]);
});

test("an alarm pattern plays bit 7 first", () =>
  expect(alarmSlots("8E").map(Number)).toEqual([1, 0, 0, 0, 1, 1, 1, 0]));
