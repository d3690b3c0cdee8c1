import { parseArgs } from "node:util";
import { causeOf } from "../base/errors.js";
import { LANGUAGES, type Language } from "../base/labels.js";
import { adviceOn, describeCall, partsOf } from "../calls/describe.js";
import { type Directory, withJoinedNames } from "../calls/names/directory.js";
import { readDirectory } from "../calls/names/read-list.js";
import { DEFAULT_PROTOCOLS, PROTOCOL_DEFINITIONS, PROTOCOLS, REJECTION_LABELS } from "../calls/protocols.js";
import { Receiver, type ReceiverOptions } from "../calls/receiver.js";
import { type Call, type CallRecord, type CallSink, type Rejection, stampCall } from "../calls/record.js";
import { RuleSet } from "../calls/rules/rule-set.js";
import { fromFile, helpLine, note, oneOf, UsageError } from "./arguments.js";
import { INPUT_FLAGS, INPUT_HELP, listen } from "./listen.js";
import { ProtocolFlags } from "./protocol-flags.js";

const PROTOCOL_FLAGS = new ProtocolFlags("decode");
/** Different pieces of advice in one run. */
const MAX_ADVICE = 20;
const USUAL = DEFAULT_PROTOCOLS.length === PROTOCOLS.length ? "all" : DEFAULT_PROTOCOLS.join(", ");

export const DECODE_HELP = `selcall decode FILE... | -

Reports every call, repeats too.
  --json                    one call record a line
${helpLine("--protocols LIST", `of ${PROTOCOLS.join(", ")}; ${USUAL} by default`)}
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
  if (paths.length === 0) throw new UsageError('name a file, or "-" for standard input');
  const options: ReceiverOptions = {
    ...Object.assign({}, ...PROTOCOL_DEFINITIONS.map(({ reception }) => reception.newMemory?.())),
    ...PROTOCOL_FLAGS.read(flags),
    protocols: flags.protocols?.split(",").map((name) => oneOf("--protocols", name.trim().toLowerCase(), PROTOCOLS)),
    language: oneOf("--language", flags.language ?? "en", LANGUAGES),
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
  const advised = new Set<string>();
  const advise = (heard: Call | Rejection): void => {
    const { command } = adviceOn(heard, options);
    if (!command || advised.has(command) || advised.size >= MAX_ADVICE) return;
    advised.add(command);
    note(command);
  };

  const report = (call: CallRecord): void => {
    advise(call);
    const match = matcher?.match(call);
    if (match?.rules.length === 0) return;
    if (match) {
      call.rules = match.rules.map((index) => flags.match?.[index] ?? "");
      call.match = match.group ? "group" : "selective";
    }
    call.name = directory?.nameOf(call);
    process.stdout.write(`${flags.json ? JSON.stringify(call) : readableLine(call, options.language)}\n`);
  };
  for (const path of paths) {
    await listen(path, flags, (rateHz, origin, sourceRateHz) => {
      const sink: CallSink = {
        call: (call) => report(stampCall(call, origin())),
        reject: (rejection) => {
          const { offset, signal, reason } = rejection;
          if (flags.verbose)
            note(`${offset.toFixed(2)} s: ${signal} rejected, ${reason}: ${REJECTION_LABELS[reason].en}`);
          advise(rejection);
        },
      };
      return new Receiver(rateHz, sink, { ...options, sourceRateHz });
    });
  }
}

async function loadDirectory(path: string): Promise<Directory> {
  const { directory, problems } = await fromFile(path, readDirectory).catch((error) => {
    throw new Error(`${path}: ${causeOf(error)}`);
  });
  for (const { line, message } of problems) note(`${path}, line ${line}: ${message}`);
  return directory;
}

function readableLine(call: CallRecord, language: Language | undefined): string {
  return [
    `${call.offset.toFixed(2).padStart(8)} s`,
    call.frequency && `${(call.frequency / 1e6).toFixed(5)} MHz`,
    call.frequencyOffset !== undefined && `${call.frequencyOffset >= 0 ? "+" : ""}${call.frequencyOffset} Hz`,
    /-(left|right)$/.exec(call.source)?.[1],
    call.protocol.padEnd(6),
    partsOf(call).join(" ").padEnd(10),
    call.name,
    describeCall(call, language),
    `[${[call.check, `${call.snr} dB`].filter(Boolean).join(", ")}]`,
  ]
    .filter(Boolean)
    .join("  ");
}
