// What `import … from "selcall"` gives. docs/library.md describes it.

import { about, causeOf } from "../base/errors.js";
import { checkTimeZone } from "../base/local-time.js";
import { readDirectory } from "../calls/names/read-list.js";
import type { Call, CallRecord } from "../calls/record.js";
import { type Rule, RuleSet } from "../calls/rules/rule-set.js";
import { toOutgoing } from "../encoder/call-text.js";
import { DEFAULT_ENCODER_RATE_HZ, encodeCalls } from "../encoder/encoder.js";
import { toWav } from "../input/wav.js";
import { checkKeys, type Settings, settingsOf } from "./checks.js";
import { fromFile, fromOption, OptionError } from "./options.js";

export { describeCall } from "../calls/describe.js";
export { PROTOCOLS, type Protocol } from "../calls/protocols.js";
export { type CallRecord, isOfProtocol, type RecordOf, type Rejection } from "../calls/record.js";
export { type DecodeOptions, decodeFile, decodeStream } from "./decode.js";
export type { Rule };
export { OptionError };

export interface Rules {
  /** The names of the rules that take the call, in their order. */
  match(call: Call & Partial<CallRecord>): string[];
}

/** A bare pattern is its own name. Throws for a rule that cannot be used. */
export function compileRules(given: readonly (string | Rule)[], options: { timeZone?: string } = {}): Rules {
  checkKeys(options, { timeZone: "string" });
  if (!Array.isArray(given)) throw new OptionError("the rules must be a list");
  const { timeZone = "" } = options;
  fromOption("timeZone", () => checkTimeZone(timeZone));
  const rules = given.map((rule): Rule => (typeof rule === "string" ? { name: rule, pattern: rule } : rule));
  const refuse = (index: number, error: unknown): never => {
    throw new OptionError(`rule ${rules[index]?.name ?? index + 1}: ${causeOf(error)}`);
  };
  const set = new RuleSet(rules, refuse, timeZone);
  return { match: (call) => set.match(call).rules.map((index) => rules[index].name) };
}

export interface Names {
  nameOf(call: Pick<Call, "protocol" | "address"> & Partial<Call>): string | undefined;
  /** The rows that were left out. */
  problems: { line: number; message: string }[];
}

/** From the path of a name list, or from its bytes. A list that gives no name is an error. */
export async function readNames(list: string | Uint8Array): Promise<Names> {
  if (typeof list !== "string" && !(list instanceof Uint8Array))
    throw new OptionError("readNames needs a path or bytes");
  const reading = typeof list === "string" ? fromFile(list, readDirectory) : readDirectory(list);
  const { directory, problems } = await reading.catch((error) => {
    throw typeof list === "string" ? about(list, error) : error;
  });
  return {
    nameOf: (call) => directory.nameOf(call),
    problems: problems.map(({ line, message }) => ({ line, message })),
  };
}

export interface EncodeOptions {
  /** In Hz; 22050 by default. */
  rate?: number;
  /** Adds white noise, for this Eb/N0 of FFSK in dB. */
  snr?: number;
  /** Around the calls; 300 by default. */
  pauseMs?: number;
  /** As those of `decodeFile`: `{ tones: "ccir" }`. */
  settings?: Settings;
}

type Encodable = string | Call;

/** A WAV file of these calls, each a record or a text as for `selcall encode`. */
export function encode(calls: Encodable | readonly Encodable[], options: EncodeOptions = {}): Uint8Array {
  checkKeys(options, { rate: "number", snr: "number", pauseMs: "number", settings: "object" });
  const { rate: rateHz = DEFAULT_ENCODER_RATE_HZ, snr: snrDb, pauseMs, settings } = options;
  const audio = encodeCalls([calls].flat().map(toOutgoing), {
    ...settingsOf("encode", settings),
    rateHz,
    snrDb,
    pauseMs,
  });
  return toWav(audio, rateHz);
}
