import { LabelledError } from "../base/labels.js";
import type { ByteReader } from "./byte-reader.js";
import { encodePcm } from "./encode-pcm.js";
import type { PcmLayout, SampleEncoding } from "./pcm.js";

const TAG = { pcm: 1, float: 3, alaw: 6, mulaw: 7, extensible: 0xfffe };
/** By format tag, then by the bytes in a sample. */
const ENCODINGS: Record<number, Record<number, SampleEncoding> | undefined> = {
  [TAG.pcm]: { 1: "u8", 2: "s16le", 3: "s24le", 4: "s32le" },
  [TAG.float]: { 4: "f32le", 8: "f64le" },
  [TAG.alaw]: { 1: "alaw" },
  [TAG.mulaw]: { 1: "mulaw" },
};
const FORMAT_BYTES = { min: 16, used: 26 };
const CHUNK_NAME = /^([\w ]{4}|ID3.|TAG.)/s;

/** Reads up to the first sample. `size` is what the header claims, which recorders often get wrong. */
export async function readWavHeader(reader: ByteReader): Promise<{ layout: PcmLayout; size: number }> {
  await reader.skip(12);
  let layout: PcmLayout | undefined;
  for (;;) {
    const header = await reader.read(8);
    if (header.length < 8)
      throw new LabelledError(
        "the WAV file ends before its audio begins",
        "die WAV-Datei endet, bevor ihr Audio beginnt",
      );
    const name = header.toString("latin1", 0, 4);
    const size = header.readUInt32LE(4);
    if (name === "data") {
      if (!layout)
        throw new LabelledError(
          "the WAV file does not say its format before its audio",
          "die WAV-Datei nennt ihr Format nicht vor dem Audio",
        );
      return { layout, size };
    }
    if (name === "fmt ") layout = parseFormat(await reader.peek(Math.min(size, FORMAT_BYTES.used)));
    await reader.skip(size);
    // A chunk of odd size is padded with a zero, except by the programs that forget to.
    if (size % 2 === 1 && (await reader.peek(1))[0] === 0) await reader.skip(1);
  }
}

function parseFormat(chunk: Buffer): PcmLayout {
  if (chunk.length < FORMAT_BYTES.min)
    throw new LabelledError("the WAV header is cut short", "der Kopf der WAV-Datei ist abgeschnitten");
  const outerTag = chunk.readUInt16LE(0);
  const tag = outerTag === TAG.extensible && chunk.length >= FORMAT_BYTES.used ? chunk.readUInt16LE(24) : outerTag;
  const channels = chunk.readUInt16LE(2);
  const rateHz = chunk.readUInt32LE(4);
  const blockSize = chunk.readUInt16LE(12);
  const bits = chunk.readUInt16LE(14);
  // The block size is often wrong, so it counts only for 24 bits in 4 bytes, and only if the byte rate agrees.
  const padded = bits === 24 && blockSize === 4 * channels && chunk.readUInt32LE(8) === rateHz * blockSize;
  const encoding = ENCODINGS[tag]?.[padded ? 4 : Math.ceil(bits / 8)];
  if (!encoding) {
    throw new LabelledError(
      `WAV format ${tag} with ${bits} bits cannot be read: save it as PCM, float, A-law or µ-law`,
      `WAV-Format ${tag} mit ${bits} Bit ist nicht lesbar: als PCM, Float, A-law oder µ-law speichern`,
    );
  }
  return { encoding, rateHz, channels };
}

/** The samples after the header. Where the stated size runs out and no other chunk begins, the audio goes on. */
export async function* wavData(reader: ByteReader, size: number, pieceBytes: number): AsyncGenerator<Uint8Array> {
  yield* reader.pieces(pieceBytes, size);
  const next = (await reader.peek(5)).toString("latin1");
  const chunkFollows = CHUNK_NAME.test(next) || (size % 2 === 1 && CHUNK_NAME.test(next.slice(1)));
  if (size === 0 || !chunkFollows) yield* reader.pieces(pieceBytes);
  else await skipChunks(reader);
}

/** Tags and cover pictures may hold what looks like the start of another file. */
async function skipChunks(reader: ByteReader): Promise<void> {
  for (;;) {
    if ((await reader.peek(1))[0] === 0) await reader.skip(1);
    const header = await reader.peek(8);
    const name = header.toString("latin1", 0, 4);
    if (header.length < 8 || !/^[\w ]{4}$/.test(name) || /^(RIFF|RF64|BW64|fLaC|OggS|TAG)/.test(name)) return;
    await reader.skip(8 + header.readUInt32LE(4));
  }
}

/** The header of a 16-bit file. */
export function wavHeader(rateHz: number, channels: number, frames: number): Buffer {
  const header = Buffer.alloc(44);
  const size = Math.min(2 * channels * frames, 2 ** 32 - header.length);
  header.write("RIFF");
  header.writeUInt32LE(header.length - 8 + size, 4);
  header.write("WAVEfmt ", 8);
  header.writeUInt32LE(FORMAT_BYTES.min, 16);
  header.writeUInt16LE(TAG.pcm, 20);
  header.writeUInt16LE(channels, 22);
  header.writeUInt32LE(rateHz, 24);
  header.writeUInt32LE(2 * channels * rateHz, 28);
  header.writeUInt16LE(2 * channels, 32);
  header.writeUInt16LE(16, 34);
  header.write("data", 36);
  header.writeUInt32LE(size, 40);
  return header;
}

/** A whole 16-bit mono file. */
export function toWav(samples: Float32Array, rateHz: number): Buffer {
  return Buffer.concat([wavHeader(rateHz, 1, samples.length), encodePcm([samples], "s16le")]);
}
