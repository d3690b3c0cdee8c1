import { mean } from "../base/statistics.js";
import { Resampler } from "../dsp/resampler.js";
import { CARRIER_HALF_HZ, CarrierTracker, reachOf } from "./carrier-tracker.js";
import { type Bins, type Channelizer, ChannelTap, type Passband } from "./channelizer.js";
import { SoftDiscriminator } from "./fm-discriminator.js";
import { Surroundings } from "./surroundings.js";

export const RASTERS_HZ = [12_500, 20_000, 25_000] as const;
export type Raster = (typeof RASTERS_HZ)[number];

/** Around the carrier, wherever that is. */
const PASSBAND: Passband = { passHz: 5300, stopHz: 6600 };
/** Takes over on a side where a neighbour 12.5 kHz away is in use. */
const GUARDED_PASSBAND: Passband = { passHz: 4400, stopHz: 5700 };
/** For four levels of ±4.8 kHz. It takes over on a side where the carrier is this many times stronger than noise and neighbour. */
const WIDE_PASSBAND: Passband = { passHz: 7000, stopHz: 8300 };
const ROOM_FOR_WIDE = { usual: 30, inWideRaster: 5 };
/** Such signals belong in this raster, so there a weaker carrier is spared the soft discriminator's distortion too. */
const WIDE_RASTER = { hz: 25_000, linear: { from: 3, to: 6 } };
export const NARROW_TRANSITION_HZ = PASSBAND.stopHz - PASSBAND.passHz;
/** Room for POCSAG's ±4.5 kHz from a carrier that is 2 kHz off. */
export const NARROW_REACH_HZ = 7200;
const MIN_RATE_HZ = 29_000;
const FULL_SCALE_HZ = 10_000;
/** Each block waits this long, so that a carrier is known before its first bit is heard. */
const LOOK_AHEAD_S = 0.04;
/** A carrier has most of its power within this of its centre. */
const CORE_HZ = 3500;
/** A neighbour counts as in use from this many times our own power. */
const NEIGHBOUR_IN_USE = 3;
/** With this many times more power at a busy neighbour's edge than in the rest, we hear only that neighbour's skirt. */
const SKIRT_DOMINANCE = 1.3;
const PULL_MEMORY = 0.7;

/** Narrow FM on one channel: a filter that follows the carrier, a discriminator, and audio at the working rate. */
export class NarrowChannel {
  private readonly tap: ChannelTap;
  private readonly response: Float32Array;
  private readonly guarded: Float32Array;
  private readonly wide: Float32Array;
  private readonly around: Surroundings;
  private readonly tracker: CarrierTracker;
  private readonly discriminator: SoftDiscriminator;
  private readonly resampler: Resampler;
  private readonly waiting: Bins[] = [];
  private readonly lookAhead: number;
  /** The mean frequency of what the discriminator has lately followed. */
  private pullHz = 0;

  constructor(
    source: Channelizer,
    centreHz: number,
    private readonly rasterHz: Raster,
    emit: (samples: Float32Array) => void,
  ) {
    const stepS = 0.75 / source.binHz;
    this.lookAhead = Math.ceil(LOOK_AHEAD_S / stepS);
    this.tap = new ChannelTap(source, centreHz, MIN_RATE_HZ);
    this.response = this.tap.response(PASSBAND);
    this.guarded = rasterHz === 12_500 ? this.tap.response(GUARDED_PASSBAND) : this.response;
    this.wide = this.tap.response(WIDE_PASSBAND);
    this.around = new Surroundings(this.tap, rasterHz + reachOf(rasterHz) + CARRIER_HALF_HZ, 2 * this.lookAhead + 1);
    this.tracker = new CarrierTracker(rasterHz, stepS);
    this.discriminator = new SoftDiscriminator(
      this.tap.rateHz,
      FULL_SCALE_HZ,
      rasterHz === WIDE_RASTER.hz ? WIDE_RASTER.linear : undefined,
    );
    this.resampler = new Resampler(this.tap.rateHz, emit);
  }

  /** How far the latest carrier was above the channel's centre. */
  get offsetHz(): number | undefined {
    const { offsetHz } = this.tracker;
    return offsetHz === undefined ? undefined : offsetHz + this.tap.centreErrorHz;
  }

  /** Takes the channelizer's current block. */
  step(): void {
    this.around.add();
    this.tracker.step(this.around);
    const spent = this.waiting.length >= this.lookAhead ? this.waiting.shift() : undefined;
    if (spent) this.demodulate(spent);
    this.waiting.push(this.tap.keep(reachOf(this.rasterHz) + 2 * PASSBAND.stopHz, spent));
  }

  end(): void {
    for (const bins of this.waiting.splice(0)) this.demodulate(bins);
  }

  private demodulate(bins: Bins): void {
    const { around, tracker } = this;
    const { centreHz } = tracker;
    const edgeHz = (PASSBAND.passHz + PASSBAND.stopHz) / 2;
    const own = around.power(centreHz - edgeHz, centreHz + edgeHz);
    const beside = (side: number): number => {
      const hz = tracker.neighboursHz.find((other) => side * (other - centreHz) > 0) ?? centreHz + side * this.rasterHz;
      return around.power(hz - CORE_HZ, hz + CORE_HZ);
    };
    const busySides = [-1, 1].filter((side) => beside(side) > NEIGHBOUR_IN_USE * own);
    const room = this.rasterHz === WIDE_RASTER.hz ? ROOM_FOR_WIDE.inWideRaster : ROOM_FOR_WIDE.usual;
    const [below, above] = [-1, 1].map((side) =>
      busySides.includes(side) ? this.guarded : own > room * beside(side) ? this.wide : this.response,
    );
    const { re, im } = this.tap.extract(bins, below, above, centreHz);
    const audio = this.discriminator.demodulate(re, im, { hz: centreHz, power: own, strength: tracker.strength });

    // A neighbour's skirt alone would be as loud as a call of our own. It shows by its power, or by pulling the
    // discriminator to that edge.
    const skirts = busySides.reduce(
      (total, side) => total + around.power(centreHz + side * CORE_HZ, centreHz + side * edgeHz),
      0,
    );
    this.pullHz += (1 - PULL_MEMORY) * (mean(audio) * FULL_SCALE_HZ - this.pullHz);
    if (busySides.some((side) => side * this.pullHz > CORE_HZ) || skirts > SKIRT_DOMINANCE * (own - skirts))
      audio.fill(0);
    this.resampler.push(audio);
  }
}
