// The same audio, as 16-bit samples at 22050 Hz, through both programs.

import { spawnSync } from "node:child_process";
import { encodePcm, modulateCall, parseOutgoing, toneStandard } from "../../packages/core/src/index.js";
import { encodeWord } from "../../packages/core/src/protocols/flex/code-word.js";
import { frameSymbols, itemsOf, modulateFrames, phaseWords } from "../../packages/core/src/protocols/flex/encoder.js";
import { MODES } from "../../packages/core/src/protocols/flex/frame.js";
import { withRepeatTones } from "../../packages/core/src/protocols/tone/standards.js";
import { score } from "../../packages/core/test/support/receive.js";
import {
  join,
  RATE,
  Random,
  randomDigits,
  scale,
  spaced,
  tones,
  twoLevel,
} from "../../packages/core/test/support/signals.js";
import { anyTransmitter, plainText, teleprinter } from "../../packages/core/test/support/teleprinter.js";
import { decode } from "../support/tools.js";

export const RAW = ["--format", "s16le", "--rate", RATE];
export const FLEX_MODES = MODES.map(({ name }) => name);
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

const ALL_ON = ["--protocols", "all"];
const only = (protocol) => ({ flags: ALL_ON, counts: (call) => call.protocol === protocol });
const KEYS = "123A456B789C*0#D";
export const keyTones = (key) => [
  [697, 770, 852, 941][KEYS.indexOf(key) >> 2],
  [1209, 1336, 1477, 1633][KEYS.indexOf(key) & 3],
];
const tonesOf = (call) => call.match(/\d{3,}/g).map(Number);

function anyPair(random) {
  const pair = [0, 1].map(() => Math.round(320 * 9 ** random.uniform()));
  return Math.abs(pair[0] / pair[1] - 1) > 0.025 ? pair : anyPair(random);
}

const pick = (random, choices) => choices[random.below(choices.length)];
const overdriven = (sound) => sound.map((sample) => Math.tanh(3 * sample + 0.5) - Math.tanh(0.5));

/** Lengths of key and pause in ms: a radio's identity, siren commands, a dialler, and a hand. */
const KEY_TIMINGS = [
  () => [34, 34],
  () => [40, 20],
  () => [120, 50],
  (random) => [100 + random.below(900), 80 + random.below(400)],
];

/** At one of the timings, up to 2 % off pitch, and overdriven every other time. */
function radioKeys(call, random) {
  const [timing, tuning] = [pick(random, KEY_TIMINGS), 0.98 + 0.04 * random.uniform()];
  const sound = tones(
    [...call.slice("dtmf:".length)].map((key) => [keyTones(key).map((hz) => tuning * hz), ...timing(random)]),
  );
  return random.below(2) ? overdriven(sound) : sound;
}

/** Each tone 0.3 to 5 s long, with a gap every third time, and overdriven every other time. */
function radioPage(call, random) {
  const lengthMs = () => 300 * (5000 / 300) ** random.uniform();
  const sound = tones(
    tonesOf(call).map((hz, i) => [hz, lengthMs(), i === 0 && random.below(3) === 0 ? random.below(500) : 0]),
  );
  return random.below(2) ? overdriven(sound) : sound;
}

const FILLER = 1_900_000;

/** The call in any one phase, and a longer page in each of the others, so that all four levels are in use. */
export function busyFrame(call, name, random, rate = RATE) {
  const [mode, [, capcode, text]] = [MODES.find((each) => each.name === name), call.split(":")];
  const own = pick(random, mode.phases);
  const phases = [...mode.phases].map((phase) => {
    const items = phase === own ? itemsOf(Number(capcode), "text", text) : itemsOf(FILLER, "text", letters(random, 60));
    return [phase, phaseWords(items).map(encodeWord)];
  });
  return modulateFrames(frameSymbols(mode, 0, Object.fromEntries(phases)), rate);
}

/** With more bit sync than a frame has, so that multimon-ng's clock has time to lock. */
const flexPages = (mode) => {
  const [bitRate, levels] = mode.split("/").map(Number);
  return {
    flags: ["--protocols", "flex"],
    noise: { power: levels === 4 ? 5 / 9 : 1, bandwidthHz: bitRate },
    unit: "Eb/N0, dB",
    make: (random) => `flex:1${randomDigits(random, 5, 10).padStart(6, "4")}:${letters(random, 40)}`,
    sound: (call, random) => join(twoLevel("10".repeat(160), 1600), busyFrame(call, mode, random)),
    demodulator: "FLEX",
    counts: ({ address }) => address !== String(FILLER),
    parse: (text) =>
      all(text, /\|00(?!1900000)(\d{7})\|ALN\|(.*)/g, ([, address, message]) => `flex:${address}:${message}`),
  };
};

