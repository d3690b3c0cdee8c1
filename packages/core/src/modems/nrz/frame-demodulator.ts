import { best, correlation } from "../../base/statistics.js";
import { WORKING_RATE_HZ } from "../../base/stream.js";
import type { AudioDecoder } from "../../call/call.js";
import type { Bits } from "../../coding/bits.js";
import { BlockReader } from "./block-reader.js";
import { appendInTurns, Integrator, TURN_SAMPLES } from "./integrator.js";
import { symbolsOf } from "./levels.js";
import { SymbolReader } from "./symbol-reader.js";
import { matchNear, SyncSearch } from "./sync-search.js";
import { MAX_CLOCK_ERROR, SYNC } from "./tuning.js";

/** Frames of one length, each with one of several sync words. */
export interface FrameFormat {
  /** Of the sync words. */
  baud: number;
  syncs: readonly Bits[];
  /** The bits that all of them share. */
  shared: { from: number; to: number };
  /** From the end of those bits to the end of the frame, in symbols at that rate. */
  restSymbols: number;
}

export interface FrameListener {
  /** `sync` is the index of its sync word, and `start` that word's stream position. The whole frame has arrived. */
  frame(reader: BlockReader, sync: number, start: number): void;
  /** No frame that begins before this stream position is still to come. */
  advance(position: number): void;
}

interface Match {
  start: number;
  known: number[];
  correlation: number;
}

const sizeOf = (match: Match): number => Math.abs(match.correlation);

/** Its search lags by a frame. It goes on inside each frame too, since a squelch may cut one short. */
export class FrameDemodulator implements AudioDecoder {
  private readonly audio = new Integrator();
  private readonly search: SyncSearch;
  private readonly patterns: number[][];
  private readonly samplesPerSymbol: number;
  private readonly lag: number;

  constructor(
    private readonly format: FrameFormat,
    private readonly listener: FrameListener,
  ) {
    const { baud, syncs, shared, restSymbols } = format;
    this.samplesPerSymbol = WORKING_RATE_HZ / baud;
    this.lag = Math.ceil((1 + MAX_CLOCK_ERROR) * restSymbols * this.samplesPerSymbol);
    this.patterns = syncs.map(symbolsOf);
    this.search = new SyncSearch(this.audio, this.samplesPerSymbol, syncs[0].slice(shared.from, shared.to));
  }

  push(samples: Float32Array): void {
    appendInTurns(this.audio, samples, () => this.turn());
  }

  end(): void {
    this.push(new Float32Array(this.lag + 2 * TURN_SAMPLES));
  }

  private turn(): void {
    const { audio, search, samplesPerSymbol, listener } = this;
    const until = audio.end - this.lag;
    for (let found = this.nextSync(until); found; found = this.nextSync(until)) {
      const symbols = new SymbolReader(audio, samplesPerSymbol, found, true);
      search.resumeAt(symbols.position);
      listener.frame(new BlockReader(symbols), this.patterns.indexOf(found.known), found.start);
    }
    listener.advance(until - this.patterns[0].length * samplesPerSymbol);
  }

  /** A preamble and half a sync word may pass for a whole one, so of matches that overlap the best is taken. */
  private nextSync(until: number): Match | undefined {
    const { search, samplesPerSymbol } = this;
    const { from, to } = this.format.shared;
    const first = search.scan(until, this.examine);
    if (!first) return undefined;
    search.resumeAt(first.start + (from + 2) * samplesPerSymbol);
    const better = search.scan(first.start + (first.known.length + to) * samplesPerSymbol, (start) => {
      const match = this.examine(start);
      return match && sizeOf(match) > sizeOf(first) ? match : undefined;
    });
    return better ?? first;
  }

  private readonly examine = (sharedStart: number): Match | undefined => {
    const { audio, samplesPerSymbol } = this;
    const roughStart = sharedStart - this.format.shared.from * samplesPerSymbol;
    const levels = audio.means(roughStart, samplesPerSymbol, this.patterns[0].length);
    const known = best(this.patterns, (pattern) => Math.abs(correlation(pattern, levels)));
    const match = known && matchNear(audio, known, samplesPerSymbol, roughStart, SYNC.minCorrelation);
    return match && { ...match, known };
  };
}
