import { Random } from "../dsp/random.js";
import { MAX_AUDIO_RATE_HZ, MIN_AUDIO_RATE_HZ } from "../dsp/resampler.js";
import { BIT_RATE, modulateFfsk } from "../protocols/ffsk/signal.js";
import { FMS_STATUS_DIGIT, fmsBits, TEXT_BEGINS } from "../protocols/fms/frame.js";
import { fmsDirection } from "../protocols/fms/interpreter.js";
import { textBlocks } from "../protocols/fms/text.js";
import { modulatePocsag, pocsagBits } from "../protocols/pocsag/encoder.js";
import { modulateTones } from "../protocols/tone/encoder.js";
import { type ToneStandard, toneStandard } from "../protocols/tone/standards.js";
import { EXAMPLE_PROFILE, type FrameProfile, ZveiFraming } from "../protocols/zvei/profile.js";
import type { Outgoing } from "./call-text.js";

export const DEFAULT_ENCODER_RATE_HZ = 22050;
/** Ten minutes at the default rate. */
const MAX_SAMPLES = 600 * DEFAULT_ENCODER_RATE_HZ;

export interface EncoderOptions {
  rateHz?: number;
  /** The example profile by default. */
  profile?: FrameProfile;
  standard?: ToneStandard;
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
  const { rateHz = DEFAULT_ENCODER_RATE_HZ, profile = EXAMPLE_PROFILE, standard = toneStandard() } = options;
  switch (call.protocol) {
    case "fms": {
      const { digits, text } = call;
      if (text !== undefined && (digits[FMS_STATUS_DIGIT] !== TEXT_BEGINS || fmsDirection(digits) !== "to-vehicle")) {
        throw new Error(`an FMS text needs status A towards the vehicle, as in ${digits.slice(0, 8)}A2`);
      }
      return modulateFfsk(fmsBits(digits, text === undefined ? [] : textBlocks(text, digits[9])), rateHz);
    }
    case "zvei": {
      const framing = new ZveiFraming(profile);
      return modulateFfsk(call.telegrams.map((digits) => framing.frameOf(digits)).join(""), rateHz);
    }
    case "tone":
      return modulateTones(call.address, standard, rateHz, call.siren);
    case "pocsag":
      return modulatePocsag(pocsagBits([call]), call.baud, rateHz);
  }
}

/** Calls as audio, one after the other. */
export function encodeCalls(calls: readonly Outgoing[], options: EncoderOptions = {}): Float32Array {
  const { rateHz = DEFAULT_ENCODER_RATE_HZ, level = 0.5, pauseMs = 300, snrDb, seed = 1 } = options;
  if (!(rateHz >= MIN_AUDIO_RATE_HZ && rateHz <= MAX_AUDIO_RATE_HZ)) {
    throw new RangeError(`the sample rate must be ${MIN_AUDIO_RATE_HZ} to ${MAX_AUDIO_RATE_HZ} Hz, not ${rateHz}`);
  }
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
