import { parseArgs } from "node:util";
import { Receiver } from "../calls/receiver.js";
import { ProfileLearner } from "../protocols/zvei/learner.js";
import { fromFlag, note, UsageError } from "./arguments.js";
import { filesIn } from "./files.js";
import { INPUT_FLAGS, INPUT_HELP, listen } from "./listen.js";

export const LEARN_HELP = `selcall learn FILE... > profile.json

Finds a ZVEI or VDEW network's frame profile in recordings of about a dozen different telegrams.
  --known DIGITS            a call number that is on the air; settles the bit order where the digits do not
${INPUT_HELP}`;

export async function learn(args: string[]): Promise<void> {
  const options = { ...INPUT_FLAGS, known: { type: "string" } } as const;
  const { values: flags, positionals: paths } = parseArgs({ args, options, allowPositionals: true });
  if (paths.length === 0) throw new UsageError('name one or more recordings, or "-" for standard input');
  const learner = fromFlag("--known", () => new ProfileLearner(undefined, flags.known));
  const files = filesIn(paths, (flags.format ?? flags.rate) !== undefined, (error) => note(error.message));
  const sink = { call: (): void => undefined, reject: (): void => undefined };
  for (const path of files) {
    await listen(path, flags, (rateHz) => new Receiver(rateHz, sink, { protocols: ["zvei"], profiles: learner }));
  }
  const { bestHeard: profile, progress } = learner;
  if (!profile) throw new Error(`too little evidence for a profile: ${progress.en}`);
  note(progress.en + (profile.digitOrder === "undecided" ? " (--known DIGITS)" : ""));
  process.stdout.write(`${JSON.stringify(profile, null, 2)}\n`);
}
