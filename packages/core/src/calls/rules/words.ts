import { LabelledError } from "../../base/labels.js";

const MAX_WORDS = 1000;
const SPELLED_OUT: Record<string, string> = { ä: "ae", ö: "oe", ü: "ue", ß: "ss" };
const LETTER_OR_DIGIT = /[\p{L}\p{N}]/u;

/** So that case, spacing and "Uebung" for "Übung" make no difference. */
export function foldText(text: string): string {
  return text
    .normalize()
    .toLowerCase()
    .replace(/[äöüß]/g, (letter) => SPELLED_OUT[letter])
    .replace(/\s+/g, " ");
}

/** The items of a list that a person has typed. */
export function itemsOf(list: string): string[] {
  return list
    .split(/[,;\n]/)
    .map((item) => item.trim())
    .filter(Boolean);
}

/** Where any of the words stands in a folded text. One in quotes must stand alone. */
function finderOf(list: string): (text: string) => [from: number, to: number][] {
  const words = itemsOf(list).map((item) => {
    const [, quoted] = /^["„“'](.*\S.*)["“”']$/.exec(item) ?? [];
    return { word: foldText(quoted ?? item), isWhole: quoted !== undefined };
  });
  if (words.length > MAX_WORDS) throw new LabelledError(`more than ${MAX_WORDS} words`, `mehr als ${MAX_WORDS} Wörter`);
  return (text) =>
    words.flatMap(({ word, isWhole }) => {
      const spans: [number, number][] = [];
      for (let at = text.indexOf(word); at >= 0; at = text.indexOf(word, at + 1)) {
        const beside = (text[at - 1] ?? "") + (text[at + word.length] ?? "");
        if (!isWhole || !LETTER_OR_DIGIT.test(beside)) spans.push([at, at + word.length]);
      }
      return spans;
    });
}

/**
 * Whether a folded text has one of the words, other than inside an exception. So "Brand" except "Brandenburger" passes
 * over that street, and still finds a fire in it.
 */
export function compileWords(words: string, exceptions = ""): (text: string) => boolean {
  if (itemsOf(words).length === 0) throw new LabelledError("no word is given", "kein Wort ist angegeben");
  const [find, findExceptions] = [finderOf(words), finderOf(exceptions)];
  return (text) => {
    const found = find(text);
    if (found.length === 0) return false;
    const excepted = new Uint8Array(text.length);
    for (const [from, to] of findExceptions(text)) excepted.fill(1, from, to);
    return found.some(([from, to]) => excepted.subarray(from, to).includes(0));
  };
}
