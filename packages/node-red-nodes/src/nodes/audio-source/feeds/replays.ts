/** Enough for the WAV header that ffmpeg puts first. */
const HEADER_BYTES = 128;
const OPENING_BYTES = 128 << 10;

export class PlayedBefore extends Error {}

/**
 * Nothing tells a stream that broke off from a recording that ended, until it is opened again: live audio never comes
 * twice. So the opening of each attempt is held back for as long as it equals the one before.
 */
export function withoutReplays(): (bytes: AsyncIterable<Uint8Array>) => AsyncGenerator<Uint8Array> {
  let known = Buffer.alloc(0);
  return async function* (bytes) {
    const before = known;
    let opening = Buffer.alloc(0);
    let position = 0;
    let isSame = before.length > 0;
    for await (const chunk of bytes) {
      // A squelched stream begins with the same silence every time.
      const found = opening.length > 0 ? 0 : chunk.findIndex((byte, at) => byte !== 0 && position + at >= HEADER_BYTES);
      const from = found < 0 ? chunk.length : found;
      position += chunk.length;
      if (opening.length < OPENING_BYTES) opening = Buffer.concat([opening, chunk.subarray(from)]);
      if (!isSame) {
        known = opening.length > 0 ? opening : known;
        yield chunk;
        continue;
      }
      if (from > 0) yield chunk.subarray(0, from);
      const shared = Math.min(opening.length, before.length);
      isSame = opening.subarray(0, shared).equals(before.subarray(0, shared));
      if (isSame && shared === before.length)
        throw new PlayedBefore("the URL is a recording and no stream, so it was played once");
      if (!isSame) {
        known = opening;
        yield opening;
      }
    }
  };
}
