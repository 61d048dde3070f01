/**
 * Eigenvalues and eigenvectors of a symmetric matrix. All the values come first, and then only the vectors that are
 * asked for, which is where the time would otherwise go. ml-matrix, which the tests compare it with, walks down the
 * columns of nested arrays, and would take longer than all the rest of a PCA.
 */
import type { Matrix } from '../data/table.ts';
import type { Engine } from '../kernels/engine.ts';
import { even } from '../kernels/struct.ts';
import { copyOut, viewOf, type View } from './packed.ts';
import { tridiagonalValues, tridiagonalVectors, type OnProgress, type Tridiagonal } from './tridiagonal.ts';

export interface Eigen {
  /** Falling. */
  readonly values: Float64Array;
  /** A unit vector in each row. */
  readonly vectors: Matrix;
}

export interface Spectrum {
  /** Falling. */
  readonly values: Float64Array;
  /** Unit vectors for the first `count` values, as rows in the arena. Call it within the scope that made the spectrum. */
  vectors(count: number, onProgress?: OnProgress): View;
}

/** A step of the reduction is shared out in parts of at least so many rows. */
const PART_ROWS = 128;
const MOST_PARTS = 8;
/** So many vectors are reflected together, and so many between reports of progress. */
const [REFLECTED_TILE, REFLECTED_BATCH] = [4, 128];

/** Zeros in the arena, with the padding that `spectrumOf` needs. */
export function allocateSquare({ arena }: Engine, size: number): View {
  return viewOf(arena.floats(even(size) ** 2), size, size, even(size));
}

/** Leaves the reflections in the rows of the matrix. */
function reduce(engine: Engine, { values, rows: size, rowStep: stride }: View, onProgress?: OnProgress): Tridiagonal {
  const lengths = [size, size, stride, stride, MOST_PARTS * stride];
  const [diagonal, band, v, w, parts] = lengths.map((length) => engine.arena.floats(length));
  for (let k = 0, partCount = 0; k < size; k++) {
    onProgress?.(1 - (1 - k / size) ** 3);
    engine.call('startReflection', values, stride, k, v, w, parts, partCount, diagonal, band);
    partCount = Math.max(1, Math.min(MOST_PARTS, Math.floor((size - k) / PART_ROWS)));
    engine.blocks('sweepReflection', partCount, partCount, values, stride, k, v, w, parts);
  }
  return { diagonal, band };
}

/** Of a matrix from `allocateSquare`, of which it reads the upper triangle. The matrix is overwritten. */
export function spectrumOf(engine: Engine, matrix: View, onProgress?: OnProgress): Spectrum {
  const { values: cells, rows: size, rowStep: stride } = matrix;
  const unit = engine.call('prepareReduction', cells, size, stride);
  const reduced = reduce(engine, matrix, onProgress);
  const scaled = tridiagonalValues(engine, reduced);
  return {
    values: scaled.map((value) => value * unit),
    vectors(count, report) {
      const vectors = tridiagonalVectors(engine, reduced, scaled, count, (done) => report?.(done / 2));
      for (let first = 0; first < count; first += REFLECTED_BATCH) {
        report?.((1 + first / count) / 2);
        const [batch, some] = [vectors.subarray(first * stride), Math.min(REFLECTED_BATCH, count - first)];
        const blockCount = Math.ceil(some / REFLECTED_TILE);
        engine.blocks('reflectVectors', blockCount, REFLECTED_TILE, cells, size, stride, batch, some);
      }
      return viewOf(vectors, count, size, stride);
    },
  };
}

/** All the values, and the vectors of the first `count`. Neither the matrix nor the result need lie in the arena. */
export function symmetricEigen(engine: Engine, matrix: Matrix, count = matrix.rows): Eigen {
  const size = matrix.rows;
  return engine.arena.scope(() => {
    const square = allocateSquare(engine, size);
    for (let row = 0; row < size; row++) {
      square.values.set(matrix.values.subarray(row * size, (row + 1) * size), row * square.rowStep);
    }
    const spectrum = spectrumOf(engine, square);
    return { values: spectrum.values, vectors: copyOut(spectrum.vectors(count)) };
  });
}
