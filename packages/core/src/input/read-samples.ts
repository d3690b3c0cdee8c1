import { open } from "node:fs/promises";
import { ByteReader } from "./byte-reader.js";
import { type CodecName, decodeCompressed } from "./compressed.js";
import type { SampleBlock } from "./pcm.js";
import { PcmDecoder, type PcmLayout } from "./pcm.js";
import { readWavHeader, wavData } from "./wav.js";

export const SIDES = ["mix", "left", "right", "both"] as const;
export type Side = (typeof SIDES)[number];

const PIECE_BYTES = 65536;
/** Reaches the codec's name on the first Ogg page. */
const SNIFF_BYTES = 40;
const ID3_HEADER_BYTES = 10;

/** The kind of file that begins with these bytes. MP3 has no real signature, so it is only a guess. */
export function sniff(start: Uint8Array, guessMp3: boolean): CodecName | "WAV" | "ID3" | undefined {
  const text = Buffer.from(start.subarray(0, SNIFF_BYTES)).toString("latin1");
  if (/^(RIFF|RF64|BW64)....WAVE/s.test(text)) return "WAV";
  if (text.startsWith("ID3") && start[3] <= 4 && start[4] === 0) return "ID3";
  if (text.startsWith("fLaC") || /^OggS.*FLAC/s.test(text)) return "FLAC";
  if (text.startsWith("OggS")) return text.includes("OpusHead") ? "Ogg Opus" : "Ogg Vorbis";
  const isLayer2Or3 = start[0] === 0xff && [0xe2, 0xe4].includes(start[1] & 0xe6) && start[2] < 0xf0;
  return guessMp3 && isLayer2Or3 ? "MP3" : undefined;
}

/** Streams the samples of a file whose format is known by its content. `raw` is for content that shows none. */
export async function* readSamples(
  bytes: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
  raw?: PcmLayout,
): AsyncGenerator<SampleBlock> {
  const reader = new ByteReader(bytes);
  try {
    let start = await reader.peek(SNIFF_BYTES);
    let kind = sniff(start, !raw);
    while (kind === "ID3") {
      const tagBytes = start.subarray(6, ID3_HEADER_BYTES).reduce((size, byte) => (size << 7) | (byte & 0x7f), 0);
      await reader.skip(ID3_HEADER_BYTES + tagBytes);
      start = await reader.peek(SNIFF_BYTES);
      kind = sniff(start, true) ?? "MP3";
    }
    if (kind === "WAV") {
      const { layout, size } = await readWavHeader(reader);
      yield* decodePcm(wavData(reader, size, PIECE_BYTES), layout);
    } else if (kind) yield* decodeCompressed(reader, kind);
    else if (raw) yield* decodePcm(reader.pieces(PIECE_BYTES), raw);
    else if (start.length === 0) throw new Error("it is empty");
    else throw new Error("it is not WAV, FLAC, MP3 or Ogg; for raw samples, give their format and rate");
  } finally {
    await reader.close();
  }
}

async function* decodePcm(pieces: AsyncIterable<Uint8Array>, layout: PcmLayout): AsyncGenerator<SampleBlock> {
  const decoder = new PcmDecoder(layout);
  for await (const piece of pieces) yield { rateHz: layout.rateHz, channels: decoder.decode(piece) };
}

/** A file in borrowed chunks. */
export async function* fileChunks(path: string): AsyncGenerator<Uint8Array> {
  const file = await open(path);
  try {
    const buffer = new Uint8Array(4 * PIECE_BYTES);
    for (;;) {
      const { bytesRead } = await file.read(buffer, 0, buffer.length, null);
      if (bytesRead === 0) return;
      yield buffer.subarray(0, bytesRead);
    }
  } finally {
    await file.close();
  }
}

/** The streams to decode, each with the suffix for its source's name. May overwrite `channels`. */
export function pickSides(channels: Float32Array[], side: Side): { suffix: string; samples: Float32Array }[] {
  const [left, right] = channels;
  if (!right || side === "left") return [{ suffix: "", samples: left }];
  if (side === "right") return [{ suffix: "", samples: right }];
  if (side === "both") return channels.map((samples, i) => ({ suffix: `-${["left", "right"][i] ?? i + 1}`, samples }));
  for (let n = 0; n < left.length; n++) {
    let total = 0;
    for (const channel of channels) total += channel[n];
    left[n] = total / channels.length;
  }
  return [{ suffix: "", samples: left }];
}
