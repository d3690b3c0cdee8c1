import { best, mean, sum } from "../../../base/statistics.js";
import { SAMPLES_PER_MS } from "../../../base/stream.js";
import { type Alphabet, paceRangeMs } from "./tone-table.js";

/** An onset, as well as it can be timed by itself. */
export interface Start {
  start: number;
  isSure: boolean;
}

/** Onsets up to this many tones apart are taken to lie on one grid. */
const REACH = 4.5;
/** An onset further than this from another's grid, in tones, lies beyond a pause or belongs to something else. */
const SAME_GRID = 0.33;
/** Most transmitters keep the standard's length exactly, so another must fit each pair of onsets this much better. */
const NOMINAL_LEAD = { sure: 0.5, unsure: 0.85 };
const TURN = 2 * Math.PI;
const PACE_STEP = 0.02;
/** Paces a little beyond the standard's are tried too, so that such a call is turned down for its timing. */
const PACE_MARGIN = 1.1;

/** The time from one tone to the next that fits the onsets best, in samples. */
export function paceOf(onsets: readonly Start[], standard: Alphabet): number {
  const nominal = standard.toneMs * SAMPLES_PER_MS;
  const { min, max } = paceRangeMs(standard);
  const paces = [nominal];
  for (let ms = min / PACE_MARGIN; ms <= max * PACE_MARGIN; ms *= 1 + PACE_STEP) paces.push(ms * SAMPLES_PER_MS);
  const fitOf = (pace: number): number => {
    let fit = 0;
    for (let i = 1; i < onsets.length; i++) {
      for (let k = i - 1; k >= 0 && k >= i - 3; k--) {
        const steps = (onsets[i].start - onsets[k].start) / pace;
        const lead = pace === nominal ? NOMINAL_LEAD[onsets[i].isSure ? "sure" : "unsure"] : 0;
        // A grid with more lines than there are onsets would fit any.
        fit += lead + Math.cos(TURN * steps) - (Math.round(steps) === i - k ? 0 : 0.3);
      }
    }
    return fit;
  };
  return best(paces, fitOf) ?? nominal;
}

/** Noise, echoes and codecs move single onsets, so each is put where its neighbours, taken together, expect it. */
export function onGrid(onsets: readonly Start[], pace: number): number[] {
  const placed: number[] = [];
  for (const { start, isSure } of onsets) {
    const near = onsets.map((other) => (other.start - start) / pace).filter((steps) => Math.abs(steps) < REACH);
    const phase = Math.atan2(
      sum(near.map((steps) => Math.sin(TURN * steps))),
      sum(near.map((steps) => Math.cos(TURN * steps))),
    );
    // A sure onset may begin a grid of its own; any other takes that of the majority.
    const centre = isSure ? 0 : phase / TURN;
    const shifts = near
      .map((steps) => steps - Math.round(steps - centre))
      .filter((shift) => Math.abs(shift - centre) < SAME_GRID);
    const moved = start + pace * (shifts.length > 0 ? middle(shifts) : 0);
    if (moved > (placed.at(-1) ?? -Infinity) + pace / 2) placed.push(moved);
  }
  return placed;
}

/** The mean of the middle half. */
function middle(values: number[]): number {
  const outer = Math.round(values.length / 4 - 0.01);
  return mean(values.sort((a, b) => a - b).slice(outer, values.length - outer));
}
