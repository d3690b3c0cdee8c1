import { mean, median } from "../../base/statistics.js";
import type { Span } from "../../base/stream.js";
import { WORKING_RATE_HZ } from "../../base/stream.js";
import { PowerSpectrum } from "../../dsp/fft.js";
import { tukeyWindow } from "../../dsp/filter-design.js";
import type { SampleHistory } from "../../dsp/sample-history.js";
import { Probes } from "./probes.js";
import { MAX_OFF_TUNE, MIN_SIGNAL_POWER, type Signal, WAKE } from "./sirens.js";

/** 53 ms. */
const FRAME = 512;
const BIN_HZ = WORKING_RATE_HZ / FRAME;
const binOf = (hz: number): number => Math.round(hz / BIN_HZ);
const TONE = { first: binOf(WAKE.hz * (1 - MAX_OFF_TUNE)), last: binOf(WAKE.hz * (1 + MAX_OFF_TUNE)) };
/** The tone is held against the bins around it, so that speech and whistles further down do not matter. */
const AROUND = { first: binOf(2200), last: binOf(3000) };
/** A pulse or a pause, in frames: 150 to 400 ms. */
const LENGTHS = [3, 4, 5, 6, 7];
const RHYTHMS = LENGTHS.flatMap((pulse) => LENGTHS.map((pause) => [pulse, pause]));
/** In a pulse, the tone over the mean of the bins around it. Noise gives 3, and the lines of data up to 6. */
const MIN_PROMINENCE = 9;
/** A pulse over the pause after it, in power; an echo fills the pause to some extent. */
const MIN_CONTRAST = 3;
const PULSES = 3;

/** What all frames of a pulse reach, but for one in four. */
const heldLevel = (values: number[]): number => values.sort((a, b) => a - b)[values.length >> 2];

interface Frame {
  power: number;
  prominence: number;
}

/** Finds a pager's wake tone by its whole pattern: three pulses of one length, with equal pauses between them. */
export class WakeToneFinder {
  private readonly spectrum: PowerSpectrum;
  private readonly gain: number;
  private readonly power = new Float32Array(AROUND.last + 1);
  private readonly frames = new Probes(
    FRAME,
    LENGTHS[0],
    (start) => this.measure(start),
    ({ power, prominence }) => power >= this.minPower && prominence >= MIN_PROMINENCE,
  );
  private minPower = 0;

  constructor(private readonly history: SampleHistory) {
    const window = tukeyWindow(FRAME, 0.4);
    this.spectrum = new PowerSpectrum(FRAME, window);
    this.gain = (mean(window) * FRAME) ** 2;
  }

  restart(call: Span, power: number): void {
    this.frames.restart(call.end);
    this.minPower = MIN_SIGNAL_POWER * power;
  }

  advance(now: number): Signal | undefined {
    while (this.frames.advance(now)) {
      for (const [pulse, pause] of RHYTHMS) {
        const latest = this.frames.latest(PULSES * (pulse + pause) - pause);
        if (latest && this.fits(latest.blocks, pulse, pause))
          return { name: WAKE.name, tonesHz: [WAKE.hz], start: latest.start };
      }
    }
    return undefined;
  }

  private measure(start: number): Frame {
    const { power, history } = this;
    this.spectrum.measure(history.data, start - history.start, power);
    let top = TONE.first;
    for (let bin = top; bin <= TONE.last; bin++) if (power[bin] > power[top]) top = bin;
    let around = 1e-20;
    for (let bin = AROUND.first; bin <= AROUND.last; bin++)
      if (Math.abs(bin - top) > 2) around += Math.sqrt(power[bin]);
    // The mean amplitude, squared, is little moved by a whistle.
    const floor = (around / (AROUND.last - AROUND.first - 4)) ** 2 / 0.785;
    return { power: power[top] / this.gain, prominence: power[top] / floor };
  }

  private fits(frames: readonly Frame[], pulse: number, pause: number): boolean {
    for (let from = 0; from < frames.length; from += pulse + pause) {
      const on = frames.slice(from, from + pulse);
      const power = heldLevel(on.map((frame) => frame.power));
      if (power < this.minPower || heldLevel(on.map(({ prominence }) => prominence)) < MIN_PROMINENCE) return false;
      const off = [frames.slice(Math.max(0, from - pause), from), frames.slice(from + pulse, from + pulse + pause)];
      if (off.some((side) => side.length > 0 && MIN_CONTRAST * median(side.map((frame) => frame.power)) > power))
        return false;
    }
    return true;
  }
}
