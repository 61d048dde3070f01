/**
 * A sound BIC for a partition: the likelihood of each row under its own cluster, less (p / 2) ln n. Clusters are
 * normal, and share a variance in each column, so the score does not depend on the columns' units. Each has its own
 * label frequencies.
 */
import { sum } from '../../data/sum.ts';
import type { Rows } from '../centroid/rows.ts';
import type { Spread } from '../centroid/spread.ts';

const SAMPLED_ROWS = 2000;

/**
 * For each numeric column, the variance at which a cluster's density gives probability 1 to one step between recorded
 * values. Below it, whole numbers or yes/no codes would earn unbounded likelihood by a cluster for each value.
 */
export function varianceFloors(rows: Rows, ranges: readonly number[]): Float64Array {
  const count = Math.min(rows.count, SAMPLED_ROWS);
  const sample = new Float64Array(count);
  return Float64Array.from(ranges, (range, column) => {
    for (let index = 0; index < count; index++) {
      sample[index] = rows.cell(Math.floor((index * rows.count) / count), column);
    }
    sample.sort();
    let step = range;
    for (let index = 1; index < count; index++) {
      if (sample[index] > sample[index - 1]) step = Math.min(step, sample[index] - sample[index - 1]);
    }
    return Math.max(step * step, 1e-300) / (2 * Math.PI);
  });
}

const entropyTerm = (part: number, whole: number) => (part > 0 ? part * Math.log(part / whole) : 0);

/** `counted` says which columns take part. The variances are the pooled ones, and 0 for the other columns. */
export function soundBic(
  rows: Pick<Rows, 'labelCounts' | 'labelStarts'>,
  groups: readonly Spread[],
  counted: readonly boolean[],
  floors: Float64Array,
): { bic: number; variances: Float64Array } {
  const k = groups.length;
  const n = sum(groups.map(({ weight }) => weight));
  const variances = new Float64Array(counted.length);
  let likelihood = sum(groups.map(({ weight }) => entropyTerm(weight, n)));
  let parameters = k - 1;
  counted.forEach((takesPart, column) => {
    if (!takesPart) return;
    if (rows.labelCounts[column] > 0) {
      for (const { labels, weight, size } of groups) {
        for (let label = rows.labelStarts[column]; label < rows.labelStarts[column + 1]; label++) {
          likelihood += (weight / size) * entropyTerm(labels[label], size);
        }
      }
      parameters += k * (rows.labelCounts[column] - 1);
      return;
    }
    const squares = sum(groups.map((group) => group.squares[column]));
    const variance = (variances[column] = Math.max(squares / Math.max(1, n - k), floors[column]));
    likelihood -= (n / 2) * Math.log(2 * Math.PI * variance) + squares / (2 * variance);
    parameters += k + 1;
  });
  return { bic: likelihood - (parameters / 2) * Math.log(Math.max(1, n)), variances };
}
