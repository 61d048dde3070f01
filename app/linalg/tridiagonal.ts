/** Eigenvalues of a symmetric tridiagonal matrix, and as many of its eigenvectors as are wanted. */
import { Random } from '../data/random.ts';
import { rowRange } from '../data/sampling.ts';
import { PukekoError } from '../errors.ts';
import type { Engine } from '../kernels/engine.ts';
import { even } from '../kernels/struct.ts';

/** In the arena, and scaled to about 1. `band[i]` joins i to i + 1, and its last element is 0. */
export interface Tridiagonal {
  readonly diagonal: Float64Array;
  readonly band: Float64Array;
}

/** Told how much of a step is done, from 0 to 1. */
export type OnProgress = (fraction: number) => void;

/** Two or three steps for each eigenvalue are usual. */
const MOST_STEPS = 100;
/** Up to this size, rotating all the vectors along with the QR steps takes no time worth saving. */
const LARGEST_ROTATED = 64;
/**
 * Next to the largest eigenvalue: the vectors of eigenvalues that are closer than this need setting at right angles.
 * The others come out so by themselves, to within the precision divided by this.
 */
const CLOSE = 2e-5;
/** And a vector whose residual is less than this is an eigenvector. */
const SETTLED = 1e-13;
const [FEWEST_SOLVES, MOST_SOLVES] = [2, 6];

/** The eigenvalues, in no order. The rows of `basis`, if there is one, are rotated into their vectors. */
function diagonalise(engine: Engine, matrix: Tridiagonal, basis: Float64Array | null): Float64Array {
  const [diagonal, band] = [matrix.diagonal, matrix.band].map((values) => engine.arena.copyFloats(values));
  for (let high = diagonal.length - 1; high > 0; high--) {
    for (let steps = 0, low; (low = engine.call('unreducedStart', diagonal, band, high)) < high; steps++) {
      if (steps === MOST_STEPS) throw new PukekoError('The eigenvalues did not settle. Look for extreme values.');
      engine.call('chaseBulge', diagonal, band, low, high, basis, even(diagonal.length));
    }
  }
  return diagonal;
}

/** Falling. */
export function tridiagonalValues(engine: Engine, matrix: Tridiagonal): Float64Array {
  return engine.arena.scope(() => diagonalise(engine, matrix, null).slice().sort().reverse());
}

function rotateVectors(engine: Engine, matrix: Tridiagonal, count: number, vectors: Float64Array): void {
  const size = matrix.diagonal.length;
  const stride = even(size);
  const basis = engine.arena.floats(size * stride);
  for (let row = 0; row < size; row++) basis[row * stride + row] = 1;
  const values = diagonalise(engine, matrix, basis);
  const order = rowRange(size).sort((first, second) => values[second] - values[first] || first - second);
  order.subarray(0, count).forEach((from, to) => {
    vectors.set(basis.subarray(from * stride, (from + 1) * stride), to * stride);
  });
}

/** Inverse iteration from random starts. Says whether every vector settled. */
function iterateVectors(
  engine: Engine,
  { diagonal, band }: Tridiagonal,
  values: Float64Array,
  count: number,
  vectors: Float64Array,
  onProgress?: OnProgress,
): boolean {
  const size = diagonal.length;
  const stride = even(size);
  const norm = Math.max(Math.abs(values[0]), Math.abs(values[size - 1]));
  const scratch = engine.arena.floats(3 * size);
  const random = new Random(1);
  // Each start is a stretch of one random list, as drawing them all would take longer than solving.
  const starts = new Float64Array(size + count).map(() => random.nextDouble() - 0.5);
  for (let index = 0, firstClose = 0; index < count; index++) {
    onProgress?.(index / count);
    while (values[firstClose] - values[index] > CLOSE * norm) firstClose++;
    const vector = vectors.subarray(index * stride);
    vector.set(starts.subarray(index, index + size));
    const settled = () => engine.call('shiftedResidual', diagonal, band, size, values[index], vector) < SETTLED * norm;
    for (let solves = 0; solves < FEWEST_SOLVES || !settled(); solves++) {
      if (solves === MOST_SOLVES) return false;
      engine.call('solveShifted', diagonal, band, size, values[index], Number.EPSILON * norm, vector, scratch);
      if (!(engine.call('orthonormalise', vectors, stride, firstClose, index) > 0)) return false;
    }
  }
  return true;
}

/** Unit vectors for the first `count` of the falling `values`, as zero-padded rows of an even length in the arena. */
export function tridiagonalVectors(
  engine: Engine,
  matrix: Tridiagonal,
  values: Float64Array,
  count: number,
  onProgress?: OnProgress,
): Float64Array {
  const vectors = engine.arena.floats(count * even(values.length));
  engine.arena.scope(() => {
    if (values.length > LARGEST_ROTATED && iterateVectors(engine, matrix, values, count, vectors, onProgress)) return;
    rotateVectors(engine, matrix, count, vectors);
  });
  return vectors;
}
