import { decibels, median, quantile } from "../../base/statistics.js";
import { type Span, WORKING_RATE_HZ } from "../../base/stream.js";
import type { Resolution } from "./tuning.js";

/** A peak in one frame. */
export interface Line {
  /** The stream position of the frame's middle. */
  at: number;
  hz: number;
  /** Per sample, like `noise`, which is the variance that white noise of the same density has. */
  power: number;
  noise: number;
}

/** One tone, from where it reaches its level to where it leaves it. */
export interface Track extends Span, Omit<Line, "at"> {
  /** The same for as long as the tone runs. */
  id: number;
  /** The share of its frames in which it has its level. */
  duty: number;
  /** The usual deviation of its pitch. */
  jitterHz: number;
  /** What noise alone makes of that. */
  pitchErrorHz: number;
  /** The power of its last third over that of its first. */
  fade: number;
}

const REFERENCE_BANDWIDTH_HZ = 3000;

/** The S/N in 3 kHz, in dB, from a tone's power over the noise's variance. */
export const snrOf = (ratio: number): number => decibels(ratio * (WORKING_RATE_HZ / REFERENCE_BANDWIDTH_HZ));

export const lengthOf = ({ start, end }: Span): number => end - start;

/** `frames` is how many were measured while it ran, with its line or without. */
export function trackOf(id: number, lines: readonly Line[], frames: number, { frame, hop }: Resolution): Track {
  const level = quantile(
    lines.map(({ power }) => power),
    3 / 4,
  );
  // A window that is half filled has a quarter of the power.
  const full = lines.filter(({ power }) => power > level / 4);
  const edgeFrames = lines.indexOf(full[0]) + lines.length - 1 - lines.lastIndexOf(full[full.length - 1]);
  const powerOf = (part: readonly Line[]): number => median(part.map(({ power }) => power));
  const third = Math.ceil(full.length / 3);
  const hz = median(full.map((line) => line.hz));
  const [power, noise] = [powerOf(full), median(full.map((line) => line.noise))];
  return {
    id,
    start: full[0].at - hop / 2,
    end: full[full.length - 1].at + hop / 2,
    hz,
    power,
    noise,
    duty: full.length / (frames - edgeFrames),
    // The lower median, since the outer frames of a short tone hear its neighbours too.
    jitterHz: -median(full.map((line) => -Math.abs(line.hz - hz))),
    pitchErrorHz: (WORKING_RATE_HZ / frame / 2) * Math.sqrt(noise / (power * frame)),
    fade: powerOf(full.slice(-third)) / powerOf(full.slice(0, third)),
  };
}
