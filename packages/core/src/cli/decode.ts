import { parseArgs } from "node:util";
import { describeCall } from "../calls/describe.js";
import type { Directory } from "../calls/directory.js";
import { parseDirectory } from "../calls/directory-csv.js";
import { Matcher } from "../calls/matcher.js";
import { parsePattern } from "../calls/pattern.js";
import { type CallRecord, type CallSink, type Language, PROTOCOLS, stampCall } from "../calls/record.js";
import { REJECTION_LABELS } from "../calls/rejection-labels.js";
import { CHARACTER_SETS } from "../coding/characters.js";
import { CONTENT_MODES } from "../protocols/pocsag/content.js";
import { Receiver, type ReceiverOptions } from "../protocols/receiver.js";
import { parseToneLayout } from "../protocols/tone/layout.js";
import { parseSirenPair } from "../protocols/tone/sirens.js";
import { toneStandard } from "../protocols/tone/standards.js";
import { NETWORKS } from "../protocols/vdew/concatenator.js";
import { fromFile, fromFlag, loadProfile, note, numberOf, oneOf, UsageError } from "./arguments.js";
import { INPUT_FLAGS, INPUT_HELP, listen } from "./listen.js";

export const DECODE_HELP = `selcall decode FILE... | -

Reports every call, repeats too.
  --json                    one call record a line
  --protocols LIST          of ${PROTOCOLS.join(", ")}; all by default
  --match PATTERN           only the calls that match; may be given again
  --profile FILE            the ZVEI frame profile from "selcall learn", or "example"
  --network NAME            zvei or vdew: what a lone telegram is
  --tones NAME[@MS]         zvei1 (default), zvei2, zvei3, dzvei, pzvei, pdzvei, ccir, ccir2, pccir, eea, eia, vdew,
                            ccitt, natel, modat, euro, or "HZ,HZ,…"; @MS sets a tone's length, from 20 to 100
  --digits N                tones in a call; 5 by default
  --layout PARTS            one record for several sequences, as in address:5,caller:5 or address:5,status:2
  --siren HZ+HZ=NAME        names a double tone; may be given again
  --charset NAME            POCSAG: de (default) or us
  --content NAME            POCSAG: auto (default), text or numeric
  --express ADDRESS         POCSAG: where the text of an express alarm goes; may be given again
  --names FILE              a CSV list of names
  --language NAME           of the labels: en (default) or de
  --verbose                 say on standard error why a signal was rejected
${INPUT_HELP}`;

const FLAGS = {
  ...INPUT_FLAGS,
  json: { type: "boolean" },
  protocols: { type: "string" },
  match: { type: "string", multiple: true },
  profile: { type: "string" },
  network: { type: "string" },
  tones: { type: "string" },
  digits: { type: "string" },
  layout: { type: "string" },
  siren: { type: "string", multiple: true },
  charset: { type: "string" },
  content: { type: "string" },
  express: { type: "string", multiple: true },
  names: { type: "string" },
  language: { type: "string" },
  verbose: { type: "boolean" },
} as const;

export async function decode(args: string[]): Promise<void> {
  const { values: flags, positionals: paths } = parseArgs({ args, options: FLAGS, allowPositionals: true });
  if (paths.length === 0) throw new UsageError('name a file, or "-" for standard input');
  if (flags.layout !== undefined && flags.digits !== undefined) {
    throw new UsageError("--layout gives the digits of each part, so leave out --digits");
  }
  const options: ReceiverOptions = {
    protocols: flags.protocols?.split(",").map((name) => oneOf("--protocols", name.trim().toLowerCase(), PROTOCOLS)),
    profiles: { profile: loadProfile(flags.profile) },
    network: flags.network === undefined ? undefined : oneOf("--network", flags.network, NETWORKS),
    standard: fromFlag("--tones", () => toneStandard(flags.tones)),
    digits: numberOf("--digits", flags.digits),
    layout: fromFlag("--layout", () => (flags.layout === undefined ? undefined : parseToneLayout(flags.layout))),
    sirens: fromFlag("--siren", () => flags.siren?.map(parseSirenPair)),
    characterSet: oneOf("--charset", flags.charset ?? "de", CHARACTER_SETS),
    content: oneOf("--content", flags.content ?? "auto", CONTENT_MODES),
    expressAddresses: flags.express?.map(Number),
    language: oneOf("--language", flags.language ?? "en", ["en", "de"] as const),
  };
  const matcher =
    flags.match && new Matcher(flags.match.map((text) => fromFlag(`--match ${text}`, () => parsePattern(text))));
  const directory = flags.names === undefined ? undefined : loadDirectory(flags.names);
  let unverified = 0;
  const advised = new Set<string>();
  const advise = ({ fits: [best, ...others] = [], tones }: Pick<CallRecord, "fits" | "tones">): void => {
    if (!best || advised.has(best)) return;
    advised.add(best);
    note(`some tones fit ${[best, ...others].join(", ")} better than ${tones}: try --tones ${best}`);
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
    if (call.check === "unverified") unverified++;
    process.stdout.write(`${flags.json ? JSON.stringify(call) : readableLine(call, options.language)}\n`);
  };
  for (const path of paths) {
    await listen(path, flags, (rateHz, origin) => {
      const sink: CallSink = {
        call: (call) => report(stampCall(call, origin())),
        reject: ({ offset, signal, reason, fits, tones }) => {
          advise({ fits, tones });
          const hint = fits?.length ? `; they fit ${fits.join(", ")}` : "";
          if (flags.verbose)
            note(`${offset.toFixed(2)} s: ${signal} rejected, ${reason}: ${REJECTION_LABELS[reason].en}${hint}`);
        },
      };
      return new Receiver(rateHz, sink, options);
    });
  }
  if (unverified > 0 && !flags.profile)
    note('ZVEI calls are unverified; "selcall learn" finds the profile that checks them');
}

function loadDirectory(path: string): Directory {
  const { directory, problems } = fromFile(path, parseDirectory);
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
    (call.telegrams?.join(" ") ?? call.digits ?? call.address).padEnd(10),
    call.name,
    describeCall(call, language),
    `[${[call.check, `${call.snr} dB`].filter(Boolean).join(", ")}]`,
  ]
    .filter(Boolean)
    .join("  ");
}
