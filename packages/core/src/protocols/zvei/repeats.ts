import type { Bits } from "../../coding/bits.js";
import { hardBits } from "../../coding/bits.js";
import { alternatingLength } from "./shape.js";
import { BODY_BITS } from "./telegram.js";

const MAX_WAITING = 64;
/** Log-likelihood ratios. Two bits above the first that differ are not one bit; a sum above the second is believed. */
const RATIO = { ofConflict: 4, toBelieve: 8 };
/** After the preamble. Those beyond may be past the frame's end, since a sync word can begin by alternating. */
const BITS_TO_BELIEVE = BODY_BITS + 4;

/** Adds up the copies of a weak telegram until they are as good as a strong one. */
export class Repeats {
  private waiting: number[][] = [];

  /** `soft` begins with the preamble. Returns the telegram's bits once they are believed. */
  add(soft: readonly number[]): Bits | undefined {
    const preamble = hardBits(soft).slice(0, alternatingLength(hardBits(soft)));
    const copy = soft.slice(preamble.length);
    const agrees = (other: number[]): boolean =>
      copy.every(
        (ratio, n) => !(ratio * other[n] < 0 && Math.min(Math.abs(ratio), Math.abs(other[n])) >= RATIO.ofConflict),
      );
    const earlier = this.waiting.find(agrees);
    const sum = copy.map((ratio, n) => ratio + (earlier?.[n] ?? 0));
    const isBelieved = earlier && sum.slice(0, BITS_TO_BELIEVE).every((ratio) => Math.abs(ratio) >= RATIO.toBelieve);
    this.waiting = [...this.waiting.filter((other) => other !== earlier), ...(isBelieved ? [] : [sum])].slice(
      -MAX_WAITING,
    );
    return isBelieved ? preamble + hardBits(sum) : undefined;
  }
}
