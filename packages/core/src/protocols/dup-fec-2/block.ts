import { type Bits, fromBits, groups, parity, reverse, toBits } from "../../coding/bits.js";
import { crcRemainder } from "../../coding/crc.js";
import { type ParityCheck, parityCheckOf } from "../../coding/trellis.js";

export const BLOCK_BITS = 32;
export const DATA_BITS = 26;
export const TEXT_FUNCTION = "00";

/** The six primitive polynomials of degree five. */
const POLYNOMIALS = [0b100101, 0b101001, 0b101111, 0b110111, 0b111011, 0b111101];

/** One way in which a cyclic Hamming code may check a block. */
export interface BlockCode {
  polynomial: number;
  checkOf(data: Bits): Bits;
  check: ParityCheck;
}

/** With the check bits in either order. Dividing the data backwards is among these, as the mirrored polynomial. */
export const CODES: readonly BlockCode[] = POLYNOMIALS.flatMap((polynomial) =>
  [false, true].map((isLowFirst) => {
    const checkOf = (data: Bits): Bits => {
      const remainder = toBits(crcRemainder(data, polynomial) ^ 0b11111, 5);
      return (isLowFirst ? reverse(remainder) : remainder) + (1 - parity(data + remainder));
    };
    return { polynomial, checkOf, check: parityCheckOf(DATA_BITS, checkOf) };
  }),
);

export type BitOrder = "low-first" | "high-first";

/** The three bytes of a block. */
export function bytesOf(block: Bits, order: BitOrder): number[] {
  return groups(block.slice(0, 24), 8).map((byte) => fromBits(order === "low-first" ? reverse(byte) : byte));
}

export const isText = (block: Bits): boolean => block.slice(24, DATA_BITS) === TEXT_FUNCTION;
