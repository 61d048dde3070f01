/** Passes over a table's cells. In JavaScript, one pass ends before the optimising compiler has caught up with it. */
import { f64At, f64Offset, i32At, setF64 } from './lib/memory';
import { Rows } from './lib/rows';

/** Continues the running `tally` of a column: least, greatest, weighted sum in row order, weight, and missing cells. */
function tallyColumn(values: usize, weights: usize, count: i32, tally: usize): void {
  let least = v128.load64_splat(tally);
  let greatest = v128.load64_splat(tally, 8);
  let sum = f64At(tally, 2);
  let total = f64At(tally, 3);
  let missing = 0;
  for (let row = 0; row < count; row++) {
    const value = f64At(values, row);
    if (isNaN(value)) {
      missing++;
      continue;
    }
    const weight = weights ? f64At(weights, row) : 1.0;
    least = f64x2.pmin(least, f64x2.splat(value));
    greatest = f64x2.pmax(greatest, f64x2.splat(value));
    sum += weight * value;
    total += weight;
  }
  v128.store(tally, v128.shuffle<f64>(least, greatest, 0, 2));
  v128.store(tally, f64x2(sum, total), 16);
  setF64(tally, 4, f64At(tally, 4) + missing);
}

/** Continues the tallies of a `tile` of columns with `count` more rows of each. */
export function tallyColumns(
  block: i32,
  tile: i32,
  sources: usize,
  columns: i32,
  weights: usize,
  count: i32,
  tallies: usize,
): void {
  for (let column = block * tile, end = min(columns, column + tile); column < end; column++) {
    tallyColumn(i32At(sources, column), weights, count, f64Offset(tallies, 5 * column));
  }
}

/** Turns a `tile` of the `count` rows of the columns at `sources` into rows from `start` on, filling missing cells. */
export function layOutRows(
  block: i32,
  tile: i32,
  address: usize,
  start: i32,
  count: i32,
  sources: usize,
  fills: usize,
): void {
  const rows = changetype<Rows>(address);
  const columns = rows.columns;
  for (let row = block * tile, end = min(count, row + tile); row < end; row++) {
    const cells = rows.row(start + row);
    for (let column = 0; column < columns; column++) {
      const value = f64At(i32At(sources, column), row);
      setF64(cells, column, isNaN(value) ? f64At(fills, column) : value);
    }
  }
}

/** Copies a `tile` of the rows that `indices` lists. */
export function gatherRows(block: i32, tile: i32, from: usize, indices: usize, to: usize): void {
  const source = changetype<Rows>(from);
  const target = changetype<Rows>(to);
  const line = (source.stride as usize) << 3;
  for (let row = block * tile, end = min(target.count, row + tile); row < end; row++) {
    const original = source.row(i32At(indices, row));
    const copy = target.row(row);
    for (let at: usize = 0; at < line; at += 16) v128.store(copy + at, v128.load(original + at));
  }
}
