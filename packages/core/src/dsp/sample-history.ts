/** The most that one step of a decoder takes in; longer chunks are cut to this. */
export const BLOCK_SAMPLES = 4096;

/** The recent past of a stream, addressed by stream position. Before position 0 it holds silence. */
export class SampleHistory {
  readonly data: Float32Array;
  /** Stream position of `data[0]`. */
  start: number;
  /** Stream position after the newest sample. */
  end = 0;

  /** At least `keep` samples from before the newest block stay available. */
  constructor(private readonly keep: number) {
    this.data = new Float32Array(2 * keep + 2 * BLOCK_SAMPLES);
    this.start = -keep;
  }

  /** Appends `samples` block by block, and calls `afterBlock` for each. */
  feed(samples: Float32Array, afterBlock: () => void): void {
    for (let from = 0; from < samples.length; from += BLOCK_SAMPLES) {
      const block = samples.subarray(from, from + BLOCK_SAMPLES);
      const used = this.end - this.start;
      if (used + block.length > this.data.length) {
        this.data.copyWithin(0, used - this.keep, used);
        this.start = this.end - this.keep;
      }
      this.data.set(block, this.end - this.start);
      this.end += block.length;
      afterBlock();
    }
  }

  /** A view that is good until the next `feed`. */
  view(from: number, to: number): Float32Array {
    return this.data.subarray(from - this.start, to - this.start);
  }
}

/** A history that stops at fixed steps. Whoever reads no further than `now` gets the same however the input is cut. */
export class SteppedHistory extends SampleHistory {
  now = 0;

  constructor(
    keep: number,
    private readonly step: number,
    private readonly onStep: (now: number) => void,
  ) {
    super(keep);
  }

  push(samples: Float32Array): void {
    this.feed(samples, () => {
      while (this.now + this.step <= this.end) {
        this.now += this.step;
        this.onStep(this.now);
      }
    });
  }
}
