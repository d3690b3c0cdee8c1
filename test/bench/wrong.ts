// Wrong calls are too rare for the other parts to count, so this one sends thousands where reading is hardest.

import { fmLink } from "../../packages/core/test/support/signals.js";
import { conditionOf } from "../support/field.js";
import { contest, PROTOCOLS } from "./contest.js";
import { percent, table } from "./report.js";
import { LINKS, range, sentWith, TRANSMITTERS, whiteNoise } from "./sensitivity.js";

const BATCH = 1000;
const BATCHES = 5;

const LINK_LEVELS = {
  "flat FM": [1, 2, 3],
  "1.5 kHz off tune": [2, 3],
  "fading at 5 Hz": [4, 12],
  "with emphasis": [2, 3, 4],
};
const TRANSMITTER_LEVELS = {
  "tones 1 % high": [4, 6],
  "bit rate 2 % high": [6, 10],
  "phase jumps at each change of tone": [12, 16],
  "phase jumps back to zero with each bit": [10, 14],
  "phase jumps at every bit": [14, 18],
};
/** Those that cost FMS calls. */
const FIELD_CONDITIONS = [
  "microphone across a room",
  "resonance of 15 dB at 1200 Hz",
  "echo of 0.7 at 0.4 ms",
  "GSM",
  "whistle at 1750 Hz, as loud",
  "ignition clicks",
  "3 ms of samples lost",
  "20 ms of samples lost",
  "15 ms of silence in place",
  "20 ms of hiss in place",
  "flutter of a moving car",
  "speech as loud",
];

/** Each with its levels, and sent with many zeros. */
const SLIPPERY = {
  "bit rate 2 % high": [[6, 10], TRANSMITTERS["bit rate 2 % high"]],
  "bit rate 2 % low": [[6, 10], sentWith(() => ({ clock: 0.98, tuning: 1 / 0.98 }))],
  "tones 1.5 % low": [[9, 12], sentWith(() => ({ tuning: 0.985 }))],
  "sample rate 2 % low": [[9, 12], sentWith(() => ({ clock: 0.98 }))],
  "upper tone 40 Hz high": [[9, 12], sentWith(() => ({ zeroHz: 1840 }))],
};

/** A bit that slips in a run of zeros may leave the check intact. No service has the number 0. */
const MANY_ZEROS = {
  count: BATCH,
  sendingsOf: (call, random) => [
    call.replace(/(?<=:).{8}/, (address) =>
      [...address].map((digit, i) => (i === 0 ? digit.replace("0", "6") : random.below(5) < 3 ? "0" : digit)).join(""),
    ),
  ],
};

function tally(name, seed, channel, alter = undefined, traffic = BATCH) {
  const results = range(1, BATCHES, 1).map(
    (batch) => contest(name, traffic, 100 * seed + batch, channel, alter).selcall,
  );
  const total = (key) => results.reduce((sum, result) => sum + result[key], 0);
  return { read: percent(total("share") / BATCHES), wrong: total("wrong") };
}

export function wrong() {
  for (const [names, levels] of [
    [["FMS", "ZVEI"], range(0, 8, 1)],
    [["Five-tone"], range(-13, -6, 1)],
  ]) {
    const rows = names.map((name) => [
      name,
      ...levels.map((level) => tally(name, 200 + level, whiteNoise(name, level)).wrong),
    ]);
    table(`Wrong calls in ${BATCHES * BATCH} sent`, [PROTOCOLS[names[0]].unit, ...levels], rows);
  }
}

const atLevels = (plan, how) =>
  Object.entries(plan).map(([name, levels]) => [name, levels, (level) => how(name, level)]);

/** Each is a name, its levels, and for a level the channel, the transmitter and the traffic. */
export const HARD_TRIALS = [
  ...atLevels(LINK_LEVELS, (name, level) => [
    (audio, random) => fmLink(audio, level, random, { ...LINKS[name], deviationHz: 2800 }),
  ]),
  ...atLevels(TRANSMITTER_LEVELS, (name, level) => [whiteNoise("FMS", level), TRANSMITTERS[name]]),
  ...FIELD_CONDITIONS.map((name) => [name, [""], () => [conditionOf(name).path, conditionOf(name).each]]),
  ...Object.entries(SLIPPERY).map(([name, [levels, transmit]]) => [
    `${name}, 60 % of the address zeros`,
    levels,
    (level) => [whiteNoise("FMS", level), transmit, MANY_ZEROS],
  ]),
];

export function wrongHard() {
  const rows = HARD_TRIALS.map(([name, levels, how], row) => {
    const results = levels.map((level, i) => tally("FMS", 10 * row + i, ...how(level)));
    return [name, levels, ...["read", "wrong"].map((key) => results.map((result) => result[key]))].map((cell) =>
      [cell].flat().join(" / "),
    );
  });
  table(`Wrong FMS telegrams in ${BATCHES * BATCH} sent`, ["", "level, dB", "read", "wrong"], rows);
}
