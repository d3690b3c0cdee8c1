// What happens to a call between a real transmitter and a sound card. A condition is `each`, which acts on one call of
// amplitude 1, or `path`, which acts on the whole recording, or both.

import {
  clip,
  deEmphasis,
  droop,
  ffsk,
  fmLink,
  hiss,
  join,
  mix,
  noisy,
  RATE,
  randomBits,
  scale,
  silence,
  tones,
} from "../../packages/core/test/support/signals.js";
import { floatsOf, music, SOX_FLOATS, talk } from "./real-sound.js";
import { run } from "./tools.js";

/** Every condition has this much noise too, as S/N in 3 kHz. */
const BASE_SNR_DB = 30;

const gainOf = (db) => 10 ** (db / 20);
const between = (random, low, high) => low + (high - low) * random.uniform();
const secondsOf = (audio) => audio.length / RATE;
const bytesOf = (audio) => Buffer.from(audio.buffer, audio.byteOffset, audio.byteLength);
const inTurn =
  (...steps) =>
  (audio, random) =>
    steps.reduce((sound, step) => step(sound, random), audio);

/** sox works on integers, so the audio is turned down for it. */
function sox(effects, audio) {
  const input = bytesOf(scale(audio, 0.02));
  return scale(
    floatsOf(run("sox", ["-R", ...SOX_FLOATS, "-", ...SOX_FLOATS, "-", ...effects.split(" ")], { input })),
    50,
  );
}
const through = (effects) => (audio) => sox(effects, audio);

const codec = (container, settings) => (audio) => {
  const raw = ["-f", "f32le", "-ar", RATE, "-ac", 1];
  const input = bytesOf(scale(audio, 0.3));
  const packed = run("ffmpeg", [...raw, "-i", "-", ...settings.split(" "), "-f", container, "-"], { input });
  return scale(floatsOf(run("ffmpeg", ["-f", container, "-i", "-", ...raw, "-"], { input: packed })), 1 / 0.3);
};

const echo = (gain, ms) => (audio) => mix(audio, scale(join(silence(ms / 1000), audio), gain));
const overdrive = (audio) => audio.map((sample) => Math.tanh(2 * sample + 0.8) - Math.tanh(0.8));
const steady = (hz, db) => (audio) => mix(audio, scale(tones([[hz, 1000 * secondsOf(audio)]]), gainOf(db)));
const loudspeakerOutput = inTurn((audio) => scale(deEmphasis(audio), 7), through("highpass 300 highpass 300"));
const smallLoudspeaker = through("highpass 700 equalizer 2500 3q 13 equalizer 1100 2q -5 lowpass 4000");

/** A room as noise that dies away by 60 dB in `seconds`, with `db` more energy than the direct sound. */
function room(seconds, db) {
  return (audio, random) => {
    const paths = Array.from({ length: 150 }, () => {
      const delay = between(random, 0.003, seconds / 2);
      return { lag: Math.round(delay * RATE), gain: random.gaussian() * gainOf((-60 * delay) / seconds) };
    });
    const level = gainOf(db) / Math.hypot(...paths.map(({ gain }) => gain));
    const heard = join(audio, silence(seconds / 2));
    for (const { lag, gain } of paths) for (let n = 0; n < audio.length; n++) heard[n + lag] += level * gain * audio[n];
    return heard;
  };
}

function buzz(audio) {
  const pulse = (n) => Math.max(0.5, Math.abs(Math.sin((2 * Math.PI * 50 * n) / RATE))) - 0.72;
  return audio.map((sample, n) => sample + 4 * pulse(n));
}

const clicks = (perSecond, height) => (audio, random) => {
  const heard = audio.slice();
  for (let count = perSecond * secondsOf(audio); count > 0; count--) {
    const [at, sign] = [random.below(audio.length - 20), random.below(2) ? 1 : -1];
    for (let n = 0; n < 20; n++) heard[at + n] += sign * height * Math.exp(-n / 4);
  }
  return heard;
};

/** Somewhere in the call, `ms` of it give way to what `filling` makes. */
const splice = (ms, filling) => (call, random) => {
  const length = Math.round((ms * RATE) / 1000);
  const at = random.below(call.length - length);
  return join(call.subarray(0, at), filling(ms / 1000, random), call.subarray(at + length));
};

const before =
  (make, gapMs = 0) =>
  (call, random) =>
    join(make(random), silence(gapMs / 1000), call);
const after =
  (make, gapMs = 0) =>
  (call, random) =>
    join(call, silence(gapMs / 1000), make(random));
const under = (source, db) => (call, random) => {
  const padded = join(silence(0.4), call, silence(0.4));
  return mix(padded, scale(source(secondsOf(padded), random), gainOf(db)));
};
const speech = (random) => talk(0.8, random);
const beep = (hz, ms) => () => tones([[hz, ms]]);
const crash = (seconds) => (random) => hiss(seconds, 1.5, random);
const data = (random) => ffsk(randomBits(random, 300));
const weak = (carrierDb, options) => (audio, random) => fmLink(audio, carrierDb, random, options);

