/** Some rows of a matrix. */
import type { Matrix } from './table.ts';

export function selectPoints({ columns, values }: Matrix, rows: ArrayLike<number>): Matrix {
  const selected = new Float64Array(rows.length * columns);
  for (let row = 0; row < rows.length; row++) {
    for (let column = 0; column < columns; column++) {
      selected[row * columns + column] = values[rows[row] * columns + column];
    }
  }
  return { rows: rows.length, columns, values: selected };
}

/** A view of the rows from `start` up to `end`. */
export function slicePoints({ rows, columns, values }: Matrix, start: number, end: number): Matrix {
  return { rows: Math.min(end, rows) - start, columns, values: values.subarray(start * columns, end * columns) };
}
