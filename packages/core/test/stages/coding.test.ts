import { expect, test } from "vitest";
import { BCH, bchWord } from "../../src/coding/bch.js";
import { toBits } from "../../src/coding/bits.js";
import { ConvolutionalCode } from "../../src/coding/convolutional.js";
import { byteCrc, crcRemainder } from "../../src/coding/crc.js";
import { decodeSoft } from "../../src/coding/trellis.js";
import { FMS_FORMAT } from "../../src/protocols/fms/frame.js";
import { Random, randomBits } from "../support/signals.js";

const random = new Random(1);
const llrsOf = (bits, wrong = []) => [...bits].map((bit, i) => ((bit === "1") !== wrong.includes(i) ? 6 : -6));

/** Every way to choose `count` of the places below `length`. */
const choices = (length, count) =>
  count === 0 ? [[]] : Array.from({ length }, (_, top) => choices(top, count - 1).map((rest) => [...rest, top])).flat();

/** The fewest errors that leave a valid word, as far as `2 * half` of them. */
function distanceOf({ columns }, half) {
  const fewest = new Map();
  let distance = Infinity;
  for (let count = 0; count <= half; count++) {
    for (const places of choices(columns.length, count)) {
      const syndrome = places.reduce((sum, place) => sum ^ columns[place], 0);
      if (fewest.has(syndrome)) distance = Math.min(distance, count + fewest.get(syndrome));
      else fewest.set(syndrome, count);
    }
  }
  return distance;
}

test.each([
  ["CRC-8/SMBUS", 0x107, 8, 0xf4],
  ["CRC-16/XMODEM", 0x11021, 16, 0x31c3],
  ["CRC-16/UMTS", 0x18005, 16, 0xfee8],
])("%s gives the catalogue's check value", (_, polynomial, width, value) => {
  const bytes = Buffer.from("123456789");
  expect(crcRemainder([...bytes].map((byte) => toBits(byte, 8)).join(""), polynomial)).toBe(value);
  expect(byteCrc(polynomial, width)(bytes)).toBe(value);
});

test("the check of FMS notices any three wrong bits, and the BCH code any five", () => {
  expect([distanceOf(FMS_FORMAT.check, 2), distanceOf(BCH, 3), BCH.distance]).toEqual([4, 6, 6]);
});

test("the trellis corrects any two wrong bits of a BCH word, and doubts three", () => {
  const word = bchWord(randomBits(random, 21));
  for (const places of choices(32, 2)) expect(decodeSoft(llrsOf(word, places), BCH).bits).toBe(word);
  for (const places of choices(32, 3).filter((_, i) => i % 50 === 0)) {
    const { bits, confidence } = decodeSoft(llrsOf(word, places), BCH);
    expect(bits === word || confidence <= 0.5).toBe(true);
  }
});

test("it fills five erasures, which hard decisions cannot", () => {
  const word = bchWord(randomBits(random, 21));
  const llrs = llrsOf(word).map((llr, i) => (i % 7 === 0 ? -llr / 100 : llr));
  expect(decodeSoft(llrs, BCH).bits).toBe(word);
});

test("Viterbi's algorithm corrects any two wrong bits at a free distance of five", () => {
  const code = new ConvolutionalCode(0b1100101);
  const data = randomBits(random, 20);
  const sent = data + code.parityOf(data);
  expect(code.parityOf("10000000")).toBe("10100110");
  // The last six data bits have not had all their parity bits.
  for (const places of choices(40, 2)) {
    const llrs = llrsOf(sent, places);
    expect(code.decode(llrs.slice(0, 20), llrs.slice(20)).data.slice(0, 14)).toBe(data.slice(0, 14));
  }
});
