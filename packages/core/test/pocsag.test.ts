import { expect, test } from "vitest";
import { bchWord } from "../src/coding/bch.js";
import { parseCharacterTable } from "../src/coding/characters.js";
import { IDLE, SYNC } from "../src/protocols/pocsag/code-word.js";
import { pocsagBits } from "../src/protocols/pocsag/encoder.js";
import { onAir, randomPage, verdicts, withSlips } from "./support/pages.js";
import { receive } from "./support/receive.js";
import {
  deEmphasis,
  droop,
  hiss,
  join,
  mix,
  noisy,
  RATE,
  Random,
  scale,
  silence,
  spaced,
  tones,
  twoLevel,
} from "./support/signals.js";

const TEXT = "B3 Wohnungsbrand, Hauptstraße 12, 2. OG";
const page = (address, text = undefined, functionCode = 3) => ({ address, functionCode, text });
const hear = (audio, options = {}) => receive(audio, { protocols: ["pocsag"], ...options }).calls;
const send = (bits, options = {}) => hear(spaced([twoLevel(bits, 1200)]), options);
/** Word 0 is the first after the sync word. */
const damage = (bits, word, places) =>
  [...bits].map((bit, i) => (places.includes(i - 576 - 32 * (word + 1)) ? 1 - bit : bit)).join("");

