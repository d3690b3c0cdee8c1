// The same audio, as 16-bit samples at 22050 Hz, through both programs.

import { encodePcm, modulateCall, parseOutgoing } from "../../packages/core/src/index.js";
import { score } from "../../packages/core/test/support/receive.js";
import { RATE, Random, randomDigits, scale, spaced } from "../../packages/core/test/support/signals.js";
import { decode, run } from "../support/tools.js";

export const RAW = ["--format", "s16le", "--rate", RATE];
const letters = (random, count) =>
  Array.from({ length: count }, () => String.fromCharCode(65 + random.below(26))).join("");
const all = (text, pattern, describe) => [...text.matchAll(pattern)].map(describe);

/** A call is its text for the encoder; what is heard is written the same way. */
export const PROTOCOLS = {
  FMS: {
    noise: {},
    unit: "Eb/N0, dB",
    // With status A a text would be expected.
    make: (random) => `fms:${randomDigits(random, 8)}${random.below(10)}1`,
    demodulator: "FMSFSK",
    // multimon-ng prints the telegram backwards, after the check bits.
    parse: (text) =>
      all(
        text,
        /FMS: [0-9a-f]{0,2}?([0-9a-f]{10}) .*CRC correct/g,
        ([, hex]) => `fms:${[...hex].reverse().join("").toUpperCase()}`,
      ),
  },
  ZVEI: {
    noise: {},
    unit: "Eb/N0, dB",
    make: (random) => `zvei:1${randomDigits(random, 7, 10)}`,
    flags: ["--profile", "example"],
  },
  "Five-tone": {
    noise: { bandwidthHz: 3000 },
    unit: "S/N in 3 kHz, dB",
    make: (random) => `tone:${randomDigits(random, 5, 10)}`,
    demodulator: "ZVEI1",
    parse: (text) => all(text, /ZVEI1: (\w{5})$/gm, ([, tones]) => `tone:${tones.replace(/(.)E/g, "$1$1")}`),
  },
  "POCSAG 1200": {
    noise: { power: 1 },
    unit: "Eb/N0, dB",
    make: (random) => `pocsag:1${randomDigits(random, 6, 10)}:${letters(random, 40)}`,
    demodulator: "POCSAG1200",
    parse: (text) =>
      all(text, /Address: +(\d+) .*Alpha: +(.*?)(<NUL>)*$/gm, ([, address, message]) => `pocsag:${address}:${message}`),
  },
};

export const modulate = (call) => modulateCall(parseOutgoing(call));

/** Sends `count` calls through `channel`. A call that selcall itself marks as damaged is missed, not wrong. */
export function contest(name, count, seed, channel, transmit = modulate) {
  const { make, flags = [], demodulator, parse } = PROTOCOLS[name];
  const random = new Random(seed);
  const sent = Array.from({ length: count }, () => make(random));
  const audio = channel(
    spaced(
      sent.map((call) => transmit(call, random)),
      random,
    ),
    random,
  );
  const input = encodePcm(
    [scale(audio, 0.9 / audio.reduce((top, sample) => Math.max(top, Math.abs(sample)), 0))],
    "s16le",
  );
  const ours = decode(["-", ...RAW, ...flags], input).filter(({ damaged }) => !damaged);
  return {
    selcall: score(
      sent,
      ours.map(({ protocol, digits, address, text }) => [protocol, digits ?? address, text].filter(Boolean).join(":")),
    ),
    ...(demodulator && {
      "multimon-ng": score(
        sent,
        parse(run("multimon-ng", ["-q", "-t", "raw", "-a", demodulator, "-"], { input }).toString()),
      ),
    }),
  };
}
