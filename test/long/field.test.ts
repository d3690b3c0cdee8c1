// Calls in the conditions of the field benchmark, and none in real music and speech.

import { expect } from "vitest";
import { encodePcm } from "../../packages/core/src/index.js";
import { RAW } from "../bench/contest.js";
import { fieldTrial } from "../bench/field.js";
import { needing } from "../support/needs.js";
import { filesOf, SOUND_PACKAGES, samplesOf } from "../support/real-sound.js";
import { decode } from "../support/tools.js";

const field = needing("sox", "ffmpeg", "multimon-ng", ...Object.keys(SOUND_PACKAGES));
for (const condition of [
  "loudspeaker and microphone",
  "overtones lifted by a resonance",
  "reverb",
  "echo of 0.7 at 0.4 ms",
  "GSM",
  "whistle at 2000 Hz, 12 dB below",
  "20 ms of samples lost",
  "speech before",
  "speech 6 dB below",
]) {
  field(`${condition}: at most 1 call in 30 behind multimon-ng, none wrong, and the signals after them hold`, () => {
    const { selcall: ours, "multimon-ng": theirs } = fieldTrial("Five-tone", condition, 30, 7);
    expect(Math.round(30 * ours.share)).toBeGreaterThanOrEqual(Math.max(25, Math.round(30 * theirs.share) - 1));
    const signals = ["Siren", "Wake tone"].map((name) => fieldTrial(name, condition, 3, 7).selcall);
    expect([ours.wrong, signals]).toEqual([0, Array(2).fill({ share: 1, wrong: 0 })]);
  });
}

for (const condition of [
  "loudspeaker and microphone",
  "overtones lifted by a resonance",
  "reverb",
  "hum 6 dB above",
  "squelch opens 8 ms late, with a thump",
  "squelch tail",
  "speech before",
  "data before and after",
]) {
  field(`${condition}: every FMS and ZVEI telegram is read`, () => {
    const scores = ["FMS", "ZVEI"].map((name) => fieldTrial(name, condition, 30, 7).selcall);
    expect(scores).toEqual(Array(2).fill({ share: 1, wrong: 0 }));
  });
}

// The benchmark plays all of each package.
for (const name of Object.keys(SOUND_PACKAGES)) {
  needing("sox", name)(`the sound of ${name} gives no tone call`, () => {
    const files = filesOf(name).filter((_, i, all) => i % Math.ceil(all.length / 6) === 0);
    const input = Buffer.concat(files.map((path) => encodePcm([samplesOf(path, "trim", 0, 90)], "s16le")));
    for (const tones of ["zvei1", "ccir"])
      expect(decode(["-", ...RAW, "--protocols", "tone", "--tones", tones], input)).toEqual([]);
  });
}
