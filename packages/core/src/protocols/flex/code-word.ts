import { sum } from "../../base/statistics.js";
import { BCH, BCH_DATA_BITS, bchWord } from "../../coding/bch.js";
import type { Bits } from "../../coding/bits.js";
import { decodeSoft } from "../../coding/trellis.js";
import { WORD } from "../../modems/nrz/tuning.js";
import { WORD_BITS } from "../../modems/nrz/word.js";

/** The likeliest code word. */
export interface CodeWord {
  data: number;
  /** Log-odds against all others. */
  lead: number;
  isCorrected: boolean;
}

export function lowFirst(value: number, width = BCH_DATA_BITS): Bits {
  let bits = "";
  for (let bit = 0; bit < width; bit++) bits += (value >> bit) & 1 ? "1" : "0";
  return bits;
}

export function fromLowFirst(bits: Bits): number {
  let value = 0;
  for (let bit = 0; bit < bits.length; bit++) if (bits[bit] === "1") value |= 1 << bit;
  return value;
}

/** `width` bits of a word's data, from bit `from` up. */
export const field = (data: number, from: number, width: number): number => (data >> from) & ((1 << width) - 1);

export const encodeWord = (data: number): Bits => bchWord(lowFirst(data));

const llrs = new Float64Array(WORD_BITS);

export function decodeWord(llrOf: (bit: number) => number): CodeWord {
  for (let bit = 0; bit < WORD_BITS; bit++) llrs[bit] = llrOf(bit);
  const { bits = "", cost = Infinity, confidence = 0 } = decodeSoft(llrs, BCH) ?? {};
  const lead = cost > WORD.maxCorrection * WORD.maxLlr ? -Infinity : Math.log(confidence / (1 - confidence));
  return { data: fromLowFirst(bits.slice(0, BCH_DATA_BITS)), lead, isCorrected: cost > 0 };
}

export const isSure = ({ lead }: CodeWord): boolean => lead >= WORD.minLead.message;
export const isSureAsAddress = ({ lead }: CodeWord): boolean => lead >= WORD.minLead.address;

const nibbleSum = (data: number): number => sum([0, 4, 8, 12, 16, 20].map((from) => field(data, from, 4))) % 16;
export const hasNibbleSum = (data: number): boolean => nibbleSum(data) === 15;
/** Fills in the lowest four bits. */
export const withNibbleSum = (data: number): number => data | (15 - nibbleSum(data));

/** What every checksum of a message is made from. */
export const byteSum = (words: readonly number[]): number =>
  sum(words.map((data) => field(data, 0, 8) + field(data, 8, 8) + field(data, 16, 5)));
