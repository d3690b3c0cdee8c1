// The seeded corpus: rows of takes, by the modem that reads them. A take is some audio and the calls that it holds.

import { readdirSync } from "node:fs";
import { EXAMPLE_PROFILE, encodePcm, toneStandard } from "../../packages/core/src/index.js";
import { withSlips } from "../../packages/core/test/support/pages.js";
import { fmLink, Random, randomDigits, scale } from "../../packages/core/test/support/signals.js";
import { BUZZES, CONDITIONS, conditionOf } from "../support/field.js";
import { samplesOf } from "../support/real-sound.js";
import { recording } from "../support/tools.js";
import { modulate, transmission } from "./contest.js";
import { hoursOf, soundOf } from "./material.js";
import { SENDINGS } from "./repeats.js";
import { LINKS, whiteNoise } from "./sensitivity.js";
import { HARD_TRIALS } from "./wrong.js";

const PROFILE = { profiles: { profile: EXAMPLE_PROFILE } };
const ALL_MSK = { protocols: ["fms", "zvei", "mdc1200"], ...PROFILE };
const withTones = (name, more = {}) => ({ protocols: ["tone"], standard: toneStandard(name), ...more });

/** The receiver's options for each entry of `PROTOCOLS`. */
const OPTIONS = {
  FMS: { protocols: ["fms"] },
  ZVEI: { protocols: ["zvei"], ...PROFILE },
  "MDC-1200": { protocols: ["mdc1200"] },
  "Five-tone": withTones("zvei1"),
  CCIR: withTones("ccir"),
  Siren: withTones("zvei1"),
  "Wake tone": withTones("zvei1"),
  "POCSAG 1200": { protocols: ["pocsag"] },
  "Two-tone": { protocols: ["two-tone"] },
  DTMF: { protocols: ["dtmf"] },
  "Two-tone by radio": { protocols: ["two-tone"] },
  "DTMF by radio": { protocols: ["dtmf"] },
  "DUP-FEC-2": { protocols: ["dup-fec-2"] },
  "FLEX 1600/2": { protocols: ["flex"] },
  "FLEX 6400/4": { protocols: ["flex"] },
  SAME: { protocols: ["same"] },
};

/** `takes` are made on demand, by name. Rows that name one take share its audio. */
const row = (name, protocol, takes, options = OPTIONS[protocol]) => ({ name, protocol, takes, options });
const takesOf = (prefix, names, make) =>
  Object.fromEntries(names.map((name, i) => [`${prefix}, ${name}`, () => make(name, i + 1)]));

/** The very audio of the benchmarks `field`, `field-further` and `field-tones`. */
const inField = (protocol, count, conditions = CONDITIONS) =>
  takesOf(protocol, Object.keys(conditions), (name, seed) =>
    transmission(protocol, count, seed, conditionOf(name).path, conditionOf(name).each),
  );
const field = (protocol, ...how) => row(`${protocol}, field`, protocol, inField(protocol, ...how));
const toneField = (protocol) => field(protocol, 10, { ...CONDITIONS, ...BUZZES });

/** The field total is too near to perfect to show what a small change costs. */
const hardField = (protocol, count, wanted) =>
  row(
    `${protocol}, hard field`,
    protocol,
    takesOf(
      `hard ${protocol}`,
      Object.keys(CONDITIONS).filter((name) => wanted.test(name)),
      (name, seed) => transmission(protocol, count, 700 + seed, conditionOf(name).path, conditionOf(name).each),
    ),
  );

const inNoise = (title, protocol, traffic, levels, alter = undefined) =>
  takesOf(title, levels, (level, seed) => transmission(protocol, traffic, seed, whiteNoise(protocol, level), alter));
const white = (protocol, count, levels) =>
  row(`${protocol}, white noise`, protocol, inNoise(`${protocol} in noise`, protocol, count, levels));
const repeated = (protocol, kind, levels) => {
  const [name, traffic] = [`${protocol}, sent ${kind}`, { count: 200, sendingsOf: SENDINGS[kind], pauseS: 0.6 }];
  return row(name, protocol, inNoise(name, protocol, traffic, levels));
};

const link = (protocol, count, levels, deviationHz) =>
  row(
    `${protocol}, FM link`,
    protocol,
    takesOf(`${protocol} over FM`, Object.keys(levels), (name, seed) =>
      transmission(protocol, count, seed, (audio, random) =>
        fmLink(audio, levels[name], random, { ...LINKS[name], deviationHz }),
      ),
    ),
  );

/** Fades make the most wrong five-tone calls. */
const fading = row(
  "Five-tone, fading",
  "Five-tone",
  takesOf("Five-tone in fades", [0, 2, 4, 8], (level, seed) =>
    transmission("Five-tone", { count: 1000, pauseS: 0.25 }, 50 + seed, (audio, random) =>
      fmLink(audio, level, random, LINKS["fading at 5 Hz"]),
    ),
  ),
);

const hard = (name, isWanted) =>
  row(
    `FMS, ${name}`,
    "FMS",
    Object.fromEntries(
      HARD_TRIALS.filter(([title]) => isWanted(title)).map(([title, [level], how], seed) => {
        const [channel, alter, traffic = 1000] = how(level);
        return [`hard FMS, ${title}`, () => transmission("FMS", traffic, 900 + seed, channel, alter)];
      }),
    ),
  );

/** Runs of other lengths, in which any call is wrong. */
const otherLengths = takesOf("four, six or seven tones", Object.keys(CONDITIONS), (name, seed) => {
  const { each, path } = conditionOf(name);
  const sound = (_, random) => each(modulate(`tone:${randomDigits(random, [4, 6, 7][random.below(3)], 10)}`), random);
  return { ...transmission("Five-tone", 15, seed, path, sound), sent: [] };
});

