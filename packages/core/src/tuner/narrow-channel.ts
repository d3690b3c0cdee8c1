import { Resampler } from "../dsp/resampler.js";
import { mean } from "../dsp/statistics.js";
import { type Channelizer, ChannelTap, type Passband } from "./channelizer.js";
import { FmDiscriminator } from "./fm-discriminator.js";

export const RASTERS_HZ = [12_500, 20_000, 25_000] as const;
export type Raster = (typeof RASTERS_HZ)[number];

/** Passes POCSAG's ±4.5 kHz from a carrier that is 2 kHz off. */
export const OPEN_PASSBAND: Passband = { passHz: 7200, stopHz: 9000 };
/** Takes over on a side where the next channel is in use. */
const GUARDED_PASSBANDS: Record<Raster, Passband> = {
  12500: { passHz: 5300, stopHz: 6600 },
  20000: OPEN_PASSBAND,
  25000: OPEN_PASSBAND,
};
export const NARROW_TRANSITION_HZ = 1300;
const MIN_RATE_HZ = 24_000;
const FULL_SCALE_HZ = 10_000;
/** A carrier has most of its power within this of its centre. */
const CORE_HZ = 3500;
/** A neighbour counts as in use from this many times our own power. */
const NEIGHBOUR_IN_USE = 3;
/** With this many times more power at a busy neighbour's edge than in the rest, we hear only that neighbour's skirt. */
const SKIRT_DOMINANCE = 1.3;
const POWER_MEMORY = 0.7;
/** Variance of the power over its squared mean: 1 for noise, 0.3 at 7.5 dB carrier S/N. */
const MAX_CARRIER_RIPPLE = 0.35;
const OFFSET_MEMORY_BLOCKS = 50;
const CARRIER_LOST_BLOCKS = 4;

/** Narrow FM on one channel: filter, discriminator, and audio at the working rate. */
export class NarrowChannel {
  /** How far the latest carrier was above the channel's centre. */
  offsetHz: number | undefined;
  private readonly tap: ChannelTap;
  private readonly open: Float32Array;
  private readonly guarded: Float32Array;
  private readonly discriminator: FmDiscriminator;
  private readonly resampler: Resampler;
  private readonly sides = [-1, 1].map((sign) => ({ sign, core: 0, edge: 0, neighbour: 0 }));
  /** The mean frequency of what the discriminator has lately followed. */
  private heardHz = 0;
  private carrierBlocks = 0;
  private blocksWithoutCarrier = 0;

  constructor(
    source: Channelizer,
    centreHz: number,
    private readonly rasterHz: Raster,
    emit: (samples: Float32Array) => void,
  ) {
    this.tap = new ChannelTap(source, centreHz, MIN_RATE_HZ);
    this.open = this.tap.response(OPEN_PASSBAND);
    this.guarded = this.tap.response(GUARDED_PASSBANDS[rasterHz]);
    this.discriminator = new FmDiscriminator(this.tap.rateHz, FULL_SCALE_HZ);
    this.resampler = new Resampler(this.tap.rateHz, emit);
  }

  /** Takes the channelizer's current block. */
  step(): void {
    const { tap, sides, rasterHz } = this;
    const edgeFromHz = rasterHz === 12_500 ? CORE_HZ : GUARDED_PASSBANDS[12_500].passHz;
    for (const side of sides) {
      side.core = POWER_MEMORY * side.core + tap.power(side.sign, 0, edgeFromHz);
      side.edge = POWER_MEMORY * side.edge + tap.power(side.sign, edgeFromHz, OPEN_PASSBAND.stopHz, this.guarded);
      side.neighbour = POWER_MEMORY * side.neighbour + tap.power(side.sign, rasterHz - CORE_HZ, rasterHz + CORE_HZ);
    }
    const own = sides[0].core + sides[0].edge + sides[1].core + sides[1].edge;
    const inUse = sides.map(({ neighbour }) => neighbour > NEIGHBOUR_IN_USE * own);
    const { re, im } = tap.extract(inUse[0] ? this.guarded : this.open, inUse[1] ? this.guarded : this.open);
    const audio = this.discriminator.demodulate(re, im);
    // A limiter would make a neighbour's skirt as loud as a call of our own. It shows by its power, or by
    // pulling the discriminator to that edge.
    const skirts = sides.reduce((total, { edge }, i) => total + (inUse[i] ? edge : 0), 0);
    this.heardHz += (1 - POWER_MEMORY) * (mean(audio) * FULL_SCALE_HZ - this.heardHz);
    const isPulled = sides.some(({ sign }, i) => inUse[i] && sign * this.heardHz > edgeFromHz);
    if (isPulled || skirts > SKIRT_DOMINANCE * (own - skirts)) audio.fill(0);
    else this.measureOffset(re, im, audio);
    this.resampler.push(audio);
  }

  private measureOffset(re: Float32Array, im: Float32Array, audio: Float32Array): void {
    let power = 0;
    let squares = 0;
    let level = 0;
    for (let n = 0; n < audio.length; n++) {
      const here = re[n] * re[n] + im[n] * im[n];
      power += here;
      squares += here * here;
      level += audio[n];
    }
    if (!((squares * audio.length) / (power * power) - 1 <= MAX_CARRIER_RIPPLE)) {
      if (++this.blocksWithoutCarrier >= CARRIER_LOST_BLOCKS) this.carrierBlocks = 0;
      return;
    }
    this.blocksWithoutCarrier = 0;
    this.carrierBlocks = Math.min(this.carrierBlocks + 1, OFFSET_MEMORY_BLOCKS);
    const hz = (level / audio.length) * FULL_SCALE_HZ + this.tap.centreErrorHz;
    this.offsetHz = (this.offsetHz ?? 0) + (hz - (this.offsetHz ?? 0)) / this.carrierBlocks;
  }
}
