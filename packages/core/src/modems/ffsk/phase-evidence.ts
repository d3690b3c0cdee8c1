import { clamp, median } from "../../dsp/statistics.js";
import type { Baseband } from "./baseband.js";
import { type Burst, MAX_SOFT, NEXT_TO_NOTHING } from "./signal.js";

/** The phase at an edge is taken from this many edges on either side; few enough to follow tones 1 % off. */
const REACH = 7;
/** Share of the bits on which both ways of reading must agree for the transmitter to count as coherent. */
const MIN_AGREEMENT = 0.96;
/** A bit that the tones show this clearly is never overruled, only put in doubt. */
const CLEAR_RATIO = 4;
/** Tones that are this clear count for more than the phase, which may have slipped. */
const UNDOUBTED_RATIO = 25;
/** The phase is taken at no more than this Eb/N0 (as a variance), since its reference is short. */
const MIN_VARIANCE = 0.03;

/** Sharpens bit-by-bit decisions with what the phase says. Undefined when the transmitter does not keep its phase. */
export function withPhaseEvidence(
  baseband: Baseband,
  { soft, bitStarts }: Pick<Burst, "soft" | "bitStarts">,
): number[] | undefined {
  const { re, im } = baseband.symbolsAt(bitStarts);
  const inSignal = soft.map((ratio, k) => ratio !== 0 && (soft[k - 1] ?? 0) !== 0);
  const symbols = ontoAxis(re, im, inSignal);
  const sizes = symbols.filter((_, k) => inSignal[k]).map(Math.abs);
  const amplitude = median(sizes);
  // The median of a squared Gaussian is 0.45 of its variance.
  const variance = Math.max(MIN_VARIANCE, median(sizes.map((size) => (size / amplitude - 1) ** 2)) / 0.45);
  const byPhase = soft.map((_, k) => {
    const [before, after] = [symbols[k], symbols[k + 1] ?? 0];
    const trust = inSignal[k] && inSignal[k + 1] ? 2 : 1;
    return (trust * Math.sign(before * after) * Math.min(Math.abs(before), Math.abs(after))) / amplitude / variance;
  });

  const clear = soft.map((ratio, k) => ratio * Math.sign(byPhase[k])).filter((ratio) => Math.abs(ratio) >= CLEAR_RATIO);
  if (!(clear.filter((ratio) => ratio > 0).length >= MIN_AGREEMENT * clear.length && amplitude > 0)) return undefined;
  return soft.map((ratio, k) => {
    if (ratio === 0) return 0;
    const contradicted = ratio * byPhase[k] < 0 && Math.abs(ratio) >= CLEAR_RATIO;
    if (contradicted) return Math.abs(ratio) < UNDOUBTED_RATIO ? Math.sign(ratio) : ratio;
    return Math.round(clamp(ratio + byPhase[k], -MAX_SOFT, MAX_SOFT) * 10) / 10 || NEXT_TO_NOTHING;
  });
}

/** Each symbol's part along the axis that its neighbours show. */
function ontoAxis(re: Float64Array, im: Float64Array, inSignal: readonly boolean[]): Float64Array {
  const symbols = new Float64Array(re.length);
  for (let k = 0, axis = 0; k < re.length; k++) {
    let squaredRe = 0;
    let squaredIm = 0;
    for (let i = Math.max(0, k - REACH); i <= Math.min(re.length - 1, k + REACH); i++) {
      if (!inSignal[i]) continue;
      squaredRe += re[i] * re[i] - im[i] * im[i];
      squaredIm += 2 * re[i] * im[i];
    }
    const angle = Math.atan2(squaredIm, squaredRe) / 2;
    axis = angle + Math.PI * Math.round((axis - angle) / Math.PI);
    symbols[k] = re[k] * Math.cos(axis) + im[k] * Math.sin(axis);
  }
  return symbols;
}
