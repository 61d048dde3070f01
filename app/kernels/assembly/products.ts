/** Dense linear algebra: packing vectors into panels (see lib/panels.ts), their products, and a few passes over vectors. */
import { f64At, f64Offset, setF64 } from './lib/memory';
import { dot, scale } from './lib/pairs';
import { addTile, PANEL_BYTES, panelWidth, vectorIn } from './lib/panels';

/** So many elements of each vector are multiplied at a time, so that a panel's share stays in the nearest cache. */
const PRODUCT_DEPTH = 256;
/** So many are packed at a time, so that a source that is read across its lines stays there too. */
const PACKING_DEPTH = 64;

/** Copies `depth` elements of four neighbouring vectors, of which `present` exist. The others become 0. */
function packFour(from: usize, across: usize, along: usize, present: i32, depth: i32, to: usize): void {
  const end = to + (depth as usize) * PANEL_BYTES;
  if (present >= 4) {
    for (; to < end; to += PANEL_BYTES, from += along) {
      store<f64>(to, load<f64>(from));
      store<f64>(to, load<f64>(from + across), sizeof<f64>());
      store<f64>(to, load<f64>(from + 2 * across), 2 * sizeof<f64>());
      store<f64>(to, load<f64>(from + 3 * across), 3 * sizeof<f64>());
    }
    return;
  }
  for (; to < end; to += PANEL_BYTES, from += along) {
    for (let lane = 0; lane < 4; lane++) {
      store<f64>(to + lane * sizeof<f64>(), lane < present ? load<f64>(from + lane * across) : 0);
    }
  }
}

/** Packs a `tile` of the `count` vectors. */
export function packPanels(
  block: i32,
  tile: i32,
  source: usize,
  count: i32,
  length: i32,
  vectorStep: i32,
  elementStep: i32,
  panels: usize,
): void {
  const first = block * tile;
  const across = (vectorStep as usize) * sizeof<f64>();
  const along = (elementStep as usize) * sizeof<f64>();
  const end = min(first + tile, (count + panelWidth<f64>() - 1) & -panelWidth<f64>());
  for (let element = 0; element < length; element += PACKING_DEPTH) {
    for (let index = first; index < end; index += 4) {
      const from = source + index * across + element * along;
      const to = vectorIn<f64>(panels, length, index) + element * PANEL_BYTES;
      packFour(from, across, along, count - index, min(PACKING_DEPTH, length - element), to);
    }
  }
}

/**
 * Adds one square `tile` of the dot products of `a`'s vectors with `b`'s to `products`, whose rows are `stride` apart.
 * With `upper`, only those on and above the diagonal are sure to be added.
 */
export function multiplyPanels(
  block: i32,
  tile: i32,
  a: usize,
  aCount: i32,
  b: usize,
  bCount: i32,
  length: i32,
  products: usize,
  stride: i32,
  upper: i32,
): void {
  const across = (bCount + tile - 1) / tile;
  const top = (block / across) * tile;
  const left = (block % across) * tile;
  const line = (stride as usize) * sizeof<f64>();
  for (let element = 0; element < length; element += PRODUCT_DEPTH) {
    const skipped = element * PANEL_BYTES;
    const depth = min(PRODUCT_DEPTH, length - element);
    for (let i = top; i < min(aCount, top + tile); i += 4) {
      const x = vectorIn<f64>(a, length, i) + skipped;
      const start = upper ? max(left, i & -panelWidth<f64>()) : left;
      for (let j = start; j < min(bCount, left + tile); j += panelWidth<f64>()) {
        const target = products + i * line + j * sizeof<f64>();
        addTile(x, vectorIn<f64>(b, length, j) + skipped, depth, target, line, aCount - i, bCount - j);
      }
    }
  }
}

/** Copies a `tile` of the rows of a square matrix from above its diagonal to below it. */
export function mirrorUpper(block: i32, tile: i32, matrix: usize, size: i32, stride: i32): void {
  const end = min(size, (block + 1) * tile);
  for (let column = block * tile; column < size; column++) {
    for (let row = block * tile; row < min(end, column); row++) {
      setF64(matrix, column * stride + row, f64At(matrix, row * stride + column));
    }
  }
}

/** Takes `origin` from each of a `tile` of the `count` rows, which lie end to end. */
export function centreRows(block: i32, tile: i32, rows: usize, count: i32, length: i32, origin: usize): void {
  for (let row = block * tile; row < min(count, (block + 1) * tile); row++) {
    const cells = f64Offset(rows, row * length);
    for (let column = 0; column < length; column++) setF64(cells, column, f64At(cells, column) - f64At(origin, column));
  }
}

/** Adds each of the `count` rows, which lie end to end, to `totals`. */
export function totalRows(rows: usize, count: i32, length: i32, totals: usize): void {
  for (let row = 0; row < count; row++) {
    const cells = f64Offset(rows, row * length);
    for (let column = 0; column < length; column++)
      setF64(totals, column, f64At(totals, column) + f64At(cells, column));
  }
}

/** The sum of the squares of `count` numbers. */
export function totalSquares(values: usize, count: i32): f64 {
  const last = count & 1 ? f64At(values, count - 1) : 0;
  return dot(values, values, 0, count & ~1) + last * last;
}

/** Transposes `tile` of the `count` vectors, each of `length`, into `target` (length × width). */
export function transposeVectors(
  block: i32,
  tile: i32,
  source: usize,
  count: i32,
  length: i32,
  target: usize,
  width: i32,
): void {
  const stride = length + (length & 1);
  const end = min(count, (block + 1) * tile);
  for (let element = 0; element < length; element++) {
    for (let index = block * tile; index < end; index++) {
      setF64(target, element * width + index, f64At(source, index * stride + element));
    }
  }
}

/** Divides `count` numbers. */
export function divideAll(values: usize, count: i32, divisor: f64): void {
  for (let index = 0; index < count; index++) setF64(values, index, f64At(values, index) / divisor);
}

/** The first element of the largest magnitude. `length` is even. */
function largestOf(vector: usize, length: i32): f64 {
  let largest: f64 = 0;
  let bar = f64x2.splat(0);
  for (let pair = 0; pair < length; pair += 2) {
    if (!v128.any_true(f64x2.gt(f64x2.abs(v128.load(f64Offset(vector, pair))), bar))) continue;
    for (let element = pair; element < pair + 2; element++) {
      if (abs(f64At(vector, element)) <= f64x2.extract_lane(bar, 0)) continue;
      largest = f64At(vector, element);
      // The margin keeps rounding from choosing between elements that are equal in truth.
      bar = f64x2.splat(abs(largest) * (1 + 1e-12));
    }
  }
  return largest;
}

/** Gives a vector of even `length` unit length, and makes its first element of the largest magnitude positive. */
export function orientVector(vector: usize, length: i32): void {
  scale(vector, copysign(1 / sqrt(dot(vector, vector, 0, length)), largestOf(vector, length)), 0, length);
}
