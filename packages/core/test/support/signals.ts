// Transmitters and channels for tests and benchmarks. The modulators here share no code with the encoder.

import { lowPass } from "../../src/dsp/filter-design.js";
import { Random } from "../../src/dsp/random.js";
import { noiseDeviation } from "../../src/encoder/encoder.js";

export { Random };
export const RATE = 22050;

export const silence = (seconds, rate = RATE) => new Float32Array(Math.round(seconds * rate));
export const scale = (samples, gain, offset = 0) => samples.map((sample) => gain * sample + offset);
export const clip = (samples, limit) => samples.map((sample) => Math.max(-limit, Math.min(limit, sample)));
export const mix = (a, b) => a.map((sample, n) => sample + (b[n] ?? 0));
export const randomDigits = (random, count, base = 16) =>
  Array.from({ length: count }, () => random.below(base).toString(16).toUpperCase()).join("");
export const randomBits = (random, count) => randomDigits(random, count, 2);

export function join(...parts) {
  const all = new Float32Array(parts.reduce((total, part) => total + part.length, 0));
  let at = 0;
  for (const part of parts) {
    all.set(part, at);
    at += part.length;
  }
  return all;
}

/** Each part with a pause of a little more than `seconds` before it, and one at the end. */
export function spaced(parts, random = new Random(1), seconds = 0.3, rate = RATE) {
  return join(
    ...parts.flatMap((part) => [silence(seconds + 0.02 * random.uniform(), rate), part]),
    silence(seconds, rate),
  );
}

/** `clock` scales bit rate and tones, `tuning` the tones alone. `jumps` may move the phase at each bit edge. */
export function ffsk(bits, { rate = RATE, clock = 1, tuning = 1, phase = 0, jumps = undefined, zeroHz = 1800 } = {}) {
  const samples = new Float32Array(Math.ceil((bits.length * rate) / (1200 * clock)));
  const turnOf = (bit) => (2 * Math.PI * (bit === "1" ? 1200 : zeroHz) * tuning) / 1200;
  let index = 0;
  let edgePhase = phase;
  for (let n = 0; n < samples.length; n++) {
    const time = (n * 1200 * clock) / rate;
    for (; index + 1 <= time; index++) {
      edgePhase += turnOf(bits[index]);
      if (jumps) edgePhase = jumps(edgePhase, bits[index] !== bits[index + 1]);
    }
    samples[n] = Math.sin(edgePhase + turnOf(bits[index]) * (time - index));
  }
  return samples;
}

export const PHASE_JUMPS = {
  "at each change of tone": (random) => (phase, changes) => (changes ? 2 * Math.PI * random.uniform() : phase),
  "back to zero with each bit": () => () => 0,
  "at every bit": (random) => () => 2 * Math.PI * random.uniform(),
};

/** Notes as [Hz or several, ms, ms of gap after]. */
export function tones(notes, rate = RATE) {
  return join(
    ...notes.flatMap(([hz, ms, gapMs = 0]) => {
      const voices = [hz].flat();
      const sound = silence(ms / 1000, rate).map(
        (_, n) => voices.reduce((sum, voice) => sum + Math.sin((2 * Math.PI * voice * n) / rate), 0) / voices.length,
      );
      return [sound, silence(gapMs / 1000, rate)];
    }),
  );
}

export function twoLevel(bits, baud, rate = RATE) {
  return silence(bits.length / baud, rate).map((_, n) => (bits[Math.floor((n * baud) / rate)] === "1" ? -1 : 1));
}

export function hiss(seconds, deviation, random, rate = RATE) {
  return silence(seconds, rate).map(() => deviation * random.gaussian());
}

/** `snrDb` is `power` over the noise in `bandwidthHz`. The default is Eb/N0 for FFSK of unit amplitude. */
export function noisy(samples, snrDb, random, { power = 0.5, bandwidthHz = 1200, rate = RATE } = {}) {
  const deviation = noiseDeviation(power, snrDb, bandwidthHz, rate);
  return samples.map((sample) => sample + deviation * random.gaussian());
}

/** One pole: 6 dB an octave above `cornerHz`. */
export function deEmphasis(samples, cornerHz = 212, rate = RATE) {
  const pull = 1 - Math.exp((-2 * Math.PI * cornerHz) / rate);
  let level = 0;
  return samples.map((sample) => {
    level += pull * (sample - level);
    return level;
  });
}

/** The coupling capacitor of a sound card. */
export function droop(samples, cornerHz, rate = RATE) {
  const low = deEmphasis(samples, cornerHz, rate);
  return samples.map((sample, n) => sample - low[n]);
}

export function filter(samples, taps) {
  const padded = join(new Float32Array(taps.length >> 1), samples, new Float32Array(taps.length));
  const output = new Float32Array(samples.length);
  const lastTap = taps.length - 1;
  // The taps are symmetric, and odd in number.
  for (let n = 0; n < output.length; n++) {
    let sum = taps[lastTap / 2] * padded[n + lastTap / 2];
    for (let k = 0; 2 * k < lastTap; k++) sum += taps[k] * (padded[n + k] + padded[n + lastTap - k]);
    output[n] = sum;
  }
  return output;
}

const IF_BANDWIDTH_HZ = 12000;

