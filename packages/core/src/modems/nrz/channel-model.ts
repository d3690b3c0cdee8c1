// What a radio's filters make of the bits. The audio is taken in half bits, and each is predicted from the half bits
// before it and from the latest bits:
//
//   y[k] = Σ a[i]·y[k−i] + Σ h[k mod 2][j]·bit[n−j] + c + noise
//
// The first sum follows the filters' ringing, and with it hum, whistles and the colour of the noise.

import { LeastSquares } from "../../dsp/least-squares.js";
import { MEMORY, MODELLING } from "./tuning.js";

const { pastHalves: PAST_HALVES, pastBits: PAST_BITS, ridge: RIDGE } = MODELLING;
export const STATES = 1 << PAST_BITS;
const TERMS = PAST_HALVES + 2 * PAST_BITS + 1;

export class ChannelModel {
  /** Variance of what is left of a half bit. */
  noise = 0;
  /** Of one bit, after the first sum is taken away. */
  bitEnergy = 0;
  /** What the bits add to a half bit: by half, and by the latest bits with the newest lowest. */
  readonly expected = [new Float64Array(STATES), new Float64Array(STATES)];
  private readonly fit = new LeastSquares(TERMS);

  /** `halves` begins `PAST_HALVES` before the first of `bits`; `state` holds the bits before that one. */
  train(halves: Float64Array, bits: string, state: number): void {
    this.fit.forget(MEMORY);
    const terms = new Float64Array(TERMS);
    for (let k = 0; k < 2 * bits.length; k++) {
      if (k % 2 === 0) state = nextState(state, +bits[k / 2]);
      terms.fill(0)[TERMS - 1] = 1;
      for (let i = 0; i < PAST_HALVES; i++) terms[i] = halves[k + i];
      for (let j = 0; j < PAST_BITS; j++) terms[PAST_HALVES + (k % 2) * PAST_BITS + j] = (state >> j) & 1 ? 1 : -1;
      this.fit.add(terms, halves[PAST_HALVES + k]);
    }
    this.solve();
  }

  /** The half bits from `PAST_HALVES` on, less what the audio before them predicts. */
  whiten(halves: Float64Array): Float64Array {
    const { weights } = this.fit;
    const rest = new Float64Array(halves.length - PAST_HALVES);
    for (let k = 0; k < rest.length; k++) {
      let value = halves[PAST_HALVES + k] - weights[TERMS - 1];
      for (let i = 0; i < PAST_HALVES; i++) value -= weights[i] * halves[k + i];
      rest[k] = value;
    }
    return rest;
  }

  /** The energy that `bits` leave unexplained in `whitened`, from its half bit `from` on. */
  misfit(whitened: Float64Array, bits: string, state: number, from = 0): number {
    const [early, late] = this.expected;
    let total = 0;
    for (let n = 0; n < bits.length; n++) {
      state = nextState(state, bits.charCodeAt(n) & 1);
      total += (whitened[from + 2 * n] - early[state]) ** 2 + (whitened[from + 2 * n + 1] - late[state]) ** 2;
    }
    return total;
  }

  private solve(): void {
    const { weights, energy, correlations, count } = this.fit;
    const variation = energy - correlations[TERMS - 1] ** 2 / count;
    const residual = this.fit.solve((i) =>
      i < PAST_HALVES ? RIDGE.audio * variation + 1e-18 : RIDGE.bits * ((i - PAST_HALVES) % PAST_BITS),
    );

    const taps = weights.subarray(PAST_HALVES, TERMS - 1);
    this.bitEnergy = taps.reduce((sum, tap) => sum + tap * tap, 0);
    this.noise = Math.max(residual / (count - 2 * TERMS), MODELLING.minNoise * this.bitEnergy, 1e-20);
    this.expected.forEach((table, half) => {
      const own = taps.subarray(half * PAST_BITS, (half + 1) * PAST_BITS);
      table[0] = -own.reduce((sum, tap) => sum + tap);
      for (let j = 0; j < PAST_BITS; j++)
        for (let low = 0; low < 1 << j; low++) table[low + (1 << j)] = table[low] + 2 * own[j];
    });
  }
}

export function nextState(state: number, bit: number): number {
  return ((state << 1) | bit) & (STATES - 1);
}

export function stateAfter(bits: string): number {
  return Number.parseInt(bits.slice(-PAST_BITS), 2);
}
