/** Steps that make rows comparable. The median ratio is that of Anders and Huber (2010), as DESeq2 uses it. */
import { momentsOf, rowTotals } from '../../data/moments.ts';
import { median } from '../../data/order.ts';
import type { Column } from '../../data/table.ts';
import { perColumn, requireAbove, rowName, stepError, type CellStep, type StepContext } from '../step.ts';

function divideRows(columns: readonly Column[], divisors: Float64Array): void {
  for (const { values } of columns) for (let row = 0; row < values.length; row++) values[row] /= divisors[row];
}

function positiveTotals(columns: readonly Column[], context: StepContext): Float64Array {
  const totals = rowTotals(columns, context.rowCount);
  const row = totals.findIndex((total) => total <= 0);
  if (row < 0) return totals;
  const problem = `the total of ${rowName(context, row)} is ${totals[row]}`;
  throw stepError(context, problem, 'Leave that row out, or drop the step.');
}

export const normaliseTotal: CellStep<{ total: Float64Array }> = {
  name: 'normalise=total',
  label: 'Give rows equal totals',
  help: "Scales each row to the median of the rows' totals.",
  describe: () => "each row was scaled to the median of the rows' totals",
  learn: (columns, context) => ({ total: Float64Array.of(median(positiveTotals(columns, context))) }),
  accepts: ({ total }) => total?.length === 1 && total[0] > 0,
  change({ total }, columns, context) {
    divideRows(
      columns,
      positiveTotals(columns, context).map((own) => own / total[0]),
    );
  },
};

function requireCounts(columns: readonly Column[], context: StepContext): void {
  const remedy = () => 'It is meant for counts. Use normalise=standard for values that can be negative.';
  requireAbove(columns, { floor: 0, orEqual: true }, context, remedy);
}

/** NaN for a column that holds a 0, or nothing. */
function meanLog(values: Float64Array): number {
  if (values.includes(0)) return NaN;
  let [total, count] = [0, 0];
  for (const value of values) {
    if (Number.isNaN(value)) continue;
    total += Math.log(value);
    count++;
  }
  return total / count;
}

export const normaliseMedianRatio: CellStep<{ meanLogs: Float64Array }> = {
  name: 'normalise=median-ratio',
  label: 'Correct for depth',
  help: "Divides each row by its size factor: the median ratio of its counts to the columns' geometric means, as DESeq2 does.",
  describe: () => 'each row was divided by its median-of-ratios size factor (Anders and Huber 2010)',
  learn(columns, context) {
    requireCounts(columns, context);
    const meanLogs = perColumn(columns, meanLog);
    if (meanLogs.some(Number.isFinite)) return { meanLogs };
    throw stepError(context, 'every column holds a 0, so none has a geometric mean', 'Use normalise=total.');
  },
  gapsIn: 'meanLogs',
  accepts: ({ meanLogs }, columnCount) => meanLogs?.length === columnCount,
  change({ meanLogs }, columns, context) {
    requireCounts(columns, context);
    const usable = [...columns.keys()].filter((index) => Number.isFinite(meanLogs[index]));
    const ratios = new Float64Array(usable.length);
    const factors = new Float64Array(context.rowCount).map((_, row) => {
      let count = 0;
      for (const index of usable) {
        const value = columns[index].values[row];
        if (value > 0) ratios[count++] = Math.log(value) - meanLogs[index];
      }
      if (count > 0) return Math.exp(median(ratios, count));
      const problem = `${rowName(context, row)} has no count in the columns that set the size factors`;
      throw stepError(context, problem, 'Leave that row out, or use normalise=total.');
    });
    divideRows(columns, factors);
  },
};

export const normaliseStandard: CellStep = {
  name: 'normalise=standard',
  label: 'Standardise each row',
  help: 'Gives each row mean 0 and deviation 1, as for spectra.',
  describe: () => 'each row was given mean 0 and standard deviation 1',
  learn: () => ({}),
  accepts: () => true,
  change(_facts, columns, context) {
    const cells = new Float64Array(columns.length);
    for (let row = 0; row < context.rowCount; row++) {
      for (let index = 0; index < columns.length; index++) cells[index] = columns[index].values[row];
      const { mean, variance } = momentsOf(cells);
      if (variance === 0) {
        const problem = `the values of ${rowName(context, row)} do not differ`;
        throw stepError(context, problem, 'Leave that row out, or drop the step.');
      }
      const deviation = Math.sqrt(variance);
      for (const { values } of columns) values[row] = (values[row] - mean) / deviation;
    }
  },
};
