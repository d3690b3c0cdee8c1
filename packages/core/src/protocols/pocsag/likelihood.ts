// How likely a message is as text and as digits, in nats. The shares are rough ones of German, English and French alarm
// texts; they only have to tell language from chance.

import { DAMAGE_MARK } from "../../coding/characters.js";

/** Each kind of character with its share of all, and the number of characters that share that. */
const TEXT_KINDS: [RegExp, number, number][] = [
  [/ /, 0.12, 1],
  [/[enirstaolhdu]/, 0.33, 12],
  [/[ENIRSTAOLHDUBFM]/, 0.15, 15],
  [/\d/, 0.12, 10],
  [/\p{L}/u, 0.2, 32],
  [/[.,:/\-()\n\r]/, 0.06, 8],
  [/\P{Cc}/u, 0.017, 20],
  [/./s, 0.003, 31],
];
const DIGIT_KINDS: [RegExp, number, number][] = [
  [/\d/, 0.9, 10],
  [/[ -]/, 0.09, 2],
  [/./, 0.01, 4],
];
/** Of one more character of fill, and of a bit after the last character that is no fill. */
const COST = { fill: 0.4, strayBit: 1.5, lostBit: Math.LN2 };

function costOf(characters: string, kinds: [RegExp, number, number][], bitsEach: number): number {
  let total = 0;
  for (const character of characters) {
    const [, share = 1, count = 1] = kinds.find(([kind]) => kind.test(character)) ?? [];
    total += character === DAMAGE_MARK ? bitsEach * COST.lostBit : Math.log(count / share);
  }
  return total;
}

/** NUL, ETX and EOT. */
export function withoutFill(characters: string): string {
  let end = characters.length;
  while (end > 0 && "\0\u0003\u0004".includes(characters[end - 1])) end--;
  return characters.slice(0, end);
}

/** `rest` holds the bits after the last whole character. */
export function textCost(characters: string, rest = ""): number {
  const body = withoutFill(characters);
  const isFill = ["0000000", "1100000", "0010000"].some((fill) => fill.startsWith(rest)) || rest.includes("?");
  return (
    costOf(body, TEXT_KINDS, 7) +
    COST.fill * (characters.length - body.length) +
    (isFill ? 0 : COST.strayBit * rest.length)
  );
}

export function digitsCost(digits: string): number {
  const body = digits.trimEnd();
  return costOf(body, DIGIT_KINDS, 4) + COST.fill * (digits.length - body.length);
}

const MIN_CIPHER_LENGTH = 16;
/** Real texts have up to 0.04, base64 has 0.2, and random characters 0.4. */
const MIN_ODD_SHARE = 0.12;

/** Language has few control characters, few rare signs, and few capitals or digits straight after a small letter. */
export function looksEncrypted(characters: string): boolean {
  const body = withoutFill(characters).replace(/(.)\1+/gs, "$1");
  const odd = body.match(/[^\P{Cc}\r\n\t]|[$%&<>@^_`]|\p{Ll}(?=[\p{Lu}\d])/gu)?.length ?? 0;
  const spaces = body.split(" ").length - 1;
  return body.length >= MIN_CIPHER_LENGTH && odd - spaces / 2 >= MIN_ODD_SHARE * body.length;
}
