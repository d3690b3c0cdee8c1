import { samplesIn } from "../../base/stream.js";
import type { AudioDecoder } from "../../call/call.js";
import { SteppedHistory } from "../../dsp/sample-history.js";
import { type Keying, readBits, type SoftBits } from "./demodulator.js";
import { candidateBins, findKeying } from "./tone-search.js";
import { TONE_SEARCH } from "./tuning.js";

const SURVEY = samplesIn(TONE_SEARCH.surveyS);

/** Keeps the latest audio, and stops at every step so that its protocol can search and read it. */
export class FskReceiver implements AudioDecoder {
  private readonly history: SteppedHistory;

  /** Both are in samples. */
  constructor(
    private readonly step: number,
    memory: number,
    onStep: () => void,
  ) {
    this.history = new SteppedHistory(Math.max(memory, SURVEY) + step, step, onStep);
  }

  /** The stream position up to which audio can be read. */
  get now(): number {
    return this.history.now;
  }

  push(samples: Float32Array): void {
    this.history.push(samples);
  }

  end(): void {
    this.push(new Float32Array(2 * this.step));
  }

  /** The keying that the latest audio shows at each of these rates, for a protocol whose tones are not known. */
  *search(bauds: readonly number[]): Generator<Keying & { snr: number }> {
    const latest = this.history.view(this.now - SURVEY, this.now);
    const bins = candidateBins(latest);
    for (const baud of bins.length > 0 ? bauds : []) {
      const rough = findKeying(latest, bins, baud);
      const bits = rough && readBits(latest, rough);
      if (bits && !(bits.snr < TONE_SEARCH.minSnrDb)) yield { baud, tonesHz: bits.tonesHz, snr: bits.snr };
    }
  }

  /** The bits from a stream position up to now. Their `starts` are stream positions too. */
  read(from: number, keying: Keying): SoftBits {
    const bits = readBits(this.history.view(from, this.now), keying);
    return { ...bits, starts: bits.starts.map((start) => from + start) };
  }
}
