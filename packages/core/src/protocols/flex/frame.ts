import { type Bits, digitsToBits, inverted } from "../../coding/bits.js";
import type { FrameFormat } from "../../modems/nrz/frame-demodulator.js";
import type { Levels } from "../../modems/nrz/levels.js";

export interface Mode {
  /** Bits a second, and levels. */
  name: "1600/2" | "3200/2" | "3200/4" | "6400/4";
  code: string;
  baud: number;
  levels: Levels;
  /** In the order in which their bits are sent. */
  phases: string;
}

export const MODES: readonly Mode[] = [
  { name: "1600/2", code: "78F3", baud: 1600, levels: 2, phases: "A" },
  { name: "3200/2", code: "84E7", baud: 3200, levels: 2, phases: "AC" },
  { name: "3200/4", code: "4F97", baud: 1600, levels: 4, phases: "AC" },
  { name: "6400/4", code: "215F", baud: 3200, levels: 4, phases: "ABCD" },
];
/** Its frames hold something else. It is listed so that it is taken for no mode of ours. */
const REFLEX_CODE = "B383";

export const SYNC_BAUD = 1600;
export const FRAME_S = 1.875;
export const SYNC_2_S = 0.025;
export const FRAMES_PER_CYCLE = 128;
export const CYCLES = 15;
export const WORDS_PER_BLOCK = 8;
export const WORDS_PER_PHASE = 88;

export const bitsOfHex = (hex: string): Bits => digitsToBits(hex, "high-first");
export const BIT_SYNC = bitsOfHex("AAAAAAAA");

export function syncOf(code: string): Bits {
  const mark = bitsOfHex(`${code}5939`);
  return mark + bitsOfHex("5555") + inverted(mark);
}

const SHARED = { from: 16, to: 48 };

export const FRAME_FORMAT: FrameFormat = {
  baud: SYNC_BAUD,
  syncs: [...MODES.map(({ code }) => code), REFLEX_CODE].map(syncOf),
  shared: SHARED,
  restSymbols: FRAME_S * SYNC_BAUD - BIT_SYNC.length - SHARED.to,
};
