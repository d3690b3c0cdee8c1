import { WORKING_RATE_HZ } from "../../base/stream.js";
import type { AudioDecoder } from "../../call/call.js";
import type { Protocol } from "../../calls/protocols.js";
import { Receiver } from "../../calls/receiver.js";
import type { CallOf, CallSink, Rejection } from "../../calls/record.js";
import { inputOf, OptionError } from "../../library/options.js";
import { nearestTone } from "../../modems/tones/sequential/tone-table.js";
import { DEFAULT_TONE_DIGITS, digitOf, toneStandard } from "../../protocols/tone/standards.js";
import { VERSION } from "../../version.generated.js";
import { note } from "../arguments.js";
import { play } from "../listen.js";
import { DEMODULATORS, MULTIMON_HELP, type MultimonOptions, parseMultimon, TONE_DEMODULATORS } from "./arguments.js";
import {
  dtmfLines,
  EAS_END,
  easLine,
  flexLine,
  fmsLine,
  type Line,
  pocsagLines,
  toneLine,
  toneLines,
} from "./lines.js";

const RAW = { format: "s16le", rate: 22_050 };
const EXIT_AFTER_HELP = 2;
const PROTOCOL_OF: Record<string, Protocol | undefined> = {
  POCSAG: "pocsag",
  FLEX: "flex",
  EAS: "same",
  FMSFSK: "fms",
  DTMF: "dtmf",
};

function timeOf(form: MultimonOptions["timestamp"]): string | undefined {
  const now = new Date();
  if (form === "iso") return `${now.toISOString().slice(0, -1)}000`;
  return (
    form && new Date(now.getTime() - 60_000 * now.getTimezoneOffset()).toISOString().slice(0, 19).replace("T", " ")
  );
}

function print({ text, json }: Line, { isJson, label, timestamp }: MultimonOptions): void {
  const time = timeOf(timestamp);
  const line =
    isJson && json
      ? JSON.stringify({ ...json, ...(time && { timestamp: time }) })
      : [label, time, text].filter(Boolean).join(": ");
  process.stdout.write(`${line}\n`);
}

/** Our calls have five tones, and a clear row of any other length is a rejection. */
function otherLengthLines({ reason, tones = "", tonesHz = [] }: Rejection): Line[] {
  if (reason !== "wrong-length" || tonesHz.length === DEFAULT_TONE_DIGITS) return [];
  const values = tonesHz.map((hz) => nearestTone(toneStandard(tones), hz));
  return values.includes(-1) ? [] : [toneLine(tones.toUpperCase(), values.map(digitOf).join(""))];
}

/** One receiver for all data, and one for each tone standard. */
function createDecoder({ demodulators }: MultimonOptions, sink: CallSink): AudioDecoder {
  const protocols = demodulators.flatMap((name) => PROTOCOL_OF[name.replace(/\d+$/, "")] ?? []);
  const pocsagBauds = demodulators.flatMap((name) =>
    name.startsWith("POCSAG") ? Number(name.replace(/\D+/, "")) : [],
  );
  const receivers = [
    new Receiver(WORKING_RATE_HZ, sink, { protocols, language: "de", pocsagBauds, keepsBits: true }),
    ...demodulators
      .filter((name) => TONE_DEMODULATORS.includes(name))
      .map(
        (name) =>
          new Receiver(WORKING_RATE_HZ, sink, { protocols: ["tone"], standard: toneStandard(name), keepsTones: true }),
      ),
  ];
  return {
    push: (samples) => {
      for (const receiver of receivers) receiver.push(samples);
    },
    end: () => {
      for (const receiver of receivers) receiver.end();
    },
  };
}

function linesOf(call: CallOf, options: MultimonOptions): Line[] {
  switch (call.protocol) {
    case "pocsag":
      return pocsagLines(call, options);
    case "fms":
      return [fmsLine(call, options)];
    case "tone":
      return toneLines(call, call.tones.toUpperCase());
    case "dtmf":
      return dtmfLines(call);
    case "flex":
      return [flexLine(call, options)];
    case "same":
      return [easLine(call)];
    default:
      return [];
  }
}

/** BOSWatch 2 gives up if standard error has the word "error" or "invalid", so no notice has either. */
export async function multimon(args: string[]): Promise<void> {
  const options = parseMultimon(args);
  const { demodulators, lacking, isQuiet, isJson } = options;
  if (options.wantsHelp) {
    process.stderr.write(`${MULTIMON_HELP}\n`);
    process.exitCode = EXIT_AFTER_HELP;
    return;
  }
  const absent = `there is no demodulator ${lacking.join(", ")} here`;
  if (demodulators.length === 0)
    throw new OptionError(
      `${lacking.length > 0 ? absent : "no demodulator is left"}; there are ${DEMODULATORS.join(" ")}`,
    );
  if (lacking.length > 0) note(`${absent}; going on with ${demodulators.join(" ")}`);
  if (!isQuiet && !isJson) {
    process.stderr.write(`selcall ${VERSION}, in place of multimon-ng\n`);
    process.stdout.write(`Enabled demodulators: ${demodulators.join(" ")}\n`);
  }
  const printAll = (lines: Line[]): void => {
    for (const line of lines) print(line, options);
  };
  let latestShared: string | undefined;
  for (const path of options.paths) {
    await play(path, inputOf(options.isRaw ? RAW : {}, "--"), {
      createDecoder: (sink) => createDecoder(options, sink),
      call: (call) => {
        // One line serves a header that is sent again, and a siren that is meant for several addresses.
        const shared = call.siren ? `${call.tones} ${call.offset}` : call.header;
        if (shared !== undefined && shared === latestShared) return;
        latestShared = shared ?? latestShared;
        printAll(linesOf(call as CallOf, options));
      },
      reject: (rejection) => printAll(otherLengthLines(rejection)),
      endMark: () => printAll([EAS_END]),
    });
  }
}
