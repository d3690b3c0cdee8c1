import type { SampleHistory } from "../../dsp/sample-history.js";
import { pureMoments } from "./kernels.js";
import { TONE_FILTERS } from "./noncoherent/tone-energies.js";
import { MIN_CLEAR_BITS, SAMPLES_PER_BIT } from "./signal.js";
import { CLEAR, KEYING } from "./tuning.js";

/** Data shows within this, and the rest of its piece then needs no look. */
const MAX_LOOK_SAMPLES = 128 * SAMPLES_PER_BIT;
/** In an entry of `pureMoments`. */
const [IS_ONE, IS_CLEAR, FLAG_BITS] = [1, 2, 2];
const MAX_TURN_SAMPLES = KEYING.maxChangeBits * SAMPLES_PER_BIT;
/** Bits that can be read give a run of pure moments with no longer gap, and so many changes of tone in its latest samples. */
const RUN = {
  maxGap: KEYING.maxGapBits * SAMPLES_PER_BIT,
  turns: CLEAR.minChanges,
  samples: MIN_CLEAR_BITS * SAMPLES_PER_BIT,
};

/** A quick look that spares most music, speech and noise the reading of bits: do the two tones take turns at all? */
export class KeyingDetector {
  /** Stream positions: of the run's latest turns, and of the first of those when they were last enough. */
  private readonly turns = new Float64Array(RUN.turns).fill(-Infinity);
  private oldest = 0;
  private dataFrom = -Infinity;
  private runStart = 0;
  private seenUntil = -Infinity;
  private lastPure = -Infinity;
  private lastClear = -Infinity;
  private wasOne = false;

  constructor(private readonly history: SampleHistory) {}

  /** Neither position may go back from one call to the next. */
  hasKeying(from: number, to: number): boolean {
    while (this.dataFrom < from && this.seenUntil < to - SAMPLES_PER_BIT) {
      const start = Math.max(from, this.seenUntil);
      this.look(start, Math.min(to, start + MAX_LOOK_SAMPLES));
    }
    return this.dataFrom >= from;
  }

  private look(from: number, to: number): void {
    const moments = pureMoments(this.history.view(from, to), TONE_FILTERS, KEYING);
    const { turns } = this;
    for (let i = 0; i < moments.length; i++) {
      const moment = moments[i];
      const at = from + (moment >> FLAG_BITS);
      if (at - this.lastPure > RUN.maxGap) this.runStart = at;
      this.lastPure = at;
      if (!(moment & IS_CLEAR)) continue;
      const isOne = (moment & IS_ONE) > 0;
      if (isOne !== this.wasOne && at - this.lastClear <= MAX_TURN_SAMPLES) {
        turns[this.oldest] = at;
        this.oldest = (this.oldest + 1) % RUN.turns;
      }
      const first = turns[this.oldest];
      if (first >= this.runStart && first >= at - RUN.samples && at - this.runStart >= RUN.samples)
        this.dataFrom = first;
      this.wasOne = isOne;
      this.lastClear = at;
    }
    this.seenUntil = to - SAMPLES_PER_BIT;
  }
}
