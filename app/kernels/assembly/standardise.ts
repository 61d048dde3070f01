/**
 * Standardises a slab of a table's columns on its way into the panels of a product (see lib/panels.ts), so that the
 * cells are read once and written once. A cell x becomes (x − origin) / scale, and a missing one counts as the fill.
 */
import { addF64, f64At, f64Offset, i32At, laneSum, setF64 } from './lib/memory';
import { PANEL_BYTES, vectorIn } from './lib/panels';

/** app/algorithms/pca/slabs.ts writes these fields in this order. Each array has an element for each column. */
@unmanaged
class Slab {
  /** The addresses of the columns' cells. */
  sources: usize;
  fills: usize;
  origins: usize;
  scales: usize;
  columns: i32;
  rows: i32;
}

function splatAt(array: usize, index: i32): v128 {
  return v128.load64_splat(f64Offset(array, index));
}

function centred(cells: v128, fill: v128, origin: v128): v128 {
  return f64x2.sub(v128.bitselect(cells, fill, f64x2.eq(cells, cells)), origin);
}

/** Two cells from `row` on. The origin stands for those past the last row, which therefore come out as 0. */
function pairAt(cells: usize, row: i32, rows: i32, origin: v128): v128 {
  if (row + 1 < rows) return v128.load(f64Offset(cells, row));
  return row < rows ? v128.load64_lane(f64Offset(cells, row), origin, 0) : origin;
}

/** Adds the squares of each of a `tile` of the columns to `squares`. */
export function addStandardSquares(block: i32, tile: i32, address: usize, squares: usize): void {
  const slab = changetype<Slab>(address);
  const rows = slab.rows;
  for (let column = block * tile, end = min(slab.columns, column + tile); column < end; column++) {
    const cells = i32At(slab.sources, column) as usize;
    const fill = splatAt(slab.fills, column);
    const origin = splatAt(slab.origins, column);
    const factor = f64x2.splat(1 / f64At(slab.scales, column));
    let total = f64x2.splat(0);
    for (let row = 0; row < rows; row += 2) {
      const pair = f64x2.mul(centred(pairAt(cells, row, rows, origin), fill, origin), factor);
      total = f64x2.add(total, f64x2.mul(pair, pair));
    }
    addF64(squares, column, laneSum(total));
  }
}

/** Turns `count` sums of squares over `rows` into sample standard deviations. 1 stands for 0. */
export function squaresToScales(squares: usize, count: i32, rows: i32): void {
  for (let column = 0; column < count; column++) {
    const deviation = sqrt(f64At(squares, column) / (rows - 1));
    setF64(squares, column, deviation > 0 ? deviation : 1);
  }
}

/** Packs a vector for each row, as far as a `tile` of the columns goes. Four cells of a column lie together in a panel. */
export function packStandardRows(block: i32, tile: i32, address: usize, panels: usize): void {
  const slab = changetype<Slab>(address);
  const rows = slab.rows;
  const panelBytes = (slab.columns as usize) * PANEL_BYTES;
  for (let column = block * tile, end = min(slab.columns, column + tile); column < end; column++) {
    const cells = i32At(slab.sources, column) as usize;
    const fill = splatAt(slab.fills, column);
    const origin = splatAt(slab.origins, column);
    const factor = f64x2.splat(1 / f64At(slab.scales, column));
    for (let row = 0, to = panels + column * PANEL_BYTES; row < rows; row += 4, to += panelBytes) {
      v128.store(to, f64x2.mul(centred(pairAt(cells, row, rows, origin), fill, origin), factor));
      v128.store(to, f64x2.mul(centred(pairAt(cells, row + 2, rows, origin), fill, origin), factor), 16);
    }
  }
}

function pairOf(array: usize, first: i32, second: i32): v128 {
  return f64x2(f64At(array, first), f64At(array, second));
}

/** Packs a vector for each of a `tile` of the columns, two at a time. The tile is a whole number of panels. */
export function packStandardColumns(block: i32, tile: i32, address: usize, panels: usize): void {
  const slab = changetype<Slab>(address);
  const last = slab.columns - 1;
  for (let column = block * tile, end = min((last | 3) + 1, column + tile); column < end; column += 2) {
    // The last column, times 0, fills up its panel.
    const first = min(column, last);
    const second = min(column + 1, last);
    const factor = f64x2.div(f64x2(f64(column <= last), f64(column < last)), pairOf(slab.scales, first, second));
    const fill = pairOf(slab.fills, first, second);
    const origin = pairOf(slab.origins, first, second);
    const left = i32At(slab.sources, first) as usize;
    const right = i32At(slab.sources, second) as usize;
    let to = vectorIn<f64>(panels, slab.rows, column);
    for (let at: usize = 0, bytes = (slab.rows as usize) << 3; at < bytes; at += 8, to += PANEL_BYTES) {
      const cells = v128.load64_lane(right + at, v128.load64_zero(left + at), 1);
      v128.store(to, f64x2.mul(centred(cells, fill, origin), factor));
    }
  }
}
