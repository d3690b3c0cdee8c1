import { WORKING_RATE_HZ } from "../../base/stream.js";
import type { Integrator } from "./integrator.js";
import { BITS_TO_ACQUIRE, ModellingReader } from "./modelling-reader.js";
import { PreambleTracker } from "./preamble-tracker.js";
import { SlicingReader } from "./slicing-reader.js";
import { SyncSearch } from "./sync-search.js";
import type { WordSource } from "./word.js";
import { evidenceOf, WORD_BITS, type WordFormat } from "./word.js";

/** Eb/N0 as power ratios. Two levels that are this clear need no model of the channel. */
const CLEAR_SNR = 100;
const MIN_FILTERED_SNR = 5;
/** The model has many more terms to fit, so it must do this much better. */
const MIN_ADVANTAGE = 1.5;
/** A word or so is chance, and in plain noise the two levels are read better. */
const MIN_SCORE_LEAD = 3;
/** Two levels that are less clear than this may have been lucky with their first batch. */
const SAFE_SNR = 25;
const CLEARLY_BETTER = 3;

/** A protocol's side of one transmission: it takes words from a source, and knows when they end. */
export interface Framer {
  /** Stream position after the last word that was read well. */
  readonly goodUntil: number;
  readonly snr: number;
  /** How well the first words are read; undefined until they have arrived. */
  firstScore(): number | undefined;
  /** Reads what has arrived. Returns false once the transmission is over. */
  advance(): boolean;
}

/** One baud rate: it either searches for a transmission or follows one. */
export class RateReceiver {
  private readonly samplesPerBit: number;
  private readonly search: SyncSearch;
  private readonly preambles: PreambleTracker;
  /** Readings of one transmission. Of two, the one that reads the first batch better goes on. */
  private rivals: Framer[] = [];
  private searchFrom = -Infinity;

  constructor(
    private readonly audio: Integrator,
    baud: number,
    private readonly format: WordFormat,
    private readonly follow: (source: WordSource, evidence: number) => Framer,
  ) {
    this.samplesPerBit = WORKING_RATE_HZ / baud;
    this.search = new SyncSearch(audio, this.samplesPerBit, format.sync);
    this.preambles = new PreambleTracker(audio, this.samplesPerBit);
  }

  advance(): void {
    this.preambles.advance();
    for (;;) {
      if (this.rivals.length === 0) this.rivals = this.acquire();
      if (this.rivals.length > 1) {
        const [plain, filtered] = this.rivals.map((rival) => rival.firstScore());
        if (plain === undefined || filtered === undefined) return;
        const [plainSnr, filteredSnr] = this.rivals.map(({ snr }) => snr);
        const isClearer = plainSnr < SAFE_SNR && filteredSnr > CLEARLY_BETTER * plainSnr;
        this.rivals = [this.rivals[filtered > plain + (isClearer ? -MIN_SCORE_LEAD : MIN_SCORE_LEAD) ? 1 : 0]];
      }
      const [transmission] = this.rivals;
      if (!transmission || transmission.advance()) return;
      this.searchFrom = transmission.goodUntil - this.samplesPerBit;
      this.search.resumeAt(this.searchFrom);
      this.rivals = [];
    }
  }

  /** By the sync word's two levels, and by a preamble and the channel that it shows. */
  private acquire(): Framer[] {
    const { audio, samplesPerBit, preambles, format, follow } = this;
    // The search lags, so that the preamble before any sync word that it finds has been seen to end.
    const until = audio.end - BITS_TO_ACQUIRE * samplesPerBit;
    const found = this.search.next(until);
    const plain = found && new SlicingReader(audio, samplesPerBit, format, found);
    const { ended } = preambles;
    const isDue =
      ended && ended.end < (found ? found.start + WORD_BITS * samplesPerBit : until - 2 * WORD_BITS * samplesPerBit);
    if (isDue) preambles.ended = undefined;
    const isWorthTrying = isDue && ended.end > this.searchFrom && (plain?.snr ?? 0) < CLEAR_SNR;
    const filtered = isWorthTrying ? ModellingReader.acquire(audio, format, ended) : undefined;
    const start =
      evidenceOf((found?.correlation ?? 0) ** 2, 0) + evidenceOf((found?.preamble?.correlation ?? 0) ** 2, 0);
    const isRival = filtered && filtered.snr >= Math.max(MIN_FILTERED_SNR, MIN_ADVANTAGE * (plain?.snr ?? 0));
    return [...(plain ? [follow(plain, start)] : []), ...(isRival ? [follow(filtered, 0)] : [])];
  }
}
