import { causeLabel, causeOf } from "../base/errors.js";
import { type Label, LabelledError } from "../base/labels.js";
import { ByteReader } from "./byte-reader.js";
import { type CodecName, decodeCompressed } from "./compressed.js";
import { throughFfmpeg } from "./ffmpeg.js";
import type { SampleBlock } from "./pcm.js";
import { PcmDecoder, type PcmLayout } from "./pcm.js";
import { readWavHeader, wavData } from "./wav.js";

export const SIDES = ["mix", "left", "right", "both"] as const;
export type Side = (typeof SIDES)[number];

type Warn = (problem: string, label: Label) => void;

const EMPTY = new LabelledError("it is empty", "die Datei ist leer");
const PIECE_BYTES = 65536;
/** Reaches the codec's name on the first Ogg page. */
const SNIFF_BYTES = 40;
const ID3_HEADER_BYTES = 10;
/** Small, because silence unpacks to several hundred times its size. */
const PACKED_PIECE_BYTES = 2048;
const OWN_START_BYTES = 48;
const MAX_WARNINGS = 10;
/** As Latin-1. Each is long enough never to turn up by chance. */
const FILE_START = {
  // biome-ignore lint/suspicious/noControlCharactersInRegex: these are bytes
  pattern: /RIFF....WAVE|fLaC[\0\x80]\0\0"|OggS\0\x02|ID3[\x02-\x04]\0[\0\x40\x80]\0/s,
  longest: 12,
};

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

/**
 * Streams the samples of a file whose format is known by its content. `raw` is for content that shows none. Damage is
 * skipped and joined files are read one after the other, each with a word to `warn`; so the rate may change.
 * Where the bytes are those of a `localFile`, ffmpeg reads what we cannot.
 */
export async function* readSamples(
  bytes: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
  raw?: PcmLayout,
  warn: Warn = () => undefined,
  localFile?: { path: string; signal?: AbortSignal },
): AsyncGenerator<SampleBlock> {
  let hasSamples = false;
  async function* noting(blocks: AsyncIterable<SampleBlock>): AsyncGenerator<SampleBlock> {
    for await (const block of blocks) {
      hasSamples = true;
      yield block;
    }
  }
  try {
    yield* noting(readOwnFormats(bytes, raw, warn));
  } catch (error) {
    if (hasSamples || !localFile || !(error instanceof LabelledError) || error === EMPTY) throw error;
    try {
      yield* noting(readOwnFormats(throughFfmpeg(localFile.path, localFile.signal), undefined, warn));
    } catch (second) {
      const [own, other] = [error.label, causeLabel(second)];
      throw hasSamples ? second : new LabelledError(`${own.en}; ${other.en}`, `${own.de}; ${other.de}`);
    }
  }
}

async function* readOwnFormats(
  bytes: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
  raw: PcmLayout | undefined,
  warn: Warn,
): AsyncGenerator<SampleBlock> {
  const reader = new ByteReader(bytes);
  const warned = new Set<string>();
  let [seconds, rateHz] = [0, 0];
  const note = ({ en, de }: Label): void => {
    const problem = `${en} at ${seconds.toFixed(1)} s; the rest is read on`;
    if (!warned.has(problem) && warned.size < MAX_WARNINGS && warned.add(problem))
      warn(problem, { en: problem, de: `${de} bei ${Math.round(seconds)} s; der Rest wird weitergelesen` });
  };
  try {
    for (let isFirst = true; isFirst || (await reader.peek(1)).length > 0; isFirst = false) {
      if (!isFirst) note({ en: "another file is joined on", de: "eine weitere Datei ist angehängt" });
      rateHz = 0;
      try {
        for await (const block of readOneFile(reader, isFirst ? raw : undefined, () =>
          note({ en: "it is damaged", de: "die Datei ist beschädigt" }),
        )) {
          if (rateHz > 0 && block.rateHz !== rateHz)
            note({ en: "the sample rate changes", de: "die Abtastrate wechselt" });
          rateHz = block.rateHz;
          seconds += block.channels[0].length / rateHz;
          yield block;
        }
      } catch (error) {
        if (seconds === 0 || reader.hasFailed) throw error;
        note({
          en: `a part cannot be read (${causeOf(error)})`,
          de: `ein Teil ist nicht lesbar (${causeLabel(error).de})`,
        });
      }
      for await (const _ of reader.piecesUntil(PIECE_BYTES, FILE_START));
    }
  } finally {
    await reader.close();
  }
}

async function* readOneFile(
  reader: ByteReader,
  raw: PcmLayout | undefined,
  onDamage: () => void,
): AsyncGenerator<SampleBlock> {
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
  } else if (kind) {
    const isOgg = start.toString("latin1", 0, 4) === "OggS";
    yield* decodeCompressed(untilNextFile(reader), { name: kind, isOgg }, onDamage);
  } else if (raw) yield* decodePcm(reader.pieces(PIECE_BYTES), raw);
  else if (start.length === 0) throw EMPTY;
  else {
    await reader.skip(1);
    throw new LabelledError(
      "it is not WAV, FLAC, MP3 or Ogg; for raw samples, give their format and rate",
      "das ist weder WAV, FLAC, MP3 noch Ogg; für rohes Audio Format und Abtastrate angeben",
    );
  }
}

async function* untilNextFile(reader: ByteReader): AsyncGenerator<Uint8Array> {
  // FLAC in Ogg has FLAC's own mark on its first page.
  yield await reader.read(OWN_START_BYTES);
  yield* reader.piecesUntil(PACKED_PIECE_BYTES, FILE_START);
}

async function* decodePcm(pieces: AsyncIterable<Uint8Array>, layout: PcmLayout): AsyncGenerator<SampleBlock> {
  const decoder = new PcmDecoder(layout);
  for await (const piece of pieces) yield { rateHz: layout.rateHz, channels: decoder.decode(piece) };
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
