// What message words hold. Each kind is one stream of bits, the lowest of each word first.

import { sum } from "../../base/statistics.js";
import { BCH_DATA_BITS } from "../../coding/bch.js";
import { type Bits, groups } from "../../coding/bits.js";
import { DAMAGE_MARK, printable } from "../../coding/characters.js";
import { byteSum, type CodeWord, field, fromLowFirst, isSure, lowFirst } from "./code-word.js";
import type { Content } from "./record.js";

export const ETX = 3;
export const CHARACTER_BITS = 7;
export const DIGITS = "0123456789.U -][";
export const FIRST_FRAGMENT = 3;
export const nextFragment = (order: number): number => (order === FIRST_FRAGMENT ? 0 : (order + 1) % 3);

/** A header is the checksum, the "more follows" bit, two bits of order and six of the message's number. */
export const CHECKSUM_BITS = { text: 10, binary: 12 };
export type Layout = keyof typeof CHECKSUM_BITS;

/** A part of a text or of binary data; most messages have only one. */
export interface Fragment {
  layout: Layout;
  /** It has a text's layout, and holds something else. */
  isOpaque: boolean;
  number: number;
  order: number;
  goesOn: boolean;
  /** After the header. */
  words: CodeWord[];
  hasChecksum: boolean;
}

export function checksumOf([header, ...rest]: readonly number[], layout: Layout): number {
  const width = CHECKSUM_BITS[layout];
  return field(~byteSum([(header >> width) << width, ...rest]), 0, width);
}

/** Of the words' data, with the two bits that hold a part of it as 0. */
export function numericChecksumOf([first, ...rest]: readonly number[]): number {
  const total = byteSum([first & ~3, ...rest]);
  return field(~(field(total, 0, 6) + field(total, 6, 2)), 0, 6);
}

export const signatureOf = (values: readonly number[], width: number): number => field(~sum(values), 0, width);
export const valuesOf = (bits: Bits, width: number): number[] => groups(bits, width).map(fromLowFirst);
const dataOf = (words: readonly CodeWord[]): number[] => words.map(({ data }) => data);
const bitsOf = (words: readonly CodeWord[]): Bits => words.map(({ data }) => lowFirst(data)).join("");

export function readFragment(all: readonly CodeWord[], layout: Layout, isSecure: boolean): Fragment {
  const [{ data: header }, ...words] = all;
  const width = CHECKSUM_BITS[layout];
  return {
    layout,
    isOpaque: isSecure && field(header, 19, 2) !== 0,
    goesOn: field(header, width, 1) === 1,
    order: field(header, width + 1, 2),
    number: field(header, width + 3, 6),
    words,
    hasChecksum: field(header, 0, width) === checksumOf(dataOf(all), layout),
  };
}

/** With `marks`, an unsure word leaves "?" in place of its bits. */
function markedBits(words: readonly CodeWord[], marks: boolean): Bits {
  return words.map((word) => (marks && !isSure(word) ? "?".repeat(BCH_DATA_BITS) : lowFirst(word.data))).join("");
}

const spell = (bits: Bits, width: number, letterOf: (value: number) => string): string =>
  groups(bits, width)
    .map((group) => (group.includes("?") ? DAMAGE_MARK : letterOf(fromLowFirst(group))))
    .join("");

export const digitsOf = (bits: Bits): string => spell(bits, 4, (value) => DIGITS[value]).trimEnd();

/** Its checksum is short, so each word has to be sure as well. `lowChecksum` is the vector's part of that. */
export function readNumeric(words: readonly CodeWord[], lowChecksum: number, headerBits: number): Content {
  const checksum = lowChecksum + 16 * field(words[0].data, 0, 2);
  const isWhole = words.every(isSure) && checksum === numericChecksumOf(dataOf(words));
  return {
    kind: "numeric",
    text: digitsOf(markedBits(words, true).slice(headerBits)),
    ...(!isWhole && { damaged: true }),
  };
}

/** Binary data has a second header word, and is filled with the inverse of its last bit. */
function binaryOf(bits: Bits): { signature: number; width: number; data: Bits } {
  const header = fromLowFirst(bits.slice(0, BCH_DATA_BITS).replaceAll("?", "0"));
  const width = field(header, 4, 4) || 16;
  const all = bits.slice(BCH_DATA_BITS);
  const { length } = all.replace(/0+$|1+$/, "");
  return { signature: field(header, 13, 8), width, data: all.slice(0, width * Math.ceil(length / width)) };
}

export const binarySignatureOf = (data: Bits): number => signatureOf(valuesOf(`${data}0000000`, 8), 8);

/** Of a message's fragments, from its first to its last. */
export function hasSignature(fragments: readonly Fragment[]): boolean {
  const bits = bitsOf(fragments.flatMap(({ words }) => words));
  if (fragments[0].layout === "binary") {
    const { signature, data } = binaryOf(bits);
    return signature === binarySignatureOf(data);
  }
  const [signature, ...characters] = valuesOf(bits, CHARACTER_BITS);
  // Some transmitters count the fill too.
  return [characters.filter((code) => code !== ETX), characters].some(
    (counted) => signature === signatureOf(counted, CHARACTER_BITS),
  );
}

/** Of fragments that follow each other. They need not be all. */
export function contentOf(fragments: readonly Fragment[]): Content {
  const [{ layout, isOpaque, order }] = fragments;
  const hasStart = order === FIRST_FRAGMENT;
  const isComplete = hasStart && !fragments.at(-1)?.goesOn;
  const isProven = fragments.every(({ hasChecksum }) => hasChecksum) && isComplete && hasSignature(fragments);
  const bits = markedBits(
    fragments.flatMap(({ words }) => words),
    !isProven,
  );
  const isDamaged = isComplete ? !isProven : bits.includes("?") || fragments.some(({ hasChecksum }) => !hasChecksum);
  const marks = { ...(isDamaged && { damaged: true }), ...(!isComplete && { incomplete: true }) };
  if (layout === "text" && !isOpaque) {
    const text = printable(spell(bits.slice(hasStart ? CHARACTER_BITS : 0), CHARACTER_BITS, String.fromCharCode));
    return { kind: "text", text: hasStart ? text : DAMAGE_MARK + text, ...marks };
  }
  const { data, width } = layout === "binary" && hasStart ? binaryOf(bits) : { data: bits, width: 4 };
  const size = width % 4 === 0 ? width : 4;
  const hex = spell(data + "0".repeat(size - 1), size, (value) => value.toString(16).padStart(size / 4, "0"));
  return { kind: "binary", data: hex.toUpperCase(), ...marks };
}
