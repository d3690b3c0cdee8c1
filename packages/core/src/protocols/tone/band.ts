import { WORKING_RATE_HZ } from "../../dsp/resampler.js";
import { TONE_RANGE_HZ, type ToneStandard } from "./standards.js";

export const SAMPLES_PER_MS = WORKING_RATE_HZ / 1000;

/** Hum, CTCSS and the body of a voice lie below this, and so compete with no tone. */
const LOWEST_RIVAL_HZ = 500;
/** A tone up to this many tolerances off is still looked at, since measuring adds to its error. */
export const SEARCH_SLACK = 1.4;

/** The part of the spectrum in which a standard's tones are compared with whatever else sounds. */
export function bandOf({ tonesHz }: ToneStandard): { lowHz: number; highHz: number } {
  const lowest = Math.min(...tonesHz.filter((hz) => hz > 0));
  return { lowHz: Math.min(LOWEST_RIVAL_HZ, 0.9 * lowest), highHz: 1.04 * TONE_RANGE_HZ.max };
}

/** The next power of two. */
export const fftSizeFor = (samples: number): number => 2 ** Math.ceil(Math.log2(samples));
