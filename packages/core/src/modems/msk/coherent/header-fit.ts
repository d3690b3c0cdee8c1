// What a header shows by itself. Its symbols are known, and few enough to be right at any bit rate.

import { best } from "../../../base/statistics.js";
import type { Baseband } from "../matched-filter.js";
import { SAMPLES_PER_BIT } from "../signal.js";
import { HEADER } from "../tuning.js";
import { alignPhase, steadiestTurn } from "./phase-recovery.js";
import { estimateSymbols, type SymbolEstimate, snrOf } from "./soft-symbols.js";

/** Tones that are off make a header seem early or late. */
const SHIFTS = [0, -1, 1, -2, 2, -3, 3];

export interface HeaderFit {
  /** Samples from where it was seen. */
  shift: number;
  /** Radians a bit. */
  drift: number;
  snrDb: number;
}

export function estimateHeader(
  baseband: Baseband,
  header: readonly number[],
  first: number,
  drift = 0,
): SymbolEstimate {
  const [re, im] = [new Float64Array(header.length), new Float64Array(header.length)];
  const clock = { first, samplesPerBit: SAMPLES_PER_BIT, drift, phase: 0 };
  baseband.symbols(clock, re, im);
  baseband.symbols({ ...clock, phase: alignPhase(re, im, header).phase }, re, im);
  return estimateSymbols({ re, im });
}

export function fitHeader(baseband: Baseband, header: readonly number[], first: number): HeaderFit {
  const [re, im] = [new Float64Array(header.length), new Float64Array(header.length)];
  const fits = SHIFTS.map((shift) => {
    baseband.symbols({ first: first + shift, samplesPerBit: SAMPLES_PER_BIT, drift: 0, phase: 0 }, re, im);
    for (let k = 0; k < header.length; k++) {
      re[k] *= header[k];
      im[k] *= header[k];
    }
    return { shift, ...steadiestTurn(re, im, HEADER.maxDrift) };
  });
  const { shift, turn } = best(fits, ({ strength }) => strength) ?? fits[0];
  return { shift, drift: turn, snrDb: snrOf(estimateHeader(baseband, header, first + shift, turn)) };
}
