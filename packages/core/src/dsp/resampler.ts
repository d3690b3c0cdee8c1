import { WORKING_RATE_HZ } from "../base/stream.js";
import { lowPass, lowPassLength } from "./filter-design.js";
import { type PolyphaseFilter, resample } from "./kernels.js";
import { BLOCK_SAMPLES, SampleHistory } from "./sample-history.js";

export const MIN_AUDIO_RATE_HZ = 8000;
export const MAX_AUDIO_RATE_HZ = 192_000;

/** No protocol has anything of worth above this. */
const PASSBAND_HZ = 3000;
/** Filter phases per second of input; at this density the timing error stays 55 dB below a 3 kHz tone. */
const PHASE_DENSITY_HZ = 3_000_000;

function designFilter(rateHz: number): PolyphaseFilter {
  const cutoffHz = Math.min(WORKING_RATE_HZ, rateHz) / 2;
  const taps = 4 * Math.ceil(lowPassLength((2 * (cutoffHz - PASSBAND_HZ)) / rateHz) / 4);
  const step = rateHz / WORKING_RATE_HZ;
  const phases = Number.isInteger(step) ? 1 : Math.ceil(PHASE_DENSITY_HZ / rateHz);
  const table = new Float32Array((phases + 1) * taps);
  for (let phase = 0; phase <= phases; phase++) {
    table.set(lowPass(taps, cutoffHz / rateHz, taps / 2 - 1 + phase / phases), phase * taps);
  }
  return { table, taps, phases, step };
}

/** Brings audio of any rate to the working rate, with no shift in time. */
export class Resampler {
  private readonly filter: PolyphaseFilter;
  private readonly history: SampleHistory;
  private readonly output: Float32Array;
  private produced = 0;

  /** `emit` borrows its samples: they are overwritten once it returns. */
  constructor(
    private readonly rateHz: number,
    private readonly emit: (samples: Float32Array) => void,
  ) {
    if (!(rateHz >= MIN_AUDIO_RATE_HZ && rateHz <= MAX_AUDIO_RATE_HZ)) {
      throw new RangeError(
        `a sample rate of ${rateHz} Hz is outside ${MIN_AUDIO_RATE_HZ} to ${MAX_AUDIO_RATE_HZ} Hz, the range for audio`,
      );
    }
    this.filter = designFilter(rateHz);
    this.history = new SampleHistory(2 * this.filter.taps);
    this.output = new Float32Array(Math.ceil(BLOCK_SAMPLES / this.filter.step) + 2);
  }

  push(samples: Float32Array): void {
    if (this.rateHz === WORKING_RATE_HZ) this.emit(samples);
    else this.history.feed(samples, this.convert);
  }

  /** Lets out the samples that are still inside the filter. */
  end(): void {
    if (this.rateHz !== WORKING_RATE_HZ) this.push(new Float32Array(this.filter.taps / 2));
  }

  private readonly convert = (): void => {
    const { filter, history } = this;
    const lead = filter.taps / 2 - 1;
    const count = Math.ceil((history.end - filter.taps / 2 - 1) / filter.step) - this.produced;
    if (count <= 0) return;
    const first = Math.floor(this.produced * filter.step);
    const output = this.output.subarray(0, count);
    resample(history.view(first - lead, history.end), first, filter, this.produced, output);
    this.produced += count;
    this.emit(output);
  };
}

/** A resampler for input whose rate may change, as it does in joined files. */
export class AnyRateResampler {
  private current?: { rateHz: number; resampler: Resampler };

  constructor(private readonly emit: (samples: Float32Array) => void) {}

  push(rateHz: number, samples: Float32Array): void {
    if (this.current?.rateHz !== rateHz) {
      this.end();
      this.current = { rateHz, resampler: new Resampler(rateHz, this.emit) };
    }
    this.current.resampler.push(samples);
  }

  end(): void {
    this.current?.resampler.end();
  }
}
