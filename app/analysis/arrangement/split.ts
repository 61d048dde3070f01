/** Cutting one cluster in two: k-means with two centres, by Euclidean distance in the space that the fit measured in. */
import { quietContext } from '../../algorithms/algorithm.ts';
import { kmeans } from '../../algorithms/kmeans/index.ts';
import { withoutScaling } from '../../algorithms/centroid/distance-spec.ts';
import type { KMeansOptions } from '../../algorithms/kmeans/model.ts';
import { resolveOptions } from '../../algorithms/options.ts';
import type { Feature } from '../../data/features.ts';
import type { Space } from '../../data/space.ts';
import { selectColumns, selectRows, type Table } from '../../data/table.ts';
import type { Engine } from '../../kernels/engine.ts';
import type { Split } from './arrangement.ts';

export const SPLIT_STARTS = 10;

/** Rows as an algorithm sees them, and how it measures them. */
export interface FittedSpace {
  readonly table: Table;
  readonly features: readonly Feature[];
  readonly space: Space;
}

/** For each row, how much further it is from the first centre than from the second, in squared distance. */
export function leanings({ table, features, space }: FittedSpace, [first, second]: Split['centres']): Float64Array {
  const sums = new Float64Array(table.rowCount);
  features.forEach(({ type, fill }, index) => {
    const [from, to, divisor] = [first[index], second[index], space.divisors[index]];
    if (divisor === 0 || from === to) return;
    const { values } = table.columns[index];
    const [middle, slope] = [(from + to) / 2, (2 * (to - from)) / divisor / divisor];
    for (let row = 0; row < sums.length; row++) {
      const value = Number.isNaN(values[row]) ? fill : values[row];
      if (type === 'nominal') sums[row] += (Number(value === to) - Number(value === from)) * space.mismatch ** 2;
      else sums[row] += (value - middle) * slope;
    }
  });
  return sums;
}

/** The centres of two parts of `rows`, the larger part's first. Null where the rows cannot be told apart. */
export function splitCentres(fitted: FittedSpace, rows: Int32Array, engine: Engine): number[][] | null {
  const { features, space } = fitted;
  const measured = [...features.keys()].filter((index) => space.divisors[index] !== 0);
  if (rows.length < 2 || measured.length === 0) return null;
  // k-means puts different labels 1 apart, so the numbers are scaled to match.
  const unit = (index: number) => (features[index].type === 'nominal' ? 1 : space.divisors[index] * space.mismatch);
  const origin = (index: number) => (features[index].type === 'nominal' ? 0 : features[index].fill);
  const scaled = selectRows(selectColumns(fitted.table, measured), rows);
  measured.forEach((index, position) => {
    const { values } = scaled.columns[position];
    const [fill, offset, divisor] = [features[index].fill, origin(index), unit(index)];
    for (let row = 0; row < values.length; row++) {
      values[row] = ((Number.isNaN(values[row]) ? fill : values[row]) - offset) / divisor;
    }
  });
  const options = resolveOptions(kmeans, { clusters: 2, init: 'kmeans++', restarts: SPLIT_STARTS }) as KMeansOptions;
  const { clusters } = kmeans.fit(scaled, withoutScaling(options), quietContext(engine)).model;
  if (clusters.length < 2) return null;
  return clusters
    .toSorted((one, other) => other.size - one.size)
    .map(({ centre }) => {
      const whole = features.map(({ fill }) => fill);
      measured.forEach((index, position) => (whole[index] = origin(index) + centre[position] * unit(index)));
      return whole;
    });
}
