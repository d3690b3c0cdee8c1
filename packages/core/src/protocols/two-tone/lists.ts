// The lists that fire departments have: TwoToneDetect's tones.cfg, and tables with a column for each tone.

import type { ListedRow } from "../../call/protocol.js";

/** Only these are taken. The other keys hold mail addresses, tokens and shell commands. */
const SETTING = /^(atone|btone|longtone|description|tone_tolerance)\s*[=:]\s*(.*)$/i;
const TONE_KEY = /^[^\S\r\n]*(atone|longtone)[^\S\r\n]*[=:]/im;

/** Such as "Tone A", "A-Ton", "Btone (Hz)" and "Frequency 2". */
export const TONE_HEADINGS = [/[a1]/, /[b2]/].map(({ source: which }) => {
  const tone = "(tone?|freq\\w*|hz)";
  return new RegExp(`^(${tone}\\W*_?${which}|${which}\\W*_?${tone}|${which.replace(/\d/, "")})(\\W*(${tone}\\W*)*)$`);
});

/** From cells such as "600,9" and "928.10 Hz". A tone of 0 is none. */
export function addressOfTones(cells: readonly string[]): string {
  const numbers = cells.map((cell) =>
    cell
      .replace(/\s*hz$/i, "")
      .replace(/^(\d)[.,](\d{3})\b/, "$1$2")
      .replace(",", "."),
  );
  return numbers
    .filter((text) => text !== "" && text !== "-" && Number(text) !== 0)
    .map((text) => (Number(text) > 0 ? String(Math.round(10 * Number(text)) / 10) : text))
    .join("-");
}

/** Undefined for a text that is no tones.cfg. A set with no description goes by its section's name. */
export function readTonesCfg(text: string): ListedRow[] | undefined {
  if (!TONE_KEY.test(text)) return undefined;
  const sets: { line: number; section: string; values: Record<string, string> }[] = [];
  text.split(/\r\n?|\n/).forEach((whole, i) => {
    const line = whole.trim();
    const [, section] = /^\[([^\]]*)\]/.exec(line) ?? [];
    const [, key, value] = SETTING.exec(line) ?? [];
    if (section !== undefined) sets.push({ line: i + 1, section, values: {} });
    else if (key && sets.length > 0)
      sets[sets.length - 1].values[key.toLowerCase()] = value.replace(/^(["'])(.*)\1$/, "$2");
  });
  return sets.flatMap(({ line, section, values: { atone, btone, longtone, description, tone_tolerance } }) => {
    if ((atone ?? btone ?? longtone) === undefined) return [];
    // Only the number is taken of a value, so that no error can repeat anything else.
    const [a, b, long, share] = [atone, btone, longtone, tone_tolerance].map(
      (value = "") => /^[\d.,]*/.exec(value)?.[0] ?? "",
    );
    const tones = addressOfTones([a, b]) || addressOfTones([long]);
    const percent = Math.round(10_000 * Number(share.replace(",", "."))) / 100;
    return { line, address: tones + (tones && percent > 0 ? `~${percent}` : ""), name: description || section };
  });
}
