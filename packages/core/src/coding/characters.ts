import { LabelledError } from "../base/labels.js";

export const CHARACTER_SETS = ["de", "us", "se", "dk", "fr"] as const;
export type CharacterSet = (typeof CHARACTER_SETS)[number];
/** Characters by their 7-bit code. */
export type CharacterTable = Readonly<Record<number, string | undefined>>;

/** Stands for a character that could not be read. */
export const DAMAGE_MARK = "\uFFFD";

/** The national sets of ISO 646 put their own letters in the places of some ASCII signs. */
const NATIONAL: Record<CharacterSet, string> = {
  us: "#$@[\\]`{|}~",
  de: "#$@ÄÖÜ`äöüß",
  se: "#¤@ÄÖÅ`äöå‾",
  dk: "#$@ÆØÅ`æøå~",
  fr: "£$à°ç§µéùè¨",
};
const { us: ASCII, de: GERMAN } = NATIONAL;

export function decodeCharacter(code: number, set: CharacterSet): string {
  const character = String.fromCharCode(code);
  return NATIONAL[set][ASCII.indexOf(character)] ?? character;
}

/** From pairs such as "@=É 1B=é". */
export function parseCharacterTable(text: string): CharacterTable {
  const pairs = text
    .normalize()
    .split(/\s+/)
    .filter(Boolean)
    .map((pair) => {
      const [, hex, sign, meaning] =
        /^(?:([0-7][0-9A-F])|([!-~]))=([^\p{C}\u{10000}-\u{10FFFF}])[,;]?$/iu.exec(pair) ?? [];
      if (!meaning)
        throw new LabelledError(
          `"${pair}" is no pair such as @=É or 1B=é`,
          `„${pair}“ ist kein Paar wie @=É oder 1B=é`,
        );
      return [hex ? Number.parseInt(hex, 16) : sign.charCodeAt(0), meaning];
    });
  return Object.fromEntries(pairs);
}

export function encodeCharacter(character: string): number {
  const code = (ASCII[GERMAN.indexOf(character)] ?? character).charCodeAt(0);
  if (code > 0x7f)
    throw new LabelledError(
      `"${character}" is not in the 7-bit character set`,
      `„${character}“ gehört nicht zum 7-Bit-Zeichensatz`,
    );
  return code;
}

/** Text from the air must not steer a terminal. Line breaks stay; other control characters part words as a space does. */
export function printable(text: string): string {
  return text
    .replace(/\r\n?/g, "\n")
    .replace(/\t/g, " ")
    .replace(/[^\P{Cc}\n]+/gu, (run, at: number, whole: string) =>
      /\s/.test(`${whole[at - 1] ?? " "}${whole[at + run.length]}`) ? "" : " ",
    )
    .trimEnd();
}
