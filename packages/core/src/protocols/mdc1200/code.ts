import { sum } from "../../base/statistics.js";
import { type Bits, fromBits, groups, reverse, toBits } from "../../coding/bits.js";
import { ConvolutionalCode } from "../../coding/convolutional.js";
import { crcRemainder } from "../../coding/crc.js";
import type { SoftDecision } from "../../coding/trellis.js";

const DATA_BITS = 56;
export const BLOCK_BITS = 2 * DATA_BITS;
const CONTENT_BITS = 32;
const CRC_POLYNOMIAL = 0x11021;
const CODE = new ConvolutionalCode(0b1100101);
/** Of the summed sizes of all ratios, this much may be overruled. The word nearest to random signs takes about a tenth. */
const MAX_OVERRULED = 0.05;

const placeOf = (index: number): number => 16 * (index % 7) + Math.floor(index / 7);

function dataBitsOf(content: Bits): Bits {
  return `${content}${toBits(crcRemainder(content, CRC_POLYNOMIAL) ^ 0xffff, 16)}00000000`;
}

function encode(data: Bits): Bits {
  const sent = Array<string>(BLOCK_BITS);
  for (const [index, bit] of [...(data + CODE.parityOf(data))].entries()) sent[placeOf(index)] = bit;
  return sent.join("");
}

/** The 112 bits for four bytes, given as eight hex digits. */
export function blockOf(hex: string): Bits {
  return encode(
    dataBitsOf(
      groups(hex, 2)
        .map((byte) => reverse(toBits(Number.parseInt(byte, 16), 8)))
        .join(""),
    ),
  );
}

/** The four bytes of a block, as eight hex digits; undefined where its CRC is wrong. */
export function contentOf(block: Bits): string | undefined {
  const data = Array.from({ length: DATA_BITS }, (_, n) => block[placeOf(n)]).join("");
  const content = data.slice(0, CONTENT_BITS);
  if (data.slice(0, -8) !== dataBitsOf(content).slice(0, -8)) return undefined;
  return groups(content, 8)
    .map((byte) => fromBits(reverse(byte)).toString(16).padStart(2, "0"))
    .join("")
    .toUpperCase();
}

/** The most likely block for log-likelihood ratios, if its CRC holds. */
export function decodeBlock(soft: ArrayLike<number>): SoftDecision | undefined {
  const llrs = Array.from(soft, (_, index) => soft[placeOf(index)]);
  const { data, cost } = CODE.decode(llrs.slice(0, DATA_BITS), llrs.slice(DATA_BITS));
  const total = sum(llrs.map(Math.abs));
  const bits = encode(data);
  return cost < MAX_OVERRULED * total && contentOf(bits) ? { bits, cost, confidence: 1 } : undefined;
}
