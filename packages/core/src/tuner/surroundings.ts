// The power in and beside a channel, summed over its latest blocks. Frequencies are from the channel's centre.

import type { ChannelTap } from "./channelizer.js";

const CELL_HZ = 500;
const CENTRING_ROUNDS = 3;

/** What is left of each cell without the noise. */
export class Excess {
  constructor(
    private readonly power: Float64Array,
    private readonly moment: Float64Array,
    private readonly noise: number,
  ) {}

  /** The middle of the stretch that holds the most, and its power over the noise in it. With `atHz`, that stretch. */
  strongest(halfHz: number, atHz?: number): { hz: number; strength: number } {
    const { power, moment } = this;
    const [half, zero] = [Math.round(halfHz / CELL_HZ), power.length >> 1];
    let [middle, top] = [0, -Infinity];
    for (let cell = -half, held = 0; cell < power.length; cell++) {
      if (cell + half < power.length) held += power[cell + half];
      if (cell > half) held -= power[cell - half - 1];
      if (atHz === undefined ? held > top : cell === zero + Math.round(atHz / CELL_HZ)) [middle, top] = [cell, held];
    }
    let hz = (middle - zero) * CELL_HZ;
    for (let round = 0; round < CENTRING_ROUNDS; round++) {
      let [total, weighted] = [0, 0];
      for (let cell = Math.max(0, middle - half); cell <= Math.min(power.length - 1, middle + half); cell++) {
        total += power[cell];
        weighted += moment[cell];
      }
      if (!(total > top / 2)) break;
      hz = weighted / total;
      middle = zero + Math.round(hz / CELL_HZ);
    }
    return { hz, strength: top / (this.noise * (2 * half + 1)) };
  }

  remove(hz: number, halfHz: number): void {
    const [from, to] = [hz - halfHz, hz + halfHz + CELL_HZ].map((edge) =>
      Math.max(0, (this.power.length >> 1) + Math.round(edge / CELL_HZ)),
    );
    this.power.fill(0, from, to);
    this.moment.fill(0, from, to);
  }
}

export class Surroundings {
  /** For each block: the power of each cell, and then that times its frequency. */
  private readonly blocks: Float64Array[];
  private readonly sum: Float64Array;
  private readonly cells: number;
  private readonly cellOfBin: Uint16Array;
  private readonly weights: Float64Array;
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

  overNoise(): Excess {
    const { cells, sum } = this;
    // Carriers may fill most cells. In noise, the first quartile lies about a tenth below the mean.
    const noise = 1.1 * sum.slice(0, cells).sort()[cells >> 2] + 1e-30;
    const [power, moment] = [sum.slice(0, cells), sum.slice(cells)];
    for (let cell = 0; cell < cells; cell++) {
      power[cell] -= noise;
      moment[cell] -= noise * (cell - (cells >> 1)) * CELL_HZ;
    }
    return new Excess(power, moment, noise);
  }
}
