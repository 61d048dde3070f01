import { momentsOf } from '../../data/moments.ts';
import { allocateColumns, numericColumn } from '../../data/table.ts';
import { pack, packedProducts, transposed, viewOf } from '../../linalg/packed.ts';
import { slabThickness } from '../../linalg/scatter.ts';
import { stepError, type ReducingStep } from '../step.ts';
import { centredCells, columnAxes } from './column-axes.ts';

/** Rows are projected in blocks of no more cells than about this. */
const BLOCK_CELLS = 1 << 20;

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
    const moments = columns.map(({ values }) => momentsOf(values));
    if (moments.every(({ variance }) => variance === 0)) {
      throw stepError(context, 'the rows do not differ in these columns', 'Drop the step.');
    }
    const means = Float64Array.from(moments, ({ mean }) => mean);
    const report = (fraction: number) => progress({ message: 'Finding the leading components', fraction });
    return { means, axes: columnAxes(engine, { columns, means, rowCount }, count, report) };
  },
  accepts: ({ means, axes }, columnCount) =>
    means?.length === columnCount && axes !== undefined && axes.length > 0 && axes.length % columnCount === 0,
  width: ({ axes }, columnCount) => axes.length / columnCount,
  reduce({ means, axes }, columns, { engine, rowCount }) {
    const { arena } = engine;
    const width = columns.length;
    const scores = allocateColumns(axes.length / width, rowCount);
    const blockRows = Math.min(slabThickness(width), Math.max(8, Math.floor(BLOCK_CELLS / width)));
    arena.scope(() => {
      const basis = pack(engine, viewOf(arena.copyFloats(axes), scores.length, width));
      for (let first = 0; first < rowCount; first += blockRows) {
        arena.scope(() => {
          const count = Math.min(blockRows, rowCount - first);
          const cells = centredCells(engine, { columns, means, rowCount }, [0, width], [first, count]);
          const { values, rowStep } = packedProducts(engine, basis, pack(engine, transposed(cells)));
          scores.forEach((own, index) => own.set(values.subarray(index * rowStep, index * rowStep + count), first));
        });
      }
    });
    return scores.map((values, index) => numericColumn(`PC${index + 1}`, values));
  },
};
