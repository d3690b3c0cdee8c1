// How well a frame's decided symbols explain what was heard. The few check bits cannot see a fade, a click or a splice.

/** How much of each neighbouring symbol the matched filter leaves on the imaginary axis. */
export const CROSSTALK = 1 / Math.PI;
const STRETCH_SYMBOLS = 12;
/** The last whole symbols are missing below this share of the frame's level, if they are quiet or noise cannot explain that. */
const TAIL = { symbols: 2, share: 0.3, deviations: 3.5 };

/** A stretch has lost the phase once it is turned by this much, and by more than noise explains. */
const TURN = { radians: 0.35, deviations: 4 };

/** At the few changes of a weak frame, noise hardly ever leaves less. */
const MIN_FIT_AT_CHANGES = 0.5;

/** The share of the energy, at the places that count, that these symbols explain. */
function fitWhere(
  re: Float64Array,
  im: Float64Array,
  symbols: readonly number[],
  counts: (k: number) => boolean,
): number {
  let [count, along, energy, strayEnergy] = [0, 0, 0, 0];
  for (let k = 1; k < re.length - 1; k++) {
    if (!counts(k)) continue;
    count++;
    along += symbols[k] * re[k];
    energy += re[k] ** 2;
  }
  const amplitude = along / count;
  for (let k = 1; k < re.length - 1; k++) {
    if (counts(k)) strayEnergy += (im[k] - amplitude * CROSSTALK * (symbols[k - 1] - symbols[k + 1])) ** 2;
  }
  return (amplitude * along) / (energy + strayEnergy + 1e-30);
}

/** From symbol `first` on. */
export const fitOf = (re: Float64Array, im: Float64Array, symbols: readonly number[], first: number): number =>
  fitWhere(re, im, symbols, (k) => k >= first);

/** Slow data of another system may have our tones, and fits well wherever one of them is steady. Its changes do not. */
export const changesBadly = (re: Float64Array, im: Float64Array, symbols: readonly number[]): boolean =>
  fitWhere(re, im, symbols, (k) => symbols[k - 1] !== symbols[k + 1]) < MIN_FIT_AT_CHANGES;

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
