/** Passes over a table's cells. In JavaScript, one pass ends before the optimising compiler has caught up with it. */
import { f64At, f64Offset, i32At, setF64 } from './lib/memory';
import { Rows } from './lib/rows';

/** A column's tally: its least, its greatest, its weighted sum in row order, its weight, and its missing cells. */
const TALLY_LENGTH = 5;

function loadPair(first: usize, second: usize, index: i32): v128 {
  return v128.load64_lane(f64Offset(second, index), v128.load64_zero(f64Offset(first, index)), 1);
}

function storePair(first: usize, second: usize, index: i32, pair: v128): void {
  v128.store64_lane(f64Offset(first, index), pair, 0);
  v128.store64_lane(f64Offset(second, index), pair, 1);
}

/** Tallies two columns, one in each lane, from row `firstRow` of the table on. They may be the same column. */
function tallyPair(
  left: usize,
  right: usize,
  weights: usize,
  firstRow: i32,
  count: i32,
  first: usize,
  second: usize,
): void {
  const one = f64x2.splat(1);
  let least = firstRow ? loadPair(first, second, 0) : f64x2.splat(Infinity);
  let greatest = firstRow ? loadPair(first, second, 1) : f64x2.splat(-Infinity);
  let sum = loadPair(first, second, 2);
  let total = loadPair(first, second, 3);
  let missing = loadPair(first, second, 4);
  for (let row = 0; row < count; row++) {
    const cells = loadPair(left, right, row);
    const known = f64x2.eq(cells, cells);
    const weight = weights ? v128.load64_splat(f64Offset(weights, firstRow + row)) : one;
    // These two keep their first operand where the second is NaN.
    least = f64x2.pmin(least, cells);
    greatest = f64x2.pmax(greatest, cells);
    sum = f64x2.add(sum, v128.and(f64x2.mul(weight, cells), known));
    total = f64x2.add(total, v128.and(weight, known));
    missing = f64x2.add(missing, v128.andnot(one, known));
  }
  storePair(first, second, 0, least);
  storePair(first, second, 1, greatest);
  storePair(first, second, 2, sum);
  storePair(first, second, 3, total);
  storePair(first, second, 4, missing);
}

/** Adds `count` more rows of a `tile` of the columns to their tallies, which start as zeros. */
export function tallyColumns(
  block: i32,
  tile: i32,
  sources: usize,
  columns: i32,
  weights: usize,
  firstRow: i32,
  count: i32,
  tallies: usize,
): void {
  const start = block * tile;
  const end = min(columns, start + tile);
  // Each lane takes half of the tile, so that it reads on where its last column ended.
  const half = (end - start + 1) / 2;
  for (let column = start; column < start + half; column++) {
    const next = column + half < end ? column + half : column;
    const first = f64Offset(tallies, TALLY_LENGTH * column);
    const second = f64Offset(tallies, TALLY_LENGTH * next);
    tallyPair(i32At(sources, column), i32At(sources, next), weights, firstRow, count, first, second);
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
