/** Principal axes of a row-major matrix without missing cells, whether it is tall or wide. Its columns are not scaled. */
import type { Matrix } from '../data/table.ts';
import type { Engine } from '../kernels/engine.ts';
import { addPackedProducts, pack, transposed, viewOf, type View } from './packed.ts';
import { TILE, tiles } from './products.ts';
import { during, leadingEigen, NEGLIGIBLE, orient, slabThickness, weighRows, type Slabs } from './scatter.ts';
import type { OnProgress } from './tridiagonal.ts';

export interface Axes {
  /** Of each column. */
  readonly means: Float64Array;
  /** A unit vector in each row, whose element of the largest magnitude is positive. */
  readonly axes: Matrix;
}

export interface PrincipalAxes extends Axes {
  /** Along each axis, over n − 1. Falling. */
  readonly variances: Float64Array;
  /** Of all the columns together. */
  readonly totalVariance: number;
}

/** Slabs that lie in the arena as they are. */
interface ViewedSlabs extends Omit<Slabs, 'each'> {
  each(visit: (slab: View, firstColumn: number) => void): void;
}

function packing(engine: Engine, views: ViewedSlabs): Slabs {
  const slabOf = (view: View) => ({ rows: () => pack(engine, view), columns: () => pack(engine, transposed(view)) });
  return { ...views, each: (visit) => views.each((view, firstColumn) => visit(slabOf(view), firstColumn)) };
}

/** The rows less `means`, as the columns of the slabs. */
function slabsOfRows(engine: Engine, { rows, columns, values }: Matrix, means?: Float64Array): ViewedSlabs {
  const { arena } = engine;
  const thickness = slabThickness(columns);
  const each: ViewedSlabs['each'] = (visit) => {
    for (let first = 0; first < rows; first += thickness) {
      arena.scope(() => {
        const count = Math.min(thickness, rows - first);
        const cells = arena.copyFloats(values.subarray(first * columns, (first + count) * columns));
        if (means) engine.blocks('centreRows', tiles(count), TILE, cells, count, columns, arena.copyFloats(means));
        visit(transposed(viewOf(cells, count, columns)), first);
      });
    }
  };
  return { size: columns, length: rows, each };
}

/** The rows less `means`, as the rows of the slabs. */
function slabsOfColumns(engine: Engine, { rows, columns, values }: Matrix, means: Float64Array): ViewedSlabs {
  const { arena } = engine;
  const thickness = slabThickness(rows);
  const each: ViewedSlabs['each'] = (visit) => {
    for (let first = 0; first < columns; first += thickness) {
      arena.scope(() => {
        const count = Math.min(thickness, columns - first);
        const cells = arena.unclearedFloats(rows * count);
        for (let row = 0, at = first; row < rows; row++, at += columns) {
          cells.set(values.subarray(at, at + count), row * count);
        }
        const origin = arena.copyFloats(means.subarray(first, first + count));
        engine.blocks('centreRows', tiles(rows), TILE, cells, rows, count, origin);
        visit(viewOf(cells, rows, count), first);
      });
    }
  };
  return { size: rows, length: columns, each };
}

/** The mean of a constant column is that constant, to the bit, so that it has no variance. */
function columnMeans(engine: Engine, matrix: Matrix): Float64Array {
  const firstRow = matrix.values.slice(0, matrix.columns);
  return engine.arena.scope(() => {
    const totals = engine.arena.floats(matrix.columns);
    const wide = matrix.columns > matrix.rows;
    (wide ? slabsOfColumns : slabsOfRows)(engine, matrix, firstRow).each(({ values, rows, columns }, first) => {
      if (wide) engine.call('totalRows', values, rows, columns, totals.subarray(first));
      else engine.call('totalRows', values, columns, rows, totals);
    });
    return firstRow.map((value, column) => value + totals[column] / matrix.rows);
  });
}

/** The scatter of the rows has the same eigenvalues as that of the columns, apart from zeros, so the smaller one serves. */
function centred(engine: Engine, matrix: Matrix) {
  const means = columnMeans(engine, matrix);
  const wide = matrix.columns > matrix.rows;
  const views = (wide ? slabsOfColumns : slabsOfRows)(engine, matrix, means);
  return { means, wide, views, slabs: packing(engine, views) };
}

/**
 * The `count` axes with the most variance, or fewer where the rows vary in fewer directions. They are exact unless both
 * sides of the matrix are long (see `isDecomposedWhole`), and then the variances are within 0.1%.
 */
export function principalAxes(engine: Engine, matrix: Matrix, count: number, onProgress?: OnProgress): PrincipalAxes {
  const { views, ...rest } = centred(engine, matrix);
  let squares = 0;
  views.each((slab) => (squares += engine.call('totalSquares', slab.values, slab.rows * slab.columns)));
  return axesOfSlabs(engine, { ...rest, squares }, count, onProgress);
}

/** Rows less their `means`. They are the slabs' rows if the matrix is `wide`, and otherwise the slabs' columns. */
export interface Centred {
  readonly means: Float64Array;
  readonly wide: boolean;
  readonly slabs: Slabs;
  /** The sum over all cells. */
  readonly squares: number;
}

/** As `principalAxes`, for a matrix that is never held whole. */
export function axesOfSlabs(engine: Engine, matrix: Centred, count: number, onProgress?: OnProgress): PrincipalAxes {
  const { means, wide, slabs, squares } = matrix;
  const [rows, columns] = wide ? [slabs.size, slabs.length] : [slabs.length, slabs.size];
  const wanted = Math.min(count, rows - 1, columns);
  if (squares === 0 || wanted < 1) {
    const none = new Float64Array(0);
    const totalVariance = squares / Math.max(1, rows - 1);
    return { means, axes: { rows: 0, columns, values: none }, variances: none, totalVariance };
  }
  const { values, vectors } = leadingEigen(engine, slabs, wanted, during(onProgress, 0, wide ? 0.8 : 1));
  const variances = values.filter((value) => value > NEGLIGIBLE * values[0]).map((value) => value / (rows - 1));
  const kept = { ...vectors, rows: variances.length, values: vectors.values.slice(0, variances.length * slabs.size) };
  const axes = wide ? weighRows(engine, slabs, kept, during(onProgress, 0.8, 1)) : kept.values;
  orient(engine, axes, columns);
  return { means, axes: { rows: kept.rows, columns, values: axes }, variances, totalVariance: squares / (rows - 1) };
}

/** Each row's coordinates along the axes, from the means. */
export function projectRows(engine: Engine, matrix: Matrix, { means, axes }: Axes): Matrix {
  const { arena } = engine;
  const values = new Float64Array(matrix.rows * axes.rows);
  arena.scope(() => {
    const packed = pack(engine, viewOf(arena.copyFloats(axes.values), axes.rows, axes.columns));
    slabsOfRows(engine, matrix, means).each((slab, firstRow) => {
      const part = viewOf(arena.floats(slab.columns * axes.rows), slab.columns, axes.rows);
      addPackedProducts(engine, pack(engine, transposed(slab)), packed, part);
      values.set(part.values, firstRow * axes.rows);
    });
  });
  return { rows: matrix.rows, columns: axes.rows, values };
}
