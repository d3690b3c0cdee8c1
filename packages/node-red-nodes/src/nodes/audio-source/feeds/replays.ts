import { LabelledError } from "@selcall/core";

/** Enough for the WAV header that ffmpeg puts first. */
const HEADER_BYTES = 128;
const OPENING_BYTES = 128 << 10;
/** A whole number of frames of 16-bit samples, in up to eight channels. */
const FRAME_BYTES = 1680;

export class PlayedBefore extends LabelledError {
  constructor() {
    super(
      "the URL is a recording, or a stream that stands still, so it was played once",
      "die URL ist eine Aufnahme oder ein Stream, der stillsteht, und wurde einmal gespielt",
    );
  }
}

/**
 * A recording, and a playlist that has frozen, begin with the same audio each time that they are opened. Live audio
 * never comes twice. So where an attempt opens as the one before did, what has been played of it is left out.
 */
export class Replays {
  /** The first audio of the latest attempt that had any, and how much it had in all. */
  private played = { opening: Buffer.alloc(0), bytes: 0 };

  async *without(bytes: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
    const before = this.played;
    let [opening, position, count] = [Buffer.alloc(0), 0, 0];
    /** Undefined while the two openings agree and nothing is decided. */
    let skipped = before.bytes === 0 ? 0 : undefined;
    try {
      for await (const chunk of bytes) {
        // A squelched stream begins with the same silence every time.
        const found = count > 0 ? 0 : chunk.findIndex((byte, at) => byte !== 0 && position + at >= HEADER_BYTES);
        const from = found < 0 ? chunk.length : found;
        position += chunk.length;
        if (from > 0) yield chunk.subarray(0, from);
        let audio = chunk.subarray(from);
        count += audio.length;
        if (opening.length < OPENING_BYTES) opening = Buffer.concat([opening, audio]);
        if (skipped === undefined) {
          const shared = Math.min(opening.length, before.opening.length, OPENING_BYTES);
          if (!opening.subarray(0, shared).equals(before.opening.subarray(0, shared))) skipped = 0;
          else if (shared === Math.min(before.opening.length, OPENING_BYTES))
            skipped = FRAME_BYTES * Math.ceil(before.bytes / FRAME_BYTES);
          else continue;
          audio = opening;
        }
        if (count <= skipped) continue;
        this.played = { opening, bytes: count };
        yield audio.subarray(Math.max(0, audio.length - (count - skipped)));
      }
    } catch (error) {
      throw count > 0 && this.played === before ? new PlayedBefore() : error;
    }
  }
}
