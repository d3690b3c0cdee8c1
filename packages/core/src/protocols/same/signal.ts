import { type Bits, reverse, toBits } from "../../coding/bits.js";
import type { BurstFormat } from "../../modems/fsk/burst-reader.js";

export const BAUD = 1 / 1.92e-3;
export const COPIES = 3;
export const MAX_PLACES = 31;
export const [HEADER_MARK, END_MARK] = ["ZCZC", "NNNN"];
const MAX_HEADER_LENGTH = 252;

export const bitsOfText = (text: string, eighth = "0"): Bits =>
  [...text].map((letter) => reverse(toBits(letter.charCodeAt(0), 7)) + eighth).join("");

export const BURST_FORMAT: BurstFormat = {
  keying: { baud: BAUD, tonesHz: [3 * BAUD, 4 * BAUD] },
  preamble: { unit: "11010101", length: 128 },
  markers: [HEADER_MARK, END_MARK].map((mark) => bitsOfText(mark, "?")),
  maxBits: 8 * (MAX_HEADER_LENGTH - HEADER_MARK.length),
};
