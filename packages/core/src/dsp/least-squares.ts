/** Fits `value ≈ Σ weights[i] · terms[i]` to observations, by the normal equations. */
export class LeastSquares {
  readonly weights: Float64Array;
  /** The number of observations, and the sum of their squared values, as far as they are remembered. */
  count = 0;
  energy = 0;
  /** The sums of each term times the value. */
  readonly correlations: Float64Array;
  /** The sums of each term times each other; only the upper triangle is kept. */
  private readonly products: Float64Array;
  private readonly system: Float64Array;

  constructor(private readonly size: number) {
    this.weights = new Float64Array(size);
    this.correlations = new Float64Array(size);
    this.products = new Float64Array(size * size);
    this.system = new Float64Array(size * size);
  }

  add(terms: ArrayLike<number>, value: number): void {
    const { size, products, correlations } = this;
    for (let i = 0; i < size; i++) {
      const term = terms[i];
      if (term === 0) continue;
      correlations[i] += term * value;
      for (let j = i; j < size; j++) products[i * size + j] += term * terms[j];
    }
    this.energy += value * value;
    this.count++;
  }

  /** Scales the weight of all observations so far, so that the fit follows a channel that changes. */
  forget(factor: number): void {
    const { products, correlations } = this;
    for (let i = 0; i < products.length; i++) products[i] *= factor;
    for (let i = 0; i < correlations.length; i++) correlations[i] *= factor;
    this.energy *= factor;
    this.count *= factor;
  }

  /** Sets `weights`, and returns the energy that they leave unexplained. `ridgeOf` pulls each weight towards 0. */
  solve(ridgeOf: (index: number, termEnergy: number) => number): number {
    const { size, system, weights, correlations, products } = this;
    const ridges = Array.from(weights, (_, i) => ridgeOf(i, products[i * size + i]));
    system.set(products);
    for (let i = 0; i < size; i++) system[i * size + i] += ridges[i];
    weights.set(correlations);
    solveSymmetric(system, weights);
    let residual = this.energy;
    for (let i = 0; i < size; i++) residual -= weights[i] * correlations[i] + ridges[i] * weights[i] ** 2;
    return residual;
  }
}

/** Gaussian elimination on the upper triangle of a symmetric, positive system. `values` becomes the solution. */
function solveSymmetric(system: Float64Array, values: Float64Array): void {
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
