import { type Bits, crcRemainder, fromBits, groups, reverse, toBits } from "../../coding/bits.js";
import type { SoftDecision } from "../../coding/soft-decoder.js";

const DATA_BITS = 56;
export const BLOCK_BITS = 2 * DATA_BITS;
const CONTENT_BITS = 32;
const CRC_POLYNOMIAL = 0x11021;
/** The six bits before the current one, the latest lowest. */
const STATES = 64;
/** Of the summed sizes of all ratios, this much may be overruled. The word nearest to random signs takes about a tenth. */
const MAX_OVERRULED = 0.05;

const placeOf = (index: number): number => 16 * (index % 7) + Math.floor(index / 7);
const parityOf = (bit: number, state: number): number => (bit ^ (state >> 1) ^ (state >> 4) ^ (state >> 5)) & 1;

function dataBitsOf(content: Bits): Bits {
  return `${content}${toBits(crcRemainder(content, CRC_POLYNOMIAL) ^ 0xffff, 16)}00000000`;
}

function encode(data: Bits): Bits {
  const sent = Array<number>(BLOCK_BITS);
  for (let n = 0, state = 0; n < DATA_BITS; n++) {
    const bit = Number(data[n]);
    [sent[placeOf(n)], sent[placeOf(DATA_BITS + n)]] = [bit, parityOf(bit, state)];
    state = ((state << 1) | bit) % STATES;
  }
  return sent.join("");
}

/** The 112 bits for four bytes, given as eight hex digits. */
export function blockOf(hex: string): Bits {
  return encode(
    dataBitsOf(
      groups(hex, 2)
        .map((byte) => reverse(toBits(Number.parseInt(byte, 16), 8)))
        .join(""),
    ),
  );
}

/** The four bytes of a block, as eight hex digits; undefined where its CRC is wrong. */
export function contentOf(block: Bits): string | undefined {
  const data = Array.from({ length: DATA_BITS }, (_, n) => block[placeOf(n)]).join("");
  const content = data.slice(0, CONTENT_BITS);
  if (data.slice(0, -8) !== dataBitsOf(content).slice(0, -8)) return undefined;
  return groups(content, 8)
    .map((byte) => fromBits(reverse(byte)).toString(16).padStart(2, "0"))
    .join("")
    .toUpperCase();
}

/** The most likely block for log-likelihood ratios, by Viterbi's algorithm, if its CRC holds. */
export function decodeBlock(soft: ArrayLike<number>): SoftDecision | undefined {
  const costOf = (bit: number, index: number): number =>
    Math.max(0, bit ? -soft[placeOf(index)] : soft[placeOf(index)]);
  const dropped = new Uint8Array(DATA_BITS * STATES);
  let costs = new Float64Array(STATES).fill(Infinity, 1);
  for (let n = 0; n < DATA_BITS; n++) {
    const next = new Float64Array(STATES).fill(Infinity);
    for (let from = 0; from < STATES; from++) {
      for (let bit = 0; bit < 2; bit++) {
        const [to, cost] = [
          ((from << 1) | bit) % STATES,
          costs[from] + costOf(bit, n) + costOf(parityOf(bit, from), DATA_BITS + n),
        ];
        if (cost < next[to]) [next[to], dropped[n * STATES + to]] = [cost, from >> 5];
      }
    }
    costs = next;
  }
  const cost = Math.min(...costs);
  let [data, total] = ["", 0];
  for (let n = DATA_BITS - 1, state = costs.indexOf(cost); n >= 0; n--) {
    data = (state & 1) + data;
    state = (state >> 1) | (dropped[n * STATES + state] << 5);
    total += Math.abs(soft[2 * n]) + Math.abs(soft[2 * n + 1]);
  }
  const bits = encode(data);
  return cost < MAX_OVERRULED * total && contentOf(bits) ? { bits, cost, confidence: 1 } : undefined;
}
