import { type Bits, fromBits, toBits } from "../../coding/bits.js";
import { CHECK_BITS, DATA_BITS } from "./telegram.js";

/** Any check that is a sum of data bits and a constant, as far as the telegrams heard have shown it. */
export interface AffineCode {
  kind: "affine";
  /** Valid words of data and check bits. Every sum of an odd number of them is valid too; other data cannot be checked. */
  words: Bits[];
}

interface Vector {
  data: number;
  check: number;
  /** Which of the space's words were summed to make it. */
  sources: bigint;
}

/** The words that sums of known words reach, kept by Gaussian elimination. */
export class AffineSpace {
  readonly words: Bits[] = [];
  private readonly basis: Vector[] = [];

  constructor(words: readonly Bits[]) {
    for (const word of words) this.add(word);
  }

  /** How many independent differences are known. */
  get rank(): number {
    return this.basis.length;
  }

  add(word: Bits): void {
    const rest = this.words.length === 0 ? undefined : this.reduce(word);
    if (rest?.data === 0) return;
    if (rest) this.basis.push({ ...rest, sources: rest.sources | (1n << BigInt(this.words.length)) });
    this.words.push(word);
  }

  covers(data: Bits): boolean {
    return this.reduce(data + "0".repeat(CHECK_BITS)).data === 0;
  }

  /** Meaningful for covered data; affine for all data. */
  checkBits(data: Bits): Bits {
    return toBits(this.reduce(data + "0".repeat(CHECK_BITS)).check, CHECK_BITS);
  }

  /** What is left of `word` after taking away all that the space explains. */
  reduce(word: Bits): Vector {
    const [origin] = this.words;
    const rest = {
      data: fromBits(word.slice(0, DATA_BITS)) ^ fromBits(origin.slice(0, DATA_BITS)),
      check: fromBits(word.slice(DATA_BITS)) ^ fromBits(origin.slice(DATA_BITS)),
      sources: 0n,
    };
    for (const { data, check, sources } of this.basis) {
      if (!(rest.data & data & -data)) continue;
      rest.data ^= data;
      rest.check ^= check;
      rest.sources ^= sources;
    }
    return rest;
  }
}

/** Words that the others predicted. Each has passed 8 check bits, so chance cannot supply this many. */
export const MIN_CONFIRMATIONS = 8;
/** A damaged word spoils every prediction that rests on it, so several orders are tried. */
const ORDERS_TRIED = 12;
const MIN_AGREEMENT = 0.75;

/** The affine code behind `words`, of which a few may be damaged. `confirmations` tells how near that is. */
export function solveAffineCode(words: readonly Bits[]): { code?: AffineCode; confirmations: number } {
  let found: { code?: AffineCode; confirmations: number } = { confirmations: 0 };
  for (let turn = 0; turn < ORDERS_TRIED; turn++) {
    const cut = Math.floor((turn * words.length) / ORDERS_TRIED);
    const space = new AffineSpace([...words.slice(cut), ...words.slice(0, cut)]);
    const predicted = words.filter((word) => !space.words.includes(word)).map((word) => space.reduce(word));
    const confirmed = predicted.filter(({ check }) => check === 0);
    if (confirmed.length <= found.confirmations) continue;
    found = { confirmations: confirmed.length };
    if (confirmed.length < Math.max(MIN_CONFIRMATIONS, MIN_AGREEMENT * predicted.length)) continue;
    // A word that no prediction rests on may itself be damaged.
    const vouched = confirmed.reduce((all, { sources }) => all | sources, 1n);
    found.code = { kind: "affine", words: space.words.filter((_, i) => (vouched >> BigInt(i)) & 1n) };
  }
  return found;
}
