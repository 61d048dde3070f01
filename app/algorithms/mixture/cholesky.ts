/** Matrices here are square and row-major. */

/** A pivot below this share of its diagonal entry is rounding error. */
const PRECISION = 1e-13;

/**
 * The lower triangular L with L Lᵀ = `matrix`. Pivot j is the variance of column j given the columns before it. Where
 * it falls below `floors[j]`, the diagonal of `matrix` itself is raised to make up the difference.
 */
export function choleskyFactor(matrix: Float64Array, size: number, floors?: Float64Array): Float64Array {
  const factor = new Float64Array(size * size);
  for (let row = 0; row < size; row++) {
    for (let column = 0; column <= row; column++) {
      const at = row * size + column;
      let rest = matrix[at];
      for (let inner = 0; inner < column; inner++) rest -= factor[row * size + inner] * factor[column * size + inner];
      if (column < row) {
        factor[at] = rest / factor[column * size + column];
        continue;
      }
      const pivot = Math.max(rest, floors ? floors[row] : 0, PRECISION * matrix[at]);
      if (floors) matrix[at] += pivot - rest;
      factor[at] = Math.sqrt(pivot);
    }
  }
  return factor;
}

export function invertLower(factor: Float64Array, size: number): Float64Array {
  const inverse = new Float64Array(size * size);
  for (let row = 0; row < size; row++) {
    const scale = 1 / factor[row * size + row];
    for (let inner = 0; inner < row; inner++) {
      const multiple = factor[row * size + inner] * scale;
      for (let column = 0; column <= inner; column++) {
        inverse[row * size + column] -= multiple * inverse[inner * size + column];
      }
    }
    inverse[row * size + row] = scale;
  }
  return inverse;
}

/** The inverse of a positive definite matrix, and the logarithm of its determinant (not the inverse's). */
export function invertSymmetric(matrix: Float64Array, size: number): { inverse: Float64Array; logDeterminant: number } {
  const whitener = invertLower(choleskyFactor(matrix, size), size);
  const inverse = new Float64Array(size * size);
  let logDeterminant = 0;
  for (let inner = 0; inner < size; inner++) {
    logDeterminant -= 2 * Math.log(whitener[inner * size + inner]);
    for (let row = 0; row <= inner; row++) {
      for (let column = 0; column <= inner; column++) {
        inverse[row * size + column] += whitener[inner * size + row] * whitener[inner * size + column];
      }
    }
  }
  return { inverse, logDeterminant };
}
