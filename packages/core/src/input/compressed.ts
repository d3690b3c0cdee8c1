import { LabelledError } from "../base/labels.js";
import { FlacFrames } from "./flac-frames.js";
import { checkedPages } from "./ogg-pages.js";
import type { SampleBlock } from "./pcm.js";

interface Decoded {
  channelData: Float32Array[];
  samplesDecoded: number;
  sampleRate: number;
  errors: unknown[];
}

interface Codec {
  ready: Promise<void>;
  decode(bytes: Uint8Array): Decoded | Promise<Decoded>;
  flush?(): Promise<Decoded>;
  free(): void;
}

/** Decodes a piece of a file; undefined is the file's end. */
interface Unpacker {
  unpack(piece: Uint8Array | undefined): AsyncIterable<Decoded>;
  free(): void;
}

async function byPiece(codec: Codec): Promise<Unpacker> {
  await codec.ready;
  return {
    async *unpack(piece) {
      const decoded = await (piece ? codec.decode(Uint8Array.from(piece)) : codec.flush?.());
      if (decoded) yield decoded;
    },
    free: () => codec.free(),
  };
}

async function flacByFrame(): Promise<Unpacker> {
  const codec = new (await import("@wasm-audio-decoders/flac")).FLACDecoder();
  await codec.ready;
  const frames = new FlacFrames();
  return {
    async *unpack(piece) {
      for (const { bytes, followsDamage } of piece ? frames.push(piece) : frames.end()) {
        if (followsDamage) await codec.reset();
        const decoded = await codec.decodeFrames([bytes]);
        // Most damage costs one frame, so silence of that length keeps what follows in its place.
        const silence = (): Float32Array => new Float32Array(decoded.samplesDecoded);
        if (followsDamage) yield { ...decoded, channelData: decoded.channelData.map(silence), errors: ["lost"] };
        yield decoded;
      }
    },
    free: () => codec.free(),
  };
}

/** The decoders hold LGPL code, so they are loaded on demand and never bundled. */
const CODECS = {
  FLAC: async (isOgg: boolean) =>
    isOgg ? byPiece(new (await import("@wasm-audio-decoders/flac")).FLACDecoder()) : flacByFrame(),
  MP3: async () => byPiece(new (await import("mpg123-decoder")).MPEGDecoder()),
  "Ogg Vorbis": async () => byPiece(new (await import("@wasm-audio-decoders/ogg-vorbis")).OggVorbisDecoder()),
  "Ogg Opus": async () => byPiece(new (await import("ogg-opus-decoder")).OggOpusDecoder()),
};

export type CodecName = keyof typeof CODECS;

export async function* decodeCompressed(
  pieces: AsyncIterable<Uint8Array>,
  { name, isOgg }: { name: CodecName; isOgg: boolean },
  onDamage: () => void,
): AsyncGenerator<SampleBlock> {
  const unpacker = await CODECS[name](isOgg);
  let any = false;
  async function* blocksOf(piece: Uint8Array | undefined): AsyncGenerator<SampleBlock> {
    for await (const { errors, samplesDecoded, sampleRate, channelData } of unpacker.unpack(piece)) {
      if (errors.length > 0) onDamage();
      if (!samplesDecoded) continue;
      any = true;
      yield { rateHz: sampleRate, channels: channelData };
    }
  }
  try {
    for await (const piece of isOgg ? checkedPages(pieces, onDamage) : pieces) yield* blocksOf(piece);
    yield* blocksOf(undefined);
  } finally {
    unpacker.free();
  }
  if (!any)
    throw new LabelledError(
      `it looks like ${name}, but holds no audio that can be decoded`,
      `das sieht nach ${name} aus, enthält aber kein lesbares Audio`,
    );
}
