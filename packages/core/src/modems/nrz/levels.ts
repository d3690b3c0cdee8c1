// Symbols have the levels ±1, or ±1 and ±⅓. With four levels they are Gray coded: the first bit is the sign, and the
// second is 1 on the inner levels.

import type { Bits } from "../../coding/bits.js";

export type Levels = 2 | 4;

/** On the outer levels. */
export const symbolsOf = (bits: Bits): number[] => Array.from(bits, (bit) => (bit === "1" ? 1 : -1));

export const INNER = 1 / 3;

/** The nearest level. A receiver that compresses moves the `inner` levels outwards. */
export function slice(value: number, levels: Levels, inner = INNER): number {
  return (value > 0 ? 1 : -1) * (levels === 4 && 2 * Math.abs(value) < 1 + inner ? inner : 1);
}

/** The log-likelihood ratio of a symbol's first or second bit in Gaussian noise, from the nearest level on either side. */
export function bitLlr(value: number, variance: number, levels: Levels, bit = 0, inner = INNER): number {
  if (levels === 2) return (2 * value) / variance;
  const size = Math.abs(value);
  const toOuter = (size - 1) ** 2;
  const toInner = (size - inner) ** 2;
  const lead = bit === 0 ? Math.sign(value) * ((size + inner) ** 2 - Math.min(toOuter, toInner)) : toOuter - toInner;
  return lead / (2 * variance);
}

/** The level of a symbol with these two bits. */
export const levelOf = (first: string, second: string): number =>
  (first === "1" ? 1 : -1) * (second === "1" ? INNER : 1);
