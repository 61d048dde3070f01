/** Hot-deck imputation: a missing number is taken from a similar row. */
import type { Space } from '../../data/space.ts';
import type { Matrix, Table } from '../../data/table.ts';
import type { Engine } from '../../kernels/engine.ts';
import { even } from '../../kernels/struct.ts';
import { selectPoints } from '../../data/points.ts';

export const MOST_DONORS = 1000;
const FILL_BLOCKS = 64;

/** Copies each missing number from the nearest donor. The mean would put the row between clusters, where none are. */
export function fillGaps(engine: Engine, points: Matrix, donors: Float64Array): Matrix {
  const { rows, columns } = points;
  if (!points.values.includes(NaN)) return points;
  const { arena } = engine;
  return arena.scope(() => {
    const stride = even(donors.length / columns);
    const byColumn = arena.floats(columns * stride).fill(NaN);
    donors.forEach((value, at) => (byColumn[(at % columns) * stride + Math.floor(at / columns)] = value));
    const values = arena.copyFloats(points.values);
    const [blockRows, scratch] = [Math.ceil(rows / FILL_BLOCKS), arena.floats(FILL_BLOCKS * stride)];
    engine.blocks('fillFromDonors', FILL_BLOCKS, values, rows, blockRows, columns, byColumn, stride, scratch);
    return { rows, columns, values: values.slice() };
  });
}

/** The table with the gaps of its `numeric` columns filled from its own rows, as `space` measures them. */
export function completeTable(engine: Engine, table: Table, numeric: readonly number[], space: Space): Table {
  const [rows, width] = [table.rowCount, numeric.length];
  if (!numeric.some((index) => table.columns[index].values.includes(NaN))) return table;
  const scaled = { rows, columns: width, values: new Float64Array(rows * width) };
  const unit = (index: number) => space.divisors[index] || 1;
  numeric.forEach((index, place) => {
    table.columns[index].values.forEach((cell, row) => {
      scaled.values[row * width + place] = (cell - space.offsets[index]) / unit(index);
    });
  });
  const count = Math.min(rows, MOST_DONORS);
  const donors = Int32Array.from({ length: count }, (_, donor) => (donor * rows) / count);
  const { values } = fillGaps(engine, scaled, selectPoints(scaled, donors).values);
  const columns = [...table.columns];
  numeric.forEach((index, place) => {
    const filled = (cell: number, row: number) =>
      Number.isNaN(cell) ? space.offsets[index] + unit(index) * values[row * width + place] : cell;
    columns[index] = { ...columns[index], values: columns[index].values.map(filled) };
  });
  return { ...table, columns };
}
