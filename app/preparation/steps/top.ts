import { momentsOf } from '../../data/moments.ts';
import { perColumn, type ReducingStep } from '../step.ts';

/** The kept columns stay in the table's order. The earlier column wins a tie. */
export const top: ReducingStep<{ kept: Float64Array }> = {
  name: 'top',
  takes: 'count',
  label: 'Keep the most variable columns',
  help: 'Keeps the N columns with the largest variance.',
  describe: (count) => `the ${count} columns with the largest variance were kept`,
  learn(columns, { count }) {
    const variances = perColumn(columns, (values) => momentsOf(values).variance);
    const ranked = [...columns.keys()].sort((first, second) => variances[second] - variances[first]);
    return { kept: Float64Array.from(ranked.slice(0, count)).sort() };
  },
  accepts: ({ kept }, columnCount) =>
    kept !== undefined &&
    kept.length > 0 &&
    kept.every((index, at) => Number.isInteger(index) && index > (kept[at - 1] ?? -1) && index < columnCount),
  width: ({ kept }) => kept.length,
  reduce: ({ kept }, columns) => Array.from(kept, (index) => columns[index]),
};
