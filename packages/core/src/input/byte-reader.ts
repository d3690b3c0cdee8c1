/** Pulls bytes from a stream of chunks. A chunk need only be good until the next one is asked for. */
export class ByteReader {
  /** The source itself has thrown, so nothing more can be read. */
  hasFailed = false;
  private readonly source: AsyncIterator<Uint8Array> | Iterator<Uint8Array>;
  private held: Uint8Array = new Uint8Array(0);

  constructor(source: AsyncIterable<Uint8Array> | Iterable<Uint8Array>) {
    this.source = Symbol.asyncIterator in source ? source[Symbol.asyncIterator]() : source[Symbol.iterator]();
  }

  /** The next `count` bytes, or fewer at the end, without using them up. */
  async peek(count: number): Promise<Buffer> {
    while (this.held.length < count) {
      const before = Buffer.from(this.held);
      const { done, value } = await this.next();
      this.held = done ? before : Buffer.concat([before, value]);
      if (done) break;
    }
    return Buffer.from(this.held.subarray(0, count));
  }

  async read(count: number): Promise<Buffer> {
    const bytes = await this.peek(count);
    this.held = this.held.subarray(bytes.length);
    return bytes;
  }

  async skip(count: number): Promise<void> {
    for await (const _ of this.pieces(count, count));
  }

  /** Up to `total` bytes, in borrowed pieces of at most `size`. */
  async *pieces(size: number, total = Infinity): AsyncGenerator<Uint8Array> {
    for (let left = total; left > 0; ) {
      if (this.held.length === 0) {
        const { done, value } = await this.next();
        if (done) return;
        this.held = value;
      }
      const piece = this.held.subarray(0, Math.min(size, left));
      this.held = this.held.subarray(piece.length);
      left -= piece.length;
      yield piece;
    }
  }

  /** Pieces of at most `size`, up to the first match of `pattern` in the bytes as Latin-1. */
  async *piecesUntil(size: number, { pattern, longest }: { pattern: RegExp; longest: number }): AsyncGenerator<Buffer> {
    for (;;) {
      const ahead = await this.peek(Math.max(2 * longest, Math.min(size, this.held.length)));
      const found = ahead.toString("latin1").search(pattern);
      const isLast = found >= 0 || ahead.length < 2 * longest;
      const count = found >= 0 ? found : ahead.length - (isLast ? 0 : longest);
      if (count > 0) yield await this.read(count);
      if (isLast) return;
    }
  }

  async close(): Promise<void> {
    await this.source.return?.();
  }

  private async next(): Promise<IteratorResult<Uint8Array>> {
    try {
      return await this.source.next();
    } catch (error) {
      this.hasFailed = true;
      throw error;
    }
  }
}
