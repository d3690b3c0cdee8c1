import { complexFir } from "../../dsp/kernels.js";
import { WORKING_RATE_HZ } from "../../dsp/resampler.js";
import { mean } from "../../dsp/statistics.js";
import { CENTRE_HZ, MATCHED_FILTER, SAMPLES_PER_BIT } from "./signal.js";

const CARRIER_STEP = (2 * Math.PI * CENTRE_HZ) / WORKING_RATE_HZ;
/** 1500 Hz repeats after this many samples. */
const CARRIER_PERIOD = 32;
const CARRIER_COS = Float64Array.from({ length: CARRIER_PERIOD }, (_, n) => Math.cos(CARRIER_STEP * n));
const CARRIER_SIN = Float64Array.from({ length: CARRIER_PERIOD }, (_, n) => Math.sin(CARRIER_STEP * n));

/** Share of the energy that a header must explain to be worth a closer look; it has 0.69 at 6 dB Eb/N0. */
const MIN_HEADER_MATCH = 0.42;
const SEARCH_STEP = 2;

/** Where the symbols of a frame lie, and how their phase moves. */
export interface SymbolClock {
  /** Sample of the first symbol. */
  first: number;
  samplesPerBit: number;
  /** Radians a bit, beyond the nominal. */
  drift: number;
  phase: number;
}

/** A burst through the matched filter, mixed down from 1500 Hz. */
export class Baseband {
  /** Interleaved, one value for each sample, and still on the carrier. */
  readonly filtered: Float32Array;

  constructor(private readonly samples: Float32Array) {
    const padded = new Float32Array(samples.length + 2 * SAMPLES_PER_BIT - 1);
    padded.set(samples, SAMPLES_PER_BIT);
    this.filtered = new Float32Array(2 * samples.length);
    complexFir(padded, MATCHED_FILTER, 1, this.filtered);
  }

  /** The samples, from `from` on, at which these symbols begin with a locally best match. */
  find(symbols: readonly number[], from: number): number[] {
    const { filtered } = this;
    const last = this.samples.length - symbols.length * SAMPLES_PER_BIT;
    const peaks: number[] = [];
    let peakMatch = 0;
    for (let first = Math.max(0, from); first < last; first += SEARCH_STEP) {
      // From edge to edge the carrier makes whole turns against 1200 Hz, so nothing needs mixing down here.
      let re = 0;
      let im = 0;
      let energy = 1e-20;
      for (let k = 0, at = 2 * first; k < symbols.length; k++, at += 2 * SAMPLES_PER_BIT) {
        re += symbols[k] * filtered[at];
        im += symbols[k] * filtered[at + 1];
        energy += filtered[at] * filtered[at] + filtered[at + 1] * filtered[at + 1];
      }
      const match = (re * re + im * im) / (energy * symbols.length);
      if (match < MIN_HEADER_MATCH) continue;
      if (peaks.length > 0 && first - peaks[peaks.length - 1] < SAMPLES_PER_BIT) {
        if (match <= peakMatch) continue;
        peaks.pop();
      }
      peaks.push(first);
      peakMatch = match;
    }
    return peaks;
  }

  /** Fills `re` and `im` with the symbols that `clock` points at, turned so that they should lie on the real axis. */
  symbols(clock: SymbolClock, re: Float64Array, im: Float64Array): void {
    const { filtered } = this;
    const stepCos = Math.cos(Math.PI / 2 - clock.drift);
    const stepSin = Math.sin(Math.PI / 2 - clock.drift);
    let cos = Math.cos(-clock.phase);
    let sin = Math.sin(-clock.phase);
    for (let k = 0; k < re.length; k++) {
      const n = Math.max(0, Math.min(this.samples.length - 1, Math.round(clock.first + k * clock.samplesPerBit)));
      const carrier = n % CARRIER_PERIOD;
      const baseRe = filtered[2 * n] * CARRIER_COS[carrier] + filtered[2 * n + 1] * CARRIER_SIN[carrier];
      const baseIm = filtered[2 * n + 1] * CARRIER_COS[carrier] - filtered[2 * n] * CARRIER_SIN[carrier];
      re[k] = baseRe * cos - baseIm * sin;
      im[k] = baseRe * sin + baseIm * cos;
      const nextCos = cos * stepCos - sin * stepSin;
      sin = cos * stepSin + sin * stepCos;
      cos = nextCos;
    }
  }

  /** The symbols at these bit edges, all on one axis for a transmitter that keeps its phase. */
  symbolsAt(edges: readonly number[]): { re: Float64Array; im: Float64Array } {
    const re = new Float64Array(edges.length);
    const im = new Float64Array(edges.length);
    edges.forEach((n, k) => {
      // 24 samples of the carrier are 3¾ turns, which gives the quarter turn that each bit needs.
      const carrier = (n + 24 * k) % CARRIER_PERIOD;
      re[k] = this.filtered[2 * n] * CARRIER_COS[carrier] + this.filtered[2 * n + 1] * CARRIER_SIN[carrier];
      im[k] = this.filtered[2 * n + 1] * CARRIER_COS[carrier] - this.filtered[2 * n] * CARRIER_SIN[carrier];
    });
    return { re, im };
  }

  /** Symbol `k` from the bit before its edge alone, for the edge at which a transmission stops. */
  halfSymbol(clock: SymbolClock, k: number): number {
    const edge = clock.first + k * clock.samplesPerBit;
    const turn = k * (Math.PI / 2 - clock.drift) - clock.phase;
    const dc = mean(this.samples.subarray(Math.round(edge) - 6 * SAMPLES_PER_BIT, Math.round(edge)));
    let value = 0;
    for (let n = Math.ceil(edge - SAMPLES_PER_BIT); n < Math.min(edge, this.samples.length); n++) {
      const weight = Math.cos((Math.PI * (edge - n)) / (2 * SAMPLES_PER_BIT));
      value += (this.samples[n] - dc) * weight * Math.cos(turn - CARRIER_STEP * n);
    }
    return value;
  }
}
