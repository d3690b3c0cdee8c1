import { parseArgs } from "node:util";
import { causeOf } from "../base/errors.js";
import { LANGUAGES } from "../base/labels.js";
import { WORKING_RATE_HZ } from "../base/stream.js";
import { adviceOn } from "../calls/describe.js";
import { type Directory, withJoinedNames } from "../calls/names/directory.js";
import { readDirectory } from "../calls/names/read-list.js";
import { DEFAULT_PROTOCOLS, PROTOCOLS, type Protocol, REJECTION_LABELS } from "../calls/protocols.js";
import { Receiver, type ReceiverOptions } from "../calls/receiver.js";
import { type Call, type Rejection, stampCall } from "../calls/record.js";
import { compileRule, RuleSet } from "../calls/rules/rule-set.js";
import type { Hearer } from "../library/listeners.js";
import {
  fromFile,
  inputOf,
  newMemories,
  OptionError,
  oneOf,
  protocolOptionsOf,
  protocolsOf,
} from "../library/options.js";
import { helpLine, note } from "./arguments.js";
import { eachFile, filesIn } from "./files.js";
import { Scout, whyNoNames } from "./hints.js";
import { INPUT_FLAGS, INPUT_HELP, play } from "./listen.js";
import { clearProgress, showProgress } from "./progress.js";
import { protocolFlags } from "./protocol-flags.js";
import { clockOf, csvTable, type FileCall, printable, readableLine, Tally } from "./report.js";

const PROTOCOL_FLAGS = protocolFlags("decode");
/** Different pieces of advice in one run. */
const MAX_ADVICE = 20;
const MAX_FILE_WIDTH = 40;

export const DECODE_HELP = `selcall decode FILE... | FOLDER... | -

Reports every call, repeats too, and ends with a summary on standard error.
  --json                    one call record a line
  --csv                     a table for a spreadsheet
${helpLine("--protocols LIST", `all, or some of ${PROTOCOLS.join(", ")}; by default ${DEFAULT_PROTOCOLS.join(", ")}`)}
  --match PATTERN           only the calls that match; may be given again
${PROTOCOL_FLAGS.help}
  --names FILE              a list of names: CSV, .xlsx, or from PDW or pagermon
  --join-names              the name of a function follows that of its address, as in BOSWatch
  --language NAME           of the labels: en (default) or de
  --verbose                 say on standard error why a signal was rejected
${INPUT_HELP}`;

const FLAGS = {
  ...INPUT_FLAGS,
  json: { type: "boolean" },
  csv: { type: "boolean" },
  protocols: { type: "string" },
  match: { type: "string", multiple: true },
  names: { type: "string" },
  "join-names": { type: "boolean" },
  language: { type: "string" },
  verbose: { type: "boolean" },
} as const;

