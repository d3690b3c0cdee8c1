// How well a frame's decided symbols explain what was heard. The few check bits cannot see a fade, a click or a splice.

/** How much of each neighbouring symbol the matched filter leaves on the imaginary axis. */
export const CROSSTALK = 1 / Math.PI;
const STRETCH_SYMBOLS = 12;
/** The last whole symbols are missing below this share of the frame's level, if they are quiet or noise cannot explain that. */
const TAIL = { symbols: 2, share: 0.3, deviations: 3.5 };

/** A stretch has lost the phase once it is turned by this much, and by more than noise explains. */
const TURN = { radians: 0.35, deviations: 4 };

/** The share of the energy, from symbol `first` up to `end`, that these symbols explain. */
export function fitOf(re: Float64Array, im: Float64Array, symbols: readonly number[], first: number): number {
  const inner = re.length - 1 - first;
  let amplitude = 0;
  for (let k = first; k < first + inner; k++) amplitude += (symbols[k] * re[k]) / inner;
  let residual = 0;
  for (let k = first; k < first + inner; k++) {
    const stray = im[k] - amplitude * CROSSTALK * (symbols[k - 1] - symbols[k + 1]);
    residual += ((re[k] - amplitude * symbols[k]) ** 2 + stray ** 2) / inner;
  }
  return amplitude ** 2 / (amplitude ** 2 + residual + 1e-30);
}

/** A frame that lost samples is over too soon, and its missing check bits could be filled in to suit any data. */
export function endsEarly(re: Float64Array, im: Float64Array, symbols: readonly number[]): boolean {
  const end = re.length - 1;
  let [all, tail] = [0, 0];
  for (let k = 0; k < end; k++) {
    all += (symbols[k] * re[k]) / end;
    if (k >= end - TAIL.symbols) tail += (symbols[k] * re[k]) / TAIL.symbols;
  }
  if (Math.hypot(re[end - 1], im[end - 1], re[end], im[end]) < TAIL.share * all) return true;
  let variance = 0;
  for (let k = 0; k < end - TAIL.symbols; k++) variance += (symbols[k] * re[k] - all) ** 2 / (end - TAIL.symbols);
  return tail < TAIL.share * all && all - tail > TAIL.deviations * Math.sqrt(variance / TAIL.symbols);
}

/** Lost samples, or a clock that is wrong, turn the phase of a whole stretch one way. Noise does not. */
export function losesPhase(re: Float64Array, im: Float64Array, symbols: readonly number[]): boolean {
  const end = re.length - 1;
  let amplitude = 0;
  for (let k = 1; k < end; k++) amplitude += (symbols[k] * re[k]) / (end - 1);
  const turns: number[] = [];
  for (let k = 1; k < end; k++)
    turns.push(symbols[k] * (im[k] / amplitude - CROSSTALK * (symbols[k - 1] - symbols[k + 1])));
  let variance = 0;
  for (let i = 1; i < turns.length; i++) variance += (turns[i] - turns[i - 1]) ** 2 / (2 * (turns.length - 1));
  const limit = Math.max(TURN.radians, TURN.deviations * Math.sqrt(variance / STRETCH_SYMBOLS));
  for (let i = 0, total = 0; i < turns.length; i++) {
    total += turns[i] - (i >= STRETCH_SYMBOLS ? turns[i - STRETCH_SYMBOLS] : 0);
    if (Math.abs(total) > STRETCH_SYMBOLS * limit) return true;
  }
  return false;
}
