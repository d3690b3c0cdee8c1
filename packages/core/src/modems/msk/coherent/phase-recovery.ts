// The phase of a row of symbols, and how fast it turns.

import { peakShift } from "../../../base/statistics.js";

/** Values are added up in blocks first, within which they turn too little to matter. */
const BLOCK = 3;
/** Between two trials, the turn over the whole row differs by this many radians. */
const TRIAL_RADIANS = 1.5;

/** The radians from one value to the next, up to `reach` either way, at which they add up to most. Spoils the values. */
export function steadiestTurn(re: Float64Array, im: Float64Array, reach: number): { turn: number; strength: number } {
  const blocks = Math.floor(re.length / BLOCK);
  for (let b = 0, k = 0; b < blocks; b++, k += BLOCK) {
    re[b] = re[k] + re[k + 1] + re[k + 2];
    im[b] = im[k] + im[k + 1] + im[k + 2];
  }
  const step = TRIAL_RADIANS / re.length;
  const steps = Math.ceil(reach / step);
  const [stepCos, stepSin] = [Math.cos(BLOCK * step), Math.sin(BLOCK * step)];
  let [cos, sin] = [Math.cos(BLOCK * step * steps), Math.sin(BLOCK * step * steps)];
  let [peak, strength, below, above, latest] = [0, 0, 0, 0, 0];
  for (let trial = -steps; trial <= steps; trial++) {
    let sumRe = 0;
    let sumIm = 0;
    for (let b = blocks - 1; b >= 0; b--) {
      const nextRe = sumRe * cos - sumIm * sin + re[b];
      sumIm = sumRe * sin + sumIm * cos + im[b];
      sumRe = nextRe;
    }
    const size = Math.sqrt(sumRe * sumRe + sumIm * sumIm);
    if (trial === peak + 1) above = size;
    if (size > strength) {
      peak = trial;
      strength = size;
      below = latest;
    }
    latest = size;
    const nextCos = cos * stepCos + sin * stepSin;
    sin = sin * stepCos - cos * stepSin;
    cos = nextCos;
  }
  const between = Math.abs(peak) < steps && strength > 0 ? peakShift(below, strength, above) : 0;
  return { turn: (peak + between) * step, strength: strength + ((above - below) * between) / 4 };
}

/** The radians that unknown symbols drift in a bit; their squares do not depend on the data. Spoils the symbols. */
export function driftOf(re: Float64Array, im: Float64Array, reach: number): number {
  for (let k = 0; k < re.length; k++) {
    const squaredRe = re[k] * re[k] - im[k] * im[k];
    im[k] = 2 * re[k] * im[k];
    re[k] = squaredRe;
  }
  return steadiestTurn(re, im, 2 * reach).turn / 2;
}

export interface Alignment {
  phase: number;
  /** The sum of the symbols' sizes. */
  strength: number;
  /** From -1 where all bits are 0 to 1 where all are 1. */
  balance: number;
}

/** Squaring gives the axis, the header gives its sign, and the decided symbols refine both. */
export function alignPhase(re: Float64Array, im: Float64Array, header: readonly number[]): Alignment {
  let squaredRe = 0;
  let squaredIm = 0;
  for (let k = 0; k < re.length; k++) {
    squaredRe += re[k] * re[k] - im[k] * im[k];
    squaredIm += 2 * re[k] * im[k];
  }
  let sumRe = 0;
  let sumIm = 0;
  let alike = 0;
  let previous = 0;
  for (let k = 0; k < header.length; k++) {
    alike += header[k] * previous;
    previous = header[k];
    sumRe += header[k] * re[k];
    sumIm += header[k] * im[k];
  }
  const axis = Math.atan2(squaredIm, squaredRe) / 2;
  const sign = sumRe * Math.cos(axis) + sumIm * Math.sin(axis) < 0 ? -1 : 1;
  const cos = sign * Math.cos(axis);
  const sin = sign * Math.sin(axis);
  for (let k = header.length; k < re.length; k++) {
    const symbol = 1 - 2 * Number(re[k] * cos + im[k] * sin < 0);
    alike += symbol * previous;
    previous = symbol;
    sumRe += symbol * re[k];
    sumIm += symbol * im[k];
  }
  return {
    phase: Math.atan2(sumIm, sumRe),
    strength: Math.sqrt(sumRe * sumRe + sumIm * sumIm),
    balance: alike / re.length,
  };
}