/**
 * Audio through a narrow FM transmitter and receiver, with the carrier always on. `carrierDb` is the carrier over the
 * noise in the 12 kHz filter; `fadingHz` makes it a Rayleigh channel with that Doppler spread.
 */
export function fmLink(audio, carrierDb, random, options = {}) {
  const { deviationHz = 2800, offsetHz = 0, emphasis = false, fadingHz = 0, rate = RATE } = options;
  const linkRate = 2 * rate;
  // Pre-emphasis of 750 µs, with unit gain at 1800 Hz.
  const pole = Math.exp((-2 * Math.PI * 212) / rate);
  const lift = 1 / Math.hypot(1 - pole, 2 * Math.sin((Math.PI * 1800) / rate));
  const sent = emphasis ? audio.map((sample, n) => lift * (sample - pole * (audio[n - 1] ?? 0))) : audio;
  const paths = Array.from({ length: fadingHz ? 8 : 0 }, () => ({
    turn: (2 * Math.PI * fadingHz * Math.cos(2 * Math.PI * random.uniform())) / linkRate,
    phase: 2 * Math.PI * random.uniform(),
  }));
  const deviation = Math.sqrt(linkRate / IF_BANDWIDTH_HZ / 2 / 10 ** (carrierDb / 10));
  const rawRe = new Float32Array(2 * audio.length);
  const rawIm = new Float32Array(2 * audio.length);
  let [phase, gainRe, gainIm] = [0, 1, 0];
  for (let n = 0; n < rawRe.length; n++) {
    if (fadingHz && n % 16 === 0) {
      gainRe = paths.reduce((sum, path) => sum + Math.cos(path.phase + path.turn * n), 0) / Math.sqrt(paths.length);
      gainIm = paths.reduce((sum, path) => sum + Math.sin(path.phase + path.turn * n), 0) / Math.sqrt(paths.length);
    }
    phase = (phase + (2 * Math.PI * (offsetHz + deviationHz * sent[n >> 1])) / linkRate) % (2 * Math.PI);
    const cos = Math.cos(phase);
    const sin = Math.sin(phase);
    rawRe[n] = gainRe * cos - gainIm * sin + deviation * random.gaussian();
    rawIm[n] = gainRe * sin + gainIm * cos + deviation * random.gaussian();
  }
  const channel = lowPass(41, IF_BANDWIDTH_HZ / 2 / linkRate, 20);
  const [re, im] = [filter(rawRe, channel), filter(rawIm, channel)];
  const turn = (n) => Math.atan2(im[n] * re[n - 1] - re[n] * im[n - 1], re[n] * re[n - 1] + im[n] * im[n - 1]) || 0;
  const heard = audio.map((_, n) => ((turn(2 * n) + turn(2 * n + 1)) * rate) / (2 * Math.PI * deviationHz));
  return emphasis ? scale(deEmphasis(heard, 212, rate), 1 / (lift * (1 - pole))) : heard;
}

/** Melodies on the tempered scale, in timbres from a flute's to a square wave's, at tempi that include a call's. */
export function tunes(seconds, random, rate = RATE) {
  const phrases = [];
  for (let length = 0; length < seconds * rate; ) {
    const overtones = [[1], [1, 0.5, 0.3, 0.2], [1, 0, 0.33, 0, 0.2], [0.4, 1, 0.7, 0.5, 0.3]][random.below(4)];
    const beatMs = 60 + 340 * random.uniform() ** 2;
    const decay = random.below(2) * 8;
    let key = 55 + random.below(40);
    for (let count = 3 + random.below(14); count > 0; count--) {
      key = Math.max(48, Math.min(100, key + random.below(9) - 4));
      const turn = (2 * Math.PI * 440 * 2 ** ((key - 69) / 12)) / rate;
      const heard = overtones.filter((_, k) => (k + 1) * turn < Math.PI);
      const note = silence((beatMs * [1, 1, 1, 2][random.below(4)]) / 1000, rate).map(
        (_, n) =>
          0.3 * Math.exp((-decay * n) / rate) * heard.reduce((sum, a, k) => sum + a * Math.sin((k + 1) * turn * n), 0),
      );
      phrases.push(note);
      length += note.length;
    }
    phrases.push(silence(0.5 * random.uniform(), rate));
    length += phrases.at(-1).length;
  }
  return join(...phrases);
}

/** Mains hum with its harmonics, under steady tones that include those of every protocol. */
export function tonesAndHum(seconds, random, rate = RATE) {
  const telling = [1200, 1800, 1500, 600, 2400, 2600, 675, 1240, 1060, 1750, 256];
  const notes = [];
  for (let total = 0; total < seconds * 1000; total += notes.at(-1)[1]) {
    const pick = () => (random.below(2) ? telling[random.below(telling.length)] : 300 + 2700 * random.uniform());
    notes.push([random.below(4) ? [pick()] : [pick(), pick()], 200 + 3000 * random.uniform()]);
  }
  const buzz = (n) => Math.max(0.5, Math.abs(Math.sin((2 * Math.PI * 50 * n) / rate))) - 0.7;
  return tones(notes, rate).map(
    (sample, n) => 0.3 * sample + 0.3 * buzz(n) + 0.1 * Math.sin((2 * Math.PI * 50 * n) / rate),
  );
}
