/**
 * Eigenvalues and eigenvectors of a symmetric matrix. All the values come first, and then only the vectors that are
 * asked for, which is where the time would otherwise go. ml-matrix, which the tests compare it with, walks down the
 * columns of nested arrays, and would take longer than all the rest of a PCA.
 */
import type { Matrix } from '../data/table.ts';
import type { Engine } from '../kernels/engine.ts';
import { even } from '../kernels/struct.ts';
import { addProducts, copyOut, pack, packedProducts, transposed, viewOf, type View } from './packed.ts';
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
/** So many reflections are applied at once, to so many vectors, which are shared out in tiles. */
const [REFLECTIONS, REFLECTED_BATCH, REFLECTED_TILE] = [64, 256, 32];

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

/**
 * Takes eigenvectors of the tridiagonal matrix back through the reflections that `reduce` left, a group at a time, so
 * that the work is in matrix products (Schreiber and Van Loan, 1989).
 */
function reflect(
  engine: Engine,
  { values, rows: size, rowStep: stride }: View,
  vectors: Float64Array,
  count: number,
): void {
  for (let end = size - 1; end > 0; end -= REFLECTIONS) {
    engine.arena.scope(() => {
      // The reflections leave the elements before `first` alone.
      const first = Math.max(0, end - REFLECTIONS);
      const group = viewOf(values.subarray(first * stride + first), end - first, size - first, stride);
      const tails = viewOf(vectors.subarray(first), count, size - first, stride);
      const packed = pack(engine, group);
      const overlaps = packedProducts(engine, packed, packed).values;
      const shares = packedProducts(engine, pack(engine, tails), packed);
      const blockCount = Math.ceil(count / REFLECTED_TILE);
      engine.blocks('chainReflections', blockCount, REFLECTED_TILE, shares.values, count, overlaps, group.rows);
      addProducts(engine, shares, transposed(group), tails);
    });
  }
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
        reflect(engine, matrix, vectors.subarray(first * stride), Math.min(REFLECTED_BATCH, count - first));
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
