// The options that the command and the library share. Each names them in its own way.

import { readFileSync, statSync } from "node:fs";
import { causeOf } from "../base/errors.js";
import { parseFrequency } from "../base/frequency.js";
import { decodeText } from "../base/text-file.js";
import type { CommandLine, Flag } from "../call/settings.js";
import { PROTOCOL_DEFINITIONS, PROTOCOLS, type Protocol } from "../calls/protocols.js";
import type { ProtocolOptions } from "../calls/receiver.js";
import { isIqFormat, type PcmLayout, rawLayout } from "../input/pcm.js";
import { SIDES, type Side } from "../input/read-samples.js";
import { sigmfMetaOf } from "../input/sigmf.js";
import { RASTERS_HZ } from "../tuner/narrow-channel.js";

/** An option is wrong, as opposed to the input. */
export class OptionError extends Error {
  override name = "OptionError";
}

class FileError extends Error {}

const MAX_SMALL_FILE_BYTES = 10_000_000;

/** Runs `read` on an option's value, and blames the option for what goes wrong. */
export function fromOption<T>(option: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw error instanceof FileError ? error : new OptionError(`${option}: ${causeOf(error)}`);
  }
}

export function oneOf<T extends string>(option: string, value: string, choices: readonly T[]): T {
  if (choices.includes(value as T)) return value as T;
  throw new OptionError(`${option} is one of ${choices.join(", ")}, not "${value}"`);
}

export function numberOf(option: string, value: string | number | undefined): number | undefined {
  if (value === undefined) return undefined;
  if (String(value).trim() !== "" && Number.isFinite(Number(value))) return Number(value);
  throw new OptionError(`${option} needs a number, not "${value}"`);
}

/** Runs `read` on a file's content, and names the file in what goes wrong. */
export function fromFile<T>(path: string, read: (bytes: Uint8Array) => T): T {
  try {
    if (statSync(path).size > MAX_SMALL_FILE_BYTES) throw new Error(`it is larger than ${MAX_SMALL_FILE_BYTES} bytes`);
    return read(readFileSync(path));
  } catch (error) {
    throw new FileError(`${path}: ${causeOf(error)}`);
  }
}

export function protocolsOf(option: string, names: readonly string[]): Protocol[] {
  return names
    .map((name) => oneOf<Protocol | "all">(option, String(name).trim().toLowerCase(), [...PROTOCOLS, "all"]))
    .flatMap((name) => (name === "all" ? PROTOCOLS : name));
}

/** What a protocol that learns from the air needs for one run. */
export const newMemories = (): ProtocolOptions =>
  Object.assign({}, ...PROTOCOL_DEFINITIONS.map(({ reception }) => reception.newMemory?.()));

export const protocolFlagsOf = (use: "decode" | "encode"): [string, Flag<object>][] =>
  PROTOCOL_DEFINITIONS.flatMap(({ flags }) => Object.entries(flags)).filter(([, { help }]) => help[use]);

/** `prefix` stands before each option's name in an error. */
export function protocolOptionsOf(
  use: "decode" | "encode",
  given: Record<string, unknown>,
  prefix: string,
): ProtocolOptions {
  const line: CommandLine = {
    has: (name) => given[name] !== undefined,
    fromFile: (path, read) => fromFile(path, (bytes) => read(decodeText(bytes))),
  };
  const chosen = protocolFlagsOf(use).filter(([name]) => line.has(name));
  return Object.assign(
    {},
    ...chosen.map(([name, flag]) => fromOption(prefix + name, () => flag.read([given[name]].flat().map(String), line))),
  );
}

type Quantity = string | number;

export interface GivenInput {
  format?: string;
  rate?: Quantity;
  side?: string;
  center?: Quantity;
  channel?: Quantity | readonly Quantity[];
  raster?: Quantity;
  subcarrier?: Quantity;
}

export interface Input {
  raw?: PcmLayout;
  /** With "auto", each side that differs from the mix is listened to as well. */
  side: Side | "auto";
  isIq: boolean;
  centreHz?: number;
  channelsHz?: number[];
  rasterHz: number;
  subcarrier?: number;
}

export function inputOf(
  { format, rate, side = "auto", center, channel, raster, subcarrier }: GivenInput,
  prefix: string,
): Input {
  const hertz = (name: string, value: Quantity): number => fromOption(prefix + name, () => parseFrequency(value));
  const rasterHz = hertz("raster", raster ?? RASTERS_HZ[0]);
  oneOf(`${prefix}raster`, String(rasterHz), RASTERS_HZ.map(String));
  return {
    raw:
      (format ?? rate) === undefined
        ? undefined
        : fromOption(`${prefix}format and ${prefix}rate`, () =>
            rawLayout(format ?? "s16le", rate ? parseFrequency(rate) : 0),
          ),
    side: oneOf(`${prefix}side`, side, ["auto", ...SIDES]),
    isIq: isIqFormat(format) || (center ?? channel ?? subcarrier) !== undefined,
    centreHz: center === undefined ? undefined : hertz("center", center),
    channelsHz: channel === undefined ? undefined : [channel].flat().map((each) => hertz("channel", each)),
    rasterHz,
    subcarrier: numberOf(`${prefix}subcarrier`, subcarrier),
  };
}

/** A SigMF recording knows its own centre. */
export function checkCentre({ channelsHz, centreHz }: Input, path: string | undefined, prefix: string): void {
  if (channelsHz && centreHz === undefined && !sigmfMetaOf(path ?? ""))
    throw new OptionError(`${prefix}channel needs ${prefix}center, the middle of the I/Q`);
}
