import { Random } from "../dsp/random.js";
import { SUBCARRIER_DEVIATION_HZ, SUBCARRIER_INJECTION_HZ, subcarrierHz } from "../tuner/subcarrier.js";
import { noiseDeviation } from "./encoder.js";

export interface IqOptions {
  rateHz: number;
  /** Of the carrier from the centre. */
  offsetHz?: number;
  /** Of a narrow channel, at unit amplitude. */
  deviationHz?: number;
  /** Send on this subcarrier of a broadcast station, which has no programme. */
  subcarrier?: number;
  /** Carrier over noise, in 12 kHz or, for a broadcast station, in 200 kHz. */
  carrierSnrDb?: number;
  seed?: number;
}

const NARROW_DEVIATION_HZ = 2800;
const CARRIER_LEVEL = 0.5;
const BLOCK_SAMPLES = 65536;

export function iqLength(audioLength: number, audioRateHz: number, rateHz: number): number {
  return Math.floor(((audioLength - 1) * rateHz) / audioRateHz);
}

/** Frequency-modulates audio of unit amplitude, in blocks of I and Q. */
export function* modulateIq(audio: Float32Array, audioRateHz: number, options: IqOptions): Generator<Float32Array[]> {
  const { rateHz, offsetHz = 0, deviationHz = NARROW_DEVIATION_HZ, subcarrier, carrierSnrDb, seed = 1 } = options;
  const subcarrierCentreHz = subcarrier === undefined ? 0 : subcarrierHz(subcarrier);
  const bandwidthHz = subcarrier ? 200_000 : 12_000;
  const noise = carrierSnrDb === undefined ? 0 : noiseDeviation(1, carrierSnrDb, bandwidthHz, rateHz);
  const gain = Math.min(CARRIER_LEVEL, 1 / (1 + 4 * noise));
  const random = new Random(seed);
  const radiansPerHz = (2 * Math.PI) / rateHz;
  const length = iqLength(audio.length, audioRateHz, rateHz);
  let phase = 0;
  let subcarrierPhase = 0;
  for (let from = 0; from < length; from += BLOCK_SAMPLES) {
    const i = new Float32Array(Math.min(BLOCK_SAMPLES, length - from));
    const q = new Float32Array(i.length);
    for (let n = 0; n < i.length; n++) {
      const position = ((from + n) * audioRateHz) / rateHz;
      const whole = Math.floor(position);
      const level = audio[whole] + (position - whole) * (audio[whole + 1] - audio[whole]);
      subcarrierPhase += radiansPerHz * (subcarrierCentreHz + SUBCARRIER_DEVIATION_HZ * level);
      const swingHz = subcarrier
        ? SUBCARRIER_INJECTION_HZ[subcarrier - 1] * Math.sin(subcarrierPhase)
        : deviationHz * level;
      phase += radiansPerHz * (offsetHz + swingHz);
      i[n] = gain * (Math.cos(phase) + (noise && noise * random.gaussian()));
      q[n] = gain * (Math.sin(phase) + (noise && noise * random.gaussian()));
    }
    yield [i, q];
  }
}
