// Loops in which each step needs the one before. They use no SIMD, and so serve every CPU. Pointers are as in kernels.ts.

/**
 * Lists every second sample at which one tone is pure, from the rows of `bitEnergies`: it has `purity` of all energy, and of
 * `levelShare` times its running level. An entry is 4 × the sample, + 2 if the tone leads by `contrast`, + 1 if it is a one.
 */
export function pureMoments(
  rows: usize,
  rowBytes: usize,
  count: i32,
  purity: f32,
  contrast: f32,
  levelPull: f32,
  levelShare: f32,
  output: usize,
): i32 {
  let level = load<f32>(rows + 2 * rowBytes);
  let end = output;
  for (let at: usize = 0; at < usize(count) << 2; at += 8) {
    const one = load<f32>(rows + at);
    const zero = load<f32>(rows + rowBytes + at);
    const total = load<f32>(rows + 2 * rowBytes + at);
    level = (1 - levelPull) * level + levelPull * total;
    const isOne = i32(one > purity * total) & i32(one > purity * levelShare * level);
    const isZero = i32(zero > purity * total) & i32(zero > purity * levelShare * level);
    // With no branch for the processor to guess at.
    store<f32>(end, f32(i32(at) | (i32(abs(one - zero) >= contrast * total) << 1) | isOne));
    end += usize((isOne | isZero) << 2);
  }
  return i32(end - output) >> 2;
}
