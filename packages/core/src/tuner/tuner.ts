import type { Label } from "../base/labels.js";
import { Channelizer } from "./channelizer.js";
import { NARROW_REACH_HZ, NARROW_TRANSITION_HZ, NarrowChannel, RASTERS_HZ, type Raster } from "./narrow-channel.js";
import { StrayCarrier } from "./stray-carrier.js";
import { BROADCAST_PASSBAND, MIN_BROADCAST_RATE_HZ, SubcarrierChannel } from "./subcarrier.js";

export const IQ_RATE_HZ = { min: 16_000, max: 3_200_000 };
export const MAX_TUNER_CHANNELS = 64;
/** Half the width of a broadcast station. */
const STATION_REACH_HZ = MIN_BROADCAST_RATE_HZ / 2;

export interface TunerChannel {
  frequencyHz: number;
  /** 1 to 9: the frequency is a broadcast station's, and the calls are on this subcarrier. */
  subcarrier?: number;
}

export interface TunerOptions {
  rateHz: number;
  centreHz: number;
  channels: readonly TunerChannel[];
  rasterHz?: number;
}

const megahertz = (hz: number): string => `${+(hz / 1e6).toFixed(6)} MHz`;

/** Why this channel cannot be received, if it cannot. */
export function channelFaultLabel(
  { frequencyHz, subcarrier }: TunerChannel,
  rateHz: number,
  centreHz: number,
): Label | undefined {
  const reach = rateHz / 2 - (subcarrier ? STATION_REACH_HZ : NARROW_REACH_HZ);
  if (reach < 0) {
    return {
      en: `a broadcast station needs ${MIN_BROADCAST_RATE_HZ} samples a second or more, not ${rateHz}`,
      de: `ein Rundfunksender braucht eine Abtastrate von mindestens ${MIN_BROADCAST_RATE_HZ}, nicht ${rateHz}`,
    };
  }
  if (Math.abs(frequencyHz - centreHz) <= reach) return undefined;
  const [channel, low, high] = [frequencyHz, centreHz - reach, centreHz + reach].map(megahertz);
  return {
    en: `the channel at ${channel} is outside the band that is received, ${low} to ${high}`,
    de: `der Kanal ${channel} liegt außerhalb des empfangenen Bandes, ${low} bis ${high}`,
  };
}

export const channelFault = (channel: TunerChannel, rateHz: number, centreHz: number): string | undefined =>
  channelFaultLabel(channel, rateHz, centreHz)?.en;

/** I/Q in, and for each channel audio at the working rate out. */
export class Tuner {
  private readonly channelizer: Channelizer;
  private readonly stray: StrayCarrier;
  private readonly channels: (NarrowChannel | SubcarrierChannel)[];

  /** `emit` borrows its samples. */
  constructor(
    private readonly options: TunerOptions,
    emit: (channel: number, samples: Float32Array) => void,
  ) {
    const { rateHz, centreHz, channels, rasterHz = RASTERS_HZ[0] } = options;
    if (!(rateHz >= IQ_RATE_HZ.min && rateHz <= IQ_RATE_HZ.max)) {
      throw new RangeError(`an I/Q rate of ${rateHz} Hz is outside ${IQ_RATE_HZ.min} to ${IQ_RATE_HZ.max} Hz`);
    }
    if (!RASTERS_HZ.includes(rasterHz as Raster))
      throw new RangeError(`the raster is one of ${RASTERS_HZ.join(", ")} Hz`);
    if (channels.length > MAX_TUNER_CHANNELS)
      throw new RangeError(`a tuner has ${MAX_TUNER_CHANNELS} channels at most`);
    const fault = channels.map((channel) => channelFault(channel, rateHz, centreHz)).find(Boolean);
    if (fault) throw new RangeError(fault);

    const onlyStations = channels.every(({ subcarrier }) => subcarrier !== undefined);
    const transitionHz = onlyStations ? BROADCAST_PASSBAND.stopHz - BROADCAST_PASSBAND.passHz : NARROW_TRANSITION_HZ;
    this.channelizer = new Channelizer(rateHz, transitionHz, () => {
      for (const channel of this.channels) channel.step();
      if (!this.hasHadCarrier) this.stray.step();
    });
    this.stray = new StrayCarrier(this.channelizer);
    this.channels = channels.map(({ frequencyHz, subcarrier }, index) => {
      const emitOwn = (samples: Float32Array): void => emit(index, samples);
      return subcarrier === undefined
        ? new NarrowChannel(this.channelizer, frequencyHz - centreHz, rasterHz as Raster, emitOwn)
        : new SubcarrierChannel(this.channelizer, frequencyHz - centreHz, subcarrier, emitOwn);
    });
  }

  push(i: Float32Array, q: Float32Array): void {
    this.channelizer.push(i, q);
  }

  end(): void {
    this.channelizer.end();
    for (const channel of this.channels) channel.end();
  }

  /** The frequency of a strong carrier beside all channels, to 1 kHz, for as long as none of them has had one. */
  get strayHz(): number | undefined {
    const { centreHz, channels, rasterHz = RASTERS_HZ[0] } = this.options;
    const hz = centreHz + (this.stray.offsetHz ?? Number.NaN);
    const isBeside = channels.every(({ frequencyHz }) => Math.abs(hz - frequencyHz) > rasterHz / 2);
    return isBeside && !this.hasHadCarrier ? 1000 * Math.round(hz / 1000) : undefined;
  }

  private get hasHadCarrier(): boolean {
    return this.channels.some((channel) => channel instanceof SubcarrierChannel || channel.offsetHz !== undefined);
  }

  /** How far the latest carrier on a channel was above its frequency, to 10 Hz. */
  offsetHz(channel: number): number | undefined {
    const { offsetHz } = this.channels[channel];
    return offsetHz === undefined ? undefined : Math.round(offsetHz / 10) * 10 || 0;
  }
}