const slips = takesOf("POCSAG with slips", [512, 1200, 2400], (baud) => {
  const { sent, audio } = withSlips(100, baud, new Random(baud));
  return {
    sent: sent.map(({ address, text }) => `pocsag:${String(address).padStart(7, "0")}:${text}`),
    input: encodePcm([scale(audio, 0.5)], "s16le"),
  };
});

const noCalls = (chunks) => ({ sent: [], input: Buffer.concat([...chunks]) });
const made = (hours, ...names) => takesOf("made", names, (name) => noCalls(hoursOf(name, hours)));
const real = (...packages) => takesOf("real", packages, (name) => noCalls(soundOf(name)));
const MUSIC = { ...real("drascula-music", "asterisk-moh-opsound-wav"), ...made(1, "tunes") };
const SPEECH = { ...real("codec2-examples", "asterisk-core-sounds-en-wav"), ...made(0.25, "speech") };
const DATA = made(0.25, "MPT 1327", "POCSAG");

const shared = () =>
  takesOf(
    "shared",
    [".", "../faults"].flatMap((folder) =>
      readdirSync(recording(folder))
        .filter((file) => /\.(flac|wav)$/.test(file))
        .map((file) => `${folder}/${file}`),
    ),
    (file) => ({ input: encodePcm([samplesOf(recording(file))], "s16le") }),
  );

export const CORPUS = {
  msk: () => [
    field("FMS", 30),
    field("ZVEI", 30),
    field("MDC-1200", 10),
    row(
      "ZVEI with no profile",
      "ZVEI",
      { ...inField("ZVEI", 30), ...inNoise("strong ZVEI", "ZVEI", 200, [12, 15]) },
      { protocols: ["zvei"] },
    ),
    white("FMS", 1000, [3, 4, 5, 6]),
    white("ZVEI", 500, [4, 5, 6]),
    white("MDC-1200", 300, [1, 2, 3]),
    repeated("FMS", "twice", [2, 3]),
    repeated("FMS", "neighbours", [2, 3]),
    hard("FM link", (title) => title in LINKS),
    hard("odd transmitters", (title) => /^(tones|bit rate|phase)[^,]*$/.test(title)),
    hard("hard field", (title) => title in CONDITIONS),
    hard("many zeros", (title) => title.endsWith("zeros")),
    row("no telegram", "FMS", { ...SPEECH, ...real("asterisk-moh-opsound-wav"), ...DATA }, ALL_MSK),
  ],
  fsk: () => [
    field("DUP-FEC-2", 10),
    white("DUP-FEC-2", 30, [9, 11]),
    field("SAME", 10),
    white("SAME", 40, [7, 8]),
    link("SAME", 100, { "flat FM": 2 }),
  ],
  nrz: () => [
    field("POCSAG 1200", 30),
    hardField("POCSAG 1200", 150, /microphone|hall|Opus|clicks|speech (as|6)/),
    white("POCSAG 1200", 200, [1, 2, 3, 4]),
    link("POCSAG 1200", 150, { "flat FM": 0.5, "1.5 kHz off tune": 2, "fading at 5 Hz": 12 }, 4000),
    field("FLEX 1600/2", 10),
    field("FLEX 6400/4", 10),
    white("FLEX 1600/2", 100, [3, 4]),
    white("FLEX 6400/4", 100, [8, 9]),
    row("POCSAG, slips", "POCSAG 1200", slips),
    row("no page", "POCSAG 1200", { ...SPEECH, ...MUSIC, ...made(0.25, "MPT 1327", "steady tones and hum") }),
  ],
  "five-tone": () => [
    field("Five-tone", 30),
    field("CCIR", 30),
    hardField("Five-tone", 300, /microphone|hall|GSM|Opus|140|1750|lost|in place|speech (as|6)|music|beeps|resonance/),
    white("Five-tone", 1000, [-11, -10, -9, -8]),
    link("Five-tone", 400, { "flat FM": -3, "fading at 5 Hz": 4, "with emphasis": -1 }, 2800),
    fading,
    repeated("Five-tone", "twice", [-11, -10]),
    repeated("Five-tone", "neighbours", [-11, -10]),
    row("other lengths", "Five-tone", otherLengths),
    row("no ZVEI1 call", "Five-tone", { ...MUSIC, ...SPEECH, ...DATA }),
    row("no CCIR call", "CCIR", MUSIC),
    // Short calls are the easiest to invent, so this row shows what the others are too clean for.
    row("no call of three tones", "Five-tone", { ...MUSIC, ...SPEECH }, withTones("zvei1", { digits: 3 })),
  ],
  sirens: () => [field("Siren", 30), field("Wake tone", 30)],
  "two-tone": () => [
    toneField("Two-tone"),
    toneField("Two-tone by radio"),
    white("Two-tone", 60, [-14, -13, -12]),
    row("no two-tone page", "Two-tone", { ...MUSIC, ...SPEECH, ...DATA, ...made(0.25, "Siren", "Wake tone", "DTMF") }),
  ],
  dtmf: () => [
    toneField("DTMF"),
    toneField("DTMF by radio"),
    white("DTMF", 200, [-5, -4, -3, -2]),
    row("no DTMF call", "DTMF", {
      ...MUSIC,
      ...SPEECH,
      ...DATA,
      ...made(0.25, "steady tones and hum", "Siren", "Five-tone"),
    }),
  ],
  recordings: () =>
    ["zvei1", "ccir"].map((name) => ({
      name: `recordings, ${name}`,
      takes: shared(),
      options: withTones(name, {
        protocols: [...ALL_MSK.protocols, "tone", "pocsag", "two-tone", "dtmf", "dup-fec-2"],
      }),
    })),
};
