// Paging on an FM broadcast station, after Szokolay, Németh and Gecsek (1980): the call tones frequency-modulate one of
// nine subcarriers above the programme, and that subcarrier modulates the transmitter along with the programme.

import { Resampler } from "../dsp/resampler.js";
import { Channelizer, ChannelTap, type Passband } from "./channelizer.js";
import { FmDiscriminator } from "./fm-discriminator.js";

/** How far each subcarrier deviates the transmitter; it rises so that all nine get the same noise. */
export const SUBCARRIER_INJECTION_HZ = [595, 791, 988, 1185, 1382, 1579, 1776, 1974, 2171];
export const SUBCARRIER_DEVIATION_HZ = 1500;

/** A subcarrier is 40 dB below the programme, so the station must pass undistorted, skirts and all. */
export const BROADCAST_PASSBAND: Passband = { passHz: 150_000, stopHz: 190_000 };
export const MIN_BROADCAST_RATE_HZ = 192_000;
const STATION_RATE_HZ = 2 * BROADCAST_PASSBAND.stopHz;
/** Steep, because stereo reaches up to the edge of channel 5. */
const AUXILIARY_PASSBAND: Passband = { passHz: 2700, stopHz: 3300 };
const AUXILIARY_RATE_HZ = 16_000;

export function subcarrierHz(channel: number): number {
  if (!SUBCARRIER_INJECTION_HZ[channel - 1]) throw new RangeError(`the subcarrier channels are 1 to 9, not ${channel}`);
  return 24_000 + 8000 * (channel - 1);
}

/** Wide FM, then one auxiliary channel, then FM again. */
export class SubcarrierChannel {
  readonly offsetHz = undefined;
  private readonly station: ChannelTap;
  private readonly response: Float32Array;
  private readonly discriminator: FmDiscriminator;
  private readonly multiplex: Channelizer;

  constructor(source: Channelizer, centreHz: number, channel: number, emit: (samples: Float32Array) => void) {
    this.station = new ChannelTap(source, centreHz, STATION_RATE_HZ);
    this.response = this.station.response(BROADCAST_PASSBAND);
    this.discriminator = new FmDiscriminator(this.station.rateHz, 75_000);
    this.multiplex = new Channelizer(this.station.rateHz, AUXILIARY_PASSBAND.stopHz - AUXILIARY_PASSBAND.passHz, () => {
      const { re, im } = auxiliary.filter(response);
      resampler.push(discriminator.demodulate(re, im));
    });
    const auxiliary = new ChannelTap(this.multiplex, subcarrierHz(channel), AUXILIARY_RATE_HZ);
    const response = auxiliary.response(AUXILIARY_PASSBAND);
    const discriminator = new FmDiscriminator(auxiliary.rateHz, 2 * SUBCARRIER_DEVIATION_HZ);
    const resampler = new Resampler(auxiliary.rateHz, emit);
  }

  step(): void {
    const { re, im } = this.station.filter(this.response);
    this.multiplex.push(this.discriminator.demodulate(re, im));
  }

  end(): void {
    this.multiplex.end();
  }
}
