import { closeSync, fstatSync, openSync, readSync, statSync } from "node:fs";
import { parse } from "node:path";
import { causeOf } from "../base/errors.js";
import { parseFrequency } from "../base/frequency.js";
import { WORKING_RATE_HZ } from "../base/stream.js";
import type { Receiver } from "../calls/receiver.js";
import type { Origin } from "../calls/record.js";
import { AnyRateResampler } from "../dsp/resampler.js";
import { fileChunks } from "../input/file-chunks.js";
import { withPauses } from "../input/pauses.js";
import { isIqFormat, rawLayout, type SampleBlock } from "../input/pcm.js";
import { pickSides, readSamples, SIDES, type Side } from "../input/read-samples.js";
import { Tuner } from "../tuner/tuner.js";
import { fromFlag, note, numberOf, oneOf, UsageError } from "./arguments.js";

export const INPUT_FLAGS = {
  format: { type: "string" },
  rate: { type: "string" },
  side: { type: "string" },
  center: { type: "string" },
  channel: { type: "string", multiple: true },
  raster: { type: "string" },
  subcarrier: { type: "string" },
} as const;

export const INPUT_HELP = `Input (WAV, FLAC, MP3 and Ogg are known by their content):
  --format NAME --rate HZ   raw audio: s16le, s24le, s32le, f32le, u8; raw I/Q: cu8, cs16, cf32
  --side NAME               of stereo audio: mix (default), left, right, or both apart
  --center HZ --channel HZ  I/Q, raw or two-channel WAV: its centre, and each channel to receive
  --raster HZ               12500 (default), 20000 or 25000
  --subcarrier N            I/Q of a broadcast station: the paging channel, 1 to 9`;

export type InputFlags = Partial<Record<Exclude<keyof typeof INPUT_FLAGS, "channel">, string>> & { channel?: string[] };

/** `origin` is asked for each call, since a carrier's offset changes. */
export type ReceiverFactory = (rateHz: number, origin: () => Origin, sourceRateHz?: number) => Receiver;

/** A pipe that is silent for this long has a squelch behind it. */
const PAUSE_AFTER_MS = 1000;

/** One input cannot be read, which says nothing of the next. */
export class InputError extends Error {}

interface Listener {
  push(block: SampleBlock): void;
  end(): void;
}

/** Plays a file, or standard input for "-", into a receiver for each of its streams. `onProgress` gets each block's length, and how much of a file is read. */
export async function listen(
  path: string,
  flags: InputFlags,
  makeReceiver: ReceiverFactory,
  onProgress?: (seconds: number, share?: number) => void,
): Promise<void> {
  const { format, rate } = flags;
  const raw =
    format === undefined && rate === undefined
      ? undefined
      : fromFlag("--format and --rate", () => rawLayout(format ?? "s16le", rate ? parseFrequency(rate) : 0));
  const source = path === "-" ? "stdin" : parse(path).name;
  const isIq = isIqFormat(format) || (flags.center ?? flags.channel ?? flags.subcarrier) !== undefined;
  const listener = isIq
    ? iqListener(source, flags, makeReceiver)
    : audioListener(source, oneOf("--side", flags.side ?? "mix", SIDES), makeReceiver);
  const name = path === "-" ? "standard input" : path;
  try {
    const isFile = path !== "-" && !statSync(path).isFIFO();
    let share: number | undefined;
    const bytes = isFile
      ? fileChunksNow(path, (read) => (share = read))
      : path === "-"
        ? process.stdin
        : fileChunks(path);
    const blocks = readSamples(bytes, raw, (problem) => note(`${name}: ${problem}`));
    for await (const block of isFile ? blocks : withPauses(blocks, PAUSE_AFTER_MS)) {
      listener.push(block);
      onProgress?.(block.channels[0].length / block.rateHz, share);
      // A slow reader must not make the output pile up in memory.
      if (process.stdout.writableNeedDrain) await new Promise((resolve) => process.stdout.once("drain", resolve));
    }
  } catch (error) {
    throw new InputError(`${name}: ${causeOf(error)}`);
  } finally {
    listener.end();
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

function audioListener(source: string, side: Side, makeReceiver: ReceiverFactory): Listener {
  const sides: { receiver: Receiver; resampler: AnyRateResampler }[] = [];
  return {
    push: ({ rateHz, channels }) => {
      pickSides(channels, side).forEach(({ suffix, samples }, i) => {
        sides[i] ??= {
          receiver: makeReceiver(WORKING_RATE_HZ, () => ({ source: source + suffix }), rateHz),
          resampler: new AnyRateResampler((resampled) => sides[i].receiver.push(resampled)),
        };
        sides[i].resampler.push(rateHz, samples);
      });
    },
    end: () => {
      for (const { resampler, receiver } of sides) {
        resampler.end();
        receiver.end();
      }
    },
  };
}

function iqListener(source: string, flags: InputFlags, makeReceiver: ReceiverFactory): Listener {
  if (flags.channel && flags.center === undefined)
    throw new UsageError("--channel needs --center, the middle of the I/Q");
  const centreHz = fromFlag("--center", () => parseFrequency(flags.center ?? 0));
  const subcarrier = numberOf("--subcarrier", flags.subcarrier);
  const rasterHz = fromFlag("--raster", () => parseFrequency(flags.raster ?? 12_500));
  const frequencies = fromFlag("--channel", () => flags.channel?.map(parseFrequency));
  const channels = (frequencies ?? [centreHz]).map((frequencyHz) => ({ frequencyHz, subcarrier }));
  let tuner: Tuner | undefined;
  const receivers = channels.map(({ frequencyHz }, i) =>
    makeReceiver(WORKING_RATE_HZ, () => ({
      source,
      frequency: frequencyHz || undefined,
      frequencyOffset: tuner?.offsetHz(i),
    })),
  );
  return {
    push: ({ rateHz, channels: [i, q, ...more] }) => {
      if (!q || more.length > 0)
        throw new Error("I/Q needs exactly two channels; for raw I/Q give --format cu8, cs16 or cf32");
      tuner ??= new Tuner({ rateHz, centreHz, channels, rasterHz }, (channel, samples) =>
        receivers[channel].push(samples),
      );
      tuner.push(i, q);
    },
    end: () => {
      tuner?.end();
      for (const receiver of receivers) receiver.end();
    },
  };
}
