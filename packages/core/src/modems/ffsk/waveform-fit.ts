// How well a frame's decided symbols explain what was heard. The few check bits cannot see a fade, a click or a splice.

/** How much of each neighbouring symbol the matched filter leaves on the imaginary axis. */
export const CROSSTALK = 1 / Math.PI;
const STRETCH_SYMBOLS = 12;
/** In even noise the worst stretch fits about this much less than the frame. Beyond that, the doubt grows tenfold a step. */
const UNEVEN = { usual: 0.17, step: 0.02 };
/** The last whole symbols are missing below this share of the frame's level, if noise cannot explain that. */
const TAIL = { symbols: 2, share: 0.3, deviations: 3.5 };

/** The share of the energy, from symbol `first` up to `end`, that these symbols explain. */
export function fitOf(
  re: Float64Array,
  im: Float64Array,
  symbols: readonly number[],
  first: number,
  end = re.length - 1,
): number {
  const inner = end - first;
  let amplitude = 0;
  for (let k = first; k < first + inner; k++) amplitude += (symbols[k] * re[k]) / inner;
  let residual = 0;
  for (let k = first; k < first + inner; k++) {
    const stray = im[k] - amplitude * CROSSTALK * (symbols[k - 1] - symbols[k + 1]);
    residual += ((re[k] - amplitude * symbols[k]) ** 2 + stray ** 2) / inner;
  }
  return amplitude ** 2 / (amplitude ** 2 + residual + 1e-30);
}

/** Ratios assume even noise. The worse one stretch fits, the more they overstate what is known. */
export function distrustOf(re: Float64Array, im: Float64Array, symbols: readonly number[], fit: number): number {
  let worst = fit;
  for (let first = 1; first + STRETCH_SYMBOLS < re.length; first++)
    worst = Math.min(worst, fitOf(re, im, symbols, first, first + STRETCH_SYMBOLS));
  return 10 ** (Math.max(0, fit - worst - UNEVEN.usual) / UNEVEN.step);
}

/** A frame that lost samples is over too soon, and its missing check bits could be filled in to suit any data. */
export function endsEarly(re: Float64Array, symbols: readonly number[]): boolean {
  const end = re.length - 1;
  let [all, tail] = [0, 0];
  for (let k = 0; k < end; k++) {
    all += (symbols[k] * re[k]) / end;
    if (k >= end - TAIL.symbols) tail += (symbols[k] * re[k]) / TAIL.symbols;
  }
  let variance = 0;
  for (let k = 0; k < end - TAIL.symbols; k++) variance += (symbols[k] * re[k] - all) ** 2 / (end - TAIL.symbols);
  return tail < TAIL.share * all && all - tail > TAIL.deviations * Math.sqrt(variance / TAIL.symbols);
}
