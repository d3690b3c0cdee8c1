import { expect, test } from "vitest";
import { TONE_STANDARDS, toneStandard } from "../src/index.js";
import { noisy, Random, spaced, tones } from "./support/signals.js";
import { ADDRESSES, call, hear } from "./support/tone-calls.js";

const random = new Random(4);
const sent = (name, addresses = ADDRESSES) =>
  noisy(spaced(addresses.map((address) => call(address, { standard: toneStandard(name) }))), 20, random, {
    bandwidthHz: 3000,
  });

test.each([
  ["pccir", [1124, 1050, 930, 2400, 1981], "1ABC0"],
  ["pdzvei", [970, 825, 886, 2600, 2200], "1ABC0"],
  ["vdew", [370, 2280, 2400, 450, 1860], "10029"],
  ["ccitt", [400, 2300, 697, 1209, 1800], "00159"],
  ["natel", [1633, 1805, 631, 941, 1477], "00159"],
  ["modat", [637.5, 487.5, 787.5, 1387.5, 1987.5], "00159"],
  ["euro", [979.8, 1062.9, 903.1, 652, 470.8], "00159"],
])("%s reads the frequencies %o as %s", (name, frequencies, address) => {
  const standard = toneStandard(name);
  expect(hear(spaced([tones(frequencies.map((hz) => [hz, standard.toneMs]))]), { standard }).digits).toEqual([address]);
});

test.each(["zvei1", "ccir", "eia"].flatMap((name) => [20, 25, 40, 55, 100].map((ms) => `${name}@${ms}`)))(
  "%s is read",
  (name) => {
    const { calls, digits } = hear(sent(name), { standard: toneStandard(name) });
    expect(digits).toEqual(ADDRESSES);
    expect(calls.filter(({ fits }) => fits)).toEqual([]);
  },
);

test("a tone length is part of the name unless it is the standard's own, and has limits", () => {
  expect(["ZVEI1 @ 100 ms", "zvei1@70"].map((text) => toneStandard(text).name)).toEqual(["zvei1@100", "zvei1"]);
  for (const text of ["zvei1@19", "zvei1@101", "zvei1@", "zvei1@fast"])
    expect(() => toneStandard(text)).toThrow("20 to 100 ms");
});

test.each([
  ["ccir", "zvei1"],
  ["zvei1", "ccir"],
  ["ccir2", "ccir"],
  ["eea", "zvei1"],
  ["eia", "ccir"],
  ["vdew", "zvei1"],
  ["natel", "zvei1"],
  ["zvei1", "eea"],
  ["zvei1@100", "zvei1"],
  ["zvei1@40", "zvei1"],
  ["zvei1@20", "zvei1"],
  ["ccir@50", "ccir"],
])("%s heard as %s is named, whether it gives digits or not", (name, used) => {
  const { calls, rejections } = hear(sent(name), { standard: toneStandard(used) });
  const heard = [...calls, ...rejections];
  expect(heard).toHaveLength(ADDRESSES.length);
  for (const { fits } of heard) expect(fits).toContain(name);
});

test("a wrong standard that yields digits is named on the call", () => {
  expect(hear(sent("zvei2", ["22112"])).calls).toMatchObject([
    { address: "2C1C2", fits: expect.arrayContaining(["zvei2"]) },
  ]);
});

test("a rejection says which standard would fit", () => {
  expect(hear(spaced([call("2328A", { standard: toneStandard("dzvei"), tuning: 1.01 })])).rejections[0].fits).toContain(
    "dzvei",
  );
});

test.each(TONE_STANDARDS)("calls in $name get no advice and no rejection under it", (standard) => {
  const { calls, rejections } = hear(sent(standard.name), { standard });
  expect([calls.filter(({ fits }) => fits), rejections]).toEqual([[], []]);
});
