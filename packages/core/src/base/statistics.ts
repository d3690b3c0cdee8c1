export function sum(values: ArrayLike<number>): number {
  let total = 0;
  for (let i = 0; i < values.length; i++) total += values[i];
  return total;
}

export function mean(values: ArrayLike<number>): number {
  return sum(values) / values.length;
}

/** A new array would cost more than the search. */
let room = new Float64Array(64);

/** The upper one of an even number of values, and NaN of none. */
export function median(values: ArrayLike<number>): number {
  return quantile(values, 1 / 2);
}

/** The value that has this share of all below it. */
export function quantile(values: ArrayLike<number>, share: number): number {
  const { length } = values;
  if (length === 0) return Number.NaN;
  if (length > room.length) room = new Float64Array(2 * length);
  for (let i = 0; i < length; i++) room[i] = values[i];
  return select(room, length, Math.floor(share * length));
}

/** Hoare's selection of the value that sorting would put at `index`. */
function select(values: Float64Array, length: number, index: number): number {
  for (let low = 0, high = length - 1; low < high; ) {
    const pivot = values[index];
    let i = low;
    let k = high;
    while (i <= k) {
      while (values[i] < pivot) i++;
      while (values[k] > pivot) k--;
      if (i > k) break;
      const held = values[i];
      values[i++] = values[k];
      values[k--] = held;
    }
    if (k < index) low = i;
    if (index < i) high = k;
  }
  return values[index];
}

export function clamp(value: number, low: number, high: number): number {
  return Math.max(low, Math.min(value, high));
}

/** A power ratio in dB, to one decimal. */
export function decibels(ratio: number): number {
  return Math.round(100 * Math.log10(ratio)) / 10;
}

/** How many steps from `top` a parabola through three evenly spaced values has its peak. */
export function peakShift(below: number, top: number, above: number): number {
  return (0.5 * (above - below)) / (2 * top - below - above);
}

/** The first of the items with the highest score. */
export function best<T>(items: Iterable<T>, score: (item: T) => number): T | undefined {
  let winner: T | undefined;
  let top = -Infinity;
  for (const item of items) {
    const value = score(item);
    if (!(value > top)) continue;
    winner = item;
    top = value;
  }
  return winner;
}

/** The places of those of `scores` that reach `least`, and beat all others within `reach`. */
export function peaksOf(scores: ArrayLike<number>, least: number, reach: number): number[] {
  const peaks: number[] = [];
  for (let at = 0; at < scores.length; at++) {
    if (!(scores[at] >= least)) continue;
    const last = peaks.at(-1) ?? -Infinity;
    if (at - last > reach) peaks.push(at);
    else if (scores[at] > scores[last]) peaks[peaks.length - 1] = at;
  }
  return peaks;
}

/** The correlation coefficient of a pattern with every `stride`th level from `first` on. */
export function correlation(pattern: readonly number[], levels: ArrayLike<number>, first = 0, stride = 1): number {
  const { length } = pattern;
  let [total, squares, product, balance] = [0, 0, 0, 0];
  for (let k = 0; k < length; k++) {
    const level = levels[Math.round(first + k * stride)];
    total += level;
    squares += level * level;
    product += pattern[k] * level;
    balance += pattern[k] / length;
  }
  return (product - balance * total) / Math.sqrt(Math.max((length * squares - total ** 2) * (1 - balance ** 2), 1e-12));
}
