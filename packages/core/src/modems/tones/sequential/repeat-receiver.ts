import { SAMPLES_PER_MS, samplesIn } from "../../../base/stream.js";
import type { SpectrumMeter } from "../../../dsp/spectrum.js";
import { REPEAT_SEARCH } from "../tuning.js";
import type { OnsetDetector } from "./onsets.js";
import { type Combined, combine } from "./repeat-combiner.js";
import { RepeatSearch, type RowPair } from "./repeat-search.js";
import type { Alphabet } from "./tone-table.js";

/** Reads a call from two sendings where neither could be read alone. */
export class RepeatReceiver {
  private readonly search: RepeatSearch;
  private readonly period: number;
  private pending: RowPair | undefined;

  constructor(
    private readonly onsets: OnsetDetector,
    private readonly meter: SpectrumMeter,
    private readonly table: Alphabet,
    private readonly tones: number,
  ) {
    this.period = table.toneMs * SAMPLES_PER_MS;
    this.search = new RepeatSearch(
      table,
      onsets.binHz,
      tones,
      samplesIn(REPEAT_SEARCH.maxLagS) / onsets.hop,
      (pair) => {
        if (pair.score > (this.pending?.score ?? 0)) this.pending = pair;
      },
    );
  }

  /** After each step of the onsets. What lies before `doneUntil` has given its call. */
  advance(now: number, doneUntil: number): Combined | undefined {
    const { pending, tones, period } = this;
    if (now - this.onsets.sureAt < REPEAT_SEARCH.quietAfter * period) this.search.skip();
    else this.search.add(this.onsets.latest);
    if (!pending || now < this.startOf(pending.later) + (tones + REPEAT_SEARCH.wait) * period) return undefined;
    this.pending = undefined;
    const starts = [this.startOf(pending.earlier), this.startOf(pending.later)];
    return starts[0] + period < doneUntil ? undefined : combine(this.meter, this.table, tones, starts);
  }

  /** Of the tone in whose middle this frame lies. */
  private startOf(frame: number): number {
    const { hop, frameSamples } = this.onsets;
    return (frame + 1) * hop - (frameSamples + this.period) / 2;
  }
}
