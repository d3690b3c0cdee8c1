import { BLOCK_SAMPLES } from "../../dsp/sample-history.js";

/** Holds a block, and more than two batches at 512 Bd before it. */
const SIZE = 8 * BLOCK_SAMPLES;
export const RING_MASK = SIZE - 1;

/** The running sum of the audio, from which the filter matched to a symbol of any length is one subtraction. */
export class Integrator {
  /** Entry n, modulo the size, sums the samples before stream position n. */
  readonly ring = new Float64Array(SIZE);
  end = 0;

  /** Takes a block at most. */
  append(samples: Float32Array): void {
    const { ring, end } = this;
    let index = end % SIZE;
    let total = ring[index];
    for (let i = 0; i < samples.length; i++) {
      total += samples[i];
      index = (index + 1) & RING_MASK;
      ring[index] = total;
    }
    this.end += samples.length;
  }

  /** The mean of the audio over `length` samples from `from`; both may be fractional. */
  mean(from: number, length: number): number {
    return (this.at(from + length) - this.at(from)) / length;
  }

  /** The same for `count` windows, each `step` after the one before. */
  means(from: number, length: number, count: number, step = length): Float64Array {
    const means = new Float64Array(count);
    for (let k = 0; k < count; k++) means[k] = this.mean(from + k * step, length);
    return means;
  }

  private at(position: number): number {
    const whole = Math.floor(position);
    const before = this.ring[whole & RING_MASK];
    return before + (position - whole) * (this.ring[(whole + 1) & RING_MASK] - before);
  }
}

/** Receivers take turns at fixed stream positions, so that their results do not depend on the chunks. */
export const TURN_SAMPLES = 512;

export function appendInTurns(audio: Integrator, samples: Float32Array, onTurn: () => void): void {
  for (let from = 0; from < samples.length; ) {
    const piece = samples.subarray(from, from + TURN_SAMPLES - (audio.end % TURN_SAMPLES));
    audio.append(piece);
    from += piece.length;
    if (audio.end % TURN_SAMPLES === 0) onTurn();
  }
}
