const STOPBAND_DB = 64;
const KAISER_BETA = 0.1102 * (STOPBAND_DB - 8.7);

function besselI0(x: number): number {
  let sum = 1;
  for (let k = 1, term = 1; term > 1e-9; k++) {
    term *= (x / (2 * k)) ** 2;
    sum += term;
  }
  return sum;
}

/** The length that a Kaiser low-pass needs for a transition of this width, in cycles per sample. */
export function lowPassLength(transition: number): number {
  return Math.ceil((STOPBAND_DB - 8) / (2.285 * 2 * Math.PI * transition));
}

/** A Kaiser low-pass with unit gain, centred on tap `centre`, which may be fractional. `cutoff` is in cycles per sample. */
export function lowPass(length: number, cutoff: number, centre: number): Float32Array {
  const taps = Float32Array.from({ length }, (_, k) => {
    const time = k - centre;
    const sinc = time === 0 ? 2 * cutoff : Math.sin(2 * Math.PI * cutoff * time) / (Math.PI * time);
    return sinc * besselI0(KAISER_BETA * Math.sqrt(Math.max(0, 1 - ((2 * time) / length) ** 2)));
  });
  const gain = taps.reduce((sum, tap) => sum + tap, 0);
  return taps.map((tap) => tap / gain);
}

/** Flat in the middle, with raised-cosine edges that together take `taper` of the length. 1 is a Hann window. */
export function tukeyWindow(length: number, taper: number): Float32Array {
  const edge = (taper * length) / 2;
  return Float32Array.from({ length }, (_, k) => {
    const inside = Math.min(k + 0.5, length - k - 0.5);
    return inside >= edge ? 1 : 0.5 - 0.5 * Math.cos((Math.PI * inside) / edge);
  });
}

/** A table for `complexFir`: `envelope` moved to `frequency` (cycles per sample), with phase 0 at tap `centre`. */
export function tunedFilter(envelope: readonly number[], frequency: number, centre: number): Float32Array {
  const angle = (k: number): number => -2 * Math.PI * frequency * (k - centre);
  return Float32Array.from([
    ...envelope.map((tap, k) => tap * Math.cos(angle(k))),
    ...envelope.map((tap, k) => tap * Math.sin(angle(k))),
  ]);
}
