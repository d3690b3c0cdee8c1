import { type CallRecord, describeCall, foldText, inLanguage, LANGUAGES, protocolNamed, unitCode } from "@selcall/core";
import { type Fate, fatesInWords } from "../../../framework/fate.js";

export const PIECE = 3;

export const wordsOf = (text: string): string[] => foldText(text).match(/[\p{L}\p{N}]+/gu) ?? [];

/** "hlf20" is "hlf" and "20". */
export const partsOf = (word: string): string[] => word.match(/\p{L}+|\p{N}+/gu) ?? [];

/** All that a call's row shows in either language, with a space before and after each word. */
export function searchTextOf(call: CallRecord, fates: readonly Fate[]): string {
  const { digits, address, name, text, otherText, source, frequency, protocol } = call;
  const shown = LANGUAGES.flatMap((language) => [
    protocolNamed(protocol)?.label[language],
    describeCall({ ...inLanguage(call, language), text: undefined }, language),
    ...fatesInWords(fates, language).map((fate) => fate.text),
  ]);
  const megahertz = frequency && (frequency / 1e6).toFixed(3);
  const texts = [address, unitCode(call), digits, name, text, otherText, source, megahertz, protocol, ...shown];
  return ` ${wordsOf([...new Set(texts)].join(" ")).join(" ")} `;
}

/** Any three letters in a row, so that "brand" finds "wohnungsbrand". A shorter word, such as "b2", only as a whole. */
export function piecesOf(words: readonly string[]): string[] {
  const ofWord = (letters: string[]): string[] =>
    Array.from({ length: Math.max(1, letters.length - PIECE + 1) }, (_, at) => letters.slice(at, at + PIECE).join(""));
  return [...new Set(words.flatMap((word) => ofWord([...word])))];
}
