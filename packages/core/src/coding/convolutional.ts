// A systematic convolutional code of rate ½: each data bit is sent as it is, and brings one parity bit.

import { type Bits, countOnes } from "./bits.js";

export class ConvolutionalCode {
  private readonly states: number;

  /** `taps` has a 1 for each bit that the parity covers: the current one lowest, and then those before it. */
  constructor(private readonly taps: number) {
    this.states = 1 << (31 - Math.clz32(taps));
  }

  parityOf(data: Bits): Bits {
    let register = 0;
    return data.replace(/./g, (bit) => {
      register = (register << 1) | Number(bit);
      return String(countOnes(register & this.taps) & 1);
    });
  }

  /** The likeliest data for log-likelihood ratios, by Viterbi's algorithm. `cost` sums the ratios that it overrules. */
  decode(dataLlrs: readonly number[], parityLlrs: readonly number[]): { data: Bits; cost: number } {
    const { states, taps } = this;
    const costOf = (bit: number, llr: number): number => Math.max(0, bit ? -llr : llr);
    const previous = new Uint16Array(dataLlrs.length * states);
    let costs = new Float64Array(states).fill(Infinity, 1);
    for (let n = 0; n < dataLlrs.length; n++) {
      const next = new Float64Array(states).fill(Infinity);
      for (let register = 0; register < 2 * states; register++) {
        const from = register >> 1;
        const to = register % states;
        const cost =
          costs[from] + costOf(register & 1, dataLlrs[n]) + costOf(countOnes(register & taps) & 1, parityLlrs[n]);
        if (cost >= next[to]) continue;
        next[to] = cost;
        previous[n * states + to] = from;
      }
      costs = next;
    }
    const cost = Math.min(...costs);
    let data = "";
    for (let n = dataLlrs.length - 1, state = costs.indexOf(cost); n >= 0; n--) {
      data = (state & 1) + data;
      state = previous[n * states + state];
    }
    return { data, cost };
  }
}
