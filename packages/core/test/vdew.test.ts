import fc from "fast-check";
import { expect, test } from "vitest";
import { VdewConcatenator } from "../src/protocols/vdew/concatenator.js";
import { zveiCall } from "../src/protocols/zvei/telegram.js";

/** A number among the telegrams is a pause in seconds. */
function join(items, options = {}) {
  const calls = [];
  const concatenator = new VdewConcatenator((call) => calls.push(call), options);
  let offset = 0;
  for (const item of items) {
    offset += typeof item === "number" ? item : 0.06;
    if (typeof item === "string") concatenator.push({ ...zveiCall(item), offset, check: "ok" });
  }
  concatenator.flush();
  return calls;
}
const outline = (...args) =>
  join(...args).map((call) => `${call.telegrams?.join("+") ?? call.digits}${call.incomplete ? "?" : ""}`);

test("a chain is one call, with the last BAK and both splits", () => {
  expect(join(["52123456", "51000001", "DA000002"])).toMatchObject([
    {
      protocol: "vdew",
      address: "123456",
      bak: "D",
      bakLabel: "data",
      evu3: "123",
      callNumber3: "456",
      evu2: "12",
      callNumber4: "3456",
      data: "000001000002",
    },
  ]);
});

test.each([
  ["a repeated total", ["53111111", "53222222", "53333333", "DA444444"], ["53111111+53222222+53333333+DA444444"]],
  ["a time-out", ["51111111", 1, "DA222222"], ["51111111?", "DA222222"]],
  ["a last telegram too early", ["52111111", "1A222222"], ["52111111?", "1A222222"]],
  ["a ZVEI telegram between", ["51111111", "13222222", "DA333333"], ["51111111?", "13222222", "DA333333"]],
  ["a new chain", ["52111111", "52222222", "51333333", "DA444444"], ["52111111?", "52222222+51333333+DA444444"]],
  ["a stranger after repeated addresses", ["52111111", "51111111", "1A222222"], ["52111111+51111111?", "1A222222"]],
  ["a count that cannot be", ["57111111"], ["57111111?"]],
])("%s", (_, items, expected) => expect(outline(items)).toEqual(expected));

test("where follow-ups repeat the address, another address is a stranger", () => {
  expect(outline(["51111111", "1A222222"], { sameAddress: true })).toEqual(["51111111?", "1A222222"]);
});

test("a lone telegram has both readings unless the network is named", () => {
  expect(join(["8A123456"])).toMatchObject([
    { protocol: "zvei", bakLabel: "priority call", vdewBakLabel: "emergency call", evu3: "123" },
  ]);
  expect(join(["8A123456"], { network: "vdew" })).toMatchObject([{ protocol: "vdew", bakLabel: "emergency call" }]);
  expect(join(["8A123456"], { network: "zvei" })[0]).not.toHaveProperty("vdewBakLabel");
});

test("whatever arrives, every telegram comes out once and in order", () => {
  const item = fc.oneof(fc.stringMatching(/^[55D1][123A]11111[12]$/), fc.constant(1));
  const property = fc.property(fc.array(item, { maxLength: 12 }), (items) => {
    expect(join(items).flatMap((call) => call.telegrams ?? call.digits)).toEqual(items.filter((each) => each !== 1));
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});
