// Fills each missing coordinate of a row from the donor that is nearest on the coordinates that both have.
import { f64At, f64Offset, setF64 } from './lib/memory';

/** The mean squared difference of two standardised values, which stands in where a donor lacks a coordinate. */
const UNKNOWN_GAP = 2.0;

/** `donors` is columns × stride, and `stride` is even. */
function measureDonors(row: usize, columns: i32, donors: usize, stride: i32, distances: usize): void {
  memory.fill(distances, 0, stride * 8);
  const unknown = f64x2.splat(UNKNOWN_GAP);
  for (let column = 0; column < columns; column++) {
    if (isNaN(f64At(row, column))) continue;
    const value = v128.load64_splat(f64Offset(row, column));
    const cells = f64Offset(donors, column * stride);
    for (let at: usize = 0; at < (stride as usize) * 8; at += 16) {
      const gap = f64x2.sub(v128.load(cells + at), value);
      const square = v128.bitselect(f64x2.mul(gap, gap), unknown, f64x2.eq(gap, gap));
      v128.store(distances + at, f64x2.add(v128.load(distances + at), square));
    }
  }
}

/** Completes one block of the row-major `rows` in place. `scratch` holds `stride` values for each block. */
export function fillFromDonors(
  block: i32,
  rows: usize,
  rowCount: i32,
  blockRows: i32,
  columns: i32,
  donors: usize,
  stride: i32,
  scratch: usize,
): void {
  const distances = f64Offset(scratch, block * stride);
  for (let index = block * blockRows; index < min(rowCount, (block + 1) * blockRows); index++) {
    const row = f64Offset(rows, index * columns);
    let measured = false;
    for (let column = 0; column < columns; column++) {
      if (!isNaN(f64At(row, column))) continue;
      if (!measured) measureDonors(row, columns, donors, stride, distances);
      measured = true;
      const cells = f64Offset(donors, column * stride);
      let least: f64 = Infinity;
      setF64(row, column, 0);
      for (let donor = 0; donor < stride; donor++) {
        if (f64At(distances, donor) >= least || isNaN(f64At(cells, donor))) continue;
        least = f64At(distances, donor);
        setF64(row, column, f64At(cells, donor));
      }
    }
  }
}
