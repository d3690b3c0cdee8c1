import { SAMPLES_PER_MS, WORKING_RATE_HZ } from "../../../base/stream.js";
import type { PowerSpectrum } from "../../../dsp/fft.js";
import { type FreshPeak, freshPeak } from "../../../dsp/kernels.js";
import type { SampleHistory } from "../../../dsp/sample-history.js";
import { fftSizeFor, transformFor } from "../../../dsp/spectrum.js";
import { GROWTH, ONSET, SEARCH_SLACK, TONE_WINDOW } from "../tuning.js";
import { bandOf, nearestTone, type ToneTable } from "./tone-table.js";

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

export const hopFor = ({ toneMs }: ToneTable): number => Math.round((toneMs * SAMPLES_PER_MS) / ONSET.framesPerTone);

/** From the mean amplitude, which another tone nearby moves little. For noise, its square is π/4 of the power. */
function floorBeside(power: Float32Array, bin: number): number {
  const { near, far } = ONSET.prominence;
  let amplitude = 0;
  for (let distance = near; distance <= far; distance++)
    amplitude +=
      Math.sqrt(power[Math.abs(bin - distance)]) + Math.sqrt(power[Math.min(bin + distance, power.length - 1)]);
  return (amplitude / (far - near + 1)) ** 2 / Math.PI;
}

/** Compares each short spectrum with that of one tone earlier, and follows the strongest new peak. */
export class OnsetDetector {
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
  /** A 1 for each bin from `firstBin` on in which a tone of the table may lie. */
  private readonly inTable: Float32Array;
  private readonly fresh: FreshPeak = { total: 0, top: 0, bin: 0, rival: 0 };
  private count = 0;

  constructor(
    private readonly history: SampleHistory,
    private readonly table: ToneTable,
    private readonly emit: (onset: Onset) => void,
  ) {
    this.hop = hopFor(table);
    this.frameSamples = Math.round(ONSET.frameTones * table.toneMs * SAMPLES_PER_MS);
    const size = fftSizeFor(this.frameSamples);
    const { lowHz, highHz } = bandOf(table);
    this.binHz = WORKING_RATE_HZ / size;
    this.firstBin = Math.floor(lowHz / this.binHz);
    const count = 4 * Math.ceil((highHz / this.binHz - this.firstBin) / 4);
    this.spectrum = transformFor(size, this.frameSamples, TONE_WINDOW.taper);
    this.frames = Array.from({ length: ONSET.framesPerTone + 1 }, () => new Float32Array(this.firstBin + count + 1));
    const isNearTone = (bin: number): boolean =>
      nearestTone(table, (this.firstBin + bin) * this.binHz, SEARCH_SLACK) >= 0;
    this.inTable = Float32Array.from({ length: count }, (_, bin) =>
      Number([bin - 1 / 2, bin, bin + 1 / 2].some(isNearTone)),
    );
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
    const overNoise = ((fresh.top * inTable.length) / fresh.total - ONSET.noisePeak) / 2;
    if (overNoise > ONSET.sure) this.sureAt = end;
    if (overNoise > 0 || this.rising) this.follow(overNoise > 0 ? this.onsetIn(power, at, overNoise) : undefined);
  }

  private onsetIn(power: Float32Array, at: number, overNoise: number): Onset | undefined {
    const { top, bin, rival } = this.fresh;
    const shift = (power[bin + 1] - power[bin - 1]) / (power[bin - 1] + power[bin] + power[bin + 1]);
    const hz = (bin + shift) * this.binHz;
    const overRival =
      ONSET.overRival * (Number(nearestTone(this.table, hz, ONSET.inTune) >= 0) + Math.log(top / rival));
    if (!(overRival > 0)) return undefined;
    const evidence = Math.min(
      overNoise,
      overRival,
      top / floorBeside(power, bin) - ONSET.prominence.min,
      ONSET.maxEvidence,
    );
    return evidence > 0 ? { at, hz, evidence, isSure: overNoise > ONSET.sure, power: top } : undefined;
  }

  /** A tone shows in several frames running; its onset is the first in which it is at about full strength. */
  private follow(seen: Onset | undefined): void {
    const { rising } = this;
    if (rising && seen && Math.abs(seen.hz - rising.hz) < ONSET.sameTone.bins * this.binHz) {
      const stronger = seen.power > ONSET.sameTone.growth * rising.power ? seen : rising;
      stronger.evidence = Math.max(rising.evidence, seen.evidence);
      stronger.isSure = rising.isSure || seen.isSure;
      this.rising = stronger;
      return;
    }
    this.rising = seen;
    if (rising) this.emit(rising);
  }
}
