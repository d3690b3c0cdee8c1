// The power in and beside a channel, summed over its latest blocks. Frequencies are from the channel's centre.

import { clamp, quantile } from "../base/statistics.js";
import type { ChannelTap } from "./channelizer.js";

const CELL_HZ = 500;
const CENTRING_ROUNDS = 3;
/** A stretch with this share of another's power holds the same carrier. */
export const SAME_POWER = 0.9;

export interface Carrier {
  hz: number;
  /** Its power over the noise in its width. */
  strength: number;
}

/** What is left of each cell without the noise. */
export class Excess {
  private noise = 0;
  private readonly zero: number;
  /** Running sums over the cells, from 0: of the power, and of that times its frequency. */
  private readonly power: Float64Array;
  private readonly moment: Float64Array;

  constructor(private readonly cells: number) {
    this.zero = cells >> 1;
    [this.power, this.moment] = [0, 1].map(() => new Float64Array(cells + 1));
  }

  /** `sums` holds the power of each cell, and then that times its frequency. */
  set(sums: Float64Array, noise: number): void {
    const { cells, power, moment, zero } = this;
    this.noise = noise;
    for (let cell = 0; cell < cells; cell++) {
      power[cell + 1] = power[cell] + sums[cell] - noise;
      moment[cell + 1] = moment[cell] + sums[cells + cell] - noise * (cell - zero) * CELL_HZ;
    }
  }

  /** The stretch that holds the most. */
  strongest(halfHz: number): Carrier {
    const half = Math.round(halfHz / CELL_HZ);
    let middle = 0;
    for (let cell = 0, top = -Infinity; cell < this.cells; cell++) {
      const held = this.within(this.power, cell, half);
      if (held <= top) continue;
      top = held;
      middle = cell;
    }
    return this.around((middle - this.zero) * CELL_HZ, halfHz);
  }

  /**
   * What the stretch around `atHz` holds. Its centre is its mean frequency, as far as a stretch there holds the same:
   * data with more ones than zeros would pull it off the weaker line.
   */
  around(atHz: number, halfHz: number): Carrier {
    const { power, moment, zero } = this;
    const half = Math.round(halfHz / CELL_HZ);
    const start = zero + Math.round(atHz / CELL_HZ);
    const top = this.within(power, start, half);
    let hz = (start - zero) * CELL_HZ;
    for (let round = 0, middle = start; round < CENTRING_ROUNDS && top > 0; round++) {
      hz = this.within(moment, middle, half) / this.within(power, middle, half);
      middle = clamp(zero + Math.round(hz / CELL_HZ), 0, this.cells - 1);
      while (middle !== start && !(this.within(power, middle, half) > SAME_POWER * top)) {
        middle += Math.sign(start - middle);
        hz = (middle - zero) * CELL_HZ;
      }
    }
    return { hz, strength: top / (this.noise * (2 * half + 1)) };
  }

  remove(hz: number, halfHz: number): void {
    const [from, to] = [hz - halfHz, hz + halfHz + CELL_HZ].map((edge) =>
      clamp(this.zero + Math.round(edge / CELL_HZ), 0, this.cells),
    );
    for (const sums of [this.power, this.moment]) {
      const removed = sums[to] - sums[from];
      for (let cell = to; cell <= this.cells; cell++) sums[cell] -= removed;
      sums.fill(sums[from], from, to);
    }
  }

  private within(sums: Float64Array, middle: number, half: number): number {
    return sums[clamp(middle + half + 1, 0, this.cells)] - sums[clamp(middle - half, 0, this.cells)];
  }
}

export class Surroundings {
  /** For each block: the power of each cell, and then that times its frequency. */
  private readonly blocks: Float64Array[];
  private readonly sum: Float64Array;
  private readonly cells: number;
  private readonly cellOfBin: Uint16Array;
  private readonly weights: Float64Array;
  private readonly excess: Excess;
  private count = 0;

  constructor(
    private readonly tap: ChannelTap,
    reachHz: number,
    blocks: number,
  ) {
    const half = Math.floor(Math.min(reachHz, tap.source.rateHz / 2) / CELL_HZ) - 1;
    this.cells = 2 * half + 1;
    this.blocks = Array.from({ length: blocks }, () => new Float64Array(2 * this.cells));
    this.sum = new Float64Array(2 * this.cells);
    this.excess = new Excess(this.cells);
    const bins = Math.ceil(((half + 0.5) * CELL_HZ) / tap.source.binHz) - 1;
    this.cellOfBin = Uint16Array.from(
      { length: 2 * bins + 1 },
      (_, i) => half + Math.round(((i - bins) * tap.source.binHz) / CELL_HZ),
    );
    // Cells hold different numbers of bins.
    const counts = new Float64Array(this.cells);
    for (const cell of this.cellOfBin) counts[cell]++;
    this.weights = Float64Array.from(this.cellOfBin, (cell) => CELL_HZ / tap.source.binHz / counts[cell]);
  }

  /** Takes the channelizer's current block. */
  add(): void {
    const { cells, cellOfBin, weights, sum, blocks } = this;
    const { re, im, size, binHz } = this.tap.source;
    const block = blocks[this.count++ % blocks.length].fill(0);
    for (let i = 0, k = -(cellOfBin.length >> 1); i < cellOfBin.length; i++, k++) {
      const bin = (this.tap.centreBin + k) & (size - 1);
      // A Hann window, without which a strong neighbour would leak into every cell.
      const below = (bin - 1) & (size - 1);
      const above = (bin + 1) & (size - 1);
      const windowedRe = re[bin] - (re[below] + re[above]) / 2;
      const windowedIm = im[bin] - (im[below] + im[above]) / 2;
      const power = (weights[i] * (windowedRe * windowedRe + windowedIm * windowedIm)) / 1.5;
      block[cellOfBin[i]] += power;
      block[cells + cellOfBin[i]] += power * k * binHz;
    }
    sum.fill(0);
    for (const each of blocks) for (let i = 0; i < sum.length; i++) sum[i] += each[i];
  }

  /** In the unit of a sample's power, between two frequencies in either order. */
  power(aHz: number, bHz: number): number {
    const { cells, sum } = this;
    const [from, to] = [Math.min(aHz, bHz), Math.max(aHz, bHz)].map((hz) => (cells >> 1) + hz / CELL_HZ + 0.5);
    let total = 0;
    for (let cell = Math.max(0, Math.floor(from)); cell < Math.min(cells, to); cell++)
      total += sum[cell] * (Math.min(cell + 1, to) - Math.max(cell, from));
    return total / Math.min(this.count, this.blocks.length) / this.tap.source.size ** 2;
  }

  /** The result is borrowed. */
  overNoise(): Excess {
    const { cells, sum } = this;
    // Carriers may fill most cells. In noise, the first quartile lies about a tenth below the mean.
    this.excess.set(sum, 1.1 * quantile(sum.subarray(0, cells), 1 / 4) + 1e-30);
    return this.excess;
  }
}
