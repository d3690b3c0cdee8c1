import { LabelledError } from "../../base/labels.js";
import { type Bits, fromBits, groups, reverse, toBits } from "../../coding/bits.js";
import { DAMAGE_MARK, encodeCharacter } from "../../coding/characters.js";

export const MESSAGE_BITS = 20;
export const MAX_TEXT_CHARACTERS = 4000;
export const MAX_MESSAGE_WORDS = (MAX_TEXT_CHARACTERS * 7) / MESSAGE_BITS;
/** Stands in a message's bits for a word that could not be read. */
export const LOST_WORD = "?".repeat(MESSAGE_BITS);
export const CONTENT_MODES = ["auto", "text", "numeric"] as const;
export type ContentMode = (typeof CONTENT_MODES)[number];

export const NUMERIC = "0123456789.U -][";
/** NUL, ETX and EOT. */
const FILL = /^(0000000|1100000|0010000)$/;

export function readCharacters(bits: Bits, size: number, decode: (code: number) => string): string {
  return groups(bits, size)
    .map((group) => (group.includes("?") ? DAMAGE_MARK : decode(fromBits(reverse(group)))))
    .join("");
}

/** Whether the message shows by its last character that it is over. */
export function endsWithFill(bits: Bits): boolean {
  return FILL.test(groups(bits, 7).at(-1) ?? "") || bits.endsWith(reverse(toBits(NUMERIC.indexOf(" "), 4)).repeat(2));
}

/** The 20-bit pieces of a message, filled up. */
export function contentBits(text: string, numeric: boolean): Bits[] {
  if (text.length > MAX_TEXT_CHARACTERS)
    throw new LabelledError(
      `a POCSAG text holds ${MAX_TEXT_CHARACTERS} characters at most`,
      `ein POCSAG-Text fasst höchstens ${MAX_TEXT_CHARACTERS} Zeichen`,
    );
  const digitBits = (character: string): Bits => {
    if (!NUMERIC.includes(character))
      throw new LabelledError(
        `"${character}" cannot be sent in a numeric message`,
        `„${character}“ passt in keine numerische Meldung`,
      );
    return reverse(toBits(NUMERIC.indexOf(character), 4));
  };
  const bits = [...text].map(numeric ? digitBits : (letter) => reverse(toBits(encodeCharacter(letter), 7))).join("");
  const length = MESSAGE_BITS * Math.ceil(bits.length / MESSAGE_BITS);
  return groups(bits.padEnd(length, numeric ? digitBits(" ") : "0"), MESSAGE_BITS);
}

export function isNumericText(text: string): boolean {
  return /^[\d -]+$/.test(text);
}
