import { expect, test } from "vitest";
import { parseFrequency } from "../src/base/frequency.js";
import { encodePcm } from "../src/input/encode-pcm.js";
import { rawLayout } from "../src/input/pcm.js";
import { pickSides, readSamples } from "../src/input/read-samples.js";

const SAMPLES = Float32Array.of(0, 0.5, -0.5, 0.25, -1, 0.75);

const uint = (value, bytes) => Buffer.from(Array.from({ length: bytes }, (_, i) => (value >>> (8 * i)) & 0xff));
const chunk = (name, body, size = body.length) => Buffer.concat([Buffer.from(name), uint(size, 4), body]);
const riff = (...chunks) => Buffer.concat([Buffer.from("RIFF\0\0\0\0WAVE"), ...chunks]);

function fmt({ tag = 1, bits = 16, block = bits / 8, byteRate = 8000 * block, inner = undefined } = {}) {
  const extension = inner ? [uint(22, 2), uint(bits, 2), uint(0, 4), uint(inner, 2), Buffer.alloc(14)] : [];
  return chunk(
    "fmt ",
    Buffer.concat([
      uint(tag, 2),
      uint(1, 2),
      uint(8000, 4),
      uint(byteRate, 4),
      uint(block, 2),
      uint(bits, 2),
      ...extension,
    ]),
  );
}
const data = (format = "s16le", size = undefined) => chunk("data", encodePcm([SAMPLES], format), size);

async function read(bytes, raw = undefined, pieceBytes = bytes.length) {
  const pieces = [];
  for (let at = 0; at < bytes.length; at += pieceBytes) pieces.push(bytes.subarray(at, at + pieceBytes));
  const samples = [];
  for await (const { channels } of readSamples(pieces, raw)) samples.push(...channels[0]);
  return samples;
}

test.each([
  ["8 bits", riff(fmt({ bits: 8 }), data("u8"))],
  ["24 bits", riff(fmt({ bits: 24 }), data("s24le"))],
  ["24 bits in 4 bytes", riff(fmt({ bits: 24, block: 4 }), data("s32le"))],
  ["32 bits", riff(fmt({ bits: 32 }), data("s32le"))],
  ["extensible float", riff(fmt({ tag: 0xfffe, bits: 32, inner: 3 }), data("f32le"))],
  ["chunks all around", riff(chunk("JUNK", Buffer.alloc(4), 3), fmt(), data(), chunk("LIST", Buffer.from("INFO")))],
  ["an odd chunk without padding", riff(fmt(), chunk("note", Buffer.from("odd")), data())],
  ["a length of 0", riff(fmt(), data("s16le", 0))],
  ["a length that is too long", riff(fmt(), data("s16le", 0xffffffff))],
  ["a length that is too short", riff(fmt(), data("s16le", 4))],
  ["a wrong block size", riff(fmt({ block: 7 }), data())],
  ["half a sample at the end", Buffer.concat([riff(fmt(), data("s16le", 999)), Buffer.of(1)])],
  ["an ID3 tag in front", Buffer.concat([Buffer.from("ID3\x03\0\0\0\0\0\x02ab"), riff(fmt(), data())])],
])("a WAV file with %s is read, whole or byte by byte", async (_, bytes) => {
  expect(await read(bytes)).toEqual([...SAMPLES]);
  expect(await read(bytes, undefined, 1)).toEqual([...SAMPLES]);
});

test.each([
  [Buffer.alloc(0), "it is empty"],
  [Buffer.from("just some text"), "not WAV, FLAC, MP3 or Ogg"],
  [riff(fmt()), "ends before its audio"],
  [riff(data()), "does not say its format"],
  [riff(fmt({ tag: 17, bits: 4 }), data()), "WAV format 17"],
  [Buffer.from("fLaC and nothing else"), "looks like FLAC"],
])("unreadable input %# is refused with its cause", async (bytes, cause) => {
  await expect(read(bytes)).rejects.toThrow(cause);
});

test("floats that are no numbers become silence", async () => {
  expect(await read(Buffer.from(Float32Array.of(Number.NaN, Infinity, 0.5).buffer), rawLayout("f32le", 8000))).toEqual([
    0, 0, 0.5,
  ]);
});

test("stereo is split or mixed", () => {
  const pick = (side) =>
    pickSides([Float32Array.of(1), Float32Array.of(0)], side).map(({ suffix, samples }) => `${samples}${suffix}`);
  expect(["left", "right", "both", "mix"].map(pick)).toEqual([["1"], ["0"], ["1-left", "0-right"], ["0.5"]]);
});

test("frequencies are read as people write them", () => {
  for (const text of ["173240000", "173.24M", "173,240 MHz", "173240k", "173.240", "173.24e6"])
    expect(parseFrequency(text)).toBe(173_240_000);
  expect(() => parseFrequency("high")).toThrow("no frequency");
});
