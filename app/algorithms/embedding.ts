/** Rows as points in a Euclidean space, for the algorithms that work from distances between rows. */
import { z } from 'zod';
import { indexOfLargest, requireFinite, type Feature } from '../data/features.ts';
import type { Space } from '../data/space.ts';
import { sum } from '../data/sum.ts';
import type { Column, Matrix, Table } from '../data/table.ts';

export const spaceSchema = z.object({
  distance: z.literal('euclidean'),
  offsets: z.array(z.number()),
  divisors: z.array(z.number().nonnegative()),
  mismatch: z.number().positive(),
});

export function varies({ minimum, maximum }: Feature): boolean {
  return maximum > minimum;
}

/** Centres each number on its mean. `divisorOf` is asked about the numeric features that vary. */
export function spaceOf(features: readonly Feature[], divisorOf: (index: number) => number, mismatch = 1): Space {
  return {
    distance: 'euclidean',
    offsets: features.map(({ type, fill }) => (type === 'nominal' ? 0 : fill)),
    divisors: features.map((feature, index) => {
      if (!varies(feature)) return 0;
      return feature.type === 'nominal' ? 1 : divisorOf(index);
    }),
    mismatch,
  };
}

/** The coordinates that each feature takes up: one for a number, and one for each label. */
export function featureWidths(features: readonly Feature[], { divisors }: Space): number[] {
  return features.map(({ type, labels }, index) => {
    if (divisors[index] === 0) return 0;
    return type === 'nominal' ? labels.length : 1;
  });
}

/** At least 1, so that rows with nothing to tell them apart all lie at 0. */
export function embeddedWidth(features: readonly Feature[], space: Space): number {
  return sum(featureWidths(features, space)) || 1;
}

export function spaceFits(features: readonly Feature[], { offsets, divisors }: Space): boolean {
  return offsets.length === features.length && divisors.length === features.length;
}

/** So many rows stay in the cache while each column is written across them. */
const EMBEDDED_ROWS = 128;

/** Some rows of a column, and the coordinate at which they go in each of the points' rows. */
interface Strip {
  readonly cells: Float64Array;
  readonly first: number;
  readonly end: number;
  readonly start: number;
}

function embedNumbers(points: Matrix, strip: Strip, fill: number, offset: number, divisor: number): void {
  const { columns, values } = points;
  const { cells, first, end, start } = strip;
  for (let row = first, to = first * columns + start; row < end; row++, to += columns) {
    const cell = cells[row];
    values[to] = ((Number.isNaN(cell) ? fill : cell) - offset) / divisor;
  }
}

function embedLabels({ columns, values }: Matrix, { cells, first, end, start }: Strip, fill: number, length: number) {
  for (let row = first; row < end; row++) {
    values[row * columns + start + (Number.isNaN(cells[row]) ? fill : cells[row])] = length;
  }
}

/** A missing cell takes its feature's fill. */
export function embed(table: Table, features: readonly Feature[], space: Space): Matrix {
  const rows = table.rowCount;
  const columns = embeddedWidth(features, space);
  const points = { rows, columns, values: new Float64Array(rows * columns) };
  const widths = featureWidths(features, space);
  widths.forEach((width, index) => width > 0 && requireFinite(table.columns[index]));
  for (let first = 0; first < rows; first += EMBEDDED_ROWS) {
    const end = Math.min(rows, first + EMBEDDED_ROWS);
    for (let index = 0, start = 0; index < widths.length; start += widths[index++]) {
      if (widths[index] === 0) continue;
      const strip = { cells: table.columns[index].values, first, end, start };
      const { type, fill } = features[index];
      if (type === 'nominal') embedLabels(points, strip, fill, space.mismatch * Math.SQRT1_2);
      else embedNumbers(points, strip, fill, space.offsets[index], space.divisors[index]);
    }
  }
  return points;
}

function columnCentres(column: Column, fill: number, table: Table, assignments: Int32Array, count: number): number[] {
  const { rowCount, weights } = table;
  const { values } = column;
  const nominal = column.type === 'nominal';
  const width = nominal ? column.labels.length : 1;
  const sums = new Float64Array(count * width);
  const totals = new Float64Array(count);
  for (let row = 0; row < rowCount; row++) {
    const cluster = assignments[row];
    const cell = values[row];
    if (cluster < 0 || Number.isNaN(cell)) continue;
    const weight = weights ? weights[row] : 1;
    totals[cluster] += weight;
    if (nominal) sums[cluster * width + cell] += weight;
    else sums[cluster] += weight * (cell - fill);
  }
  return Array.from(totals, (total, cluster) => {
    if (total === 0) return NaN;
    return nominal
      ? indexOfLargest(sums.subarray(cluster * width, (cluster + 1) * width))
      : fill + sums[cluster] / total;
  });
}

/** Per cluster, the mean or the commonest label of each column's known cells. */
export function clusterCentres(
  table: Table,
  features: readonly Feature[],
  assignments: Int32Array,
  count: number,
): Float64Array[] {
  const byColumn = table.columns.map((column, index) =>
    columnCentres(column, features[index].fill, table, assignments, count),
  );
  return Array.from({ length: count }, (_, cluster) => Float64Array.from(byColumn, (centres) => centres[cluster]));
}
