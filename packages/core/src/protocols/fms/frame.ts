import { type Bits, digitsToBits, toBits } from "../../coding/bits.js";
import { crcRemainder } from "../../coding/crc.js";
import { parityCheckOf } from "../../coding/trellis.js";
import type { FrameFormat } from "../../modems/msk/frame.js";

export const FMS_DATA_BITS = 40;
export const FMS_STATUS_DIGIT = 8;
export const TEXT_BEGINS = "A";
export const TEXT_ENDS = "B";
export const FMS_SYNC = "00011010";
const POLYNOMIAL = 0b11000101;
const PREAMBLE_BITS = 12;
/** Some sources give ten ones, so no more are asked for. */
const SHORTEST_PREAMBLE_BITS = 10;

function checkBits(data: Bits): Bits {
  return toBits(crcRemainder(data, POLYNOMIAL), 7);
}

export const FMS_FORMAT: FrameFormat = {
  header: "1".repeat(SHORTEST_PREAMBLE_BITS) + FMS_SYNC,
  check: parityCheckOf(FMS_DATA_BITS, checkBits),
  hasClosingBit: true,
};

/** A telegram and the blocks that follow it, each given as ten digits. */
export function fmsBits(digits: string, blocks: readonly string[] = []): Bits {
  const bodies = [digits, ...blocks].map((block) => digitsToBits(block)).map((data) => `${data}${checkBits(data)}0`);
  return "1".repeat(PREAMBLE_BITS) + FMS_SYNC + bodies.join("");
}
