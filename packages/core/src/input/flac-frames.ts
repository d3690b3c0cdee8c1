// A FLAC frame has no length field: it begins with a sync code and a header under a CRC-8, and ends with a CRC-16 of
// all of it (RFC 9639, section 9). The library's own search for that end never gets over a damaged frame.

import { byteCrc } from "../coding/crc.js";

/** Chance headers inside a frame, and damaged frames, that may lie between a frame's start and its end. */
const MAX_OPEN_STARTS = 8;
const MAX_HEADER_BYTES = 16;
const MAX_FRAME_BYTES = 4 << 20;
/** Bytes that follow the frame number, by the code of the block size and that of the sample rate. */
const SIZE_BYTES: Record<number, number> = { 6: 1, 7: 2 };
const RATE_BYTES: Record<number, number> = { 12: 1, 13: 2, 14: 2 };

const [crc8, crc16] = [byteCrc(0x07, 8), byteCrc(0x8005, 16)];

function isHeader(bytes: Uint8Array, at: number): boolean {
  if (bytes[at] !== 0xff || (bytes[at + 1] & 0xfe) !== 0xf8) return false;
  const [size, rate] = [bytes[at + 2] >> 4, bytes[at + 2] & 15];
  // The frame number is coded as UTF-8 is.
  const numberBytes = Math.max(1, Math.clz32(~(bytes[at + 4] << 24)));
  const length = 5 + numberBytes + (SIZE_BYTES[size] ?? 0) + (RATE_BYTES[rate] ?? 0);
  return size !== 0 && rate !== 15 && crc8(bytes.subarray(at, at + length)) === 0;
}

export interface FlacFrame {
  bytes: Uint8Array;
  /** Something between the frame before and this one could not be read. */
  followsDamage: boolean;
}

/** Cuts the bytes of one FLAC file into its sound frames. */
export class FlacFrames {
  private held: Uint8Array = new Uint8Array(0);
  private searched = 0;
  private starts: number[] = [];
  private isInStep = false;

  push(piece: Uint8Array): FlacFrame[] {
    this.held = Buffer.concat([this.held, piece]);
    return this.search(this.held.length - MAX_HEADER_BYTES);
  }

  /** The last frame may have a tag behind it, or be cut short, so the decoder has to judge it. */
  end(): FlacFrame[] {
    const frames = this.search(this.held.length - 5);
    const start = this.soundStart(this.held.length) ?? this.starts[0];
    return start === undefined ? frames : [...frames, this.frame(start, this.held.length)];
  }

  private search(limit: number): FlacFrame[] {
    const frames: FlacFrame[] = [];
    let used = 0;
    for (; this.searched < limit; this.searched++) {
      const at = this.searched;
      if (!isHeader(this.held, at)) continue;
      const start = this.soundStart(at);
      if (start !== undefined) {
        frames.push(this.frame(start - used, at - used, this.held.subarray(used)));
        this.starts = [];
        used = at;
      }
      this.starts = [...this.starts, at].slice(-MAX_OPEN_STARTS);
    }
    this.forget(this.held.length - used > MAX_FRAME_BYTES ? this.searched : used);
    return frames;
  }

  private soundStart(end: number): number | undefined {
    return this.starts.find((start) => crc16(this.held.subarray(start, end)) === 0);
  }

  private frame(start: number, end: number, bytes = this.held): FlacFrame {
    const followsDamage = this.isInStep && start > 0;
    this.isInStep = true;
    return { bytes: bytes.subarray(start, end), followsDamage };
  }

  private forget(count: number): void {
    this.held = this.held.subarray(count);
    this.searched -= count;
    this.starts = this.starts.map((start) => start - count).filter((start) => start >= 0);
  }
}
