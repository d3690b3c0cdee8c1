import { expect, test } from "vitest";
import { codeWord, IDLE, SYNC } from "../src/protocols/pocsag/code-word.js";
import { pocsagBits } from "../src/protocols/pocsag/encoder.js";
import { receive } from "./support/receive.js";
import { droop, hiss, join, noisy, Random, scale, spaced, twoLevel } from "./support/signals.js";

const TEXT = "B3 Wohnungsbrand, Hauptstraße 12, 2. OG";
const page = (address, text = undefined, functionCode = 3) => ({ address, functionCode, text });
const hear = (audio, options = {}) => receive(audio, { protocols: ["pocsag"], ...options }).calls;
const send = (bits, options = {}) => hear(spaced([twoLevel(bits, 1200)]), options);
/** Word 0 is the first after the sync word. */
const damage = (bits, word, places) =>
  [...bits].map((bit, i) => (places.includes(i - 576 - 32 * (word + 1)) ? 1 - bit : bit)).join("");

test("the standard's sync and idle words are code words", () => {
  for (const word of [SYNC, IDLE]) expect(codeWord(word.slice(0, 21))).toBe(word);
});

test.each([512, 1200, 2400])("%i Bd is read in either polarity, with DC, droop and a clock 0.5 %% off", (baud) => {
  const signal = twoLevel(pocsagBits([page(1234567, TEXT)]), baud * 1.005);
  const audio = scale(droop(spaced([signal, scale(signal, -1)]), 40), 0.05, 0.3);
  expect(hear(audio)).toMatchObject(Array(2).fill({ address: "1234567", function: 3, baud, kind: "text", text: TEXT }));
});

test("text, numeric and tone-only calls in one transmission", () => {
  const calls = send(
    pocsagBits([
      page(8, "0176-123 45", 0),
      page(9, undefined, 1),
      page(2097151, "Probealarm", 0),
      page(10, "x".repeat(4000)),
    ]),
  );
  expect(calls.map(({ address, kind, text, damaged }) => [address, kind, text, damaged])).toEqual([
    ["0000008", "numeric", "0176-123 45", undefined],
    ["0000009", "tone-only", undefined, undefined],
    ["2097151", "text", "Probealarm", undefined],
    ["0000010", "text", "x".repeat(4000), undefined],
  ]);
});

test("the character set is a setting, and control characters are dropped", () => {
  const bits = pocsagBits([page(8, "[a]\u001b|\u0004")]);
  expect([send(bits), send(bits, { characterSet: "us" })].map(([{ text }]) => text)).toEqual(["ÄaÜö", "[a]|"]);
});

test("two wrong bits in a word are corrected", () => {
  expect(send(damage(damage(pocsagBits([page(800, TEXT)]), 0, [3, 17]), 4, [0, 31]))).toMatchObject([
    { address: "0000800", text: TEXT, check: "corrected" },
  ]);
});

test("a word that cannot be read is marked, and the rest of the text keeps its place", () => {
  expect(send(damage(pocsagBits([page(800, TEXT)]), 3, [4, 9, 20]))).toMatchObject([
    { damaged: true, text: `${TEXT.slice(0, 5)}\uFFFD\uFFFD\uFFFD\uFFFD${TEXT.slice(9)}` },
  ]);
});

test("the text of a lost address goes to nobody else", () => {
  const bits = damage(pocsagBits([page(800, "ab"), page(801, "not yours")]), 2, [4, 9, 20]);
  const { calls, rejections } = receive(spaced([twoLevel(bits, 1200)]), { protocols: ["pocsag"] });
  expect(calls).toMatchObject([{ address: "0000800", text: "ab" }]);
  expect(rejections).toMatchObject([{ reason: "lost-address" }]);
});

test("hiss after a transmission, wherever that is cut off, gives no address", () => {
  const random = new Random(1);
  const bits = pocsagBits([page(800, "ab")]).slice(500);
  const cuts = Array.from({ length: 300 }, () =>
    join(twoLevel(bits.slice(0, 250 + random.below(400)), 1200), hiss(0.25, 1 + 6 * random.uniform(), random)),
  );
  const addresses = hear(noisy(join(...cuts), 12, random, { power: 1 })).map(({ address }) => address);
  expect(new Set(addresses)).toEqual(new Set(["0000800"]));
  expect(addresses.length).toBeGreaterThan(290);
});

test("an express alarm gives its text to every address", () => {
  const calls = send(pocsagBits([page(100, undefined, 0), page(200, undefined, 1), page(999, TEXT)]), {
    expressAddresses: [999],
  });
  expect(calls.filter(({ express }) => express)).toMatchObject([
    { address: "0000100", function: 0, text: TEXT },
    { address: "0000200", function: 1, text: TEXT },
  ]);
});
