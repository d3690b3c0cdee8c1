// The same audio, as 16-bit samples at 22050 Hz, through both programs.

import { encodePcm, modulateCall, parseOutgoing, toneStandard } from "../../packages/core/src/index.js";
import { withRepeatTones } from "../../packages/core/src/protocols/tone/standards.js";
import { score } from "../../packages/core/test/support/receive.js";
import { RATE, Random, randomDigits, scale, spaced } from "../../packages/core/test/support/signals.js";
import { decode, run } from "../support/tools.js";

export const RAW = ["--format", "s16le", "--rate", RATE];
const letters = (random, count) =>
  Array.from({ length: count }, () => String.fromCharCode(65 + random.below(26))).join("");
const all = (text, pattern, describe) => [...text.matchAll(pattern)].map(describe);

/** multimon-ng prints tones as they come, so a call counts as read wherever it stands among others. */
const toneCalls = (demodulator) => ({
  noise: { bandwidthHz: 3000 },
  unit: "S/N in 3 kHz, dB",
  make: (random) => `tone:${randomDigits(random, 5, 10)}`,
  flags: ["--tones", demodulator.toLowerCase()],
  standard: toneStandard(demodulator),
  demodulator,
  parse: (text, sent) => sent.filter((call) => text.includes(withRepeatTones(call.slice("tone:".length)))),
});

/** Only the record of the signal is scored, and not that of the call before it. */
const toneSignals = (...signals) => ({
  make: (random) => `tone:${randomDigits(random, 5, 10)}/${signals[random.below(signals.length)]}`,
  counts: ({ siren }) => siren !== undefined,
});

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
  "Five-tone": toneCalls("ZVEI1"),
  CCIR: toneCalls("CCIR"),
  Siren: toneSignals("fire", "test"),
  "Wake tone": toneSignals("wake"),
  "POCSAG 1200": {
    noise: { power: 1 },
    unit: "Eb/N0, dB",
    make: (random) => `pocsag:1${randomDigits(random, 6, 10)}:${letters(random, 40)}`,
    demodulator: "POCSAG1200",
    parse: (text) =>
      all(text, /Address: +(\d+) .*Alpha: +(.*?)(<NUL>)*$/gm, ([, address, message]) => `pocsag:${address}:${message}`),
  },
};

export const modulate = (call, standard = undefined) => modulateCall(parseOutgoing(call), { standard });

/** `count` calls after `channel`, as both programs get them. `alter` may change or replace the sound of each. */
export function transmission(name, count, seed, channel, alter = (sound) => sound) {
  const { make, standard } = PROTOCOLS[name];
  const random = new Random(seed);
  const sent = Array.from({ length: count }, () => make(random));
  const sounds = sent.map((call) => alter(modulate(call, standard), random, call));
  const audio = channel(spaced(sounds, random), random);
  const peak = audio.reduce((top, sample) => Math.max(top, Math.abs(sample)), 0);
  return { sent, input: encodePcm([scale(audio, 0.9 / peak)], "s16le") };
}

const asSent = ({ protocol, digits, address, text, siren }) =>
  [protocol, digits ?? address, text].filter(Boolean).join(":") + (siren ? `/${siren}` : "");

/** Scores a `transmission`. A call that selcall itself marks as damaged is missed, not wrong. */
export function contest(name, ...how) {
  const { flags = [], demodulator, parse, counts = () => true } = PROTOCOLS[name];
  const { sent, input } = transmission(name, ...how);
  const ours = decode(["-", ...RAW, ...flags], input).filter((call) => !call.damaged && counts(call));
  const theirs = demodulator && run("multimon-ng", ["-q", "-t", "raw", "-a", demodulator, "-"], { input }).toString();
  return {
    selcall: score(sent, ours.map(asSent)),
    ...(demodulator && { "multimon-ng": score(sent, parse(theirs, sent)) }),
  };
}
