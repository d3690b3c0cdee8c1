import { type Bits, countOnes, fromBits } from "../../coding/bits.js";
import { type Integrator, RING_MASK } from "./integrator.js";
import { WORD_BITS } from "./word.js";

const PHASES = 4;
/** Hard decisions only pick the places worth a closer look. */
const MAX_HARD_ERRORS = 5;
const MIN_CORRELATION = 0.72;
const ALTERNATING = "10".repeat(WORD_BITS / 2);
const MIN_PREAMBLE_CORRELATION = 0.6;
/** With no preamble to vouch for it, a sync word has to be too good to be a piece of a message. */
const MIN_BARE_CORRELATION = 0.85;

export interface SyncFind {
  /** Stream position of the sync word's first bit. */
  start: number;
  /** +1 when a 1 is the higher level. */
  polarity: number;
  correlation: number;
  /** The word before the sync word, if that is preamble. */
  preamble?: { bits: Bits; correlation: number };
}

/** Looks for the sync word at one baud rate, whatever the polarity and DC offset. */
export class SyncSearch {
  private readonly registers = new Int32Array(PHASES);
  /** Counts quarter bits since the stream began. */
  private step = 0;

  constructor(
    private readonly audio: Integrator,
    private readonly samplesPerBit: number,
    private readonly sync: Bits,
  ) {}

  /** Goes on with sync words that begin at `position` or later. */
  resumeAt(position: number): void {
    this.step = Math.ceil((position * PHASES) / this.samplesPerBit);
    this.registers.fill(0);
  }

  /** The next sync word that ends before stream position `end`. */
  next(end: number): SyncFind | undefined {
    const { registers, samplesPerBit } = this;
    const { ring } = this.audio;
    const wanted = fromBits(this.sync);
    const quarter = samplesPerBit / PHASES;
    const bit = Math.round(samplesPerBit);
    const word = bit * WORD_BITS;
    const steps = Math.floor((end - 3 * samplesPerBit) / quarter) - this.step;
    const origin = (this.step * quarter) % ring.length;
    const firstPhase = this.step % PHASES;
    for (let i = 0; i < steps; i++) {
      const at = (origin + i * quarter) | 0;
      const total = ring[at & RING_MASK];
      // Preamble and sync word both have as many ones as zeros, so the last word's mean is the DC offset.
      const high = (total - ring[(at - bit) & RING_MASK]) * WORD_BITS > total - ring[(at - word) & RING_MASK];
      const phase = (firstPhase + i) & (PHASES - 1);
      const register = (registers[phase] << 1) | +high;
      registers[phase] = register;
      const errors = countOnes(register ^ wanted);
      if (errors > MAX_HARD_ERRORS && errors < WORD_BITS - MAX_HARD_ERRORS) continue;
      const found = this.examine((this.step + i) * quarter - WORD_BITS * samplesPerBit);
      if (found) return found;
    }
    this.step += Math.max(0, steps);
    return undefined;
  }

  private examine(roughStart: number): SyncFind | undefined {
    let start = roughStart;
    let signed = this.correlate(this.sync, start);
    if (!(Math.abs(signed) > MIN_CORRELATION / 1.3)) return undefined;
    for (let eighth = -2; eighth <= 8; eighth++) {
      const trialStart = roughStart + (eighth * this.samplesPerBit) / 8;
      const trial = this.correlate(this.sync, trialStart);
      if (Math.abs(trial) > Math.abs(signed)) [start, signed] = [trialStart, trial];
    }
    const correlation = Math.abs(signed);
    if (correlation < MIN_CORRELATION) return undefined;

    const polarity = Math.sign(signed);
    const before = polarity * this.correlate(ALTERNATING, start - WORD_BITS * this.samplesPerBit);
    if (Math.abs(before) >= MIN_PREAMBLE_CORRELATION) {
      const bits = before > 0 ? ALTERNATING : `0${ALTERNATING.slice(0, -1)}`;
      return { start, polarity, correlation, preamble: { bits, correlation: Math.abs(before) } };
    }
    return correlation >= MIN_BARE_CORRELATION ? { start, polarity, correlation } : undefined;
  }

  /** For a pattern with as many ones as zeros. */
  private correlate(pattern: Bits, start: number): number {
    let total = 0;
    let squares = 0;
    let product = 0;
    for (let k = 0; k < WORD_BITS; k++) {
      const level = this.audio.mean(start + k * this.samplesPerBit, this.samplesPerBit);
      total += level;
      squares += level * level;
      product += pattern[k] === "1" ? level : -level;
    }
    return product / Math.sqrt(Math.max(WORD_BITS * squares - total * total, 1e-12));
  }
}
