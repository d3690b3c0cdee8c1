// What a damaged text can tell. Its unread letters are marked, and it may have lost its end.

import { DAMAGE_MARK } from "../coding/characters.js";

export interface Worded {
  text?: string;
  damaged?: boolean;
  incomplete?: boolean;
}

export const isDamaged = ({ text, damaged, incomplete }: Worded): boolean =>
  !!damaged || (text !== undefined && (!!incomplete || text.includes(DAMAGE_MARK)));

export const readableLength = ({ text = "" }: Worded): number => text.replaceAll(DAMAGE_MARK, "").length;

/** Whether nothing that can be read speaks against the two being one text. */
export function couldBe(a: Worded, b: Worded): boolean {
  const letterAt = (heard: Worded, at: number): string => heard.text?.[at] ?? (isDamaged(heard) ? DAMAGE_MARK : "");
  const length = Math.max(a.text?.length ?? 0, b.text?.length ?? 0);
  return Array.from({ length }, (_, at) => [letterAt(a, at), letterAt(b, at)]).every(
    ([one, other]) => one === other || one === DAMAGE_MARK || other === DAMAGE_MARK,
  );
}

/** Whether the damage is too slight to hide another event: the copy has its end, most of its letters, and every digit. */
export function isSurelyCopyOf(copy: Worded, whole: Worded): boolean {
  const [{ text = "" }, { text: known = "" }] = [copy, whole];
  return (
    text.length === known.length &&
    !text.endsWith(DAMAGE_MARK) &&
    2 * readableLength(copy) > known.length &&
    known.split("").every((letter, at) => text[at] === letter || (text[at] === DAMAGE_MARK && !/\d/.test(letter)))
  );
}
