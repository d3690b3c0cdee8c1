// A close look at one press: how exact, how strong and how pure its two tones are.

import { median } from "../../base/statistics.js";
import { WORKING_RATE_HZ } from "../../base/stream.js";
import { PowerSpectrum } from "../../dsp/fft.js";
import { tukeyWindow } from "../../dsp/filter-design.js";
import { tonesOfKey } from "./keys.js";

const SIZE = 2048;
const BIN_HZ = WORKING_RATE_HZ / SIZE;
const BINS = 4 * Math.ceil(3200 / BIN_HZ / 4);
/** Longer windows would only make a tone that wanders look impure. */
export const WINDOWS = [320, 384, 480, 576, 720, 960];
const VOICE_FROM_HZ = 270;
const SEARCH = 0.045;
/** In noise, the highest of all lines is about this many times the median. */
const NOISE_PEAK = 9;

export interface Measure {
  /** The larger relative error of the two. */
  offTune: number;
  /** The power of each tone, the same for any window. */
  powers: number[];
  /** The weaker tone, less a hum that was there before, over the noise beside it. */
  strength: number;
  /** The weaker tone over the strongest foreign line that noise does not explain. */
  purity: number;
  /** Both tones over the noise in 3 kHz. */
  snr: number;
}

const spectra = new Map<number, PowerSpectrum>();

function spectrumOf(samples: Float32Array): Float32Array {
  const { length } = samples;
  if (!spectra.has(length))
    spectra.set(
      length,
      new PowerSpectrum(
        SIZE,
        tukeyWindow(length, 0.6).map((weight) => weight / length),
      ),
    );
  const power = new Float32Array(BINS);
  spectra.get(length)?.measure(samples, 0, power);
  return power;
}

/** `press` and `before` are as long as one of the windows. A line that was there before the call is not foreign. */
export function measure(key: number, press: Float32Array, before: Float32Array): Measure {
  const power = spectrumOf(press);
  const binOf = (hz: number): number => Math.round(hz / BIN_HZ);
  const nominal = tonesOfKey(key);
  const peaks = nominal.map((hz) => {
    let peak = binOf(hz);
    for (let bin = binOf((1 - SEARCH) * hz); bin <= binOf((1 + SEARCH) * hz); bin++)
      if (power[bin] > power[peak]) peak = bin;
    return peak;
  });
  const powers = peaks.map((bin) => power[bin]);
  const weaker = Math.min(...powers);
  const lobe = (2.6 * WORKING_RATE_HZ) / press.length / BIN_HZ;
  const floorFrom = (from: number, to: number): number => {
    const bins: number[] = [];
    for (let bin = from; bin < to; bin += 4)
      if (peaks.every((peak) => Math.abs(bin - peak) > lobe)) bins.push(power[bin]);
    return median(bins) + 1e-7 * weaker;
  };
  const floor = floorFrom(binOf(450), binOf(2000));

  // An overdriven stage adds sums and differences of the two.
  const [low, high] = peaks;
  const own = [
    low,
    high,
    2 * low,
    2 * high,
    3 * low,
    high - low,
    high + low,
    Math.abs(2 * low - high),
    2 * high - low,
    2 * low + high,
  ];
  const earlier = spectrumOf(before);
  let foreign = 0;
  for (let bin = binOf(VOICE_FROM_HZ); bin < BINS - 1; bin++) {
    const excess = power[bin] - NOISE_PEAK * floor - 2 * earlier[bin];
    if (excess <= foreign || power[bin] < power[bin - 1] || power[bin] < power[bin + 1]) continue;
    const isOwn = own.some(
      (line, i) =>
        Math.abs(bin - line) <= (i < 2 ? 1.6 * lobe : lobe / 3) && (i < 2 || 2 * power[bin] < Math.max(...powers)),
    );
    if (!isOwn) foreign = excess;
  }
  const resolutionHz = (1.27 * WORKING_RATE_HZ) / press.length;
  return {
    offTune: Math.max(...peaks.map((bin, i) => Math.abs((bin * BIN_HZ) / nominal[i] - 1))),
    powers,
    strength: (Math.max(1e-30, Math.min(...peaks.map((bin) => power[bin] - earlier[bin]))) * Math.LN2) / floor,
    purity: weaker / (foreign + 1e-4 * weaker),
    snr: ((powers[0] + powers[1]) * Math.LN2 * resolutionHz) / (floor * 3000),
  };
}
