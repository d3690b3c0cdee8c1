// Symbols have the levels ±1, or ±1 and ±⅓. With four levels they are Gray coded: the first bit is the sign, and the
// second is 1 on the inner levels.

import type { Bits } from "../../coding/bits.js";

export type Levels = 2 | 4;

/** On the outer levels. */
export const symbolsOf = (bits: Bits): number[] => Array.from(bits, (bit) => (bit === "1" ? 1 : -1));

/** The nearest level. */
export function slice(value: number, levels: Levels): number {
  return (value > 0 ? 1 : -1) * (levels === 4 && Math.abs(value) < 2 / 3 ? 1 / 3 : 1);
}

/** The log-likelihood ratio of each bit of a symbol in Gaussian noise, from the nearest level on either side. */
export function bitLlrs(value: number, variance: number, levels: Levels): number[] {
  if (levels === 2) return [(2 * value) / variance];
  const size = Math.abs(value);
  const [toOuter, toInner, toOpposite] = [1, 1 / 3, -1 / 3].map((level) => (size - level) ** 2 / (2 * variance));
  return [Math.sign(value) * (toOpposite - Math.min(toOuter, toInner)), toOuter - toInner];
}

/** The correlation coefficient of a pattern with every `stride`th level from `first` on. */
export function correlation(pattern: readonly number[], levels: Float64Array, first = 0, stride = 1): number {
  const { length } = pattern;
  let [total, squares, product, balance] = [0, 0, 0, 0];
  for (let k = 0; k < length; k++) {
    const level = levels[first + k * stride];
    total += level;
    squares += level * level;
    product += pattern[k] * level;
    balance += pattern[k] / length;
  }
  return (product - balance * total) / Math.sqrt(Math.max((length * squares - total ** 2) * (1 - balance ** 2), 1e-12));
}
