// From the same carrier in a stand-in stick: rtl_fm into multimon-ng, rtl_fm into selcall, and rtl_sdr into the tuner.

import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { encodeCalls, encodePcm, parseOutgoing } from "../../packages/core/src/index.js";
import { score } from "../../packages/core/test/support/receive.js";
import { RATE, Random } from "../../packages/core/test/support/signals.js";
import { decode, recording, run, scratch } from "../support/tools.js";
import { asSent, PROTOCOLS, RAW } from "./contest.js";
import { table } from "./report.js";
import { reach } from "./sensitivity.js";

const NOISE = 20;
const PROGRAMS = {
  rtl_fm: { stickHz: 64 * RATE, bytesPerS: 2 * RATE, speed: 6, flags: `-M fm -F 0 -s ${RATE}` },
  rtl_sdr: { stickHz: 256_000, bytesPerS: 512_000, speed: 100, flags: "-s 256000" },
};
const IQ = ["--format", "cu8", "--rate", 256_000, "--center", "173.2M", "--channel", "173.24M", "--raster", 20_000];
const PLAN = [
  ["FMS", 200, 2800, { tuner: [0, 1, 2, 3], fm: [1, 2, 3, 4, 6, 8, 10, 14] }],
  ["Five-tone", 100, 2800, { tuner: [-6, -5, -4, -3], fm: [-4, -2, 0, 3, 6, 8] }],
  ["POCSAG 1200", 50, 4000, { tuner: [-2, -1, -0.5, 0, 1], fm: [0, 1, 2, 4, 6, 8, 10] }],
];

function listen(program, carrierDb, seconds, stick) {
  const { stickHz, bytesPerS, speed, flags } = PROGRAMS[program];
  const amplitude = NOISE * Math.sqrt(((2 * 12_000) / stickHz) * 10 ** (carrierDb / 10));
  const env = Object.entries({ ...stick, F_A: amplitude, F_NOISE: NOISE, F_SPEED: speed }).map((pair) =>
    pair.join("="),
  );
  const file = join(scratch(), "heard");
  run("sh", [
    "-c",
    `${env.join(" ")} ${program} -f 173200000 ${flags} - 2>/dev/null | head -c ${2 * Math.floor((seconds * bytesPerS) / 2)} > ${file}`,
  ]);
  return file;
}

export function aerial() {
  const folder = scratch();
  const [library, audio] = ["fakeusb.so", "audio"].map((name) => join(folder, name));
  run("gcc", ["-O2", "-shared", "-fPIC", "-o", library, recording("../stick/fakeusb.c"), "-lm"]);
  const rows = PLAN.map(([name, count, deviationHz, levels]) => {
    const { make, demodulator, parse } = PROTOCOLS[name];
    const random = new Random(1);
    const sent = Array.from({ length: count }, () => make(random));
    const sound = encodeCalls(sent.map(parseOutgoing), { rateHz: 48_000, level: 0.99, pauseMs: 250 });
    writeFileSync(audio, encodePcm([sound], "s16le"));
    const [stick, seconds] = [{ LD_PRELOAD: library, F_AUDIO: audio, F_DEV: deviationHz }, sound.length / 48_000 + 0.2];
    const ours = (...how) =>
      score(
        sent,
        decode(how)
          .filter(({ damaged }) => !damaged)
          .map(asSent),
      ).share;
    const theirs = (file) =>
      score(sent, parse(run("multimon-ng", ["-q", "-t", "raw", "-a", demodulator, file]).toString(), sent)).share;
    const cell = (at, shares) =>
      [0.9, 0.8].map((goal) => reach({ levels: at, curves: { shares } }, "shares", goal)).join(" / ");
    const tuned = (offHz) =>
      cell(
        levels.tuner,
        levels.tuner.map((db) => ours(listen("rtl_sdr", db, seconds, { ...stick, F_OFF: 40_000 + offHz }), ...IQ)),
      );
    const files = levels.fm.map((db) => listen("rtl_fm", db, seconds, stick));
    return [
      name,
      tuned(0),
      tuned(8000),
      cell(
        levels.fm,
        files.map((file) => ours(file, ...RAW)),
      ),
      cell(levels.fm, files.map(theirs)),
    ];
  });
  table(
    "90 % / 80 % are read at this carrier over the noise in 12 kHz",
    ["", "selcall's tuner", "the same, 8 kHz off", "rtl_fm into selcall", "rtl_fm into multimon-ng"],
    rows,
  );
}
