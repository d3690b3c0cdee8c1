export const CHARACTER_SETS = ["de", "us"] as const;
export type CharacterSet = (typeof CHARACTER_SETS)[number];

/** Stands for a character that could not be read. */
export const DAMAGE_MARK = "\uFFFD";

/** DIN 66003 puts these letters in the places of these ASCII signs. */
const GERMAN = "ÄÖÜäöüß";
const ASCII = "[\\]{|}~";

export function decodeCharacter(code: number, set: CharacterSet): string {
  const character = String.fromCharCode(code);
  return (set === "de" && GERMAN[ASCII.indexOf(character)]) || character;
}

export function encodeCharacter(character: string): number {
  const code = (ASCII[GERMAN.indexOf(character)] ?? character).charCodeAt(0);
  if (code > 0x7f) throw new Error(`"${character}" is not in the 7-bit character set`);
  return code;
}

/** Drops fill and control characters, so that text from the air cannot steer a terminal. Line breaks stay. */
export function printable(text: string): string {
  return text
    .replace(/\r\n?/g, "\n")
    .replace(/\t/g, " ")
    .replace(/[^\P{Cc}\n]/gu, "")
    .trimEnd();
}
