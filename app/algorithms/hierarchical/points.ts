/** Rows as the points that each distance measures. A nominal column is a coordinate for each label. */
import type { Feature } from '../../data/features.ts';
import type { Space } from '../../data/space.ts';
import { allocateColumns, type Matrix, type Table } from '../../data/table.ts';
import type { Distance } from '../../neighbours/merges/distances.ts';
import { embed, featureWidths } from '../embedding.ts';
import type { HierarchicalModel } from './model.ts';

/** Correlation and cosine have no such space, so their silhouettes are Euclidean. */
export function spaceUnder(distance: Distance, features: readonly Feature[]): Space {
  const divisorOf = ({ type, minimum, maximum, labels }: Feature) => {
    if (type === 'nominal') return Math.min(1, labels.length);
    return (distance === 'gower' && maximum - minimum) || 1;
  };
  return {
    distance: distance === 'manhattan' || distance === 'gower' ? 'manhattan' : 'euclidean',
    offsets: features.map(({ minimum }) => (distance === 'gower' ? minimum : 0)),
    divisors: features.map(divisorOf),
    mismatch: 1,
  };
}

/** How much of its column each coordinate is. */
export function coordinateShares(features: readonly Feature[]): Float64Array | undefined {
  const widths = featureWidths(features, spaceUnder('gower', features));
  const shares = widths.flatMap((width) => Array<number>(width).fill(1 / width));
  return shares.length > 0 ? Float64Array.from(shares) : undefined;
}

export function pointsUnder(distance: Distance, table: Table, features: readonly Feature[]): Matrix {
  const space = spaceUnder(distance, features);
  // Two labels differ in two coordinates, which must come to 1 when they are added unsquared too.
  const points = embed(table, features, space.distance === 'manhattan' ? { ...space, mismatch: Math.SQRT1_2 } : space);
  if (distance !== 'gower') return points;
  let start = 0;
  featureWidths(features, space).forEach((width, index) => {
    table.columns[index].values.forEach((value, row) => {
      const at = row * points.columns + start;
      if (Number.isNaN(value)) points.values.fill(NaN, at, at + width);
    });
    start += width;
  });
  return points;
}

export function trainingRows({ features, cells }: HierarchicalModel): Table {
  const rowCount = cells.length / features.length;
  const columns = allocateColumns(features.length, rowCount, cells).map((values, index) => ({
    ...features[index],
    values,
  }));
  return { name: 'training', rowCount, columns, weights: null };
}
