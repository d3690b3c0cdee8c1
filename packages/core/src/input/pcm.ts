import { LabelledError } from "../base/labels.js";
import { fromInt16, tame } from "../dsp/kernels.js";

interface Encoding {
  bytes: number;
  /** Full scale is 1. */
  read(view: DataView, at: number): number;
}

function fromMuLaw(byte: number): number {
  const code = ~byte & 0xff;
  const size = ((((code & 0x0f) << 3) + 0x84) << ((code >> 4) & 7)) - 0x84;
  return (code & 0x80 ? -size : size) / 2 ** 15;
}

function fromALaw(byte: number): number {
  const code = byte ^ 0x55;
  const segment = (code >> 4) & 7;
  const size = segment === 0 ? ((code & 0x0f) << 4) + 8 : (((code & 0x0f) << 4) + 0x108) << (segment - 1);
  return (code & 0x80 ? size : -size) / 2 ** 15;
}

export const ENCODINGS = {
  u8: { bytes: 1, read: (view, at) => (view.getUint8(at) - 128) / 128 },
  /** As an RTL-SDR has it, with zero between two codes. */
  u8centred: { bytes: 1, read: (view, at) => (view.getUint8(at) - 127.5) / 127.5 },
  s8: { bytes: 1, read: (view, at) => view.getInt8(at) / 128 },
  s16le: { bytes: 2, read: (view, at) => view.getInt16(at, true) / 2 ** 15 },
  s24le: { bytes: 3, read: (view, at) => (view.getInt16(at + 1, true) * 256 + view.getUint8(at)) / 2 ** 23 },
  s32le: { bytes: 4, read: (view, at) => view.getInt32(at, true) / 2 ** 31 },
  f32le: { bytes: 4, read: (view, at) => view.getFloat32(at, true) },
  f64le: { bytes: 8, read: (view, at) => view.getFloat64(at, true) },
  mulaw: { bytes: 1, read: (view, at) => fromMuLaw(view.getUint8(at)) },
  alaw: { bytes: 1, read: (view, at) => fromALaw(view.getUint8(at)) },
} satisfies Record<string, Encoding>;

export type SampleEncoding = keyof typeof ENCODINGS;

export const AUDIO_FORMATS = ["s16le", "s24le", "s32le", "f32le", "u8"] as const;
export const IQ_FORMATS = ["cu8", "cs8", "cs16", "cf32"] as const;
export type IqFormat = (typeof IQ_FORMATS)[number];
export type RawFormat = (typeof AUDIO_FORMATS)[number] | IqFormat;
const IQ_ENCODINGS: Record<IqFormat, SampleEncoding> = { cu8: "u8centred", cs8: "s8", cs16: "s16le", cf32: "f32le" };

export const MAX_CHANNELS = 32;

/** Borrowed: good until the next block is asked for. */
export interface SampleBlock {
  rateHz: number;
  channels: Float32Array[];
}

export interface PcmLayout {
  encoding: SampleEncoding;
  rateHz: number;
  channels: number;
}

export function isIqFormat(format: unknown): format is IqFormat {
  return IQ_FORMATS.includes(format as IqFormat);
}

/** I and Q count as two channels. */
export function rawLayout(format: string, rateHz: number, channels = 1): PcmLayout {
  if (!(rateHz > 0))
    throw new LabelledError(`raw ${format} needs its sample rate`, `rohes ${format} braucht seine Abtastrate`);
  if (isIqFormat(format)) return { encoding: IQ_ENCODINGS[format], rateHz, channels: 2 };
  const encoding = AUDIO_FORMATS.find((known) => known === format);
  if (!encoding)
    throw new LabelledError(
      `unknown format "${format}": use ${[...AUDIO_FORMATS, ...IQ_FORMATS].join(", ")}`,
      `unbekanntes Format „${format}“: möglich sind ${[...AUDIO_FORMATS, ...IQ_FORMATS].join(", ")}`,
    );
  return { encoding, rateHz, channels };
}

/** Turns interleaved bytes, cut anywhere, into an array of samples for each channel. */
export class PcmDecoder {
  readonly frameBytes: number;
  private rest = new Uint8Array(0);
  private outputs: Float32Array[];

  constructor(readonly layout: PcmLayout) {
    const { channels, encoding } = layout;
    if (!(Number.isInteger(channels) && channels >= 1 && channels <= MAX_CHANNELS)) {
      throw new LabelledError(
        `${channels} channels are outside 1 to ${MAX_CHANNELS}`,
        `${channels} Kanäle liegen außerhalb von 1 bis ${MAX_CHANNELS}`,
      );
    }
    this.frameBytes = ENCODINGS[encoding].bytes * channels;
    this.outputs = Array.from({ length: channels }, () => new Float32Array(0));
  }

  /** The result is borrowed: the next call overwrites it. */
  decode(chunk: Uint8Array): Float32Array[] {
    const bytes = this.rest.length > 0 ? Buffer.concat([this.rest, chunk]) : chunk;
    const frames = Math.floor(bytes.length / this.frameBytes);
    this.rest = Uint8Array.from(bytes.subarray(frames * this.frameBytes));
    if (this.outputs[0].length < frames) this.outputs = this.outputs.map(() => new Float32Array(frames));
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    return this.outputs.map((whole, channel) => {
      const output = whole.subarray(0, frames);
      fill(output, view, this.layout.encoding, channel, this.layout.channels);
      return this.layout.encoding.startsWith("f") ? tame(output) : output;
    });
  }
}

/** The encodings that carry bulk get loops of their own, which are several times faster. */
function fill(output: Float32Array, view: DataView, encoding: SampleEncoding, channel: number, channels: number): void {
  const { bytes, read } = ENCODINGS[encoding];
  const count = output.length * channels;
  if (encoding === "s16le" && channels === 1) {
    fromInt16(new Uint8Array(view.buffer, view.byteOffset, 2 * count), output);
  } else if (encoding === "s16le") {
    for (let n = 0, at = channel; at < count; n++, at += channels)
      output[n] = view.getInt16(2 * at, true) * (1 / 32768);
  } else if (encoding === "u8centred") {
    const codes = new Uint8Array(view.buffer, view.byteOffset, count);
    for (let n = 0, at = channel; at < count; n++, at += channels) output[n] = (codes[at] - 127.5) * (1 / 127.5);
  } else if (encoding === "f32le" && channels === 1) {
    new Uint8Array(output.buffer, output.byteOffset).set(new Uint8Array(view.buffer, view.byteOffset, 4 * count));
  } else if (encoding === "f32le") {
    for (let n = 0, at = channel; at < count; n++, at += channels) output[n] = view.getFloat32(4 * at, true);
  } else {
    for (let n = 0, at = channel; at < count; n++, at += channels) output[n] = read(view, bytes * at);
  }
}
