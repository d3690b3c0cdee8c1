import { BCH } from "../../coding/bch.js";
import { type Bits, toBits } from "../../coding/bits.js";
import { WORD_BITS, type WordFormat } from "../../modems/nrz/word.js";

export const BAUD_RATES = [512, 1200, 2400] as const;
export const PREAMBLE_BITS = 576;
export const WORDS_PER_BATCH = 16;
export const SYNC: Bits = toBits(0x7cd215d8, WORD_BITS);
export const IDLE: Bits = toBits(0x7a89c197, WORD_BITS);
export const MAX_ADDRESS = 2 ** 21 - 1;
export const FUNCTION_LETTERS = "abcd";

export const WORD_FORMAT: WordFormat = { sync: SYNC, idle: IDLE, code: BCH, isAddress: (bits) => bits[0] === "0" };

export function isPocsagAddress(address: number): boolean {
  return Number.isInteger(address) && address >= 0 && address <= MAX_ADDRESS;
}

/** From one of 0-3 or a-d, in either case. */
export function functionCodeOf(typed: string): number {
  return `0123${FUNCTION_LETTERS}`.indexOf(typed.toLowerCase()) % FUNCTION_LETTERS.length;
}

export function formatAddress(address: number): string {
  return String(address).padStart(7, "0");
}
