/** What each cluster's rows look like, beyond their centre. */
import type { Centre } from './partition.ts';
import type { Rows } from './rows.ts';

export interface Spread {
  readonly size: number;
  readonly weight: number;
  /** For each numeric column: the weighted sum of squares about the mean. */
  readonly squares: Float64Array;
  /** For each column: the weight of its known cells. */
  readonly known: Float64Array;
  /** How many rows hold each label, nominal column after nominal column. */
  readonly labels: Float64Array;
}

/** `assignments` of null puts every row in the one cluster. Sums are taken about `centres`, to keep their precision. */
export function spreads(
  rows: Pick<Rows, 'values' | 'weights' | 'count' | 'columns' | 'rowStep' | 'columnStarts' | 'labelStarts'>,
  assignments: Int32Array | null,
  centres: readonly Centre[],
): Spread[] {
  const { values, weights, rowStep, columnStarts, columns, labelStarts } = rows;
  const clusters = centres.map((centre) => ({
    size: 0,
    weight: 0,
    origin: centre.map((value) => value || 0),
    sums: new Float64Array(columns),
    squares: new Float64Array(columns),
    missing: new Float64Array(columns),
    labels: new Float64Array(labelStarts[columns]),
  }));
  for (let row = 0; row < rows.count; row++) {
    const cluster = clusters[assignments === null ? 0 : assignments[row]];
    const { origin, sums, squares } = cluster;
    const weight = weights === null ? 1 : weights[row];
    cluster.size++;
    cluster.weight += weight;
    for (let column = 0; column < columns; column++) {
      const value = values[row * rowStep + columnStarts[column]];
      if (Number.isNaN(value)) {
        cluster.missing[column] += weight;
      } else if (labelStarts[column + 1] > labelStarts[column]) {
        cluster.labels[labelStarts[column] + value]++;
      } else {
        const difference = value - origin[column];
        sums[column] += weight * difference;
        squares[column] += weight * difference * difference;
      }
    }
  }
  return clusters.map(({ size, weight, sums, squares, missing, labels }) => {
    const known = missing.map((absent) => weight - absent);
    const centred = squares.map((total, column) => Math.max(0, total - sums[column] ** 2 / known[column]) || 0);
    return { size, weight, known, labels, squares: centred };
  });
}

/** Sample standard deviations (n − 1), which are 0 where they are undefined. */
export function deviations({ squares, known }: Spread): Float64Array {
  return squares.map((total, column) => (known[column] > 1 ? Math.sqrt(total / (known[column] - 1)) : 0));
}

/** The sample standard deviations of all the clusters' rows together, given each cluster's spread about its mean. */
export function pooledDeviations(groups: readonly Spread[], means: readonly Centre[]): Float64Array {
  return means[0].map((origin, column) => {
    let [weight, shifts, squares] = [0, 0, 0];
    groups.forEach((group, cluster) => {
      const shift = means[cluster][column] - origin;
      weight += group.weight;
      shifts += group.weight * shift;
      squares += group.squares[column] + group.weight * shift * shift;
    });
    return weight > 1 ? Math.sqrt(Math.max(0, squares - (shifts * shifts) / weight) / (weight - 1)) : 0;
  });
}
