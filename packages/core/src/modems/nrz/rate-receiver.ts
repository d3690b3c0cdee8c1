import { sum } from "../../base/statistics.js";
import { WORKING_RATE_HZ } from "../../base/stream.js";
import type { Integrator } from "./integrator.js";
import { BITS_TO_ACQUIRE, ModellingReader } from "./modelling-reader.js";
import { PreambleTracker } from "./preamble-tracker.js";
import { SlicingReader } from "./slicing-reader.js";
import { SyncSearch } from "./sync-search.js";
import { CHOICE } from "./tuning.js";
import type { WordSource } from "./word.js";
import { evidenceOf, WORD_BITS, type WordFormat } from "./word.js";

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
  /** Readings of one transmission. Of two, the one that reads the first words better goes on. */
  private framers: Framer[] = [];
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
      if (this.framers.length === 0) this.framers = this.acquire();
      if (this.framers.length > 1) {
        const [sliced, modelled] = this.framers;
        const lead = Number(modelled.firstScore()) - Number(sliced.firstScore());
        if (Number.isNaN(lead)) return;
        const wasLucky = sliced.snr < CHOICE.lucky.belowSnr && modelled.snr > CHOICE.lucky.factor * sliced.snr;
        this.framers = [lead > (wasLucky ? -CHOICE.minLead : CHOICE.minLead) ? modelled : sliced];
      }
      const [transmission] = this.framers;
      if (!transmission || transmission.advance()) return;
      this.searchFrom = transmission.goodUntil - this.samplesPerBit;
      this.search.resumeAt(this.searchFrom);
      this.framers = [];
    }
  }

  /** By the sync word's two levels, and by a preamble and the channel that it shows. */
  private acquire(): Framer[] {
    const { audio, samplesPerBit, preambles, format, follow } = this;
    // The search lags, so that the preamble before any sync word that it finds has been seen to end.
    const until = audio.end - BITS_TO_ACQUIRE * samplesPerBit;
    const found = this.search.next(until);
    const sliced = found && new SlicingReader(audio, samplesPerBit, format, found);
    const slicedSnr = sliced?.snr ?? 0;
    const { ended } = preambles;
    const isDue = ended && ended.end < (sliced?.position ?? until - 2 * WORD_BITS * samplesPerBit);
    if (isDue) preambles.ended = undefined;
    const isWorthTrying = isDue && ended.end > this.searchFrom && slicedSnr < CHOICE.clearSnr;
    const modelled = isWorthTrying ? ModellingReader.acquire(audio, format, ended) : undefined;
    const isBetter = modelled && modelled.snr >= Math.max(CHOICE.minModelSnr, CHOICE.minAdvantage * slicedSnr);
    const evidence = sum(found?.correlations.map((each) => evidenceOf(each ** 2, 0)) ?? []);
    return [...(sliced ? [follow(sliced, evidence)] : []), ...(isBetter ? [follow(modelled, 0)] : [])];
  }
}
