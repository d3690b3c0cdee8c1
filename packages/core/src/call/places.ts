// A pattern has a place for each digit of a call, and each place a bit for every digit that is allowed there.

export const ANY_DIGIT = 0xffff;
const ONLY_ZERO = 1;

/** The digits that a place allows. */
export function digitsOfPlace(allowed: number): string[] {
  return [..."0123456789ABCDEF"].filter((_, value) => (allowed >> value) & 1);
}

/** The places of a number that was typed without its leading zeros; undefined where they are too many. */
export const filledWithZeros = (places: readonly number[], length: number): number[] | undefined =>
  places.length <= length ? [...Array<number>(length - places.length).fill(ONLY_ZERO), ...places] : undefined;

/** Digits as a pattern that takes just them; a bare F would be any digit. */
export const literally = (digits: string): string => digits.replaceAll("F", "[F]");

/** Patterns are read in this form. */
export const squeeze = (text: string): string => text.replace(/\s/g, "").toLowerCase();
