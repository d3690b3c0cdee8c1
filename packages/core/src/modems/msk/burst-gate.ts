import { BLOCK_SAMPLES } from "../../dsp/sample-history.js";
import { GATE_VALUES, measureWindows } from "./kernels.js";
import { SAMPLES_PER_BIT } from "./signal.js";

/** Bits that the gate takes in one step. */
export const GATE_BLOCK_BITS = 8;
/** Fits inside the shortest telegram (64 bits) however the blocks fall. */
export const GATE_WINDOW_BLOCKS = 7;

/** The strength of the two lines, less a weight on the envelope's spread. Low enough for a telegram that only its repeat makes readable. */
const MIN_COHERENCE = 0.06;
const SPREAD_WEIGHT = 2;
/** Variance of the envelope over its squared mean: 0.27 for noise, below 0.1 for a strong FSK signal of any kind. */
const MAX_ENVELOPE_SPREAD = 0.125;
/** With this spread the lines would have to be stronger than any noisy signal makes them. */
const HOPELESS_SPREAD = 0.21;
/** Above this the signal does not change between two tones, so it is no data. */
const MAX_STEADINESS = 0.8;
/** A telegram of zeros is nearly steady, so MSK is turned away only when it is a pure tone. */
const MAX_COHERENT_STEADINESS = 0.975;
/** 1 at 1500 Hz, 0.71 at either tone, and 0.4 where the phase jumps; 0 at 900 Hz. Speech and music mostly lie lower. */
const MIN_CENTREDNESS = 0.25;
/** Tried on either side of the nominal clock; together the three trials span ±0.6 %. */
const CLOCK_TRIAL = 0.004;

/** "constant-envelope" is the weaker verdict: strong enough to be looked at bit by bit, and perhaps no data. */
export type GateVerdict = "closed" | "coherent" | "constant-envelope";

/** Squaring MSK makes two spectral lines, at so many cycles a bit. Each has a real and an imaginary part. */
const LINE_CYCLES = [2, 2, 3, 3];
const TURNS = Float32Array.from(
  Array.from({ length: GATE_WINDOW_BLOCKS }, (_, block) => {
    const turns = LINE_CYCLES.map((cycles) => 2 * Math.PI * cycles * GATE_BLOCK_BITS * CLOCK_TRIAL * block);
    return [...turns.map(Math.cos), ...turns.map(Math.sin)];
  }).flat(),
);
/** What the kernel gives for each window. */
const [EVEN_SPREAD, ODD_SPREAD, STEADINESS, CENTREDNESS, LINES] = [0, 1, 2, 3, 4];
const SILENT_BLOCK = [0, 0, 0, 0, 1, 1, 0, 0];
const MAX_BLOCKS = BLOCK_SAMPLES / (GATE_BLOCK_BITS * SAMPLES_PER_BIT) + 1;

/**
 * Tells FFSK from noise by its shape, never by its level. Each block counts the same, so loud hiss beside a burst or a
 * click inside it does not drown the rest.
 */
export class BurstGate {
  private readonly earlier = Float32Array.from(
    Array.from({ length: GATE_WINDOW_BLOCKS - 1 }, () => SILENT_BLOCK).flat(),
  );
  private readonly windows = new Float32Array(GATE_VALUES.window * MAX_BLOCKS);

  /** Takes the next `count` blocks. `samples` reach a bit further on both sides. */
  measure(samples: Float32Array, count: number): void {
    measureWindows(samples, count, TURNS, this.earlier, this.windows);
  }

  /** On the window that ends with this one of the latest blocks. */
  verdictAt(block: number): GateVerdict {
    const { windows } = this;
    const at = GATE_VALUES.window * block;
    const even = windows[at + EVEN_SPREAD];
    const odd = windows[at + ODD_SPREAD];
    const steadiness = windows[at + STEADINESS];
    const spread = Math.min(even, odd);
    if (spread > HOPELESS_SPREAD || steadiness > MAX_COHERENT_STEADINESS) return "closed";
    if (windows[at + CENTREDNESS] < MIN_CENTREDNESS) return "closed";
    const coherence = windows[at + LINES] - (SPREAD_WEIGHT * (even + odd)) / 2;
    if (coherence >= MIN_COHERENCE) return steadiness <= MAX_STEADINESS ? "coherent" : "constant-envelope";
    return spread <= MAX_ENVELOPE_SPREAD && steadiness <= MAX_STEADINESS ? "constant-envelope" : "closed";
  }
}
