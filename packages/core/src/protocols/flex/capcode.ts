// Capcodes go above 2³², so no bit operator is used on them.

const STEP = 32_768;
const MAX_SHORT = 1_933_312;
export const FIRST_GROUP = 2_029_568;
export const GROUPS = 16;
export const MAX_CAPCODE = 4_297_068_542;

/** Ranges of an address word's data. */
type Range = readonly [low: number, high: number];
const LOW: Range = [1, 0x8000];
const HIGH: Range = [0x1f7fff, 0x1ffffe];
const within = (value: number, [low, high]: Range): boolean => value >= low && value <= high;

/** Each set of long addresses: its two words, its lowest capcode, and whether the second word counts down. */
const LONG_SETS: readonly { first: Range; second: Range; lowest: number; isFalling?: boolean }[] = [
  { first: LOW, second: HIGH, lowest: 2_101_249, isFalling: true },
  { first: LOW, second: [0x1e0001, 0x1f0000], lowest: 1_075_843_073 },
  { first: HIGH, second: [0x1e0001, 0x1e8000], lowest: 3_223_326_719 },
];

export const isGroup = (capcode: number): boolean => within(capcode - FIRST_GROUP, [0, GROUPS - 1]);
export const beginsLongAddress = (data: number): boolean => within(data, LOW) || within(data, HIGH);

/** Undefined for half a long address, and for the network's own addresses. */
export function shortCapcode(data: number): number | undefined {
  const capcode = data - STEP;
  return within(capcode, [1, MAX_SHORT]) || isGroup(capcode) ? capcode : undefined;
}

export function longCapcode(a: number, b: number): number | undefined {
  const set = LONG_SETS.find(({ first, second }) => within(a, first) && within(b, second));
  return set && set.lowest + a - set.first[0] + STEP * (set.isFalling ? set.second[1] - b : b - set.second[0]);
}

/** One word or two; undefined for a number that is no capcode. */
export function addressWords(capcode: number): number[] | undefined {
  if (shortCapcode(capcode + STEP)) return [capcode + STEP];
  const set = LONG_SETS.findLast(({ lowest }) => lowest <= capcode);
  if (!set || capcode > MAX_CAPCODE) return undefined;
  const [row, place] = [Math.floor((capcode - set.lowest) / STEP), (capcode - set.lowest) % STEP];
  return [set.first[0] + place, set.isFalling ? set.second[1] - row : set.second[0] + row];
}

export const formatCapcode = (capcode: number): string => String(capcode).padStart(7, "0");
