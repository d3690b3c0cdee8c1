import { SAMPLES_PER_MS, WORKING_RATE_HZ } from "../../../base/stream.js";
import type { PowerSpectrum } from "../../../dsp/fft.js";
import { type FreshPeak, freshPeak } from "../../../dsp/kernels.js";
import type { SampleHistory } from "../../../dsp/sample-history.js";
import { fftSizeFor, transformFor } from "../../../dsp/spectrum.js";
import { type Alphabet, bandOf, nearestTone, SEARCH_SLACK } from "./tone-table.js";

/** A tone of the table seems to begin. */
export interface Onset {
  /** A stream position, good to a third of a tone. */
  at: number;
  hz: number;
  power: number;
  /** Rough log-odds that it is a call's. */
  evidence: number;
  /** So far above the noise that its time and frequency are no accident. */
  isSure: boolean;
}

export const FRAMES_PER_TONE = 4;
/** A frame fits inside the shortest tone that is allowed. */
const FRAME_SHARE = 0.76;
/** Only what exceeds this many times its power of one tone earlier is new. That leaves out whistles and echoes. */
export const GROWTH = 1.3;
/** The highest peak of noise reaches this many times the mean of what is new, in one frame of ten. */
const NOISE_PEAK = 14.5;
/** Most transmitters are within this share of the tolerance, and most notes of speech and music are not. */
const IN_TUNE = 0.4;
const OFF_TUNE_COST = 1.5;
const MAX_EVIDENCE = 4;
/** The evidence against noise of a tone that has nearly half of its frame to itself. */
const SURE = 20;
/** Over the bins beside it, so that neither coloured noise nor the splash at a tone's end counts. */
const MIN_PROMINENCE = 5;
const BESIDE = { near: 2, far: 9 };

/** The mean amplitude, squared, is little moved by another tone nearby. */
function floorBeside(power: Float32Array, bin: number): number {
  let amplitude = 0;
  for (let distance = BESIDE.near; distance <= BESIDE.far; distance++) {
    amplitude +=
      Math.sqrt(power[Math.abs(bin - distance)]) + Math.sqrt(power[Math.min(bin + distance, power.length - 1)]);
  }
  return (amplitude / (2 * (BESIDE.far - BESIDE.near + 1))) ** 2 / 0.785;
}

/** The only part of the decoder that looks at all of the audio, and so the cheapest: it says where to look closer. */
export class OnsetFinder {
  readonly hop: number;
  readonly frameSamples: number;
  readonly binHz: number;
  /** The onset that is still growing. */
  rising: Onset | undefined;
  /** The end of the latest frame with a peak that is no accident. */
  sureAt = -Infinity;
  private readonly spectrum: PowerSpectrum;
  private readonly frames: Float32Array[];
  private readonly firstBin: number;
  private readonly inTable: Float32Array;
  private readonly fresh: FreshPeak = { total: 0, top: 0, bin: 0, rival: 0 };
  private count = 0;

  constructor(
    private readonly history: SampleHistory,
    private readonly standard: Alphabet,
    private readonly emit: (onset: Onset) => void,
  ) {
    const tone = standard.toneMs * SAMPLES_PER_MS;
    this.hop = Math.round(tone / FRAMES_PER_TONE);
    this.frameSamples = Math.round(FRAME_SHARE * tone);
    const size = fftSizeFor(this.frameSamples);
    const { lowHz, highHz } = bandOf(standard);
    this.binHz = WORKING_RATE_HZ / size;
    this.firstBin = Math.floor(lowHz / this.binHz);
    const count = 4 * Math.ceil((highHz / this.binHz - this.firstBin) / 4);
    this.spectrum = transformFor(size, this.frameSamples, 0.2);
    this.frames = Array.from({ length: FRAMES_PER_TONE + 1 }, () => new Float32Array(this.firstBin + count + 1));
    this.inTable = Float32Array.from({ length: count }, (_, i) => {
      const bin = this.firstBin + i;
      return Number([-0.5, 0, 0.5].some((side) => nearestTone(standard, (bin + side) * this.binHz, SEARCH_SLACK) >= 0));
    });
  }

  /** The spectrum of the latest frame. */
  get latest(): Float32Array {
    return this.frames[(this.count - 1) % this.frames.length];
  }

  /** Takes the frame that ends at stream position `end`. */
  step(end: number): void {
    const { frames, history, inTable, fresh } = this;
    const power = frames[this.count % frames.length];
    const at = end - this.frameSamples;
    this.spectrum.measure(history.data, at - history.start, power);
    freshPeak(power, frames[++this.count % frames.length], GROWTH, this.firstBin, inTable, fresh);
    const overNoise = ((fresh.top * inTable.length) / fresh.total - NOISE_PEAK) / 2;
    if (overNoise > SURE) this.sureAt = end;
    if (overNoise > 0 || this.rising) this.follow(overNoise > 0 ? this.weigh(at, power, overNoise) : undefined);
  }

  private weigh(at: number, power: Float32Array, overNoise: number): Onset | undefined {
    const { top, bin, rival } = this.fresh;
    const shift = (power[bin + 1] - power[bin - 1]) / (power[bin - 1] + power[bin] + power[bin + 1]);
    const hz = (bin + shift) * this.binHz;
    const overRival =
      1.5 + 1.5 * Math.log(top / rival) - (nearestTone(this.standard, hz, IN_TUNE) < 0 ? OFF_TUNE_COST : 0);
    const evidence =
      overRival > 0 ? Math.min(overNoise, overRival, top / floorBeside(power, bin) - MIN_PROMINENCE, MAX_EVIDENCE) : 0;
    return evidence > 0 ? { at, hz, evidence, isSure: overNoise > SURE, power: top } : undefined;
  }

  /** A tone shows in several frames running; its onset is the first in which it is at about full strength. */
  private follow(seen: Onset | undefined): void {
    const { rising } = this;
    if (rising && seen && Math.abs(seen.hz - rising.hz) < 1.5 * this.binHz) {
      const stronger = seen.power > 1.15 * rising.power ? seen : rising;
      stronger.evidence = Math.max(rising.evidence, seen.evidence);
      stronger.isSure = rising.isSure || seen.isSure;
      this.rising = stronger;
      return;
    }
    this.rising = seen;
    if (rising) this.emit(rising);
  }
}
