import { correlation } from "../../base/statistics.js";
import { samplesIn, WORKING_RATE_HZ } from "../../base/stream.js";
import type { AudioDecoder } from "../../call/call.js";
import { SteppedHistory } from "../../dsp/sample-history.js";
import { type BurstBits, type BurstFormat, patternOf, readBurst } from "./burst-reader.js";
import { filterTones } from "./demodulator.js";
import { BURSTS } from "./tuning.js";

const STEP = 512;

/** Nothing in the signal tells where it ends, so its bits grow until the next one begins. `markerStart` is a stream position. */
export type Burst = BurstBits;

export interface BurstListener {
  begin(burst: Burst): void;
  /** The latest burst may have grown. */
  advance(position: number): void;
}

/** Finds bursts by their preamble, and keeps the latest one read up to the present. */
export class BurstReceiver implements AudioDecoder {
  private readonly history: SteppedHistory;
  private readonly preamble: number[];
  /** The most samples that a bit may take. */
  private readonly longestBit: number;
  /** Where a preamble was seen whose marker has not yet come. */
  private seenAt?: number;
  private latest?: { burst: Burst; from: number; readTo: number };

  constructor(
    private readonly format: BurstFormat,
    private readonly listener: BurstListener,
  ) {
    const { keying, preamble, maxBits } = format;
    this.longestBit = ((1 + BURSTS.clock.maxError) * WORKING_RATE_HZ) / keying.baud;
    this.preamble = patternOf(preamble.unit.repeat(BURSTS.preamble.bits / preamble.unit.length));
    const keep = this.samplesOf(maxBits + 4 * preamble.length) + samplesIn(BURSTS.rereadS);
    this.history = new SteppedHistory(keep, STEP, (now) => this.step(now));
  }

  push(samples: Float32Array): void {
    this.history.push(samples);
  }

  end(): void {
    this.push(new Float32Array(samplesIn(2 * BURSTS.rereadS)));
  }

  private samplesOf(bits: number): number {
    return Math.ceil(bits * this.longestBit);
  }

  private step(now: number): void {
    const { preamble, markers, maxBits } = this.format;
    if (this.seenAt === undefined && this.hasPreamble(now)) this.seenAt = now;
    if (this.seenAt !== undefined && now >= this.seenAt + this.samplesOf(preamble.length + markers[0].length)) {
      this.acquire(this.seenAt - this.samplesOf(BURSTS.start.bits), now);
      this.seenAt = undefined;
    }
    const { latest } = this;
    if (latest && now - latest.readTo >= samplesIn(BURSTS.rereadS)) {
      this.readOn(now);
      if (latest.burst.soft.length >= maxBits || now - latest.from > this.samplesOf(maxBits + 3 * preamble.length))
        this.latest = undefined;
    }
    this.listener.advance(now);
  }

  private hasPreamble(now: number): boolean {
    const { keying, preamble } = this.format;
    const { bits, outputsPerBit, minCorrelation } = BURSTS.preamble;
    const samples = this.history.view(now - this.samplesOf(bits + preamble.unit.length + 2), now);
    const { low, high, stride } = filterTones(samples, keying, outputsPerBit);
    const period = WORKING_RATE_HZ / keying.baud / stride;
    for (let n = 0; n < high.length; n++) high[n] -= low[n];
    for (let at = 0; at < preamble.unit.length * period; at++)
      if (correlation(this.preamble, high, at, period) >= minCorrelation) return true;
    return false;
  }

  private acquire(from: number, now: number): void {
    const bits = readBurst(this.history.view(from, now), this.format);
    if (!bits) return;
    const burst = { ...bits, markerStart: from + bits.markerStart };
    if (this.latest && this.latest.readTo < from) this.readOn(from);
    this.latest = { burst, from, readTo: now };
    this.listener.begin(burst);
  }

  private readOn(to: number): void {
    if (!this.latest) return;
    const { burst, from } = this.latest;
    const bits = readBurst(this.history.view(from, to), this.format);
    if (bits?.marker === burst.marker) burst.soft = bits.soft;
    this.latest.readTo = to;
  }
}
