// The modem's symbols are this protocol's bits: a bit that equals the one before is sent as 1200 Hz.

import { type Bits, digitsToBits, hardBits, inverted } from "../../coding/bits.js";
import { bitsOfInversions, type FrameFormat } from "../../modems/msk/frame.js";
import { symbolsOf } from "../../modems/msk/signal.js";
import { BLOCK_BITS, blockOf, contentOf, decodeBlock } from "./code.js";

const PREAMBLE = digitsToBits("55".repeat(7), "high-first");
const SYNC = digitsToBits("07092A446F", "high-first");

export const MDC_FORMAT: FrameFormat = {
  // What comes before the sync word differs from radio to radio.
  header: bitsOfInversions(SYNC).slice(1),
  check: {
    length: BLOCK_BITS,
    // The bit before a second block may be either.
    decode: (inversions) => {
      const afterOne = decodeBlock(Array.from(inversions, (ratio) => -ratio));
      return afterOne ? { ...afterOne, bits: inverted(afterOne.bits) } : decodeBlock(inversions);
    },
  },
  hasClosingBit: false,
};

/** The four bytes in a body that the modem has read. */
export function bytesOf(body: Bits): string {
  const block = hardBits(symbolsOf(body));
  return contentOf(inverted(block)) ?? contentOf(block) ?? "";
}

/** For the modem, of one or two blocks in hex. */
export const mdcBits = (blocks: readonly string[]): Bits =>
  bitsOfInversions(`${PREAMBLE}${SYNC}${blocks.map(blockOf).join("")}0000`);
