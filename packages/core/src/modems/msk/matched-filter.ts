import { mean, peaksOf } from "../../base/statistics.js";
import { WORKING_RATE_HZ } from "../../base/stream.js";
import { complexFir } from "../../dsp/kernels.js";
import { Scratch } from "../../dsp/scratch.js";
import { undoTurns } from "./coherent/phase-swing.js";
import { matchSymbols } from "./kernels.js";
import { CENTRE_HZ, MATCHED_FILTER, SAMPLES_PER_BIT } from "./signal.js";
import { HEADER } from "./tuning.js";

export const CARRIER_STEP = (2 * Math.PI * CENTRE_HZ) / WORKING_RATE_HZ;
/** 1500 Hz repeats after this many samples. */
const CARRIER_PERIOD = 32;
const CARRIER_COS = Float64Array.from({ length: CARRIER_PERIOD }, (_, n) => Math.cos(CARRIER_STEP * n));
const CARRIER_SIN = Float64Array.from({ length: CARRIER_PERIOD }, (_, n) => Math.sin(CARRIER_STEP * n));

const SEARCH_STEP = 2;

/** Where the symbols of a frame lie, and how their phase moves. */
export interface SymbolClock {
  /** Sample of the first symbol. */
  first: number;
  samplesPerBit: number;
  /** Radians a bit, beyond the nominal. */
  drift: number;
  phase: number;
  /** Radians that each symbol is turned besides, where tones and bit rate do not go together. */
  turns?: Float64Array;
}

/** Of symbol `k`, without the nominal turn and the drift. */
export const phaseAt = ({ phase, turns }: SymbolClock, k: number): number => phase + (turns?.[k] ?? 0);

/** A burst through the matched filter, mixed down from 1500 Hz. */
export class Baseband {
  samples: Float32Array = new Float32Array(0);
  private readonly scratch = { padded: new Scratch(), filtered: new Scratch(), matches: new Scratch() };
  private padded = this.samples;
  private output: Float32Array | undefined;

  load(samples: Float32Array): void {
    this.samples = samples;
    this.padded = this.scratch.padded.take(samples.length + 2 * SAMPLES_PER_BIT - 1);
    this.padded
      .fill(0, 0, SAMPLES_PER_BIT)
      .fill(0, SAMPLES_PER_BIT + samples.length)
      .set(samples, SAMPLES_PER_BIT);
    this.output = undefined;
  }

  /** Interleaved, one value for each sample, and still on the carrier. */
  get filtered(): Float32Array {
    if (!this.output) {
      this.output = this.scratch.filtered.take(2 * this.samples.length);
      complexFir(this.padded, MATCHED_FILTER, 1, this.output);
    }
    return this.output;
  }

  /** The samples from `from` up to `to` at which these symbols begin with a locally best match. */
  find(symbols: readonly number[], from: number, to: number): number[] {
    const start = SEARCH_STEP * Math.ceil(Math.max(0, from) / SEARCH_STEP);
    const end = Math.min(to, this.samples.length - symbols.length * SAMPLES_PER_BIT);
    if (end <= start) return [];
    // From edge to edge the carrier makes whole turns against 1200 Hz, so nothing needs mixing down here.
    const matches = this.scratch.matches.take(Math.ceil((end - start) / SEARCH_STEP));
    matchSymbols(this.padded.subarray(start), MATCHED_FILTER, symbols, matches);
    return peaksOf(matches, HEADER.minMatch, SAMPLES_PER_BIT / SEARCH_STEP - 1).map((i) => start + SEARCH_STEP * i);
  }

  /** Fills `re` and `im` with the symbols that `clock` points at, turned so that they should lie on the real axis. */
  symbols(clock: SymbolClock, re: Float64Array, im: Float64Array): void {
    const { filtered } = this;
    const stepCos = Math.cos(Math.PI / 2 - clock.drift);
    const stepSin = Math.sin(Math.PI / 2 - clock.drift);
    const { first, samplesPerBit } = clock;
    const last = this.samples.length - 1;
    let cos = Math.cos(-clock.phase);
    let sin = Math.sin(-clock.phase);
    for (let k = 0; k < re.length; k++) {
      const n = Math.max(0, Math.min(last, (first + k * samplesPerBit + 0.5) | 0));
      const carrier = n % CARRIER_PERIOD;
      const baseRe = filtered[2 * n] * CARRIER_COS[carrier] + filtered[2 * n + 1] * CARRIER_SIN[carrier];
      const baseIm = filtered[2 * n + 1] * CARRIER_COS[carrier] - filtered[2 * n] * CARRIER_SIN[carrier];
      re[k] = baseRe * cos - baseIm * sin;
      im[k] = baseRe * sin + baseIm * cos;
      const nextCos = cos * stepCos - sin * stepSin;
      sin = cos * stepSin + sin * stepCos;
      cos = nextCos;
    }
    if (clock.turns) undoTurns(re, im, clock.turns);
  }

  /** Fills `re` and `im` with the symbols at these bit edges, all on one axis for a transmitter that keeps its phase. */
  symbolsAt(edges: readonly number[], re: Float32Array, im: Float32Array): void {
    const { filtered } = this;
    for (let k = 0; k < edges.length; k++) {
      const n = edges[k];
      // 24 samples of the carrier are 3¾ turns, which gives the quarter turn that each bit needs.
      const carrier = (n + 24 * k) % CARRIER_PERIOD;
      re[k] = filtered[2 * n] * CARRIER_COS[carrier] + filtered[2 * n + 1] * CARRIER_SIN[carrier];
      im[k] = filtered[2 * n + 1] * CARRIER_COS[carrier] - filtered[2 * n] * CARRIER_SIN[carrier];
    }
  }

  /** Symbol `k` from the bit before its edge alone, for the edge at which a transmission stops. */
  halfSymbol(clock: SymbolClock, k: number): number {
    const edge = clock.first + k * clock.samplesPerBit;
    const turn = k * (Math.PI / 2 - clock.drift) - phaseAt(clock, k);
    const dc = mean(this.samples.subarray(Math.round(edge) - 6 * SAMPLES_PER_BIT, Math.round(edge)));
    let value = 0;
    for (let n = Math.ceil(edge - SAMPLES_PER_BIT); n < Math.min(edge, this.samples.length); n++) {
      const weight = Math.cos((Math.PI * (edge - n)) / (2 * SAMPLES_PER_BIT));
      value += (this.samples[n] - dc) * weight * Math.cos(turn - CARRIER_STEP * n);
    }
    return value;
  }
}

const latest = new Baseband();

/** Good until it is asked for other samples. All readers of one burst share its filtering. */
export function basebandOf(samples: Float32Array): Baseband {
  if (latest.samples !== samples) latest.load(samples);
  return latest;
}
