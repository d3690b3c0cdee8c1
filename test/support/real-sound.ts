// Speech and music from Debian's packages, as samples at the tests' rate.

import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { RATE } from "../../packages/core/test/support/signals.js";
import { run } from "./tools.js";

/** The folders of each package that hold its sound. */
export const SOUND_PACKAGES = {
  "drascula-music": ["/usr/share/scummvm/drascula/audio"],
  "asterisk-moh-opsound-wav": ["/usr/share/asterisk/moh"],
  "codec2-examples": ["/usr/share/codec2/wav", "/usr/share/codec2/raw"],
  "asterisk-core-sounds-en-wav": ["/usr/share/asterisk/sounds/en_US_f_Allison"],
};

export const hasSoundPackage = (name) => SOUND_PACKAGES[name].every(existsSync);

export function filesOf(name) {
  return SOUND_PACKAGES[name].flatMap((folder) =>
    readdirSync(folder, { recursive: true })
      .filter((file) => /\.(ogg|wav|raw)$/.test(file))
      .sort()
      .map((file) => join(folder, file)),
  );
}

export const SOX_FLOATS = ["-t", "f32", "-r", RATE, "-c", 1];
export const floatsOf = (bytes) => new Float32Array(new Uint8Array(bytes).buffer);

export function samplesOf(path, ...effects) {
  const raw = path.endsWith(".raw") ? ["-t", "s16", "-r", 8000, "-c", 1] : [];
  return floatsOf(run("sox", ["-R", "-v", 0.8, ...raw, path, ...SOX_FLOATS, "-", ...effects]));
}

const TALKERS = [
  "/usr/share/asterisk/sounds/en_US_f_Allison/demo-instruct.wav",
  "/usr/share/codec2/wav/all.wav",
  "/usr/share/codec2/raw/ve9qrp.raw",
];
const VOICE_BAND = ["highpass", 300, "lowpass", 3000];
const NO_PAUSES = ["silence", "-l", 1, 0.02, "1%", -1, 0.05, "1%"];
const loaded = new Map();

/** A stretch of one of `paths` as a radio passes it, with the power of a sine of amplitude 1. */
function excerpt(paths, seconds, random) {
  const path = paths[random.below(paths.length)];
  if (!loaded.has(path)) loaded.set(path, samplesOf(path, ...VOICE_BAND, "norm", -3, ...NO_PAUSES));
  const whole = loaded.get(path);
  const from = random.below(whole.length);
  const part = new Float32Array(Math.round(seconds * RATE)).map((_, n) => whole[(from + n) % whole.length]);
  const gain = Math.sqrt((0.5 * part.length) / part.reduce((sum, sample) => sum + sample * sample, 0));
  return part.map((sample) => gain * sample);
}

export const talk = (seconds, random) => excerpt(TALKERS, seconds, random);
export const music = (seconds, random) => excerpt(filesOf("asterisk-moh-opsound-wav"), seconds, random);
