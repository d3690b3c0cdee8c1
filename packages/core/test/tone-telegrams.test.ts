import { describe, expect, test } from "vitest";
import { encodeCalls, parseOutgoing, parseToneLayout, RepeatFilter, toneStandard, toOutgoing } from "../src/index.js";
import { join, noisy, Random, scale, silence, spaced, tones } from "./support/signals.js";
import { ADDRESSES, call, hear, notes, ZVEI1 } from "./support/tone-calls.js";

const random = new Random(3);
const separator = (letter) => tones([[ZVEI1.tonesHz[Number.parseInt(letter, 16)], 70]]);
const PAIRS = ADDRESSES.map((address, i) => [address, ADDRESSES.at(i - 1)]);
const LINKS = {
  "a pause of one tone": silence(0.07),
  "a pause of 100 ms": silence(0.1),
  "a pause of two tones": silence(0.14),
  ...Object.fromEntries([..."ABCDEF"].map((letter) => [`the separator ${letter}`, separator(letter)])),
};
const read = (sounds, options = {}) => hear(noisy(spaced(sounds, random, 0.6), 20, random), options).calls;
const parts = ({ address, caller, status, follows, incomplete }) => ({ address, caller, status, follows, incomplete });
const withLayout = (text) => ({ layout: parseToneLayout(text) });

describe.each(Object.entries(LINKS))("with %s between", (_, link) => {
  // Among the addresses are some that end in the repeat tone, which then runs into a separator E.
  const sounds = PAIRS.map(([first, second]) => join(call(first), link, call(second)));

  test("two sequences are a call each, and the later follows the earlier", () => {
    expect(read(sounds).map(parts)).toEqual(
      PAIRS.flatMap(([first, second]) => [{ address: first }, { address: second, follows: first }]),
    );
  });

  test("a layout makes one record of them", () => {
    expect(read(sounds, withLayout("address:5,caller:5")).map(parts)).toEqual(
      PAIRS.map(([address, caller]) => ({ address, caller })),
    );
  });

  test.each(["7", "37", "33", "405"])("the status %s is read", (status) => {
    const sent = ADDRESSES.map((address) => join(call(address), link, call(status)));
    expect(read(sent, withLayout(`address:5,status:${status.length}`)).map(parts)).toEqual(
      ADDRESSES.map((address) => ({ address, status })),
    );
  });
});

test("a repeat tone runs into a separator of the same frequency", () => {
  const sound = tones([...notes("1234"), [2600, 140], ...notes("76845")]);
  expect(read([sound]).map(parts)).toEqual([{ address: "12344" }, { address: "76845", follows: "12344" }]);
});

test("with no layout, status tones after a pause leave the call as it is", () => {
  const sounds = ["37", "405"].map((status) => join(call("23282"), silence(0.07), call(status)));
  expect(read(sounds).map(parts)).toEqual([{ address: "23282" }, { address: "23282" }]);
});

test("the parts of a layout may have nothing between them, and a repeat tone then reaches across", () => {
  expect(read([call("2328237"), call("2328227")], withLayout("address:5,status:2")).map(parts)).toEqual([
    { address: "23282", status: "37" },
    { address: "23282", status: "27" },
  ]);
  expect(read([call("2328276845")])).toEqual([]);
});

test("three parts, in the order that the layout gives", () => {
  const sound = join(call("76845"), separator("C"), call("23282"), silence(0.07), call("4"));
  expect(read([sound, call("76845")], withLayout("caller:5,address:5,status:1")).map(parts)).toEqual([
    { address: "23282", caller: "76845", status: "4" },
  ]);
});

test("an address that comes alone under a layout is incomplete, but a caller whose address was lost is no call", () => {
  const damaged = tones(notes("23282").with(1, [0, 70]));
  const sounds = [call("23282"), join(damaged, silence(0.07), call("76845"))];
  expect(read(sounds, withLayout("address:5,caller:5")).map(parts)).toEqual([{ address: "23282", incomplete: true }]);
});

test("an answer from another transmitter follows, and the second sending of an alarm does not", () => {
  const answer = scale(call("76845", { tuning: 1.012 }), 0.2);
  expect(
    read([join(call("23282"), silence(0.11), answer), call("11111"), call("11111")]).map(({ follows }) => follows),
  ).toEqual([undefined, "23282", undefined, undefined]);
});

test("an unbroken row of calls is read in full, however long", () => {
  const row = [...ADDRESSES, ...ADDRESSES];
  expect(
    read([join(...row.flatMap((address) => [call(address), silence(0.07)]))]).map(({ address }) => address),
  ).toEqual(row);
});

test("as one call of 11 digits, two sequences keep the separator between them", () => {
  const sounds = ["C", "E"].map((letter) => join(call("50545"), separator(letter), call("76845")));
  expect(read(sounds, { digits: 11 }).map(({ address }) => address)).toEqual(["50545C76845", "50545E76845"]);
});

test("the encoder sends pauses and separators, and a record again", () => {
  const options = withLayout("address:5,caller:5,status:2");
  const { calls } = hear(encodeCalls(["tone:12344E76845-33"].map(parseOutgoing)), options);
  expect(calls.map(parts)).toEqual([{ address: "12344", caller: "76845", status: "33" }]);
  expect(hear(encodeCalls(calls.map(toOutgoing)), options).calls.map(parts)).toEqual(calls.map(parts));
});

test("another caller, status or predecessor is news, and following itself is not", () => {
  const filter = new RepeatFilter(10_000);
  const news = [
    {},
    { caller: "11111" },
    { status: "37" },
    { follows: "11111" },
    { follows: "23282" },
    { status: "37" },
  ];
  expect(news.map((fields) => filter.isRepeat({ protocol: "tone", address: "23282", ...fields }, 0))).toEqual([
    false,
    false,
    false,
    false,
    true,
    true,
  ]);
});

test.each([
  ["address", /no part of a layout/],
  ["address:5,siren:2", /"siren:2" is no part/],
  ["caller:5", /needs an address/],
  ["address:5,address:5", /only once/],
  ["status:1,address:5", /first part/],
  ["address:16,caller:5", /20 digits at most/],
])("the layout %s is refused", (text, message) => expect(() => parseToneLayout(text)).toThrow(message));

test("CCIR sequences with a pause between them are a call each", () => {
  const standard = toneStandard("ccir");
  const sounds = PAIRS.map(([first, second]) =>
    join(call(first, { standard }), silence(0.1), call(second, { standard })),
  );
  expect(read(sounds, { standard }).map(({ address }) => address)).toEqual(PAIRS.flat());
});
