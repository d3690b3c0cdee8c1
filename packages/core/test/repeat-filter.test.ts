import { expect, test } from "vitest";
import { RepeatFilter } from "../src/index.js";

const at = (second, fields = {}) => ({
  protocol: "pocsag",
  address: "1234567",
  source: "north",
  time: new Date(1e12 + 1000 * second).toISOString(),
  ...fields,
});

/** All arrive at the same moment, as from an outbox or a file. */
function passing(calls) {
  const filter = new RepeatFilter(10_000);
  return calls.map((call) => Number(!filter.isRepeat(call, 0))).join("");
}

test.each([
  ["interleaved repeats", [at(0), at(1, { address: "2" }), at(2), at(3, { address: "2" })], "1100"],
  [
    "text after a tone-only page, then another text",
    [at(0), at(1, { text: "a" }), at(2, { text: "a" }), at(3, { text: "b" })],
    "1101",
  ],
  [
    "another status, function or a siren",
    [at(0), at(1, { digits: "1" }), at(2, { function: 1 }), at(3, { siren: "fire" })],
    "1111",
  ],
  ["a call repeated for ever", [0, 4, 8, 12, 16, 20, 24].map((second) => at(second)), "1001001"],
  ["a damaged copy after a whole one", [at(0, { text: "Brand" }), at(1, { text: "Br\uFFFDnd" })], "10"],
  ["a whole copy after a damaged one", [at(0, { text: "Br\uFFFDnd" }), at(1, { text: "Brand" })], "11"],
  [
    "another receiver that delivers late",
    [at(0), at(600), at(1, { source: "south" }), at(601, { source: "south" })],
    "1100",
  ],
  ["a file at full speed", [at(0, { offset: 1 }), at(0, { offset: 2 }), at(0, { offset: 60 })], "101"],
  ["a real call after a test", [at(0, { test: true }), at(1)], "11"],
])("%s", (_, calls, expected) => expect(passing(calls)).toBe(expected));

test("past its limit it forgets, and a repeat passes", () => {
  const others = Array.from({ length: 10_000 }, (_, address) => at(0, { address }));
  expect(passing([at(0), ...others, at(1)]).at(-1)).toBe("1");
});
