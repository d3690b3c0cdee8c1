import { parseArgs } from "node:util";
import { causeOf } from "../base/errors.js";
import { LANGUAGES } from "../base/labels.js";
import { adviceOn } from "../calls/describe.js";
import { type Directory, withJoinedNames } from "../calls/names/directory.js";
import { readDirectory } from "../calls/names/read-list.js";
import { DEFAULT_PROTOCOLS, PROTOCOL_DEFINITIONS, PROTOCOLS, REJECTION_LABELS } from "../calls/protocols.js";
import { Receiver, type ReceiverOptions } from "../calls/receiver.js";
import { type Call, type CallSink, type Origin, type Rejection, stampCall } from "../calls/record.js";
import { RuleSet } from "../calls/rules/rule-set.js";
import { fromFile, helpLine, note, oneOf, UsageError } from "./arguments.js";
import { filesIn } from "./files.js";
import { INPUT_FLAGS, INPUT_HELP, InputError, listen } from "./listen.js";
import { clearProgress, showProgress } from "./progress.js";
import { ProtocolFlags } from "./protocol-flags.js";
import { clockOf, csvTable, type FileCall, printable, readableLine, Tally } from "./report.js";

const PROTOCOL_FLAGS = new ProtocolFlags("decode");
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
  if (paths.length === 0) throw new UsageError('name a file or a folder, or "-" for standard input');
  if (flags.json && flags.csv) throw new UsageError("choose one of --json and --csv");
  const language = oneOf("--language", flags.language ?? "en", LANGUAGES);
  const options: ReceiverOptions = {
    ...Object.assign({}, ...PROTOCOL_DEFINITIONS.map(({ reception }) => reception.newMemory?.())),
    ...PROTOCOL_FLAGS.read(flags),
    protocols: flags.protocols
      ?.split(",")
      .map((name) => oneOf("--protocols", name.trim().toLowerCase(), [...PROTOCOLS, "all"]))
      .flatMap((name) => (name === "all" ? PROTOCOLS : name)),
    language,
  };
  const matcher =
    flags.match &&
    new RuleSet(
      flags.match.map((pattern) => ({ name: pattern, pattern })),
      (index, error) => {
        throw new UsageError(`--match ${flags.match?.[index]}: ${causeOf(error)}`);
      },
    );
  const listed = flags.names === undefined ? undefined : await loadDirectory(flags.names);
  const directory = listed && flags["join-names"] ? withJoinedNames(listed) : listed;
  const tally = new Tally();
  const fail = (error: Error): void => {
    note(error.message);
    tally.failures++;
    process.exitCode = 1;
  };
  const files = filesIn(paths, (flags.format ?? flags.rate) !== undefined, fail);
  const fileWidth =
    files.length > 1 || files[0] !== paths[0]
      ? files.reduce((width, { length }) => Math.min(Math.max(width, length), MAX_FILE_WIDTH), 0)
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
    tally.count(call);
    clearProgress();
    process.stdout.write(
      table?.row(call) ?? (flags.json ? `${JSON.stringify(call)}\n` : readableLine(call, language, fileWidth)),
    );
  };

  for (const [index, path] of files.entries()) {
    const sinkFor = (origin: () => Origin): CallSink => ({
      call: (call) => report({ ...stampCall(call, origin()), ...(path !== "-" && { file: path }) }),
      reject: (rejection) => {
        const { offset, signal, reason } = rejection;
        const where = (fileWidth > 0 ? `${path}, ` : "") + clockOf(offset);
        if (flags.verbose) note(`${where}: ${signal} rejected, ${reason}: ${REJECTION_LABELS[reason][language]}`);
        tally.rejections++;
        advise(rejection);
      },
    });
    const onProgress = (seconds: number, share?: number): void => {
      tally.seconds += seconds;
      showProgress(
        () =>
          `${index + 1}/${files.length}  ${share ? `${Math.floor(100 * share)} %` : clockOf(tally.seconds)}  ${printable(path)}`,
      );
    };
    try {
      await listen(
        path,
        flags,
        (rateHz, origin, sourceRateHz) => new Receiver(rateHz, sinkFor(origin), { ...options, sourceRateHz }),
        onProgress,
      );
      tally.files++;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      fail(error);
    }
  }
  if (tally.files > 0) note(tally.summary);
  if (!isLive) for (const line of advice) note(line);
  if (tally.rejections > 0 && !flags.verbose) note("--verbose says why each signal was rejected");
}

async function loadDirectory(path: string): Promise<Directory> {
  const { directory, problems } = await fromFile(path, readDirectory).catch((error) => {
    throw new Error(`${path}: ${causeOf(error)}`);
  });
  for (const { line, message } of problems) note(`${path}, line ${line}: ${message}`);
  return directory;
}
