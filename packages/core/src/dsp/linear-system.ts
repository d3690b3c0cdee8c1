/** Gaussian elimination on the upper triangle of a symmetric, positive system. `values` becomes the solution. */
export function solveSymmetric(system: Float64Array, values: Float64Array): void {
  const size = values.length;
  for (let i = 0; i < size; i++) {
    for (let row = i + 1; row < size; row++) {
      const factor = system[i * size + row] / system[i * size + i];
      for (let j = row; j < size; j++) system[row * size + j] -= factor * system[i * size + j];
      values[row] -= factor * values[i];
    }
  }
  for (let i = size - 1; i >= 0; i--) {
    for (let j = i + 1; j < size; j++) values[i] -= system[i * size + j] * values[j];
    values[i] /= system[i * size + i];
  }
}
