// I/Q scenes, made without the product's modulator.

import { Tuner } from "../../src/tuner/tuner.js";
import { join } from "./signals.js";

export const AUDIO_RATE = 48_000;

/** Audio at `AUDIO_RATE` as a function of time. */
export const over = (audio) => (seconds) => {
  const position = seconds * AUDIO_RATE;
  const whole = Math.floor(position);
  return (audio[whole] ?? 0) * (1 - (position - whole)) + (audio[whole + 1] ?? 0) * (position - whole);
};

/** Each carrier has `levelDb` and its frequency `hzAt(seconds)`. The noise in `noiseHz` is `noiseDb`. */
export function scene(rate, seconds, carriers, { noiseDb, noiseHz = 12_000, random }) {
  const deviation = Math.sqrt((10 ** (noiseDb / 10) * rate) / noiseHz / 2);
  const [i, q] = [0, 1].map(() =>
    new Float32Array(Math.round(rate * seconds)).map(() => deviation * random.gaussian()),
  );
  for (const { levelDb = 0, hzAt } of carriers) {
    const amplitude = 10 ** (levelDb / 20);
    for (let n = 0, phase = 0; n < i.length; n++) {
      phase += (2 * Math.PI * hzAt(n / rate)) / rate;
      i[n] += amplitude * Math.cos(phase);
      q[n] += amplitude * Math.sin(phase);
    }
  }
  return [i, q];
}

const INJECTION_HZ = [595, 791, 988, 1185, 1382, 1579, 1776, 1974, 2171];

/** A broadcast station with `audio` on one subcarrier, beside a programme that swings it by nearly 75 kHz. */
export function broadcast(rate, channel, audio, programme) {
  const sine = (hz, t) => Math.sin(2 * Math.PI * hz * t);
  const left = (t) => (sine(440, t) + sine(3100, t) + sine(14_500, t)) / 3;
  const right = (t) => (sine(997, t) + sine(7300, t)) / 2;
  const multiplex = {
    none: () => 0,
    mono: left,
    stereo: (t) => 0.45 * (left(t) + right(t)) + 0.45 * (left(t) - right(t)) * sine(38_000, t) + 0.09 * sine(19_000, t),
  }[programme];
  let phase = 0;
  return (t) => {
    phase += (2 * Math.PI * (24_000 + 8000 * (channel - 1) + 1500 * audio(t))) / rate;
    return 72_000 * multiplex(t) + INJECTION_HZ[channel - 1] * Math.sin(phase);
  };
}

/** Each channel's audio, at 9600 Hz, and the offset of its carrier. */
export function tune([i, q], options) {
  const parts = options.channels.map(() => []);
  const tuner = new Tuner({ centreHz: 0, ...options }, (channel, samples) => parts[channel].push(samples.slice()));
  tuner.push(i, q);
  tuner.end();
  return parts.map((audio, channel) => ({ audio: join(...audio), offsetHz: tuner.offsetHz(channel) }));
}
