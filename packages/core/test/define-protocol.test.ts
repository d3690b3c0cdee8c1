import { expect, test } from "vitest";
import { defineProtocol } from "../src/call/define-protocol.js";
import { form } from "../src/call/settings.js";
import { PROTOCOL_DEFINITIONS, withOwnSettings } from "../src/calls/protocols.js";

const protocolWith = (more) => defineProtocol({ name: "new", label: "New", reception: {}, encoder: {}, ...more });

test("an address of hex digits gives patterns and names", () => {
  const { patterns, names, encoder, isOnByDefault } = protocolWith({ address: { hexDigits: 3 } });
  expect([patterns.patternFor({ address: "1F0" }), encoder.textOf({ address: "1F0" }), isOnByDefault]).toEqual([
    "new:1[F]0",
    "1F0",
    false,
  ]);
  expect([patterns.complete([2, 4, 8]), patterns.complete([2, 4])]).toEqual([[2, 4, 8], undefined]);
  expect([names.headings, ...["1F0", "1F00"].map((cell) => names.form.test(cell))]).toEqual([["new"], true, false]);
});

test("a number is filled with zeros", () => {
  const { patterns, names } = protocolWith({ address: { decimalDigits: 4 } });
  expect([patterns.complete([2, 4]), patterns.formsOf({ address: "12" })]).toEqual([[1, 1, 2, 4], ["0012"]]);
  expect(["12", "1A"].map((cell) => names.form.test(cell))).toEqual([true, false]);
});

test.each([
  [{ settings: form({ dtmfPauseMs: {} }, () => ({})) }, "the protocols dtmf and new both have dtmfPauseMs"],
  [{ flags: { tones: {} } }, "the protocols tone and new both have --tones"],
])("a setting or flag that another protocol has is refused", (own, error) => {
  expect(() => withOwnSettings([...PROTOCOL_DEFINITIONS, protocolWith(own)])).toThrow(error);
});
