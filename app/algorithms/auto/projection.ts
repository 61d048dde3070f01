/** Reduces a wide table to the principal components that stand above its noise. */
import type { Matrix } from '../../data/table.ts';
import type { Engine } from '../../kernels/engine.ts';
import { symmetricEigen } from '../../linalg/eigen.ts';
import { copyVectors, dotProducts, transpose } from '../../linalg/products.ts';
import { slicePoints } from '../embedding.ts';

const [FEWEST_AXES, MOST_AXES] = [2, 20];
/** The largest matrix that is decomposed. With more columns than this, only so many rows are used. */
const LARGEST_MATRIX = 600;

/** Row-major unit vectors. `all` is centred and scaled, and its rows are in random order. */
export function principalAxes(engine: Engine, all: Matrix): Float64Array {
  const { rows, columns, values } = all.columns > LARGEST_MATRIX ? slicePoints(all, 0, LARGEST_MATRIX) : all;
  return engine.arena.scope(() => {
    const byRow = copyVectors(engine, values, rows, columns);
    const byColumn = transpose(engine, byRow);
    const fewer = rows < columns ? byRow : byColumn;
    const size = fewer.count;
    const eigen = symmetricEigen(engine, { rows: size, columns: size, values: dotProducts(engine, fewer, fewer) });
    // Marchenko and Pastur: noise alone gives no eigenvalue beyond this.
    const edge = eigen.values[size >> 1] * (1 + Math.sqrt(size / fewer.length)) ** 2;
    const strong = eigen.values.filter((value) => value > Math.max(edge, 1e-9 * eigen.values[0])).length;
    const count = Math.min(size, Math.max(FEWEST_AXES, Math.min(strong, MOST_AXES, Math.floor(rows / 5))));
    const leading = copyVectors(engine, eigen.vectors.values, count, size);
    const axes = rows < columns ? dotProducts(engine, leading, byColumn) : eigen.vectors.values;
    const lengthOf = (axis: number) => (rows < columns ? Math.sqrt(eigen.values[axis]) : 1);
    return axes.slice(0, count * columns).map((value, at) => {
      const length = lengthOf(Math.floor(at / columns));
      return length > 1e-6 * lengthOf(0) ? value / length : 0;
    });
  });
}

export function project(engine: Engine, { rows, columns, values }: Matrix, axes: Float64Array): Matrix {
  const count = axes.length / columns;
  return engine.arena.scope(() => {
    const [points, directions] = [
      copyVectors(engine, values, rows, columns),
      copyVectors(engine, axes, count, columns),
    ];
    return { rows, columns: count, values: dotProducts(engine, points, directions).slice() };
  });
}
