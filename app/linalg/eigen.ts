/**
 * Eigenvalues and eigenvectors of a symmetric matrix. ml-matrix, which the tests compare it with, walks down the
 * columns of nested arrays, and would take longer than all the rest of a PCA.
 */
import { rowRange } from '../data/sampling.ts';
import type { Matrix } from '../data/table.ts';
import { PukekoError } from '../errors.ts';
import type { Engine } from '../kernels/engine.ts';
import { even } from '../kernels/struct.ts';

export interface Eigen {
  /** Falling. */
  readonly values: Float64Array;
  /** A unit vector in each row. */
  readonly vectors: Matrix;
}

/** Two or three steps for each eigenvalue are usual. */
const MOST_STEPS = 100;

function diagonalise(engine: Engine, diagonal: Float64Array, band: Float64Array, basis: Float64Array): void {
  const negligible = (index: number) =>
    Math.abs(band[index]) <= Number.EPSILON * (Math.abs(diagonal[index]) + Math.abs(diagonal[index + 1]) + 1e-15);
  for (let high = diagonal.length - 1; high > 0; high--) {
    for (let steps = 0; !negligible(high - 1); steps++) {
      if (steps === MOST_STEPS) throw new PukekoError('The eigenvalues did not settle. Look for extreme values.');
      let low = high - 1;
      while (low > 0 && !negligible(low - 1)) low--;
      engine.call('chaseBulge', diagonal, band, low, high, basis, even(diagonal.length));
    }
  }
}

export function symmetricEigen(engine: Engine, matrix: Matrix): Eigen {
  const { arena } = engine;
  const size = matrix.rows;
  const stride = even(size);
  return arena.scope(() => {
    let largest = 0;
    for (let cell = 0; cell < size * size; cell++) largest = Math.max(largest, Math.abs(matrix.values[cell]));
    const unit = largest > 0 ? 2 ** Math.floor(Math.log2(largest)) : 1;
    const work = arena.floats(size * stride);
    for (let row = 0; row < size; row++) {
      for (let column = 0; column < size; column++)
        work[row * stride + column] = matrix.values[row * size + column] / unit;
    }
    const [diagonal, band, scratch, basis] = [size, size, stride, size * stride].map((length) => arena.floats(length));
    for (let k = 0; k < size; k++) engine.call('reflect', work, size, stride, k, diagonal, band, scratch);
    engine.blocks('reflectedBasis', size, work, size, stride, basis);
    diagonalise(engine, diagonal, band, basis);

    const order = rowRange(size).sort((first, second) => diagonal[second] - diagonal[first] || first - second);
    const vectors = new Float64Array(size * size);
    order.forEach((from, to) => vectors.set(basis.subarray(from * stride, from * stride + size), to * size));
    return {
      values: Float64Array.from(order, (index) => diagonal[index] * unit),
      vectors: { rows: size, columns: size, values: vectors },
    };
  });
}
