// Without a profile, a ZVEI telegram is known by its shape alone: alternating bits, 56 more, and then the end.

import { best } from "../../base/statistics.js";
import { type Bits, bitsToDigits, type DigitOrder } from "../../coding/bits.js";
import { BODY_BITS, DATA_BITS, FOLLOW_UP_BAK, isPlausible, PREAMBLE_BITS, provenOrder, SYNC_BITS } from "./telegram.js";

/** What may trail a telegram: a steady tone, and two bits as the transmitter dies or as another tone begins. */
const HANG = /^(0*|1*).{0,2}$|^.{0,2}(0{16}|1{16})/;
/** A frame that ends so is rather a shorter one of another system, and the tone after it. */
const STEADY_END = /(0{14}|1{14})$/;
const MAX_GAP_BITS = 10;
const MAX_LOST_BITS = 3;
const MAX_FOLLOW_UPS = 3;
const DOCUMENTED_PREAMBLES = [8, 16];

/** How much each sign counts when a burst can be cut into a frame in several ways. */
const WEIGHT = { knownSync: 4, plausibleDigits: 4, preambleLength: 3, documentedStart: 1.5, noHang: 1, hangBit: -0.4 };
const MAX_WEIGHED_HANG_BITS = 4;
/** Plausible digits and one more sign reach this, and so does a frame that is exactly as documented. */
const MIN_SCORE = 5;
/** Two cuts that score closer than this leave the digits in doubt. */
const MIN_LEAD = 0.75;

/** What the telegrams so far have shown. */
export interface Network {
  sync: Bits;
  order: DigitOrder;
  /** Two telegrams in a row had this sync word, so one wrong cut does not breed more. */
  isConfirmed: boolean;
}

export interface Shape {
  /** Index of the sync word. */
  start: number;
  /** Index after the last check bit. */
  end: number;
  sync: Bits;
  /** The data bits of the telegram, and of any follow-ups that have no header of their own. */
  data: Bits[];
}

export function alternatingLength(bits: Bits): number {
  return /^0?(10)*1?/.exec(bits)?.[0].length ?? 0;
}

/** Where the sync word may start in a burst that begins with its preamble: a sync word can begin by alternating too. */
export function syncStarts(bits: Bits): number[] {
  const latest = alternatingLength(bits);
  const earliest = Math.max(PREAMBLE_BITS, latest - SYNC_BITS + 1);
  return Array.from({ length: Math.max(0, latest - earliest + 1) }, (_, i) => earliest + i);
}

/**
 * The likeliest frame in `bits`, which begin with a preamble whose first `lostBits` are made up. Past `clearLength`
 * they may be hiss. It may end past `bits`.
 */
export function findShape(
  bits: Bits,
  clearLength: number,
  { order: usualOrder, sync, isConfirmed }: Network,
  lostBits: number,
): Shape | undefined {
  const scored = syncStarts(bits).flatMap((start) => {
    // A frame whose last bits were lost competes too, or a shifted one would win in its place.
    const shape = cut(bits + "0".repeat(MAX_LOST_BITS), start, usualOrder);
    if (!shape) return [];
    const tail = bits.slice(shape.end, Math.max(shape.end, clearLength));
    const gap = gapBefore(bits.slice(start - PREAMBLE_BITS, start + SYNC_BITS), tail);
    if (
      gap === undefined &&
      (!HANG.test(tail) || (tail.length > MAX_GAP_BITS && STEADY_END.test(bits.slice(0, shape.end))))
    )
      return [];
    // A preamble that begins with a 0 has lost its first bit, or gained one.
    const score =
      WEIGHT.knownSync * +(shape.sync === sync && isConfirmed) +
      WEIGHT.plausibleDigits * +(isPlausible(shape.data[0], "low-first") || isPlausible(shape.data[0], "high-first")) +
      WEIGHT.preambleLength *
        +DOCUMENTED_PREAMBLES.some((length) => Math.abs(start - lostBits - length) === bits.indexOf("1")) +
      WEIGHT.documentedStart * +bits.startsWith("01", start - 1) +
      WEIGHT.noHang *
        +(gap === undefined ? tail === "" && shape.end <= bits.length : gap === start - lostBits - PREAMBLE_BITS) +
      WEIGHT.hangBit * (gap === undefined ? Math.min(tail.length, MAX_WEIGHED_HANG_BITS) : 0);
    return { shape, score };
  });
  const winner = best(scored, ({ score }) => score);
  const tied = scored.filter(({ score }) => score > (winner?.score ?? 0) - MIN_LEAD).length > 1;
  return winner && !tied && winner.score >= MIN_SCORE ? winner.shape : undefined;
}

function cut(bits: Bits, start: number, usualOrder: DigitOrder): Shape | undefined {
  const header = bits.slice(start - PREAMBLE_BITS, start + SYNC_BITS);
  const data: Bits[] = [];
  let end = start + SYNC_BITS;
  while (end + BODY_BITS <= bits.length && data.length <= MAX_FOLLOW_UPS) {
    data.push(bits.slice(end, end + DATA_BITS));
    end += BODY_BITS;
    const bak = bitsToDigits(data[data.length - 1], provenOrder(data[0]) ?? usualOrder)[0];
    if (bak !== FOLLOW_UP_BAK || gapBefore(header, bits.slice(end)) !== undefined) break;
  }
  return data.length > 0 ? { start, end, sync: header.slice(PREAMBLE_BITS), data } : undefined;
}

/** The bits before the same header comes again, if only hang bits and preamble lie between. */
function gapBefore(header: Bits, tail: Bits): number | undefined {
  const gap = tail.indexOf(header);
  if (gap < 0) return undefined;
  const between = tail.slice(MAX_GAP_BITS, gap);
  return alternatingLength(between) === between.length ? gap : undefined;
}