export async function decode(args: string[]): Promise<void> {
  const all: typeof FLAGS = { ...PROTOCOL_FLAGS.options, ...FLAGS };
  const { values: flags, positionals: paths } = parseArgs({ args, options: all, allowPositionals: true });
  if (paths.length === 0) throw new OptionError('name a file or a folder, or "-" for standard input');
  if (flags.json && flags.csv) throw new OptionError("choose one of --json and --csv");
  const language = oneOf("--language", flags.language ?? "en", LANGUAGES);
  const input = inputOf(flags, "--");
  const settings = protocolOptionsOf("decode", flags, "--");
  const chosen = flags.protocols === undefined ? undefined : protocolsOf("--protocols", flags.protocols.split(","));
  const matcher =
    flags.match &&
    new RuleSet(
      flags.match.map((pattern) => ({ name: pattern, pattern })),
      (index, error) => {
        throw new OptionError(`--match ${flags.match?.[index]}: ${causeOf(error)}`);
      },
    );
  const listed = flags.names === undefined ? undefined : await loadDirectory(flags.names);
  const directory = listed && flags["join-names"] ? withJoinedNames(listed) : listed;
  const protocols = chosen ?? [...DEFAULT_PROTOCOLS, ...calledFor(flags.match, directory)];
  const options = { ...newMemories(), ...settings, protocols, language } satisfies ReceiverOptions;
  const scout = new Scout(options, !!chosen);
  /** The first call, for as long as none has had a name. */
  let unnamed: Call | false | undefined;
  const tally = new Tally();
  const fail = (error: Error): void => {
    note(error.message);
    tally.failures++;
    process.exitCode = 1;
  };
  const files = filesIn(paths, !!input.raw, fail);
  const fileWidth =
    files.length > 1 || files[0]?.path !== paths[0]
      ? files.reduce((width, { path }) => Math.min(Math.max(width, path.length), MAX_FILE_WIDTH), 0)
      : 0;
  const table = flags.csv ? csvTable(language) : undefined;
  if (table) process.stdout.write(table.head);

  // A pipe may never end, so its advice cannot wait for that.
  const isLive = paths.includes("-");
  const advice = new Set<string>();
  const advise = (heard: Call | Rejection): void => {
    const { command } = adviceOn(heard, options);
    if (!command || advice.has(command) || advice.size >= MAX_ADVICE) return;
    advice.add(command);
    if (isLive) note(command);
  };
  const report = (call: FileCall): void => {
    scout.hasCall = true;
    advise(call);
    const match = matcher?.match(call);
    if (match?.rules.length === 0) {
      tally.unmatched++;
      return;
    }
    if (match) {
      call.rules = match.rules.map((index) => flags.match?.[index] ?? "");
      call.match = match.group ? "group" : "selective";
    }
    call.name = directory?.nameOf(call);
    unnamed = call.name === undefined && (unnamed ?? call);
    tally.count(call);
    clearProgress();
    process.stdout.write(
      table?.row(call) ?? (flags.json ? `${JSON.stringify(call)}\n` : readableLine(call, language, fileWidth)),
    );
  };

  const playOne = async (path: string, index: number): Promise<void> => {
    const hearer: Hearer = {
      createDecoder: (sink, sourceRateHz) =>
        scout.beside(new Receiver(WORKING_RATE_HZ, sink, { ...options, sourceRateHz })),
      call: (call, origin) => report({ ...stampCall(call, origin), ...(path !== "-" && { file: path }) }),
      reject: (rejection) => {
        const { offset, signal, reason } = rejection;
        const where = (fileWidth > 0 ? `${path}, ` : "") + clockOf(offset);
        if (flags.verbose) note(`${where}: ${signal} rejected, ${reason}: ${REJECTION_LABELS[reason][language]}`);
        tally.rejections++;
        advise(rejection);
      },
    };
    const onProgress = (seconds: number, share?: number): void => {
      tally.seconds += seconds;
      showProgress(
        () =>
          `${index + 1}/${files.length}  ${share ? `${Math.floor(100 * share)} %` : clockOf(tally.seconds)}  ${printable(path)}`,
      );
    };
    await play(path, input, hearer, onProgress);
    tally.files++;
  };
  await eachFile(files, playOne, fail);
  if (tally.files > 0) note(tally.summary);
  if (!isLive) for (const line of advice) note(line);
  if (scout.hint) note(scout.hint);
  if (directory && unnamed) note(whyNoNames(String(flags.names), directory, unnamed));
  if (tally.rejections > 0 && !flags.verbose) note("--verbose says why each signal was rejected");
}

/** Whoever gives a pattern or a name for a protocol that is off means it to be on. */
function calledFor(patterns: readonly string[] = [], directory?: Directory): Protocol[] {
  const named = [
    ...patterns.flatMap((pattern) => compileRule({ name: "", pattern }).patterns),
    ...(directory?.entries ?? []),
  ];
  const more = PROTOCOLS.filter(
    (name) => !DEFAULT_PROTOCOLS.includes(name) && named.some(({ protocol }) => protocol === name),
  );
  if (more.length > 0)
    note(`${more.join(" and ")} ${more.length > 1 ? "are" : "is"} read too, for the patterns or names that were given`);
  return more;
}

async function loadDirectory(path: string): Promise<Directory> {
  const { directory, problems } = await fromFile(path, readDirectory).catch((error) => {
    throw new Error(`${path}: ${causeOf(error)}`);
  });
  for (const { line, message } of problems) note(`${path}, line ${line}: ${message}`);
  return directory;
}
