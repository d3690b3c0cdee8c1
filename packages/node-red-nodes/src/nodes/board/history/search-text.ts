import { type CallRecord, foldText } from "@selcall/core";
import type { Fate } from "../../../framework/fate.js";

const PIECE = 3;

export const wordsOf = (text: string): string[] => foldText(text).match(/[\p{L}\p{N}]+/gu) ?? [];

/** All that a call is found by, with a space before and after each word. */
export function searchTextOf(call: CallRecord, fates: readonly Fate[]): string {
  const rules = fates.filter(({ kind }) => kind === "rule").map(({ name }) => name);
  const { digits, address, name, text, otherText, source, protocol } = call;
  return ` ${[...new Set(wordsOf([address, digits, name, text, otherText, source, protocol, ...rules].join(" ")))].join(" ")} `;
}

/** Any three letters in a row, so that "brand" finds "wohnungsbrand". A shorter word, such as "b2", only as a whole. */
export function piecesOf(words: readonly string[]): string[] {
  const ofWord = (letters: string[]): string[] =>
    Array.from({ length: Math.max(1, letters.length - PIECE + 1) }, (_, at) => letters.slice(at, at + PIECE).join(""));
  return [...new Set(words.flatMap((word) => ofWord([...word])))];
}