function anyHeader(random) {
  const places = Array.from({ length: 1 + random.below(6) }, () => `0${randomDigits(random, 5, 10)}`).join("-");
  const issued = `${100 + random.below(200)}1${random.below(10)}${10 + random.below(50)}`;
  return `ZCZC-WXR-${pick(random, ["TOR", "SVR", "FFW", "TOA", "RWT"])}-${places}+0030-${issued}-K${letters(random, 3)}/NWS-`;
}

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
  "Two-tone": {
    ...only("two-tone"),
    noise: { bandwidthHz: 3000 },
    unit: "S/N in 3 kHz, dB",
    pauseS: 1,
    make: (random) => `two-tone:${anyPair(random).join("-")}`,
    sound: (call) => tones(tonesOf(call).map((hz, i) => [hz, [1000, 3000][i]])),
    // As a rule would match it.
    isSame: (sent, heard) =>
      tonesOf(heard).length === 2 && tonesOf(heard).every((hz, i) => Math.abs(hz / tonesOf(sent)[i] - 1) <= 0.012),
  },
  DTMF: {
    ...only("dtmf"),
    noise: { bandwidthHz: 3000, power: 0.25 },
    unit: "S/N in 3 kHz, dB",
    pauseS: 1.2,
    make: (random) => `dtmf:${Array.from({ length: 6 }, () => KEYS[random.below(16)]).join("")}`,
    sound: (call) => tones([...call.slice("dtmf:".length)].map((key) => [keyTones(key), 80, 60])),
    // One condition dials these three first, which makes them part of the call.
    isSame: (sent, heard) => heard === sent.replace(":", ":258"),
    demodulator: "DTMF",
    parse: (text, sent) => sent.filter((call) => text.replace(/DTMF: |\n/g, "").includes(call.slice("dtmf:".length))),
  },
  "MDC-1200": {
    ...only("mdc1200"),
    noise: {},
    unit: "Eb/N0, dB",
    make: (random) => `mdc1200:${randomDigits(random, 4)}/${["0180", "0100", "0081"][random.below(3)]}`,
    textOf: ({ address, op, argument }) => `mdc1200:${address}/${op}${argument}`,
  },
  ...Object.fromEntries(FLEX_MODES.map((mode) => [`FLEX ${mode}`, flexPages(mode)])),
  SAME: {
    flags: ["--protocols", "same"],
    noise: { bandwidthHz: 1 / 1.92e-3 },
    unit: "Eb/N0 of one copy, dB",
    pauseS: 1,
    make: (random) => `same:${anyHeader(random)}`,
    textOf: ({ header }) => `same:${header}`,
    demodulator: "EAS",
    parse: (text) => all(text, /EAS: (ZCZC.*)/g, ([, header]) => `same:${header}`),
  },
  "DUP-FEC-2": {
    ...only("dup-fec-2"),
    noise: { bandwidthHz: 250 },
    unit: "Eb/N0, dB",
    pauseS: 3,
    make: (random) => `dup-fec-2:${plainText(random, 30)}`,
    sound: (call, random) => teleprinter(call.slice("dup-fec-2:".length), anyTransmitter(random, 250)),
    textOf: ({ text }) => `dup-fec-2:${text}`,
    // A piece of the text is no wrong one.
    counts: ({ protocol, text }, sent) =>
      protocol === "dup-fec-2" && (text.length >= 30 || !sent.some((call) => call.includes(text))),
  },
};

PROTOCOLS["DTMF by radio"] = { ...PROTOCOLS.DTMF, sound: radioKeys };
PROTOCOLS["Two-tone by radio"] = { ...PROTOCOLS["Two-tone"], sound: radioPage };

export const modulate = (call, standard = undefined) => modulateCall(parseOutgoing(call), { standard });

/**
 * Calls after `channel`, as both programs get them. `traffic` is their count, or that with the pause and the calls that
 * are sent for each. `alter` may change or replace the sound of each.
 */
export function transmission(name, traffic, seed, channel, alter = (sound) => sound) {
  const { make, standard, sound = (call) => modulate(call, standard) } = PROTOCOLS[name];
  const { count = traffic, pauseS = PROTOCOLS[name].pauseS, sendingsOf = (call) => [call] } = traffic;
  const random = new Random(seed);
  const sent = Array.from({ length: count }, () => sendingsOf(make(random), random)).flat();
  const sounds = sent.map((call) => alter(sound(call, random), random, call));
  const audio = channel(spaced(sounds, random, pauseS), random);
  const peak = audio.reduce((top, sample) => Math.max(top, Math.abs(sample)), 0);
  return { sent, input: encodePcm([scale(audio, 0.9 / peak)], "s16le") };
}

export const asSent = ({ protocol, digits, address, text, siren }) =>
  [protocol, digits ?? address, text].filter(Boolean).join(":") + (siren ? `/${siren}` : "");

/** Scores selcall's records. A call that it marks as damaged is missed, not wrong. */
export function scoreOf(name, sent, calls) {
  const { counts = () => true, textOf = asSent, isSame = () => false } = PROTOCOLS[name];
  const heard = calls.filter((call) => !call.damaged && counts(call, sent)).map(textOf);
  return score(
    sent,
    heard.map((text) => sent.find((call) => isSame(call, text)) ?? text),
  );
}

/** Gives a `transmission` to both programs. */
export function contest(name, ...how) {
  const { flags = [], demodulator, parse } = PROTOCOLS[name];
  const { sent, input } = transmission(name, ...how);
  // What it has printed counts even if it then crashes.
  const theirs =
    demodulator &&
    String(spawnSync("multimon-ng", ["-q", "-t", "raw", "-a", demodulator, "-"], { input, maxBuffer: 1 << 30 }).stdout);
  return {
    selcall: scoreOf(name, sent, decode(["-", ...RAW, ...flags], input)),
    ...(demodulator && { "multimon-ng": score(sent, parse(theirs, sent)) }),
  };
}
