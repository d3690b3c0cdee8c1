import { ENCODINGS, type RawFormat, rawLayout } from "./pcm.js";

/** Interleaves and clips. */
export function encodePcm(channels: readonly Float32Array[], format: RawFormat): Buffer {
  const { encoding } = rawLayout(format, 1);
  const { bytes } = ENCODINGS[encoding];
  const output = Buffer.alloc(channels.length * channels[0].length * bytes);
  const full = 2 ** (8 * bytes - 1);
  for (let n = 0, at = 0; n < channels[0].length; n++) {
    for (const channel of channels) {
      const value = channel[n];
      if (encoding === "f32le") at = output.writeFloatLE(value, at);
      else {
        const code = Math.max(
          -full,
          Math.min(full - 1, Math.round(value * full - (encoding === "u8centred" ? 0.5 : 0))),
        );
        at = encoding.startsWith("u") ? output.writeUInt8(code + full, at) : output.writeIntLE(code, at, bytes);
      }
    }
  }
  return output;
}
