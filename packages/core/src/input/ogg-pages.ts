// An Ogg page is "OggS", 22 more bytes with a CRC-32 among them, a table of segment lengths, and the segments (RFC 3533).

import { byteCrc } from "../coding/crc.js";

const HEADER = { bytes: 27, crcAt: 22 };
const crc32 = byteCrc(0x04c11db7, 32);

/**
 * Passes on an Ogg stream's pages. The decoders check nothing, and lose their place over a wrong length. A damaged page
 * that ends where it should is still passed on, since it holds up to a second of audio and most of that is sound.
 */
export async function* checkedPages(pieces: AsyncIterable<Uint8Array>, onDamage: () => void): AsyncGenerator<Buffer> {
  let held = Buffer.alloc(0);
  function* pages(isEnd: boolean): Generator<Buffer> {
    while (held.length >= HEADER.bytes) {
      const segments = held.subarray(HEADER.bytes, HEADER.bytes + held[HEADER.bytes - 1]);
      const length = segments.reduce((sum, bytes) => sum + bytes, HEADER.bytes + held[HEADER.bytes - 1]);
      const begins = held.indexOf("OggS") === 0;
      if (begins && held.length < length + 4 && !isEnd) return;
      const page = held.subarray(0, length);
      const isSound = begins && page.length === length && hasRightCrc(page);
      const found = isSound ? length : held.indexOf("OggS", 1);
      if (!isSound) onDamage();
      if (isSound || (begins && (found === length || (found < 0 && isEnd)))) yield page;
      held = held.subarray(found < 0 ? held.length - 3 : found);
    }
  }
  for await (const piece of pieces) {
    held = Buffer.concat([held, piece]);
    yield* pages(false);
  }
  yield* pages(true);
}

function hasRightCrc(page: Buffer): boolean {
  return crc32(Buffer.from(page).fill(0, HEADER.crcAt, HEADER.crcAt + 4)) === page.readUInt32LE(HEADER.crcAt);
}
