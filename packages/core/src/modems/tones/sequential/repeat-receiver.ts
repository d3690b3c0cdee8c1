import { SAMPLES_PER_MS, WORKING_RATE_HZ } from "../../../base/stream.js";
import type { OnsetFinder } from "./onsets.js";
import { readTogether } from "./repeat-combiner.js";
import { FaintRows, type RowPair } from "./repeat-search.js";
import type { ToneRun } from "./run.js";
import type { Instruments } from "./slots.js";

/** From the start of one sending to that of the next. A fire service's alarm takes about a second. */
export const MAX_REPEAT_LAG = 4 * WORKING_RATE_HZ;
/** In tones after a row: time for the slots beside it, for a better row, and for the usual reading to come first. */
const WAIT = 3.5;
/** In tones. A tone that stands far out of the noise is no faint call, and speech and music have one after another. */
const QUIET_AFTER = 5;

/** Reads a call from two sendings where neither could be read alone. */
export class RepeatListener {
  private readonly rows: FaintRows;
  private readonly pace: number;
  private pending: { pair: RowPair; score: number } | undefined;

  constructor(
    private readonly onsets: OnsetFinder,
    private readonly instruments: Instruments,
    private readonly digits: number,
  ) {
    const { standard } = instruments;
    this.pace = standard.toneMs * SAMPLES_PER_MS;
    this.rows = new FaintRows(standard, onsets.binHz, digits, MAX_REPEAT_LAG / onsets.hop, (pair, score) => {
      if (score > (this.pending?.score ?? 0)) this.pending = { pair, score };
    });
  }

  /** After each step of the onsets. What lies before `doneUntil` has given its call. */
  advance(now: number, doneUntil: number): { values: number[]; run: ToneRun } | undefined {
    const { pending, instruments, digits, pace } = this;
    if (now - this.onsets.sureAt < QUIET_AFTER * pace) this.rows.skip();
    else this.rows.add(this.onsets.latest);
    if (!pending || now < this.startOf(pending.pair.later) + (digits + WAIT) * pace) return undefined;
    this.pending = undefined;
    const starts = [this.startOf(pending.pair.earlier), this.startOf(pending.pair.later)];
    return starts[0] + pace < doneUntil
      ? undefined
      : readTogether(instruments.spectra, instruments.standard, digits, starts);
  }

  /** Of the tone in whose middle this frame lies. */
  private startOf(frame: number): number {
    const { hop, frameSamples } = this.onsets;
    return (frame + 1) * hop - (frameSamples + this.pace) / 2;
  }
}
