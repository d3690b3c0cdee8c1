import { median } from "../../../base/statistics.js";
import { Scratch } from "../../../dsp/scratch.js";
import type { Baseband } from "../matched-filter.js";
import { type Burst, toSoft } from "../signal.js";
import { PHASE_AID } from "../tuning.js";

const { reachBits: REACH } = PHASE_AID;
/** Of a longer piece, the level is taken from a selection. */
const MAX_LEVEL_SYMBOLS = 256;

const scratch = {
  re: new Scratch(),
  im: new Scratch(),
  symbols: new Scratch(),
  sizes: new Scratch(),
  llrs: new Scratch(),
};

/** Whether there is signal on both sides of the edge at which bit `k` begins. */
const isInSignal = (soft: readonly number[], k: number): boolean =>
  k > 0 && k < soft.length && soft[k] !== 0 && soft[k - 1] !== 0;

export interface PhaseEvidence {
  soft: number[];
  /** The share of the longest signal's energy that symbols of one size, on one axis, explain; 0.85 without noise. */
  share: number;
  /** The samples at which that signal's first and last bits begin. */
  from: number;
  to: number;
}

/** Sharpens bit-by-bit decisions with what the phase says. Undefined when the two disagree. */
export function withPhaseEvidence(
  baseband: Baseband,
  { soft, bitStarts }: Pick<Burst, "soft" | "bitStarts">,
): PhaseEvidence | undefined {
  const [re, im] = [scratch.re.take(soft.length), scratch.im.take(soft.length)];
  baseband.symbolsAt(bitStarts, re, im);
  const symbols = ontoAxis(re, im, soft);
  const { amplitude, variance } = levelOf(symbols, soft);
  if (!(amplitude > 0)) return undefined;

  const sharpened = scratch.llrs.take(soft.length).fill(Number.NaN);
  let clear = 0;
  let agreed = 0;
  for (let k = 0; k < soft.length; k++) {
    const llr = soft[k];
    if (llr === 0) continue;
    const before = symbols[k];
    const after = symbols[k + 1];
    const trust = isInSignal(soft, k) && isInSignal(soft, k + 1) ? 2 : 1;
    const size = (trust * Math.min(Math.abs(before), Math.abs(after))) / (amplitude * variance);
    const byPhase = before * after < 0 ? -size : size;
    const isClear = size > 0 && Math.abs(llr) >= PHASE_AID.clearLlr;
    if (isClear) clear++;
    if (isClear && llr * byPhase < 0) {
      sharpened[k] = Math.abs(llr) < PHASE_AID.undoubtedLlr ? Math.sign(llr) : llr;
    } else {
      if (isClear) agreed++;
      sharpened[k] = llr + byPhase;
    }
  }
  if (agreed < PHASE_AID.minAgreement * clear) return undefined;
  const [first, last] = longestSignal(soft);
  let [size, energy] = [0, 0];
  for (let k = first + 1; k <= last; k++) {
    size += Math.abs(symbols[k]);
    energy += re[k] * re[k] + im[k] * im[k];
  }
  const share = size ** 2 / (energy * (last - first));
  return { soft: toSoft(sharpened), share, from: bitStarts[first], to: bitStarts[last] };
}

/** Its first and last bit. */
function longestSignal(soft: readonly number[]): [number, number] {
  let [length, last] = [0, 0];
  for (let k = 0, run = 0; k < soft.length; k++) {
    run = isInSignal(soft, k) ? run + 1 : 0;
    if (run <= length) continue;
    length = run;
    last = k;
  }
  return [last - length, last];
}

/** `variance` is relative to the amplitude. */
function levelOf(symbols: Float32Array, soft: readonly number[]): { amplitude: number; variance: number } {
  const room = scratch.sizes.take(soft.length);
  let count = 0;
  const stride = Math.ceil(soft.length / MAX_LEVEL_SYMBOLS);
  for (let k = 0; k < soft.length; k += stride) if (isInSignal(soft, k)) room[count++] = Math.abs(symbols[k]);
  const sizes = room.subarray(0, count);
  const amplitude = median(sizes);
  for (let i = 0; i < count; i++) sizes[i] = Math.abs(sizes[i] - amplitude);
  // The median of a squared Gaussian is 0.45 of its variance.
  return { amplitude, variance: Math.max(PHASE_AID.minVariance, (median(sizes) / amplitude) ** 2 / 0.45) };
}

/** Each symbol's part along the axis that its neighbours show, and a 0 after the last. */
function ontoAxis(re: Float32Array, im: Float32Array, soft: readonly number[]): Float32Array {
  const symbols = scratch.symbols.take(re.length + 1).fill(0, re.length);
  let squaredRe = 0;
  let squaredIm = 0;
  let cos = 1;
  let sin = 0;
  for (let k = -REACH; k < re.length; k++) {
    const entering = k + REACH;
    const leaving = k - REACH - 1;
    if (isInSignal(soft, entering)) {
      squaredRe += re[entering] * re[entering] - im[entering] * im[entering];
      squaredIm += 2 * re[entering] * im[entering];
    }
    if (isInSignal(soft, leaving)) {
      squaredRe -= re[leaving] * re[leaving] - im[leaving] * im[leaving];
      squaredIm -= 2 * re[leaving] * im[leaving];
    }
    if (k < 0) continue;
    // Half the angle of the squares. Of its two values, this is the one nearer to the axis so far.
    const size = Math.sqrt(squaredRe * squaredRe + squaredIm * squaredIm);
    const axisRe = (size + squaredRe) * cos + squaredIm * sin;
    const axisIm = squaredIm * cos + (size - squaredRe) * sin;
    const length = Math.sqrt(axisRe * axisRe + axisIm * axisIm);
    if (length > 0) {
      cos = axisRe / length;
      sin = axisIm / length;
    }
    symbols[k] = re[k] * cos + im[k] * sin;
  }
  return symbols;
}
