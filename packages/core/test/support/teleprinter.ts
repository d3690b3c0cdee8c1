// A DUP-FEC-2 transmitter that shares no code with the product. All that is unknown about the real one is a setting.

import { RATE } from "./signals.js";

export const POLYNOMIALS = [0b100101, 0b101001, 0b101111, 0b110111, 0b111011, 0b111101];
export const IDLE = "01100101001110100101100110";
export const REQUEST = "10011100010101101001011011";

/** Data bits, the inverted remainder, and a bit that makes the parity odd. */
function checked(data, polynomial) {
  let register = 0;
  for (const bit of `${data}00000`) {
    register = (register << 1) | Number(bit);
    if (register & 32) register ^= polynomial;
  }
  const word = data + (register ^ 31).toString(2).padStart(5, "0");
  return word + (word.replaceAll("0", "").length % 2 ? 0 : 1);
}

/** The 26 data bits of each block of a text. */
export function textBlocks(text, { isLowFirst = true } = {}) {
  const byte = (character) => [...character.charCodeAt(0).toString(2).padStart(8, "0")];
  return text.match(/.{1,3}/gs).map((three) => {
    const bytes = [...three.padEnd(3, "\0")].map((character) =>
      isLowFirst ? byte(character).reverse() : byte(character),
    );
    return `${bytes.flat().join("")}00`;
  });
}

export function blockBits(blocks, { polynomial = POLYNOMIALS[2] } = {}) {
  const idle = Array(8).fill(IDLE);
  return [...idle, ...blocks, ...idle].map((data) => checked(data, polynomial)).join("");
}

/** A negative `shiftHz` makes the lower tone a 1. */
export function keyed(bits, { baud = 250, shiftHz = 850, centreHz = 1700, rate = RATE } = {}) {
  let phase = 0;
  return Float32Array.from({ length: Math.floor((bits.length * rate) / baud) }, (_, n) => {
    phase += (2 * Math.PI * (centreHz + (bits[Math.floor((n * baud) / rate)] - 0.5) * shiftHz)) / rate;
    return Math.sin(phase);
  });
}

export const teleprinter = (text, how = {}) => keyed(blockBits(textBlocks(text, how), how), how);

export const anyTransmitter = (random, baud = [125, 250][random.below(2)]) => ({
  baud,
  shiftHz: (150 + random.below(851)) * (random.below(2) ? 1 : -1),
  centreHz: 1000 + random.below(1200),
  polynomial: POLYNOMIALS[random.below(6)],
  isLowFirst: random.below(2) === 1,
});

const WORDS =
  "THE OF AND TO SHIP PORT WIND NORTH SOUTH REPORT ARRIVAL CARGO WEATHER STOP 12 1800 MESSAGE FROM AT".split(" ");

export function plainText(random, length) {
  let text = "";
  while (text.length < length) text += `${WORDS[random.below(WORDS.length)]} `;
  return `${text.slice(0, length - 1)}.`;
}

/** The length of the longest common subsequence, over that of what was sent. */
export function shareOfCharacters(sent, heard) {
  let row = new Uint16Array(heard.length + 1);
  for (const character of sent) {
    const next = new Uint16Array(row.length);
    for (let i = 1; i < row.length; i++)
      next[i] = character === heard[i - 1] ? row[i - 1] + 1 : Math.max(row[i], next[i - 1]);
    row = next;
  }
  return row[heard.length] / sent.length;
}
