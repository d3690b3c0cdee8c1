/** Symbols on either side that show the noise at one symbol. */
const REACH = 8;
/** The noise has risen where it is this many times the usual, and this share of a symbol's energy more. */
export const NOISE_RISE = { factor: 2.2, share: 0.02 };

/**
 * The noise's variance at each symbol: the `usual` one, but in a fade or a crash of static what the symbols around it
 * show. `misses` are their distances from the nearest level, where the outer levels are ±1.
 */
export function localVariances(misses: Float64Array, usual: number): Float64Array {
  const { length } = misses;
  const { factor, share } = NOISE_RISE;
  const totals = new Float64Array(length + 1);
  for (let k = 0; k < length; k++) totals[k + 1] = totals[k] + misses[k] * misses[k];
  const variances = new Float64Array(length);
  for (let k = 0; k < length; k++) {
    const from = Math.max(0, k - REACH);
    const to = Math.min(length, k + REACH + 1);
    const local = (totals[to] - totals[from]) / (to - from);
    // The nearest level is often not the one that was sent, so the misses understate such noise.
    variances[k] = local > factor * usual + share ? factor * local : usual;
  }
  return variances;
}
