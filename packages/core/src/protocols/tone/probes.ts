/**
 * Measurements of one block after another, for a signal that lasts several blocks. While there is no sign of it, only
 * every `stride`th block is measured; those between are made up for when they are asked for.
 */
export class Probes<Block> {
  /** The index of the newest block. */
  private newest = -1;
  private origin = 0;
  private alertUntil = -1;
  private blocks: (Block | undefined)[] = [];

  constructor(
    private readonly blockSamples: number,
    private readonly stride: number,
    private readonly measure: (start: number) => Block,
    private readonly isSign: (block: Block) => boolean,
  ) {}

  /** Forgets all, and begins with a block at stream position `origin`. */
  restart(origin: number): void {
    Object.assign(this, { origin: Math.round(origin), newest: -1, alertUntil: -1, blocks: [] });
  }

  /** Moves on to the next block before `now` that shows a sign of the signal, if there is one. */
  advance(now: number): boolean {
    while (this.startOf(this.newest + 2) <= now) {
      const index = ++this.newest;
      if ((index > this.alertUntil && index % this.stride !== 0) || !this.isSign(this.block(index))) continue;
      this.alertUntil = index + this.stride;
      return true;
    }
    return false;
  }

  /** The newest `count` blocks and where they begin, once there are that many. */
  latest(count: number): { blocks: Block[]; start: number } | undefined {
    const first = this.newest + 1 - count;
    if (first < 0) return undefined;
    return { blocks: Array.from({ length: count }, (_, i) => this.block(first + i)), start: this.startOf(first) };
  }

  private startOf(index: number): number {
    return this.origin + index * this.blockSamples;
  }

  private block(index: number): Block {
    this.blocks[index] ??= this.measure(this.startOf(index));
    return this.blocks[index];
  }
}
