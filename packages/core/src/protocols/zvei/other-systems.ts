// Other systems send the same tones after the same preamble.

import { type Bits, parity, toBits } from "../../coding/bits.js";
import { crcRemainder } from "../../coding/crc.js";
import { alternatingLength, syncStarts } from "./shape.js";
import { SYNC_BITS } from "./telegram.js";

/** MPT 1327's control and traffic sync words, for a burst whose code word is cut or damaged. */
const MPT_SYNCS = ["1100010011010111", "0011101100101000"];
const MPT_WORD = { bits: 64, dataBits: 48, polynomial: 0b1110100000010101 };

/** MPT 1327 and its national kin share one code word: 48 bits, 15 of a cyclic check with the last inverted, and parity. */
function isTrunkingWord(word: Bits): boolean {
  if (word.length < MPT_WORD.bits || parity(word) !== 0) return false;
  const check = crcRemainder(word.slice(0, MPT_WORD.dataBits), MPT_WORD.polynomial) ^ 1;
  return word.startsWith(toBits(check, 15), MPT_WORD.dataBits);
}

/** `bits` begin with a preamble. `otherHeaders` are those of the other protocols on the modem. */
export function isOtherSystem(bits: Bits, otherHeaders: readonly Bits[]): boolean {
  const afterPreamble = bits.slice(Math.max(0, alternatingLength(bits) - 2));
  const begins = (header: Bits): boolean => {
    const at = afterPreamble.indexOf(header);
    return at >= 0 && [...afterPreamble.slice(2, at)].every((bit) => bit === header[0]);
  };
  const isTrunking = (start: number): boolean =>
    MPT_SYNCS.includes(bits.slice(start, start + SYNC_BITS)) ||
    isTrunkingWord(bits.slice(start + SYNC_BITS, start + SYNC_BITS + MPT_WORD.bits));
  return otherHeaders.some(begins) || syncStarts(bits).some(isTrunking);
}
