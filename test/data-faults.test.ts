// The inputs on which POCSAG and ZVEI once failed, through the command.

import { expect, test } from "vitest";
import { needing } from "./support/needs.js";
import { decode, fault, recording, selcall } from "./support/tools.js";

const text = "B2 Brand Beispielweg 12 Person vermisst";
const PAGE = { address: "1234567", text };
const RIGHT = {
  "pocsag-512-loudspeaker": [PAGE],
  "pocsag-1200-loudspeaker": [PAGE],
  "pocsag-bit-rate-high": [PAGE],
  "pocsag-lost-samples": [
    { address: "1234560", damaged: true, text: expect.stringMatching(/^B2\uFFFD+nd Beispielweg 12 Person vermisst$/) },
  ],
  "pocsag-keywords": [{ text }, { text: "B2" }, { text: "BMA" }],
  "pocsag-control-character": [{ text: "Beispielweg 1 12 Personen" }],
  "pocsag-fill-only": [{ kind: "tone-only" }],
  "zvei-after-steady-tone": [{ digits: "1A159131", check: "unverified" }],
  "mpt-1327-french": [],
};

for (const [name, calls] of Object.entries(RIGHT))
  needing(fault(name))(`${name} is read right`, () => expect(decode([recording(fault(name))])).toMatchObject(calls));

test("the command learns ZVEI as it goes", () => {
  const dozen = Array.from({ length: 13 }, (_, i) => `zvei:1A159${101 + 67 * i}`);
  const checks = decode(["-"], selcall(["encode", ...dozen]).stdout).map(({ check }) => check);
  expect([checks.length, checks[0], checks.at(-1)]).toEqual([13, "unverified", "ok"]);
});

test("the command names the sample rate that would fit", () => {
  const samples = selcall(["encode", "pocsag:1234567:Brand", "--format", "s16le", "--rate", 48_000]).stdout;
  expect(selcall(["decode", "--rate", 44_100, "-"], samples).stderr).toContain("sample rate of 48000 Hz");
});
