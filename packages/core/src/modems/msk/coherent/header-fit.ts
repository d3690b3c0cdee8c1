// What a header shows by itself. Its symbols are known, and few enough to be right at any bit rate.

import { best } from "../../../base/statistics.js";
import type { Baseband } from "../matched-filter.js";
import { SAMPLES_PER_BIT } from "../signal.js";
import { alignPhase, steadiestTurn } from "./phase-recovery.js";
import { type RoughWeights, snrOf, weighRoughly } from "./soft-symbols.js";

/** Radians a bit: tones 4.5 % off, past which no reader finds a header. */
const MAX_DRIFT = 0.35;
/** Tones that are off make a header seem early or late. */
const SHIFTS = [0, -1, 1, -2, 2, -3, 3];

export interface HeaderFit {
  /** Samples from where it was seen. */
  shift: number;
  /** Radians a bit. */
  drift: number;
  snrDb: number;
}

export function weighHeader(baseband: Baseband, header: readonly number[], first: number, drift = 0): RoughWeights {
  const [re, im] = [new Float64Array(header.length), new Float64Array(header.length)];
  const clock = { first, samplesPerBit: SAMPLES_PER_BIT, drift, phase: 0 };
  baseband.symbols(clock, re, im);
  baseband.symbols({ ...clock, phase: alignPhase(re, im, header).phase }, re, im);
  return weighRoughly({ re, im });
}

export function fitHeader(baseband: Baseband, header: readonly number[], first: number): HeaderFit {
  const [re, im] = [new Float64Array(header.length), new Float64Array(header.length)];
  const fits = SHIFTS.map((shift) => {
    baseband.symbols({ first: first + shift, samplesPerBit: SAMPLES_PER_BIT, drift: 0, phase: 0 }, re, im);
    for (let k = 0; k < header.length; k++) {
      re[k] *= header[k];
      im[k] *= header[k];
    }
    return { shift, ...steadiestTurn(re, im, MAX_DRIFT) };
  });
  const { shift, turn } = best(fits, ({ strength }) => strength) ?? fits[0];
  return { shift, drift: turn, snrDb: snrOf(weighHeader(baseband, header, first + shift, turn)) };
}
