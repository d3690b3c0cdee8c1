export function sum(values: ArrayLike<number>): number {
  let total = 0;
  for (let i = 0; i < values.length; i++) total += values[i];
  return total;
}

export function mean(values: ArrayLike<number>): number {
  return sum(values) / values.length;
}

/** Most medians are of a few values, for which a new array would cost more than the sorting. */
const few = new Float64Array(48);

export function median(values: ArrayLike<number>): number {
  const { length } = values;
  if (length === 0 || length > few.length) return new Float64Array(values).sort()[length >> 1];
  for (let i = 0; i < length; i++) {
    const value = values[i];
    let at = i;
    for (; at > 0 && few[at - 1] > value; at--) few[at] = few[at - 1];
    few[at] = value;
  }
  return few[length >> 1];
}

export function clamp(value: number, low: number, high: number): number {
  return Math.max(low, Math.min(value, high));
}

/** A power ratio in dB, to one decimal. */
export function decibels(ratio: number): number {
  return Math.round(100 * Math.log10(ratio)) / 10;
}

/** The first of the items with the highest score. */
export function best<T>(items: Iterable<T>, score: (item: T) => number): T | undefined {
  let winner: T | undefined;
  let top = -Infinity;
  for (const item of items) {
    const value = score(item);
    if (value > top) [winner, top] = [item, value];
  }
  return winner;
}
