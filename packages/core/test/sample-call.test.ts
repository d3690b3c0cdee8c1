import { expect, test } from "vitest";
import {
  adviceOn,
  describeCondition,
  EXAMPLE_PROFILE,
  encodeCalls,
  parseOutgoing,
  RuleSet,
  sampleCallFor,
} from "../src/index.js";
import { receive } from "./support/receive.js";

const OPTIONS = { rateHz: 22_050, profile: EXAMPLE_PROFILE };
const hear = (text) =>
  receive(encodeCalls([parseOutgoing(text)], OPTIONS), { rate: 22_050, profile: EXAMPLE_PROFILE }).calls;
const fail = (_index, error) => {
  throw error;
};

test.each([
  ["47110"],
  ["471x[3-5], 11111"],
  ["23282/feuer"],
  ["1234567/b"],
  ["1230000-1239999"],
  ["68660110xx"],
  ["xxx59131"],
  ["1234567", [{ kind: "has", words: "Brand, Feuer" }]],
])("the test call for the rule %s is heard and matches it", (pattern, conditions = []) => {
  const rule = { name: "", pattern, conditions };
  const rules = new RuleSet([rule], fail);
  expect(hear(sampleCallFor(rule)).flatMap((call) => rules.match(call).rules)).toContain(0);
});

test("the condition that mutes a call is named", () => {
  const conditions = [
    { kind: "during", days: [1] },
    { kind: "during", days: [6] },
    { kind: "outside", days: [6], from: "11:55", to: "12:15" },
  ];
  const rules = new RuleSet([{ pattern: "11111" }, { pattern: "23282", conditions }], fail, "UTC");
  const [[index, condition]] = rules.obstacles({ protocol: "tone", address: "23282", time: "2026-12-26T12:00:00Z" });
  expect([index, describeCondition(condition, "de")]).toEqual([1, "nicht am Sa 11:55–12:15"]);
});

test.each([
  [44_100, 48_000, "34393", true],
  [48_000, 44_100, "34393", true],
  [48_000, 48_000, "23282", false],
])("tones sent at %i Hz and taken as %i Hz", (rateHz, rate, address, isAdvised) => {
  const sent = rateHz > rate ? "45404" : "23282";
  const [call] = receive(encodeCalls([parseOutgoing(`tone:${sent}`)], { rateHz }), { rate }).calls;
  expect([call.address, /sample rate/.test(adviceOn(call).editor?.en)]).toEqual([address, isAdvised]);
});
