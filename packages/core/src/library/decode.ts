import { setImmediate as nextTurn } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { about, causeOf } from "../base/errors.js";
import { LANGUAGES, type Language } from "../base/labels.js";
import { WORKING_RATE_HZ } from "../base/stream.js";
import type { Protocol } from "../calls/protocols.js";
import { Receiver, type ReceiverOptions } from "../calls/receiver.js";
import { type CallRecord, type Rejection, stampCall } from "../calls/record.js";
import type { RawFormat } from "../input/pcm.js";
import { checkKeys, type Settings, settingsOf } from "./checks.js";
import { type Bytes, listen, listenerOf, type Source } from "./listen.js";
import type { Hearer } from "./listeners.js";
import { checkCentre, type Input, inputOf, newMemories, OptionError, oneOf, protocolsOf } from "./options.js";

const BYTES_A_TURN = 65_536;

/** In Hz, or as text such as "173.24M". */
type Frequency = number | string;

export interface DecodeOptions {
  /** By default ZVEI, VDEW, FMS, five-tone and POCSAG. */
  protocols?: readonly Protocol[] | "all";
  /** The protocols' own options, by their names on the command line: `{ tones: "ccir", digits: 7 }`. */
  settings?: Settings;
  /** Of the labels in a record. */
  language?: Language;
  /** The records' `source`. By default the file's name, or "stream". */
  source?: string;

  /** For samples with no header. */
  format?: RawFormat;
  rate?: Frequency;
  /** Of stereo. With "auto", a call on either side is found. */
  side?: "auto" | "mix" | "left" | "right" | "both";
  /** For I/Q: its centre, and the channels to receive. */
  center?: Frequency;
  channel?: Frequency | readonly Frequency[];
  raster?: 12500 | 20000 | 25000;
  subcarrier?: number;

  /** Ends the iteration with the signal's reason. */
  signal?: AbortSignal;
  /** Something looked like a call, and was not taken as one. */
  onRejection?(rejection: Rejection): void;
  /** A part of the input was damaged, and the rest is read on. */
  onWarning?(message: string): void;
}

const KINDS = {
  protocols: "string object",
  settings: "object",
  language: "string",
  source: "string",
  format: "string",
  rate: "number string",
  side: "string",
  center: "number string",
  channel: "number string object",
  raster: "number",
  subcarrier: "number",
  signal: "object",
  onRejection: "function",
  onWarning: "function",
} satisfies Record<keyof DecodeOptions, string>;

/** The calls in a recording. Wrong options throw at once; a file that cannot be read ends the iteration with an error. */
export function decodeFile(path: string | URL, options: DecodeOptions = {}): AsyncGenerator<CallRecord, void> {
  if (typeof path !== "string" && !(path instanceof URL))
    throw new OptionError("decodeFile needs a path; for bytes, use decodeStream");
  return decode({ path: typeof path === "string" ? path : fileURLToPath(path) }, options);
}

/** The calls in bytes as they come. It takes no more of them than the calls that are asked for need. */
export function decodeStream(bytes: Bytes | Uint8Array, options: DecodeOptions = {}): AsyncGenerator<CallRecord, void> {
  const isIterable =
    typeof bytes === "object" && bytes !== null && (Symbol.asyncIterator in bytes || Symbol.iterator in bytes);
  if (!isIterable)
    throw new OptionError("decodeStream needs a stream or an iterable of bytes; for a path, use decodeFile");
  return decode({ bytes: bytes instanceof Uint8Array ? [bytes] : bytes }, options);
}

function decode(given: { path: string } | { bytes: Bytes }, options: DecodeOptions): AsyncGenerator<CallRecord, void> {
  checkKeys(options, KINDS);
  const {
    protocols,
    settings,
    language = "en",
    source: name,
    signal,
    onRejection: reject,
    onWarning = () => undefined,
  } = options;
  if (signal && !(signal instanceof AbortSignal)) throw new OptionError("signal must be an AbortSignal");
  const input = inputOf(options, "");
  checkCentre(input, "path" in given ? given.path : undefined, "");
  const receiving: ReceiverOptions = {
    ...newMemories(),
    ...settingsOf("decode", settings),
    protocols: protocols === undefined ? undefined : protocolsOf("protocols", [protocols].flat()),
    language: oneOf("language", language, LANGUAGES),
  };
  if (receiving.protocols?.length === 0) throw new OptionError("protocols names none");
  const heard: CallRecord[] = [];
  const hearer: Hearer = {
    createDecoder: (sink, sourceRateHz) => new Receiver(WORKING_RATE_HZ, sink, { ...receiving, sourceRateHz }),
    call: (call, origin) => heard.push(stampCall(call, origin)),
    reject,
  };
  rehearse(input, hearer);

  async function* records(): AsyncGenerator<CallRecord, void> {
    const source: Source = {
      ...("bytes" in given ? { bytes: checked(given.bytes, signal) } : given),
      name,
      signal,
      warn: onWarning,
    };
    const blocks = listen(source, input, hearer);
    function* takeHeard(): Generator<CallRecord> {
      for (signal?.throwIfAborted(); heard.length > 0; signal?.throwIfAborted()) yield heard.shift() as CallRecord;
    }
    try {
      signal?.throwIfAborted();
      for await (const _ of blocks) yield* takeHeard();
      yield* takeHeard();
    } catch (error) {
      // What was heard before a failure is not lost with it.
      yield* takeHeard();
      throw "path" in given ? Object.assign(about(given.path, error), { cause: error }) : error;
    } finally {
      // A stream that is waiting for bytes would not notice that its iterator is closed.
      if ("bytes" in given) (given.bytes as { destroy?(): void }).destroy?.();
    }
  }
  return records();
}

/** Some values are checked only by the decoder, resampler or tuner that takes them. */
function rehearse(input: Input, hearer: Hearer): void {
  const { raw, isIq } = input;
  try {
    const listener = listenerOf("", input, hearer);
    const channels = Array.from({ length: raw?.channels ?? 1 }, () => new Float32Array());
    if (raw || !isIq) listener.push({ rateHz: raw?.rateHz ?? WORKING_RATE_HZ, channels });
  } catch (error) {
    throw new OptionError(causeOf(error));
  }
}

/** Only bytes, and no wait for them outlasts the signal. */
async function* checked(bytes: Bytes, signal?: AbortSignal): AsyncGenerator<Uint8Array> {
  const source = Symbol.asyncIterator in bytes ? bytes[Symbol.asyncIterator]() : bytes[Symbol.iterator]();
  const next = (): Promise<IteratorResult<Uint8Array>> =>
    new Promise((resolve, fail) => {
      const abort = (): void => fail(signal?.reason);
      signal?.addEventListener("abort", abort);
      Promise.resolve(source.next())
        .then(resolve, fail)
        .finally(() => signal?.removeEventListener("abort", abort));
    });
  try {
    for (let step = await next(); !step.done; step = await next()) {
      if (!(step.value instanceof Uint8Array))
        throw new TypeError("the stream must give bytes, as Buffers or Uint8Arrays");
      // A long chunk, or a source that never waits, must not keep timers, and with them the signal, from firing.
      for (let at = 0; at === 0 || at < step.value.length; at += BYTES_A_TURN) {
        yield step.value.subarray(at, at + BYTES_A_TURN);
        await nextTurn();
      }
    }
  } finally {
    Promise.resolve(source.return?.()).catch(() => undefined);
  }
}
