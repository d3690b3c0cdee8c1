import { type Bits, fromBits, groups, parity, reverse, toBits } from "../../coding/bits.js";
import { crcRemainder, degreeOf, formatPolynomial, parsePolynomial } from "../../coding/crc.js";

const reverseEach = (size: number, bits: Bits): Bits => bits.replace(new RegExp(`.{${size}}`, "g"), reverse);

/** Ways in which the order of bits in the CRC register can differ from the order on the air. */
export const BIT_ORDERS = {
  "as-sent": (bits: Bits): Bits => bits,
  reversed: reverse,
  "digits-reversed": (bits: Bits): Bits => reverseEach(4, bits),
  "bytes-reversed": (bits: Bits): Bits => reverseEach(8, bits),
  "digits-swapped": (bits: Bits): Bits => reverseEach(4, reverseEach(8, bits)),
} as const;
export type BitOrder = keyof typeof BIT_ORDERS;

/** What a parity bit after the CRC covers. */
export const PARITIES = ["none", "all", "data"] as const;

export interface CrcCode {
  kind: "crc";
  /** As in "x^8+x^2+x+1". */
  polynomial: string;
  dataOrder: BitOrder;
  checkOrder: BitOrder;
  parity: (typeof PARITIES)[number];
  /** The check bits of all-zero data. Any start value and any inversion come down to this. */
  offset: Bits;
}

function withParity(check: number, dataParity: number, covers: CrcCode["parity"], checkParity: number): number {
  return covers === "none" ? check : (check << 1) | (dataParity ^ (covers === "all" ? checkParity : 0));
}

export function crcCheckBits(code: CrcCode, data: Bits): Bits {
  const polynomial = parsePolynomial(code.polynomial);
  const remainder = crcRemainder(BIT_ORDERS[code.dataOrder](data), polynomial);
  const sent = BIT_ORDERS[code.checkOrder](toBits(remainder, degreeOf(polynomial)));
  const check = withParity(fromBits(sent), parity(data), code.parity, parity(sent));
  return toBits(check ^ fromBits(code.offset), code.offset.length);
}

/** The layouts of `checkBits` bits after the data: a CRC alone, or a shorter one and a parity bit. */
function* layouts(checkBits: number): Generator<{ width: number; covers: CrcCode["parity"]; checkOrder: BitOrder }> {
  for (const covers of PARITIES) {
    const width = covers === "none" ? checkBits : checkBits - 1;
    const orders: BitOrder[] = ["as-sent", "reversed"];
    if (width === 8) orders.push("digits-reversed", "digits-swapped");
    for (const checkOrder of orders) yield { width, covers, checkOrder };
  }
}

/**
 * The CRC codes that explain the most of `words`, each of which is data followed by `checkBits` check bits. Two words
 * of one code differ by a multiple of the generator, so under the right generator all leave the same offset.
 */
export function searchCrcCodes(words: readonly Bits[], checkBits: number): { codes: CrcCode[]; support: number } {
  const data = words.map((word) => word.slice(0, -checkBits));
  const checks = words.map((word) => fromBits(word.slice(-checkBits)));
  const dataParities = data.map(parity);
  const orders = (Object.keys(BIT_ORDERS) as BitOrder[]).map((order) => ({
    dataOrder: order,
    bytes: data.map((bits) =>
      groups(BIT_ORDERS[order](bits).padStart(8 * Math.ceil(bits.length / 8), "0"), 8).map(fromBits),
    ),
  }));
  const votes = new Uint16Array(1 << checkBits);
  let found = { codes: [] as CrcCode[], support: 0 };

  for (const { width, covers, checkOrder } of layouts(checkBits)) {
    const remainders = Array.from({ length: 1 << width }, (_, value) => toBits(value, width));
    const sent = remainders.map((bits) => fromBits(BIT_ORDERS[checkOrder](bits)));
    const sentParity = remainders.map(parity);
    for (let polynomial = (1 << width) | 1; polynomial < 2 << width; polynomial += 2) {
      const table = byteTable(polynomial, width);
      for (const { dataOrder, bytes } of orders) {
        votes.fill(0);
        for (let i = 0; i < words.length; i++) {
          let remainder = 0;
          for (const byte of bytes[i]) remainder = table[(remainder << (8 - width)) ^ byte];
          const offset = checks[i] ^ withParity(sent[remainder], dataParities[i], covers, sentParity[remainder]);
          const support = ++votes[offset];
          if (support < Math.max(2, found.support)) continue;
          if (support > found.support) found = { codes: [], support };
          const layout = { dataOrder, checkOrder, parity: covers, offset: toBits(offset, checkBits) };
          found.codes.push({ kind: "crc", polynomial: formatPolynomial(polynomial), ...layout });
        }
      }
    }
  }
  return found;
}

/** The remainder of each byte, built from those of its bits. */
function byteTable(polynomial: number, width: number): number[] {
  const table = [0];
  for (let bit = 0, single = polynomial ^ (1 << width); bit < 8; bit++) {
    for (let lower = 0; lower < 1 << bit; lower++) table.push(table[lower] ^ single);
    single = (single << 1) ^ (single >> (width - 1) ? polynomial : 0);
  }
  return table;
}
