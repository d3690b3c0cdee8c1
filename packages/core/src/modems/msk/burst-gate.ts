import { BLOCK_SAMPLES } from "../../dsp/sample-history.js";
import { GATE_VALUES, measureWindows } from "./kernels.js";
import { SAMPLES_PER_BIT } from "./signal.js";
import { GATE } from "./tuning.js";

/** Bits that the gate takes in one step. */
export const GATE_BLOCK_BITS = 8;
/** Fits inside the shortest telegram (64 bits) however the blocks fall. */
export const GATE_WINDOW_BLOCKS = 7;

/** "constant-envelope" is the weaker verdict: strong enough to be looked at bit by bit, and perhaps no data. */
export type GateVerdict = "closed" | "coherent" | "constant-envelope";

/** Squaring MSK makes two spectral lines, at so many cycles a bit. Each has a real and an imaginary part. */
const LINE_CYCLES = [2, 2, 3, 3];
const TURNS = Float32Array.from(
  Array.from({ length: GATE_WINDOW_BLOCKS }, (_, block) => {
    const turns = LINE_CYCLES.map((cycles) => 2 * Math.PI * cycles * GATE_BLOCK_BITS * GATE.clockTrial * block);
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
    if (spread > GATE.noiseSpread || steadiness > GATE.pureTone) return "closed";
    if (windows[at + CENTREDNESS] < GATE.minCentredness) return "closed";
    const coherence = windows[at + LINES] - even - odd;
    if (coherence >= GATE.minCoherence) return steadiness <= GATE.maxSteadiness ? "coherent" : "constant-envelope";
    return spread <= GATE.maxSpread && steadiness <= GATE.maxSteadiness ? "constant-envelope" : "closed";
  }
}