test("the standard's sync and idle words are code words", () => {
  for (const word of [SYNC, IDLE]) expect(bchWord(word.slice(0, 21))).toBe(word);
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

test("the character set is a setting, and a control character parts words", () => {
  const bits = pocsagBits([page(8, "[a]\u001b|\u0004")]);
  expect([send(bits), send(bits, { characterSet: "us" })].map(([{ text }]) => text)).toEqual(["ÄaÜ ö", "[a] |"]);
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

test.each([512, 1200, 2400])("at %i Bd, lost or gained samples invent nothing, and later pages are read", (baud) => {
  const { sent, audio } = withSlips(60, baud, new Random(baud));
  const { right, wrong, invented } = verdicts(sent, hear(audio));
  expect({ wrong, invented }).toEqual({ wrong: 0, invented: 0 });
  // A slip costs one page of the three at most, nearly always.
  expect(right).toBeGreaterThan(125);
});

const highPass = (audio, hz, poles) => (poles === 0 ? audio : highPass(droop(audio, hz), hz, poles - 1));
const PATHS = {
  "a loudspeaker output": [(audio) => scale(highPass(deEmphasis(audio), 200, 4), 8)],
  "a sound card's high-pass": [(audio) => highPass(audio, 150, 2)],
  "hum 6 dB above": [(audio) => mix(audio, scale(tones([[50, (1000 * audio.length) / RATE]]), 2.8))],
  "a bit rate 2.5 % high": [(audio) => audio, 1.025],
  "a bit rate 2.5 % low": [(audio) => audio, 0.975],
};
test.each(Object.keys(PATHS))("pages are read with %s", (name) => {
  const [path, clock = 1] = PATHS[name];
  const random = new Random(1);
  const sent = Array.from({ length: 20 }, () => randomPage(random));
  const sounds = sent.map((each, n) => onAir([each], clock * (n % 2 ? 512 : 1200)));
  const audio = path(noisy(spaced(sounds, random), 25, random, { power: 1, bandwidthHz: 3000 }));
  expect(verdicts(sent, hear(audio))).toEqual({ right: 20, damaged: 0, wrong: 0, invented: 0 });
});

/** As the encoder sends text on function 1, and then with the function changed. */
function onFunction(code, address, text, isNumeric = false) {
  const bits = pocsagBits([page(address, text, isNumeric ? 0 : 1)]);
  const at = 576 + 32 + 64 * (address % 8);
  return bits.slice(0, at) + bchWord(bits.slice(at, at + 19) + code.toString(2).padStart(2, "0")) + bits.slice(at + 32);
}
const sendAll = (transmissions, options = {}) =>
  hear(spaced(transmissions.map((bits) => twoLevel(bits, 1200))), options);
const readings = (calls) => calls.map(({ kind, text, otherText }) => [kind, text, otherText]);

test("a short message is text or digits as its address and its source usually send, with the other reading beside it", () => {
  const [keyword, words, digits] = [
    onFunction(0, 800, "B2"),
    onFunction(0, 808, TEXT),
    onFunction(0, 800, "0176 123456789", true),
  ];
  expect(readings(sendAll([keyword]))).toEqual([["numeric", "24910", "B2"]]);
  expect(readings(sendAll([words, keyword])).at(-1)).toEqual(["text", "B2", "24910"]);
  expect(readings(sendAll([words, words, digits, keyword])).at(-1)).toEqual(["numeric", "24910", "B2"]);
});

test("numbers on functions b and d are read as digits", () => {
  const random = new Random(1);
  const numbers = Array.from({ length: 30 }, () => String(100_000 + random.below(1e9)));
  expect(
    sendAll(numbers.map((text, n) => onFunction(1 + 2 * (n % 2), 800 + 8 * n, text, true))).map(({ text }) => text),
  ).toEqual(numbers);
});

test("fill alone is tone-only, and addresses below 8 are read", () => {
  const calls = sendAll([
    onFunction(0, 800, "\u0004"),
    pocsagBits([page(3, "112", 0)]),
    pocsagBits([page(7, undefined, 0)]),
  ]);
  expect(calls.map(({ address, kind }) => [address, kind])).toEqual([
    ["0000800", "tone-only"],
    ["0000003", "numeric"],
    ["0000007", "tone-only"],
  ]);
});

test("what looks encrypted is marked and kept, and real texts are not", () => {
  const random = new Random(1);
  const cipher = Buffer.from(Array.from({ length: 60 }, () => 5 + random.below(123)));
  const texts = [
    cipher.toString("latin1"),
    cipher.toString("base64"),
    TEXT,
    "F2;BMA;Obj.1234;A7 km 12,5;HLF20/DLK23",
    "Rettung: McDonald's, iPhone-Notruf",
  ];
  const calls = sendAll(texts.map((text) => pocsagBits([page(800, text)])));
  expect(calls.map(({ unreadable, rawText }) => unreadable && rawText)).toEqual([
    texts[0],
    texts[1],
    undefined,
    undefined,
    undefined,
  ]);
});

test("national sets, a network's own table, and Skyper news", () => {
  const textWith = (options, address = 800, text = "Br}nd [@{") =>
    sendAll([pocsagBits([page(address, text)])], options)[0].text;
  // As `iconv -f ISO646-SE`, -DK and -FR give them.
  expect(["se", "dk", "fr"].map((characterSet) => textWith({ characterSet }))).toEqual([
    "Brånd Ä@ä",
    "Brånd Æ@æ",
    "Brènd °àé",
  ]);
  expect(textWith({ characterTable: parseCharacterTable("@=É 7d=a") })).toBe("Brand ÄÉä");
  expect([textWith({}, 4520, "Ifmmp!Xpsme"), textWith({}, 4520, "Hello World")]).toEqual([
    "Hello World",
    "Hello World",
  ]);
  expect(() => parseCharacterTable("ab=c")).toThrow('"ab=c" is no pair');
});

test("an express text waits as long as is set, and never reaches an address of another alarm", () => {
  const options = { expressAddresses: [999], expressStartAddresses: [998] };
  const members = (steps, more = {}) => {
    const sounds = steps.map((step) => (Array.isArray(step) ? twoLevel(pocsagBits(step), 1200) : silence(step)));
    return hear(spaced(sounds), { ...options, ...more }).flatMap(({ express, address }) =>
      express ? Number(address) : [],
    );
  };
  const [start, first, second, text] = [page(998), page(100), page(200), page(999, "Brand")];
  expect(members([[start, first], 3, [start, second, text]])).toEqual([200]);
  expect(members([[start, first], 12, [text]])).toEqual([100]);
  expect(members([[start, first], 12, [text]], { expressWaitSeconds: 5 })).toEqual([]);
  expect(members([[first], 9, [second], 9, [text]])).toEqual([200]);
  // The second start cannot be read.
  const lost = damage(pocsagBits([page(96), page(992), page(98), text]), 1, [4, 9, 20]);
  expect(send(lost, { ...options, expressStartAddresses: [992] }).filter(({ express }) => express)).toMatchObject([
    { address: "0000098" },
  ]);
});
