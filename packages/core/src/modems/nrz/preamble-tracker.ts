import { mean } from "../../base/statistics.js";
import type { Integrator } from "./integrator.js";
import { MAX_CLOCK_ERROR, PREAMBLE } from "./tuning.js";

const { blockSymbols: BLOCK_BITS } = PREAMBLE;

export interface Preamble {
  /** Stream position of the first block without the tone. The sync word begins within a block of it. */
  end: number;
  samplesPerBit: number;
}

/** Through any filter, a preamble is a tone at half the bit rate. So it shows where a transmission is, and its exact rate. */
export class PreambleTracker {
  /** The latest that has ended. */
  ended?: Preamble;
  private block = 0;
  private phases: number[] = [];

  constructor(
    private readonly audio: Integrator,
    private readonly samplesPerBit: number,
  ) {}

  advance(): void {
    const length = BLOCK_BITS * this.samplesPerBit;
    while ((this.block + 1) * length + 1 < this.audio.end) {
      const start = this.block * length;
      const phase = this.phaseOfTone(start);
      const last = this.phases.at(-1) ?? 0;
      if (phase !== undefined) {
        this.phases.push(phase - 2 * Math.PI * Math.round((phase - last) / (2 * Math.PI)));
        if (this.phases.length > PREAMBLE.keptBlocks) this.phases.shift();
      } else if (this.phases.length > 0) this.finish(start);
      this.block += phase === undefined ? PREAMBLE.idleStride : 1;
    }
  }

  private phaseOfTone(start: number): number | undefined {
    const { audio, samplesPerBit } = this;
    const half = samplesPerBit / 2;
    let inPhase = 0;
    let quadrature = 0;
    let energy = 1e-20;
    for (let cycle = 0; cycle < BLOCK_BITS / 2; cycle++) {
      // Differences, which hum hardly reaches.
      const at = start + 2 * cycle * samplesPerBit;
      const first = audio.mean(at, half) - audio.mean(at + samplesPerBit, half);
      const second = audio.mean(at + half, half) - audio.mean(at + half + samplesPerBit, half);
      inPhase += first;
      quadrature -= second;
      energy += first * first + second * second;
    }
    const coherence = (inPhase * inPhase + quadrature * quadrature) / ((BLOCK_BITS / 2) * energy);
    return coherence >= PREAMBLE.minCoherence ? Math.atan2(quadrature, inPhase) : undefined;
  }

  private finish(end: number): void {
    // The outer blocks may hold something else too.
    const phases = this.phases.splice(0).slice(1, -1);
    if (phases.length + 2 < PREAMBLE.minBlocks) return;
    const middle = (phases.length - 1) / 2;
    const slope = mean(phases.map((phase, n) => phase * (n - middle))) / mean(phases.map((_, n) => (n - middle) ** 2));
    const clockError = slope / (Math.PI * BLOCK_BITS);
    if (Math.abs(clockError) <= MAX_CLOCK_ERROR)
      this.ended = { end, samplesPerBit: this.samplesPerBit / (1 + clockError) };
  }
}