export const CONDITIONS = {
  clean: {},

  "loudspeaker output": { path: loudspeakerOutput },
  "sound card's high-pass": { path: through("highpass 150") },
  "emphasis not undone": { path: (audio) => scale(droop(audio, 3000), 2) },
  "loudspeaker and microphone": { each: inTurn(overdrive, room(0.3, -10)), path: smallLoudspeaker },
  "microphone across a room": { each: inTurn(overdrive, room(0.5, -3)), path: smallLoudspeaker },
  "resonance of 15 dB at 1200 Hz": { path: through("equalizer 1200 5q 15") },
  "resonance of 15 dB at 2500 Hz": { path: through("equalizer 2500 4q 15") },
  "notch of 15 dB at 1500 Hz": { path: through("equalizer 1500 3q -15") },

  "hard clipping": { path: (audio) => clip(scale(audio, 10), 1) },
  "one-sided clipping": { path: (audio) => audio.map((sample) => Math.max(sample, -0.1)) },
  "overtones lifted by a resonance": { each: overdrive, path: through("equalizer 2700 2q 12") },
  "automatic gain": { path: through("compand 0.005,0.1 -70,-50,-34,-34,0,-30") },
  "five bits a sample": { path: (audio) => audio.map((sample) => Math.round(8 * sample) / 8) },

  reverb: { path: through("reverb 60 50 60") },
  "reverb of a hall": { each: room(1.2, -3) },
  "echo of 0.7 at 0.4 ms": { path: echo(0.7, 0.4) },
  "echo of 0.5 at 20 ms": { path: echo(0.5, 20) },
  "echo of 0.3 at 140 ms": { path: echo(0.3, 140) },

  GSM: { path: codec("gsm", "-ar 8000 -c:a libgsm") },
  "MP3 at 16 kbit/s": { path: codec("mp3", "-b:a 16k") },
  "Opus at 8 kbit/s": { path: codec("ogg", "-ar 16000 -c:a libopus -b:a 8k -application voip") },
  "G.726 at 16 kbit/s": { path: codec("wav", "-ar 8000 -c:a g726 -b:a 16k") },

  "CTCSS 6 dB below": { path: steady(250.3, -6) },
  "hum 6 dB above": { path: steady(50, 6) },
  "rectifier's buzz": { path: buzz },
  "whistle at 1750 Hz, as loud": { path: steady(1750, 0) },
  "whistle at 2000 Hz, 12 dB below": { path: steady(2000, -12) },
  "whistle at 900 Hz, 10 dB above": { path: steady(900, 10) },
  "ignition clicks": { path: clicks(30, 8) },

  "3 ms of samples lost": { each: splice(3, () => silence(0)) },
  "20 ms of samples lost": { each: splice(20, () => silence(0)) },
  "15 ms of silence in place": { each: splice(15, (seconds) => silence(seconds)) },
  "20 ms of hiss in place": { each: splice(20, (seconds, random) => crash(seconds)(random)) },
  "sample rate 0.8 % off": { path: through("speed 1.008") },

  "open squelch": { each: inTurn(before(crash(0.4), 30), after(crash(0.4), 10)) },
  "squelch opens 8 ms late, with a thump": {
    each: (call) => droop(join(scale(call.subarray(Math.round(0.008 * RATE)), 1, 1.5), silence(0.1)), 20),
  },
  "squelch tail": { each: after(crash(0.12)) },
  "weak carrier": { path: weak(7) },
  "flutter of a moving car": { path: weak(20, { fadingHz: 15 }) },

  "speech before": { each: before(speech) },
  "speech after": { each: after(speech) },
  "speech 12 dB below": { each: under(talk, -12) },
  "speech 6 dB below": { each: under(talk, -6) },
  "speech as loud": { each: under(talk, 0) },
  "music 10 dB below": { each: under(music, -10) },
  "repeater tone before": { each: before(beep(1750, 500)) },
  "beep after": { each: after(beep(1000, 150), 50) },
  "beeps on both sides, with no gap": { each: inTurn(before(beep(1480, 100)), after(beep(2300, 100))) },
  "DTMF before": { each: before(() => tones([697, 770, 852].map((row) => [[row, 1336], 80, 50]))) },
  "data before and after": { each: inTurn(before(data, 20), after(data, 20)) },
};

/** A mobile phone's bursts, and a switching supply: harmonics all over the band. Only the tone benchmarks have them. */
const harmonics = (hz, duty, level) => (audio) =>
  audio.map((sample, n) => sample + level * (Number(((n * hz) / RATE) % 1 < duty) - duty));
export const BUZZES = {
  "a phone's buzz": { path: harmonics(217, 1 / 8, 1) },
  "a supply's whine": { path: harmonics(412, 0.3, 0.4) },
};

/** The two halves of a condition, with nothing missing. */
export function conditionOf(name) {
  const { each = (call) => call, path = (audio) => audio } = CONDITIONS[name] ?? BUZZES[name];
  return { each, path: inTurn((audio, random) => noisy(audio, BASE_SNR_DB, random, { bandwidthHz: 3000 }), path) };
}
