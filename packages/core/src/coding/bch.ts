// The BCH(31,21) code with a parity bit, as POCSAG and FLEX have it. Any two of its words differ in six bits or more.

import { type Bits, parity, toBits } from "./bits.js";
import { crcRemainder } from "./crc.js";
import { parityCheckOf } from "./trellis.js";

export const BCH_DATA_BITS = 21;
const POLYNOMIAL = 0b11101101001;

function checkBits(data: Bits): Bits {
  const remainder = toBits(crcRemainder(data, POLYNOMIAL), 10);
  return remainder + parity(data + remainder);
}

export const BCH = parityCheckOf(BCH_DATA_BITS, checkBits, 6);

export const bchWord = (data: Bits): Bits => data + checkBits(data);
