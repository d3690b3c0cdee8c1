// Timing recovery: from the rough starts of a candidate's tones to their period, and to an even grid.

import { best, mean, sum } from "../../../base/statistics.js";
import { SAMPLES_PER_MS } from "../../../base/stream.js";
import { TIMING } from "../tuning.js";
import { periodRangeMs, type ToneTable } from "./tone-table.js";

/** An onset, as well as it can be timed by itself. */
export interface Start {
  start: number;
  isSure: boolean;
}

const TURN = 2 * Math.PI;
/** Each onset is compared with so many before it. */
const NEIGHBOURS = 3;

/** The time from one tone to the next that fits the onsets best, in samples. */
export function periodOf(onsets: readonly Start[], table: ToneTable): number {
  const nominal = table.toneMs * SAMPLES_PER_MS;
  const { min, max } = periodRangeMs(table);
  const periods = [nominal];
  for (let ms = min / TIMING.periodMargin; ms <= max * TIMING.periodMargin; ms *= 1 + TIMING.periodStep)
    periods.push(ms * SAMPLES_PER_MS);
  const fitOf = (period: number): number => {
    let fit = 0;
    for (let i = 1; i < onsets.length; i++) {
      for (let k = i - 1; k >= 0 && k >= i - NEIGHBOURS; k--) {
        const steps = (onsets[i].start - onsets[k].start) / period;
        const lead = period === nominal ? TIMING.nominalLead[onsets[i].isSure ? "sure" : "unsure"] : 0;
        fit += lead + Math.cos(TURN * steps) - (Math.round(steps) === i - k ? 0 : TIMING.skipCost);
      }
    }
    return fit;
  };
  return best(periods, fitOf) ?? nominal;
}

/** Noise, echoes and codecs move single onsets, so each is put where its neighbours, taken together, expect it. */
export function onGrid(onsets: readonly Start[], period: number): number[] {
  const placed: number[] = [];
  for (const { start, isSure } of onsets) {
    const near = onsets
      .map((other) => (other.start - start) / period)
      .filter((steps) => Math.abs(steps) < TIMING.reach);
    const phase = Math.atan2(
      sum(near.map((steps) => Math.sin(TURN * steps))),
      sum(near.map((steps) => Math.cos(TURN * steps))),
    );
    // A sure onset may begin a grid of its own; any other takes that of the majority.
    const centre = isSure ? 0 : phase / TURN;
    const shifts = near
      .map((steps) => steps - Math.round(steps - centre))
      .filter((shift) => Math.abs(shift - centre) < TIMING.sameGrid);
    const moved = start + period * (shifts.length > 0 ? middle(shifts) : 0);
    if (moved > (placed.at(-1) ?? -Infinity) + period / 2) placed.push(moved);
  }
  return placed;
}

/** The mean of the middle half. */
function middle(values: number[]): number {
  const outer = (values.length + 1) >> 2;
  return mean(values.sort((a, b) => a - b).slice(outer, values.length - outer));
}
