import { stat } from "node:fs/promises";
import { parse } from "node:path";
import { fileChunks } from "../input/file-chunks.js";
import { withPauses } from "../input/pauses.js";
import { isIqFormat, rawLayout } from "../input/pcm.js";
import { readSamples } from "../input/read-samples.js";
import { readSigmf } from "../input/sigmf.js";
import { audioListener, type Hearer, iqListener, type Listener } from "./listeners.js";
import type { Input } from "./options.js";
import { stereoListener } from "./stereo.js";

/** A pipe that is silent for this long has a squelch behind it. */
const PAUSE_AFTER_MS = 1000;

export type Bytes = AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

/** A file or named pipe, or bytes as they come. */
export type Source = { name?: string; signal?: AbortSignal; warn(problem: string): void } & (
  | { path: string; chunksOfFile?(path: string): Bytes }
  | { bytes: Bytes }
);

async function withSigmf(path: string, input: Input): Promise<{ path: string; input: Input }> {
  const pair = input.raw ? undefined : await readSigmf(path);
  if (!pair) return { path, input };
  const { format, rateHz, centreHz } = pair;
  return {
    path: pair.path,
    input: { ...input, raw: rawLayout(format, rateHz), isIq: isIqFormat(format), centreHz: input.centreHz ?? centreHz },
  };
}

async function opened(source: Source, given: Input): Promise<{ bytes: Bytes; input: Input; localFile?: string }> {
  if ("bytes" in source) return { bytes: source.bytes, input: given };
  const { path, input } = await withSigmf(source.path, given);
  if (!(await stat(path)).isFile()) return { bytes: fileChunks(path, source.signal), input };
  return { bytes: source.chunksOfFile?.(path) ?? fileChunks(path, source.signal), input, localFile: path };
}

export function listenerOf(name: string, input: Input, hearer: Hearer): Listener {
  if (input.isIq) return iqListener(name, input, hearer);
  return input.side === "auto" ? stereoListener(name, hearer) : audioListener(name, input.side, hearer);
}

/** Plays a source to a hearer, and stops after each block with its length in seconds. It reads on only when it is asked to. */
export async function* listen(source: Source, given: Input, hearer: Hearer): AsyncGenerator<number> {
  const { signal, warn, name = "path" in source ? parse(source.path).name : "stream" } = source;
  const { bytes, input, localFile } = await opened(source, given);
  const listener = listenerOf(name, input, hearer);
  const blocks = readSamples(bytes, input.raw, warn, localFile === undefined ? undefined : { path: localFile, signal });
  try {
    for await (const block of localFile === undefined ? withPauses(blocks, PAUSE_AFTER_MS) : blocks) {
      listener.push(block);
      yield block.channels[0].length / block.rateHz;
    }
  } finally {
    listener.end();
  }
}
