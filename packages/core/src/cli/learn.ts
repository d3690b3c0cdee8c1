import { parseArgs } from "node:util";
import { WORKING_RATE_HZ } from "../base/stream.js";
import { Receiver } from "../calls/receiver.js";
import type { Hearer } from "../library/listeners.js";
import { fromOption, inputOf, OptionError } from "../library/options.js";
import { ProfileLearner } from "../protocols/zvei/learner.js";
import { note } from "./arguments.js";
import { eachFile, filesIn } from "./files.js";
import { INPUT_FLAGS, INPUT_HELP, play } from "./listen.js";

export const LEARN_HELP = `selcall learn FILE... > profile.json

Finds a ZVEI or VDEW network's frame profile in recordings of about a dozen different telegrams.
  --known DIGITS            a call number that is on the air; settles the bit order where the digits do not
${INPUT_HELP}`;

export async function learn(args: string[]): Promise<void> {
  const options = { ...INPUT_FLAGS, known: { type: "string" } } as const;
  const { values: flags, positionals: paths } = parseArgs({ args, options, allowPositionals: true });
  if (paths.length === 0) throw new OptionError('name one or more recordings, or "-" for standard input');
  const learner = fromOption("--known", () => new ProfileLearner(undefined, flags.known));
  const input = inputOf({ side: "mix", ...flags }, "--");
  const hearer: Hearer = {
    createDecoder: (sink) => new Receiver(WORKING_RATE_HZ, sink, { protocols: ["zvei"], profiles: learner }),
    call: () => undefined,
  };
  const fail = (error: Error): never => {
    throw error;
  };
  await eachFile(
    filesIn(paths, !!input.raw, (error) => note(error.message)),
    (path) => play(path, input, hearer),
    fail,
  );
  const { bestHeard: profile, progress } = learner;
  if (!profile) throw new Error(`too little evidence for a profile: ${progress.en}`);
  note(progress.en + (profile.digitOrder === "undecided" ? " (--known DIGITS)" : ""));
  process.stdout.write(`${JSON.stringify(profile, null, 2)}\n`);
}
