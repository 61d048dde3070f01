/** Rows as the search sees them: complete, scaled numbers, and beside them the labels of the nominal columns. */
import { numericColumn, type Column, type Matrix, type Table } from '../../data/table.ts';
import { selectPoints } from '../embedding.ts';
import type { Layout } from '../mixture/layout.ts';

export interface Cloud {
  /** It may have no columns. */
  readonly points: Matrix;
  readonly nominal: readonly Column[];
}

/** With no more numeric columns than this, rows are dense enough for the shape of a cluster to show. */
export const FEW_COLUMNS = 3;
/** Two different labels are as far apart as two values of a standardised number typically are. */
export const MISMATCH = Math.SQRT2;

export function selectCloud({ points, nominal }: Cloud, rows: Int32Array): Cloud {
  return {
    points: selectPoints(points, rows),
    nominal: nominal.map((column) => ({ ...column, values: Float64Array.from(rows, (row) => column.values[row]) })),
  };
}

export function columnOf({ rows, columns, values }: Matrix, column: number): Float64Array {
  const cells = new Float64Array(rows);
  for (let row = 0; row < rows; row++) cells[row] = values[row * columns + column];
  return cells;
}

/** The cloud in the form that a mixture takes. */
export function mixtureInput({ points, nominal }: Cloud): { table: Table; layout: Layout } {
  const numeric = [...new Array(points.columns).keys()];
  const columns = [...numeric.map((column) => numericColumn(String(column), columnOf(points, column))), ...nominal];
  const labelStarts = [0];
  nominal.forEach(({ labels }, place) => labelStarts.push(labelStarts[place] + labels.length));
  return {
    table: { name: '', rowCount: points.rows, columns, weights: null },
    layout: {
      numeric,
      nominal: nominal.map((_, place) => points.columns + place),
      offsets: numeric.map(() => 0),
      labelStarts,
      labelCount: labelStarts[nominal.length],
    },
  };
}

/** The numbers, and then a coordinate for each label. A missing label is equally far from all of them. */
export function flatten({ points, nominal }: Cloud): Matrix {
  if (nominal.length === 0 && points.columns > 0) return points;
  const { rows } = points;
  const columns = nominal.reduce((sum, { labels }) => sum + labels.length, points.columns) || 1;
  const values = new Float64Array(rows * columns);
  for (let row = 0; row < rows; row++) {
    values.set(points.values.subarray(row * points.columns, (row + 1) * points.columns), row * columns);
    let start = row * columns + points.columns;
    for (const { labels, values: cells } of nominal) {
      if (!Number.isNaN(cells[row])) values[start + cells[row]] = MISMATCH * Math.SQRT1_2;
      start += labels.length;
    }
  }
  return { rows, columns, values };
}

/** The rows of each label, for labels from 0 with none skipped. */
export function groupRows(labels: Int32Array): Int32Array[] {
  const groups: number[][] = [];
  labels.forEach((label, row) => (groups[label] ??= []).push(row));
  return Array.from(groups, (rows) => Int32Array.from(rows ?? []));
}
