import { SAMPLES_PER_MS, type Span, WORKING_RATE_HZ } from "../../../base/stream.js";
import { tukeyWindow } from "../../../dsp/filter-design.js";
import { complexFir } from "../../../dsp/kernels.js";
import type { SampleHistory } from "../../../dsp/sample-history.js";
import { EDGE } from "../tuning.js";

/** Finds where a tone begins and ends, by its envelope, so that neither its phase nor its neighbours matter. */
export class EdgeFinder {
  private readonly step: number;
  private readonly window: Float32Array;
  private readonly filter: Float32Array;
  private readonly baseband = new Float32Array(2 * 8 * EDGE.stepsPerTone);

  constructor(
    private readonly history: SampleHistory,
    private readonly toneSamples: number,
  ) {
    this.step = Math.round(toneSamples / EDGE.stepsPerTone);
    this.window = tukeyWindow(
      4 * Math.round(Math.min(EDGE.filter.ms * SAMPLES_PER_MS, EDGE.filter.maxTones * toneSamples) / 4),
      1,
    );
    this.filter = new Float32Array(2 * this.window.length);
  }

  /** The edges of the tone that sounds at `hz` in `inside`, up to a tone's length beyond it and never past `now`. */
  find(hz: number, inside: Span, now: number): Span {
    const { baseband, step } = this;
    const half = this.window.length / 2;
    const origin = Math.round(inside.start - this.toneSamples);
    const audio = this.history.view(origin - half, Math.min(now, Math.round(inside.end + this.toneSamples + half)));
    const count = complexFir(audio, this.tunedTo(hz), step, baseband);
    for (let i = 0; i < count; i++) baseband[i] = Math.sqrt(baseband[2 * i] ** 2 + baseband[2 * i + 1] ** 2);

    let top = Math.min(count - 1, Math.round(this.toneSamples / step));
    for (let i = top; i < count && origin + i * step <= inside.end; i++) if (baseband[i] > baseband[top]) top = i;
    const level = EDGE.level * baseband[top];
    // The filter spreads an edge, which truly lies at half the amplitude.
    const blur = (1 / 2 - EDGE.level) * half;
    return {
      start: origin + blur + step * this.edge(top, -1, -1, level),
      end: origin - blur + step * this.edge(top, count, 1, level),
    };
  }

  /** The farthest point up to which the envelope is, on the whole, above `level`; a short dip does not end a tone. */
  private edge(from: number, stop: number, direction: number, level: number): number {
    const envelope = this.baseband;
    let edge = from;
    for (let i = from + direction, lead = 0; i !== stop && lead > -EDGE.maxDip * level; i += direction) {
      lead += envelope[i] - level;
      if (lead > 0) [edge, lead] = [i, 0];
    }
    if (edge + direction === stop) return edge;
    const drop = envelope[edge] - envelope[edge + direction];
    return drop > 0 ? edge + direction * Math.min(1, (envelope[edge] - level) / drop) : edge;
  }

  private tunedTo(hz: number): Float32Array {
    const { filter, window } = this;
    const turnCos = Math.cos((2 * Math.PI * hz) / WORKING_RATE_HZ);
    const turnSin = Math.sin((2 * Math.PI * hz) / WORKING_RATE_HZ);
    for (let k = 0, cos = 1, sin = 0; k < window.length; k++) {
      filter[k] = window[k] * cos;
      filter[window.length + k] = window[k] * sin;
      const nextCos = cos * turnCos - sin * turnSin;
      sin = cos * turnSin + sin * turnCos;
      cos = nextCos;
    }
    return filter;
  }
}
