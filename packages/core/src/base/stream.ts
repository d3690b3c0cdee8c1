// Decoders count time in stream positions: samples since the start, at one rate.

/** The rate at which every decoder works: 8 samples to a bit of FFSK, 4 to a bit of the fastest POCSAG. */
export const WORKING_RATE_HZ = 9600;
export const SAMPLES_PER_MS = WORKING_RATE_HZ / 1000;

export const samplesIn = (seconds: number): number => Math.round(seconds * WORKING_RATE_HZ);

/** Stream positions. */
export interface Span {
  start: number;
  end: number;
}

/** Negative where they lie apart. */
export const overlapOf = (a: Span, b: Span): number => Math.min(a.end, b.end) - Math.max(a.start, b.start);
