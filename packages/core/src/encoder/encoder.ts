import { protocolNamed } from "../calls/protocols.js";
import type { ProtocolOptions } from "../calls/receiver.js";
import { Random } from "../dsp/random.js";
import { MAX_AUDIO_RATE_HZ, MIN_AUDIO_RATE_HZ } from "../dsp/resampler.js";
import { BIT_RATE } from "../modems/msk/signal.js";
import type { Outgoing } from "./call-text.js";

export const DEFAULT_ENCODER_RATE_HZ = 22050;
/** Ten minutes at the default rate. */
const MAX_SAMPLES = 600 * DEFAULT_ENCODER_RATE_HZ;

export interface EncoderOptions extends ProtocolOptions {
  rateHz?: number;
  /** Peak amplitude; 0.5 by default. */
  level?: number;
  /** Silence before, between and after the calls; 300 by default. */
  pauseMs?: number;
  /** Adds white noise for this ratio of a sine at `level` to the noise in 1200 Hz, which for FFSK is Eb/N0. */
  snrDb?: number;
  seed?: number;
}

/** One call at unit amplitude, with no silence around it. */
export function modulateCall(call: Outgoing, options: EncoderOptions = {}): Float32Array {
  const protocol = protocolNamed(call.protocol);
  if (!protocol) throw new Error(`"${call.protocol}" is no protocol`);
  return protocol.encoder.modulate(call, options.rateHz ?? DEFAULT_ENCODER_RATE_HZ, options);
}

/** Calls as audio, one after the other. */
export function encodeCalls(calls: readonly Outgoing[], options: EncoderOptions = {}): Float32Array {
  const { rateHz = DEFAULT_ENCODER_RATE_HZ, level = 0.5, pauseMs = 300, snrDb, seed = 1 } = options;
  if (!(rateHz >= MIN_AUDIO_RATE_HZ && rateHz <= MAX_AUDIO_RATE_HZ)) {
    throw new RangeError(`the sample rate must be ${MIN_AUDIO_RATE_HZ} to ${MAX_AUDIO_RATE_HZ} Hz, not ${rateHz}`);
  }
  if (!(pauseMs >= 0)) throw new RangeError(`a pause cannot last ${pauseMs} ms`);
  const pause = Math.round((pauseMs * rateHz) / 1000);
  let length = pause;
  const placed = calls.map((call) => {
    const sound = modulateCall(call, options);
    length += sound.length + pause;
    if (!(length <= MAX_SAMPLES)) throw new RangeError(`the calls would take more than ${MAX_SAMPLES} samples`);
    return { sound, at: length - pause - sound.length };
  });
  const samples = new Float32Array(length);
  for (const { sound, at } of placed) samples.set(sound, at);

  const deviation = snrDb === undefined ? 0 : noiseDeviation(0.5, snrDb, BIT_RATE, rateHz);
  // Loud noise would clip, so everything is turned down with it.
  const gain = Math.min(level, 1 / (1 + 4 * deviation));
  const random = new Random(seed);
  return samples.map((sample) => gain * (sample + (deviation && deviation * random.gaussian())));
}

/** The deviation of white noise whose power in `bandwidthHz` lies `snrDb` below `signalPower`. */
export function noiseDeviation(signalPower: number, snrDb: number, bandwidthHz: number, rateHz: number): number {
  return Math.sqrt((signalPower * rateHz) / (2 * bandwidthHz) / 10 ** (snrDb / 10));
}
