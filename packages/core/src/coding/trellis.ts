// Soft decoding of short block codes, on the trellis of their syndromes.

import { type Bits, fromBits, hardBits } from "./bits.js";

/** A word is valid when the `columns` of its one-bits add up, without carry, to `target`. */
export interface ParityCheck {
  columns: readonly number[];
  target: number;
  /** Bits in a column. */
  width: number;
  /** The fewest bits in which two valid words differ, where that is known. */
  distance?: number;
}

export interface SoftDecision {
  bits: Bits;
  /** Summed log-likelihood ratios of the flipped bits; 0 when none was flipped. */
  cost: number;
  /** The chance that this is the word that was sent, given that a valid one was. */
  confidence: number;
}

/** Another word that is this much less likely is not worth a search. */
const SURE_NATS = 16;

/** The parity check of any affine code that appends `checkOf(data)` to the data. */
export function parityCheckOf(dataBits: number, checkOf: (data: Bits) => Bits, distance?: number): ParityCheck {
  const zeros = "0".repeat(dataBits);
  const { length: width } = checkOf(zeros);
  const target = fromBits(checkOf(zeros));
  const data = [...zeros].map((_, i) => fromBits(checkOf(`${zeros.slice(0, i)}1${zeros.slice(i + 1)}`)) ^ target);
  const check = Array.from({ length: width }, (_, i) => 1 << (width - 1 - i));
  return { columns: [...data, ...check], target, width, distance };
}

/** The summed ratios that these bits overrule. */
export function costOf(bits: Bits, llrs: ArrayLike<number>): number {
  let cost = 0;
  for (let k = 0; k < bits.length; k++) cost += Math.max(0, bits[k] === "1" ? -llrs[k] : llrs[k]);
  return cost;
}

export function syndromeOf(bits: Bits, { columns, target }: ParityCheck): number {
  return columns.reduce((syndrome, column, i) => (bits[i] === "1" ? syndrome ^ column : syndrome), target);
}

/**
 * The most likely valid word for log-likelihood ratios (positive is 1). A trellis over the syndromes weighs every valid
 * word at once, so `confidence` is exact. Undefined when no word is valid.
 */
export function decodeSoft(soft: ArrayLike<number>, check: ParityCheck): SoftDecision | undefined {
  const { columns } = check;
  let syndrome = check.target;
  for (let i = 0; i < columns.length; i++) if (soft[i] > 0) syndrome ^= columns[i];
  const hard = hardBits(soft);
  const flips = syndrome === 0 ? [] : fewErrorsOf(check).get(syndrome);
  const cost = flips?.reduce((total, at) => total + Math.max(Math.abs(soft[at]), Number.EPSILON), 0) ?? 0;
  if (!flips || leastRivalCost(soft, check, flips) - cost < SURE_NATS)
    return searchTrellis(soft, check, [...hard], syndrome);
  const bits = flips.reduce(
    (word, at) => word.slice(0, at) + (word[at] === "1" ? "0" : "1") + word.slice(at + 1),
    hard,
  );
  return { bits, cost, confidence: 1 };
}

const FEW_ERRORS = new WeakMap<ParityCheck, Map<number, number[]>>();

/** The places of one or two wrong bits by their syndrome, for a code that corrects two. */
function fewErrorsOf(check: ParityCheck): Map<number, number[]> {
  const known = FEW_ERRORS.get(check);
  if (known) return known;
  const { columns, distance = 2 } = check;
  const table = new Map<number, number[]>();
  for (let i = 0; distance > 4 && i < columns.length; i++) {
    table.set(columns[i], [i]);
    for (let k = 0; k < i; k++) table.set(columns[i] ^ columns[k], [k, i]);
  }
  FEW_ERRORS.set(check, table);
  return table;
}

const weakest = new Float64Array(32);

/** Any other valid word differs from the one with these `flips` in `distance` bits, or in one that the check does not cover. */
function leastRivalCost(soft: ArrayLike<number>, { columns, distance = 2 }: ParityCheck, flips: number[]): number {
  const count = distance - flips.length;
  let uncovered = Infinity;
  weakest.fill(Infinity, 0, count);
  for (let i = 0; i < columns.length; i++) {
    const size = Math.abs(soft[i]);
    if (columns[i] === 0) uncovered = Math.min(uncovered, size);
    if (size >= weakest[count - 1] || flips.includes(i)) continue;
    let at = count - 1;
    for (; at > 0 && weakest[at - 1] > size; at--) weakest[at] = weakest[at - 1];
    weakest[at] = size;
  }
  let total = 0;
  for (let at = 0; at < count; at++) total += weakest[at];
  return Math.min(uncovered, total);
}

function searchTrellis(
  soft: ArrayLike<number>,
  check: ParityCheck,
  bits: string[],
  syndrome: number,
): SoftDecision | undefined {
  const { columns } = check;
  const states = 1 << check.width;
  const flipped = new Uint8Array(columns.length * states);
  const top = new Float64Array(states);
  const total = new Float64Array(states);
  top[0] = total[0] = 1;
  for (let i = 0; i < columns.length; i++) {
    const odds = Math.exp(-Math.abs(soft[i]));
    for (let a = 0; a < states; a++) {
      const b = a ^ columns[i];
      if (b < a) continue;
      const topA = top[a];
      const totalA = total[a];
      if (top[b] * odds > topA) {
        top[a] = top[b] * odds;
        flipped[i * states + a] = 1;
      } else if (topA * odds > top[b]) {
        top[b] = topA * odds;
        flipped[i * states + b] = 1;
      }
      total[a] += total[b] * odds;
      if (b !== a) total[b] += totalA * odds;
    }
  }

  let state = syndrome;
  if (top[state] === 0) return undefined;
  const confidence = top[state] / total[state];
  let cost = 0;
  for (let i = columns.length - 1; i >= 0; i--) {
    if (!flipped[i * states + state]) continue;
    bits[i] = bits[i] === "1" ? "0" : "1";
    cost += Math.max(Math.abs(soft[i]), Number.EPSILON);
    state ^= columns[i];
  }
  return { bits: bits.join(""), cost, confidence };
}
