import type { ByteReader } from "./byte-reader.js";
import type { SampleBlock } from "./pcm.js";

interface Decoded {
  channelData: Float32Array[];
  samplesDecoded: number;
  sampleRate: number;
}

interface Codec {
  ready: Promise<void>;
  decode(bytes: Uint8Array): Decoded | Promise<Decoded>;
  flush?(): Promise<Decoded>;
  free(): void;
}

/** The decoders hold LGPL code, so they are loaded on demand and never bundled. */
const CODECS = {
  FLAC: async (): Promise<Codec> => new (await import("@wasm-audio-decoders/flac")).FLACDecoder(),
  MP3: async (): Promise<Codec> => new (await import("mpg123-decoder")).MPEGDecoder(),
  "Ogg Vorbis": async (): Promise<Codec> => new (await import("@wasm-audio-decoders/ogg-vorbis")).OggVorbisDecoder(),
  "Ogg Opus": async (): Promise<Codec> => new (await import("ogg-opus-decoder")).OggOpusDecoder(),
};

export type CodecName = keyof typeof CODECS;

/** Small, because silence unpacks to several hundred times its size. */
const PIECE_BYTES = 2048;

export async function* decodeCompressed(reader: ByteReader, name: CodecName): AsyncGenerator<SampleBlock> {
  const codec = await CODECS[name]();
  await codec.ready;
  let any = false;
  function* blocksOf(decoded: Decoded | undefined): Generator<SampleBlock> {
    if (!decoded?.samplesDecoded) return;
    any = true;
    yield { rateHz: decoded.sampleRate, channels: decoded.channelData };
  }
  try {
    for await (const piece of reader.pieces(PIECE_BYTES)) yield* blocksOf(await codec.decode(Uint8Array.from(piece)));
    yield* blocksOf(await codec.flush?.());
  } finally {
    codec.free();
  }
  if (!any) throw new Error(`it looks like ${name}, but holds no audio that can be decoded`);
}
