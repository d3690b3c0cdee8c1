import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import { causeOf } from "../base/errors.js";
import { listen, type Source } from "../library/listen.js";
import type { Hearer } from "../library/listeners.js";
import { checkCentre, type Input } from "../library/options.js";
import { note } from "./arguments.js";

export const INPUT_FLAGS = {
  format: { type: "string" },
  rate: { type: "string" },
  side: { type: "string" },
  center: { type: "string" },
  channel: { type: "string", multiple: true },
  raster: { type: "string" },
  subcarrier: { type: "string" },
} as const;

export const INPUT_HELP = `Input (WAV, FLAC, MP3, Ogg and SigMF; other files through ffmpeg, if that is installed):
  --format NAME --rate HZ   raw audio: s16le, s24le, s32le, f32le, u8; raw I/Q: cu8, cs8, cs16, cf32
  --side NAME               of stereo audio: auto, which finds calls on either; mix, left, right, or both apart
  --center HZ --channel HZ  I/Q, raw or two-channel WAV: its centre, and each channel to receive
  --raster HZ               12500 (default), 20000 or 25000
  --subcarrier N            I/Q of a broadcast station: the paging channel, 1 to 9`;

/** One input cannot be read, which says nothing of the next. */
export class InputError extends Error {}

/** Plays a file, or standard input for "-". `onProgress` gets each block's length, and how much of a file is read. */
export async function play(
  path: string,
  input: Input,
  hearer: Hearer,
  onProgress?: (seconds: number, share?: number) => void,
): Promise<void> {
  checkCentre(input, path, "--");
  const name = path === "-" ? "standard input" : path;
  const warn = (problem: string): void => note(`${name}: ${problem}`);
  let share: number | undefined;
  const source: Source =
    path === "-"
      ? { name: "stdin", bytes: process.stdin, warn }
      : { path, chunksOfFile: (own) => fileChunksNow(own, (read) => (share = read)), warn };
  try {
    for await (const seconds of listen(source, input, hearer)) {
      onProgress?.(seconds, share);
      // A slow reader must not make the output pile up in memory.
      if (process.stdout.writableNeedDrain) await new Promise((resolve) => process.stdout.once("drain", resolve));
    }
  } catch (error) {
    throw new InputError(`${name}: ${causeOf(error)}`);
  }
}

/** The command has nothing else to do meanwhile, and reading in its own thread costs less. */
function* fileChunksNow(path: string, onShare: (share: number) => void): Generator<Uint8Array> {
  const file = openSync(path, "r");
  try {
    const buffer = new Uint8Array(65_536);
    const { size } = fstatSync(file);
    for (let total = 0, count = readSync(file, buffer); count > 0; count = readSync(file, buffer)) {
      total += count;
      if (size > 0) onShare(total / size);
      yield buffer.subarray(0, count);
    }
  } finally {
    closeSync(file);
  }
}
