/**
 * The matrix product. Both factors are first packed into panels, so that the kernel
 * reads memory in order, whichever way they lay. A product is summed in one order on any number of threads.
 */
import type { Matrix } from '../data/table.ts';
import type { Engine } from '../kernels/engine.ts';

/** A matrix in the arena. The cell in row i and column j is values[i × rowStep + j × columnStep]. */
export interface View {
  readonly rows: number;
  readonly columns: number;
  readonly rowStep: number;
  readonly columnStep: number;
  readonly values: Float64Array;
}

/** `count` vectors of `length`, as kernels/assembly/lib/panels.ts lays them out. */
export interface Packed {
  readonly count: number;
  readonly length: number;
  readonly values: Float64Array;
}

/** The vectors in two panels. */
export const PANEL = 8;
const PACKING_TILE = 32;
/** A block of products is this many on a side, or half as many where that would leave threads idle. */
const PRODUCT_TILE = 64;
const FEWEST_BLOCKS = 32;

/** Row-major, with rows that start `stride` apart. */
export function viewOf(values: Float64Array, rows: number, columns: number, stride = columns): View {
  return { rows, columns, rowStep: stride, columnStep: 1, values };
}

/** Shares the cells. */
export function transposed(view: View): View {
  const { rows, columns, rowStep, columnStep, values } = view;
  return { rows: columns, columns: rows, rowStep: columnStep, columnStep: rowStep, values };
}

/** A row-major view as a matrix that outlives the arena's scope. */
export function copyOut({ rows, columns, rowStep, values }: View): Matrix {
  const copy = new Float64Array(rows * columns);
  for (let row = 0; row < rows; row++) copy.set(values.subarray(row * rowStep, row * rowStep + columns), row * columns);
  return { rows, columns, values: copy };
}

/** How many numbers the panels of a matrix's rows take. */
export const packedLength = ({ rows, columns }: Pick<View, 'rows' | 'columns'>) =>
  Math.ceil(rows / PANEL) * PANEL * columns;

/** The rows of a matrix, packed in the arena. */
export function pack(engine: Engine, view: View): Packed {
  const { rows, columns, rowStep, columnStep, values } = view;
  const panels = engine.arena.unclearedFloats(packedLength(view));
  engine.blocks(
    'packPanels',
    Math.ceil(rows / PACKING_TILE),
    PACKING_TILE,
    values,
    rows,
    columns,
    rowStep,
    columnStep,
    panels,
  );
  return { count: rows, length: columns, values: panels };
}

/**
 * Adds the dot product of `first`'s vector i with `second`'s vector j to cell (i, j) of the row-major `target`.
 * With `upper`, only the cells on and above the diagonal are sure to be right. A `chore` is as for `Engine.blocksBeside`.
 */
export function addPackedProducts(
  engine: Engine,
  first: Packed,
  second: Packed,
  target: View,
  upper = false,
  chore: (() => void) | null = null,
): void {
  const blockCount = (tile: number) => Math.ceil(first.count / tile) * Math.ceil(second.count / tile);
  const tile = blockCount(PRODUCT_TILE) < FEWEST_BLOCKS ? PRODUCT_TILE / 2 : PRODUCT_TILE;
  engine.blocksBeside(
    chore,
    'multiplyPanels',
    blockCount(tile),
    tile,
    first.values,
    first.count,
    second.values,
    second.count,
    first.length,
    target.values,
    target.rowStep,
    Number(upper),
  );
}

/** target += first × secondᵀ: the dot products of the rows of one with the rows of the other. */
export function addProducts(engine: Engine, first: View, second: View, target: View): void {
  engine.arena.scope(() => addPackedProducts(engine, pack(engine, first), pack(engine, second), target));
}

/** target += matrix × matrixᵀ, on and above the diagonal. What it leaves below is of no use. */
export function addUpperProducts(engine: Engine, matrix: View, target: View): void {
  engine.arena.scope(() => {
    const packed = pack(engine, matrix);
    addPackedProducts(engine, packed, packed, target, true);
  });
}

/** Makes a row-major square matrix symmetric, from its upper triangle. */
export function mirror(engine: Engine, { values, rows, rowStep }: View): void {
  engine.blocks('mirrorUpper', Math.ceil(rows / PACKING_TILE), PACKING_TILE, values, rows, rowStep);
}

/** The dot products of `first`'s vectors with `second`'s, row-major in the arena. */
export function packedProducts(engine: Engine, first: Packed, second: Packed): View {
  const target = viewOf(engine.arena.floats(first.count * second.count), first.count, second.count);
  addPackedProducts(engine, first, second, target);
  return target;
}

/** first × secondᵀ, row-major in the arena. */
export function products(engine: Engine, first: View, second: View): View {
  const target = viewOf(engine.arena.floats(first.rows * second.rows), first.rows, second.rows);
  addProducts(engine, first, second, target);
  return target;
}
