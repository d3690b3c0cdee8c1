import { best, correlation } from "../../base/statistics.js";
import { type Bits, countOnes, fromBits } from "../../coding/bits.js";
import { type Integrator, RING_MASK } from "./integrator.js";
import { symbolsOf } from "./levels.js";
import { PHASES, SYNC } from "./tuning.js";

/** Hard decisions are held in one word, so of a longer sync word they see the end. */
const REGISTER_BITS = 32;
const DOTS = 0x55555555;

export interface SyncFind {
  /** Stream position of the first of the `known` symbols. */
  start: number;
  /** The sync word, and before it as many symbols of preamble if those are there. */
  known: number[];
  /** Of the sync word, and of that preamble. */
  correlations: number[];
}

/** The best timing of a pattern that hard decisions have found, if it then has the `least` correlation, of either sign. */
export function matchNear(
  audio: Integrator,
  pattern: readonly number[],
  samplesPerSymbol: number,
  roughStart: number,
  least: number,
): { start: number; correlation: number } | undefined {
  const matchAt = (start: number): number => correlation(pattern, audio.means(start, samplesPerSymbol, pattern.length));
  if (!(Math.abs(matchAt(roughStart)) > least ** 2)) return undefined;
  // The hard decisions are right a little early, so the best timing lies up to a symbol later.
  const trials = Array.from(
    { length: 2 * PHASES + 3 },
    (_, i) => roughStart + ((i - 2) * samplesPerSymbol) / (2 * PHASES),
  );
  const start = best(trials, (at) => Math.abs(matchAt(at))) ?? roughStart;
  const match = matchAt(start);
  return Math.abs(match) < least ? undefined : { start, correlation: match };
}

/** Looks for a sync word on the outer levels, at one rate, whatever the polarity and DC offset. */
export class SyncSearch {
  private readonly registers = new Int32Array(PHASES);
  private readonly symbols: number[];
  /** Counts the phases since the stream began. */
  private step = 0;

  constructor(
    private readonly audio: Integrator,
    private readonly samplesPerSymbol: number,
    private readonly sync: Bits,
  ) {
    this.symbols = symbolsOf(sync);
  }

  /** Goes on with sync words that begin at `position` or later. */
  resumeAt(position: number): void {
    this.step = Math.ceil((position * PHASES) / this.samplesPerSymbol);
    this.registers.fill(0);
  }

  /** The next sync word that ends before stream position `end`. */
  next(end: number): SyncFind | undefined {
    return this.scan(end, (roughStart) => this.examine(roughStart));
  }

  /** The first thing that `examine` makes of a place where the hard decisions are nearly the sync word's. */
  scan<Found>(end: number, examine: (roughStart: number) => Found | undefined): Found | undefined {
    const { registers, samplesPerSymbol, sync } = this;
    const { ring } = this.audio;
    const bits = Math.min(sync.length, REGISTER_BITS);
    const wanted = fromBits(sync.slice(-bits)) | 0;
    const maxErrors = Math.floor(SYNC.maxHardErrors * bits);
    const stride = samplesPerSymbol / PHASES;
    const symbol = Math.round(samplesPerSymbol);
    const steps = Math.floor((end - 3 * samplesPerSymbol) / stride) - this.step;
    const origin = (this.step * stride) % ring.length;
    const firstPhase = this.step % PHASES;
    for (let i = 0; i < steps; i++) {
      const at = (origin + i * stride) | 0;
      const total = ring[at & RING_MASK];
      // A sync word has about as many ones as zeros, so the mean over its length is the DC offset.
      const isHigh = (total - ring[(at - symbol) & RING_MASK]) * bits > total - ring[(at - symbol * bits) & RING_MASK];
      const phase = (firstPhase + i) & (PHASES - 1);
      const register = (registers[phase] << 1) | +isHigh;
      registers[phase] = register;
      const errors = countOnes((register ^ wanted) << (REGISTER_BITS - bits));
      if (errors > maxErrors && errors < bits - maxErrors) continue;
      // An idle channel may alternate for minutes, and a sync word may be much like that.
      const toDots = countOnes((register ^ DOTS) << (REGISTER_BITS - bits));
      if (Math.min(toDots, bits - toDots) < Math.min(errors, bits - errors)) continue;
      const found = examine((this.step + i) * stride - sync.length * samplesPerSymbol);
      if (found) return found;
    }
    this.step += Math.max(0, steps);
    return undefined;
  }

  private examine(roughStart: number): SyncFind | undefined {
    const { audio, symbols, samplesPerSymbol } = this;
    const match = matchNear(audio, symbols, samplesPerSymbol, roughStart, SYNC.minCorrelation);
    if (!match) return undefined;
    const { start, correlation: own } = match;

    const alternating = symbols.map((_, k) => (-1) ** k);
    const from = start - symbols.length * samplesPerSymbol;
    const before = correlation(alternating, audio.means(from, samplesPerSymbol, alternating.length));
    if (Math.abs(before) < SYNC.minPreambleCorrelation)
      return Math.abs(own) < SYNC.minBareCorrelation ? undefined : { start, known: symbols, correlations: [own] };
    const preamble = alternating.map((symbol) => Math.sign(own * before) * symbol);
    return { start: from, known: [...preamble, ...symbols], correlations: [own, before] };
  }
}
