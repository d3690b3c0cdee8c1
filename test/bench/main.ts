// npm run bench [-- PART...]: prints the tables of docs/performance.md, and draws its plots.

import { cpus } from "node:os";
import { hasSoundPackage, SOUND_PACKAGES } from "../support/real-sound.js";
import { clearScratch, findProgram } from "../support/tools.js";
import { aerial } from "./aerial.js";
import { corpus, recordCorpus } from "./corpus.js";
import { falseCalls, falseCallsAllOn } from "./false-calls.js";
import { field, fieldFurther, fieldPaging, fieldTones } from "./field.js";
import { flexFromStick, whiteFlexAndSame } from "./flex-same.js";
import { history } from "./history.js";
import { chaos, latency, oneChannel, outages, soak, tuner } from "./in-node-red.js";
import { limits } from "./limits.js";
import { members } from "./members.js";
import { cpuInPlaceOfMultimon, inPlaceOfMultimon } from "./multimon.js";
import { pocsag } from "./pocsag.js";
import { repeats } from "./repeats.js";
import { further, incoherent, link, white } from "./sensitivity.js";
import { cpu, cpuFlexAndSame, memory, rules } from "./speed.js";
import { subcarrier } from "./subcarrier.js";
import { upkeepMemory, upkeepWrites } from "./upkeep.js";
import { wrong, wrongHard } from "./wrong.js";

const PARTS = {
  corpus,
  "corpus-record": recordCorpus,
  field,
  "field-further": fieldFurther,
  "field-flex-same": fieldPaging,
  "field-tones": fieldTones,
  pocsag,
  white,
  further,
  "white-flex-same": whiteFlexAndSame,
  "stick-flex": flexFromStick,
  wrong,
  "wrong-hard": wrongHard,
  repeats,
  link,
  aerial,
  incoherent,
  "false-calls": falseCalls,
  "false-calls-all": falseCallsAllOn,
  cpu,
  "cpu-flex-same": cpuFlexAndSame,
  multimon: inPlaceOfMultimon,
  "cpu-multimon": cpuInPlaceOfMultimon,
  memory,
  rules,
  latency,
  soak,
  outages,
  chaos,
  "upkeep-memory": upkeepMemory,
  "upkeep-writes": upkeepWrites,
  limits,
  history,
  members,
  tuner,
  "one-channel": oneChannel,
  subcarrier,
};

const chosen =
  process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS).filter((name) => name !== "corpus-record");
const missing = [
  ...["multimon-ng", "espeak-ng", "ffmpeg", "mosquitto", "sox", "time"].filter((program) => !findProgram(program)),
  ...Object.keys(SOUND_PACKAGES).filter((name) => !hasSoundPackage(name)),
];
if (missing.length > 0 || !chosen.every((name) => name in PARTS)) {
  console.error(
    missing.length > 0
      ? `Install these Debian packages first: ${missing.join(" ")}`
      : `The parts are: ${Object.keys(PARTS).join(" ")}`,
  );
  process.exit(1);
}

console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.version}`);
try {
  for (const name of chosen) await PARTS[name]();
} finally {
  clearScratch();
}
