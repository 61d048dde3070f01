import { momentsOf } from '../../data/moments.ts';
import { allocateColumns, numericColumn, type Column, type Matrix } from '../../data/table.ts';
import { principalAxes, projectRows } from '../../linalg/axes.ts';
import { perColumn, stepError, type ReducingStep } from '../step.ts';

/** Rows are projected in blocks of about so many cells, so that the table is not copied whole. */
const BLOCK_CELLS = 1 << 20;
/** Rows are turned this many at a time, which keeps the cells that are written in the cache. */
const TILE_ROWS = 32;

/** The rows from `first` up to `end`, with `fills` in their missing cells. */
function rowMajor(columns: readonly Column[], fills: Float64Array, first: number, end: number): Matrix {
  const width = columns.length;
  const cells = new Float64Array((end - first) * width);
  for (let start = first; start < end; start += TILE_ROWS) {
    const stop = Math.min(end, start + TILE_ROWS);
    for (let index = 0; index < width; index++) {
      const { values } = columns[index];
      for (let row = start, at = (start - first) * width + index; row < stop; row++, at += width) {
        cells[at] = Number.isNaN(values[row]) ? fills[index] : values[row];
      }
    }
  }
  return { rows: end - first, columns: width, values: cells };
}

/** The columns are centred, and not scaled. `axes` holds a unit vector for each component. */
export const components: ReducingStep<Record<'means' | 'axes', Float64Array>> = {
  name: 'components',
  takes: 'count',
  label: 'Keep the leading components',
  help: 'Replaces the columns by their N leading principal components. A missing cell counts as its column’s mean.',
  describe: (count) => `the columns were replaced by at most ${count} leading principal components`,
  dates: true,
  learn(columns, context) {
    const { engine, rowCount, count, progress } = context;
    const means = perColumn(columns, (values) => momentsOf(values).mean);
    const report = (fraction: number) => progress({ message: 'Finding the leading components', fraction });
    const { axes } = principalAxes(engine, rowMajor(columns, means, 0, rowCount), count, report);
    if (axes.rows === 0) throw stepError(context, 'the rows do not differ in these columns', 'Drop the step.');
    return { means, axes: axes.values };
  },
  accepts: ({ means, axes }, columnCount) =>
    means?.length === columnCount && axes !== undefined && axes.length > 0 && axes.length % columnCount === 0,
  width: ({ axes }, columnCount) => axes.length / columnCount,
  reduce({ means, axes }, columns, { engine, rowCount }) {
    const basis = { means, axes: { rows: axes.length / means.length, columns: means.length, values: axes } };
    const scores = allocateColumns(basis.axes.rows, rowCount);
    const blockRows = Math.max(TILE_ROWS, Math.floor(BLOCK_CELLS / columns.length));
    for (let first = 0; first < rowCount; first += blockRows) {
      const block = projectRows(engine, rowMajor(columns, means, first, Math.min(rowCount, first + blockRows)), basis);
      scores.forEach((values, index) => {
        for (let row = 0; row < block.rows; row++) values[first + row] = block.values[row * block.columns + index];
      });
    }
    return scores.map((values, index) => numericColumn(`PC${index + 1}`, values));
  },
};
