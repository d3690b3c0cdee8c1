import { expect, test } from "vitest";
import { callFromDigits, RepeatFilter } from "../src/index.js";

const at = (second, fields = {}) => ({
  protocol: "pocsag",
  address: "1234567",
  source: "north",
  time: new Date(1e12 + 1000 * second).toISOString(),
  ...fields,
});

const fms = (second, status, source = "north") => at(second, { ...callFromDigits(`68660110${status}1`), source });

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
  [
    "damage that may hide another house number",
    ["Weg 12", "Weg \uFFFD\uFFFD", "Weg \uFFFD\uFFFD", "Weg \uFFFD\uFFFD", "W\uFFFDg 12"].map((text, n) =>
      at(n, { text }),
    ),
    "11110",
  ],
  ["a whole copy after a damaged one", [at(0, { text: "Br\uFFFDnd" }), at(1, { text: "Brand" })], "11"],
  [
    "another receiver that delivers late",
    [at(0), at(600), at(1, { source: "south" }), at(601, { source: "south" })],
    "1100",
  ],
  ["a file at full speed", [at(0, { offset: 1 }), at(0, { offset: 2 }), at(0, { offset: 60 })], "101"],
  ["a vehicle that goes back to a status", [fms(0, 3), fms(1, 3), fms(2, 4), fms(3, 3), fms(4, 3)], "10110"],
  ["a status that the centre acknowledges", [fms(0, 3), at(1, callFromDigits("68660110F3")), fms(2, 3)], "110"],
  ["statuses from a late receiver", [fms(0, 3), fms(2, 4), fms(0, 3, "south"), fms(2, 4, "south")], "1100"],
  [
    "a checked copy after an unverified one",
    ["unverified", "ok", "unverified", "corrected"].map((check, n) => at(n, { check })),
    "1100",
  ],
  [
    "two FMS texts that are not yet read",
    ["A", "B", "A"].map((digit, n) => at(n, { protocol: "fms", digits: "68660110A3", blocks: [digit.repeat(10)] })),
    "110",
  ],
  [
    "a known id after the window",
    [at(0, { id: "a" }), at(60, { id: "a" }), at(70, { id: "a", alarmRepeat: 1 })],
    "101",
  ],
  ["a real call after a test", [at(0, { test: true }), at(1)], "11"],
])("%s", (_, calls, expected) => expect(passing(calls)).toBe(expected));

test("a step of the wall clock neither lets a repeat pass nor hides a later call", () => {
  const filter = new RepeatFilter(10_000);
  const passes = (steady, wall) => !filter.isRepeat(at(wall), 1e12 + 1000 * wall, 1000 * steady);
  expect([passes(0, 0), passes(1, 259_200), passes(60, 2), passes(61, -3600)]).toEqual([true, false, true, false]);
});

test("past its limit it forgets, and a repeat passes", () => {
  const others = Array.from({ length: 10_000 }, (_, address) => at(0, { address }));
  expect(passing([at(0), ...others, at(1)]).at(-1)).toBe("1");
});
