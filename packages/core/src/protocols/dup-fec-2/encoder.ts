// The real tones, polynomial, bit order and idle block are not known. These are made up, and the decoder relies on none.

import { type Bits, groups, reverse, toBits } from "../../coding/bits.js";
import { modulateFsk } from "../../modems/fsk/modulator.js";
import { CODES, TEXT_FUNCTION } from "./block.js";

export interface OutgoingDupFec {
  protocol: "dup-fec-2";
  text: string;
  baud: number;
  shiftHz: number;
}

const EXAMPLE = { code: CODES[0], centreHz: 1500, shiftHz: 850, baud: 250, idle: "00110101010011100101001110" };
const IDLE_BLOCKS = 8;

export function parseDupFec(typed: string): OutgoingDupFec | undefined {
  const [, baud = EXAMPLE.baud, shift = EXAMPLE.shiftHz, text] =
    /^(?:(125|250)(?:\/(\d{3,4}))?:)?([ -~\n]{1,4000})$/.exec(typed) ?? [];
  const shiftHz = Number(shift);
  return text && shiftHz >= 150 && shiftHz <= 1000
    ? { protocol: "dup-fec-2", text, baud: Number(baud), shiftHz }
    : undefined;
}

function bitsOf(text: string): Bits {
  const padded = text.padEnd(3 * Math.ceil(text.length / 3), "\0");
  const data = groups(padded, 3).map(
    (three) => [...three].map((character) => reverse(toBits(character.charCodeAt(0), 8))).join("") + TEXT_FUNCTION,
  );
  const idle = Array<Bits>(IDLE_BLOCKS).fill(EXAMPLE.idle);
  return [...idle, ...data, ...idle].map((each) => each + EXAMPLE.code.checkOf(each)).join("");
}

export function modulateDupFec({ text, baud, shiftHz }: OutgoingDupFec, rateHz: number): Float32Array {
  const { centreHz } = EXAMPLE;
  return modulateFsk(bitsOf(text), { baud, tonesHz: [centreHz - shiftHz / 2, centreHz + shiftHz / 2] }, rateHz);
}
