import { LabelledError } from "../../base/labels.js";
import { bitsToDigits, digitsToBits, fromBits, groups, reverse, toBits } from "../../coding/bits.js";
import { decodeCharacter, encodeCharacter, printable } from "../../coding/characters.js";
import { FMS_STATUS_DIGIT, TEXT_BEGINS, TEXT_ENDS } from "./frame.js";

const MAX_TEXT_LENGTH = 99;
const CHARACTERS_PER_BLOCK = 4;
/** The longest text takes 25. */
export const MAX_BLOCKS = 64;

export function payloadOf(blocks: readonly string[]): string {
  return blocks.map((block) => block.slice(0, FMS_STATUS_DIGIT)).join("");
}

/** The first character is the length. Each has seven bits, low bit first, and an eighth to ignore. */
export function readText(blocks: readonly string[]): { text: string; whole: boolean } {
  const [length, ...codes] = groups(digitsToBits(payloadOf(blocks)), 8).map((bits) =>
    fromBits(reverse(bits.slice(0, 7))),
  );
  const characters = codes.slice(0, length).map((code) => decodeCharacter(code, "de"));
  return { text: printable(characters.join("")), whole: codes.length >= length };
}

export function textBlocks(text: string, flags: string): string[] {
  if (text.length > MAX_TEXT_LENGTH) {
    throw new LabelledError(
      `an FMS text holds ${MAX_TEXT_LENGTH} characters, and this one has ${text.length}`,
      `ein FMS-Text fasst ${MAX_TEXT_LENGTH} Zeichen, dieser hat ${text.length}`,
    );
  }
  const codes = [text.length, ...[...text].map(encodeCharacter)];
  while (codes.length % CHARACTERS_PER_BLOCK !== 0) codes.push(0);
  const payloads = groups(bitsToDigits(codes.map((code) => reverse(toBits(code, 8))).join("")), FMS_STATUS_DIGIT);
  return payloads.map((payload, i) => payload + (i === payloads.length - 1 ? TEXT_ENDS : TEXT_BEGINS) + flags);
}
