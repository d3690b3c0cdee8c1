/** Rectangular pulses at these levels, one for each symbol. */
export function modulateNrz(levels: readonly number[], baud: number, rateHz: number): Float32Array {
  const step = baud / rateHz;
  return Float32Array.from({ length: Math.ceil(levels.length / step) }, (_, n) => {
    const index = Math.floor(n * step);
    // A sample across an edge takes its share of both symbols.
    const inNext = Math.max(0, (n + 1) * step - (index + 1)) / step;
    return levels[index] * (1 - inNext) + (levels[index + 1] ?? 0) * inNext;
  });
}
