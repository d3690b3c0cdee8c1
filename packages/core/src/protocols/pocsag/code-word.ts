import { type Bits, crcRemainder, parity, toBits } from "../../coding/bits.js";
import { decodeSoft, hardBits, parityCheckOf, type SoftDecision, syndromeOf } from "../../coding/soft-decoder.js";

export const BAUD_RATES = [512, 1200, 2400] as const;
export const PREAMBLE_BITS = 576;
export const WORD_BITS = 32;
export const DATA_BITS = 21;
export const WORDS_PER_BATCH = 16;
export const SYNC_WORD = 0x7cd215d8;
export const SYNC: Bits = toBits(SYNC_WORD, WORD_BITS);
export const IDLE: Bits = toBits(0x7a89c197, WORD_BITS);
export const MAX_ADDRESS = 2 ** 21 - 1;
export const FUNCTION_LETTERS = "abcd";
const POLYNOMIAL = 0b11101101001;
const MIN_DISTANCE = 6;

function checkBits(data: Bits): Bits {
  const bch = toBits(crcRemainder(data, POLYNOMIAL), 10);
  return bch + parity(data + bch);
}

export const CHECK = parityCheckOf(DATA_BITS, checkBits);

export function codeWord(data: Bits): Bits {
  return data + checkBits(data);
}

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

/** A valid word whose bits are all this sure needs no search: every other word differs in six of them. */
const SURE_RATIO = 14 / MIN_DISTANCE;

export function decodeWord(soft: Float64Array): SoftDecision | undefined {
  const bits = hardBits(soft);
  const isSure = syndromeOf(bits, CHECK) === 0 && soft.filter((ratio) => Math.abs(ratio) < SURE_RATIO).length <= 1;
  return isSure ? { bits, cost: 0, confidence: 1 } : decodeSoft(soft, CHECK);
}
