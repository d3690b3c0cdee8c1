// Long stretches of audio, as generators of 16-bit chunks.

import { encodePcm } from "../../packages/core/src/index.js";
import {
  ffsk,
  hiss,
  noisy,
  RATE,
  Random,
  randomBits,
  scale,
  spaced,
  tonesAndHum,
  tunes,
} from "../../packages/core/test/support/signals.js";
import { filesOf, samplesOf } from "../support/real-sound.js";
import { recording, run } from "../support/tools.js";
import { modulate, PROTOCOLS } from "./contest.js";

const WORDS =
  `Florian Leitstelle kommen Einsatz Feuer eins zwo drei vier fünf sechs sieben acht neun Hauptstraße verstanden Ende
  Wache Rettungswagen Brandmeldeanlage Lage erkunden station engine ladder please repeat arriving patient clear over`.split(
    /\s+/,
  );
const VOICES = ["de", "de+f2", "de+f5", "de+m3", "en", "en+f3"];

function speech(random) {
  const text = Array.from({ length: 80 }, () => WORDS[random.below(WORDS.length)] + (random.below(8) ? "" : ".")).join(
    " ",
  );
  return run("espeak-ng", [
    "-v",
    VOICES[random.below(VOICES.length)],
    "-p",
    20 + random.below(80),
    "-s",
    130 + random.below(120),
    "--stdout",
    text,
  ]).subarray(44);
}

/** Debian's multimon-ng may crash on FLEX that has wrong bits. */
const STRONG = 28;
const atSomeLevel = (parts, random, seconds, leastDb = 8) =>
  scale(noisy(spaced(parts, random, seconds), leastDb + random.below(38 - leastDb), random), 0.15);
const busy = (name, leastDb) => (random) =>
  atSomeLevel(
    Array.from({ length: 10 }, () =>
      (PROTOCOLS[name].sound ?? ((call) => modulate(call)))(PROTOCOLS[name].make(random), random),
    ),
    random,
    PROTOCOLS[name].pauseS ?? 0.2,
    leastDb,
  );

/** All the sound of some Debian packages, file by file. */
export function* soundOf(...packages) {
  for (const path of packages.flatMap(filesOf)) yield encodePcm([samplesOf(path)], "s16le");
}

export const MATERIAL = {
  noise: (random) => hiss(10, 0.2, random),
  "noise with a call every 10 s": (random) =>
    scale(
      noisy(
        spaced(
          ["FMS", "Five-tone"].map((name) => modulate(PROTOCOLS[name].make(random))),
          random,
          6.5,
        ),
        20,
        random,
      ),
      0.3,
    ),
  speech,
  "real speech": () => Buffer.concat([...soundOf("asterisk-core-sounds-en-wav", "codec2-examples")]),
  "real music": () => Buffer.concat([...soundOf("asterisk-moh-opsound-wav", "drascula-music")]),
  tunes: (random) => tunes(30, random),
  "steady tones and hum": (random) => tonesAndHum(30, random),
  FMS: busy("FMS"),
  ZVEI: busy("ZVEI"),
  "Five-tone": busy("Five-tone"),
  POCSAG: (random) =>
    atSomeLevel(
      [512, 1200, 2400].map((baud) =>
        modulate(PROTOCOLS["POCSAG 1200"].make(random).replace(/:(?=[A-Z])/, `@${baud}:`)),
      ),
      random,
      0.1,
    ),
  "Two-tone": busy("Two-tone"),
  DTMF: busy("DTMF"),
  "MDC-1200": busy("MDC-1200"),
  "DUP-FEC-2": busy("DUP-FEC-2"),
  FLEX: busy("FLEX 1600/2", STRONG),
  "FLEX 6400/4": busy("FLEX 6400/4", STRONG),
  P2000: () => samplesOf(recording("flex-p2000.flac")),
  SAME: busy("SAME"),
  Siren: busy("Siren"),
  "Wake tone": busy("Wake tone"),
  "MPT 1327": (random) =>
    atSomeLevel(
      [ffsk(Array.from({ length: 100 }, () => `${"10".repeat(8)}1100010011010111${randomBits(random, 96)}`).join(""))],
      random,
      0.1,
    ),
};

export function* hoursOf(name, hours, seed = 1) {
  const random = new Random(seed);
  for (let left = 2 * RATE * 3600 * hours; left > 0; ) {
    const made = MATERIAL[name](random);
    const bytes = (Buffer.isBuffer(made) ? made : encodePcm([made], "s16le")).subarray(0, left);
    left -= bytes.length;
    yield bytes;
  }
}
