/** Dense linear algebra: packing vectors into panels (see lib/panels.ts), their products, and a few passes over vectors. */
import { f64At, f64Offset, setF64 } from './lib/memory';
import { dot, scale } from './lib/pairs';
import { addTile, PANEL_BYTES, panelWidth, vectorIn } from './lib/panels';

/** So many elements of each vector are multiplied at a time, so that a panel's share stays in the nearest cache. */
const PRODUCT_DEPTH = 256;
/** So many are packed at a time, so that a source that is read across its lines stays there too. */
const PACKING_DEPTH = 64;

/** Copies `depth` elements of four neighbouring vectors, of which `present` exist. The others become 0. */
function packFour<From, To>(from: usize, across: usize, along: usize, present: i32, depth: i32, to: usize): void {
  const end = to + (depth as usize) * PANEL_BYTES;
  if (present >= 4) {
    for (; to < end; to += PANEL_BYTES, from += along) {
      store<To>(to, load<From>(from) as To);
      store<To>(to, load<From>(from + across) as To, sizeof<To>());
      store<To>(to, load<From>(from + 2 * across) as To, 2 * sizeof<To>());
      store<To>(to, load<From>(from + 3 * across) as To, 3 * sizeof<To>());
    }
    return;
  }
  for (; to < end; to += PANEL_BYTES, from += along) {
    for (let lane = 0; lane < 4; lane++) {
      store<To>(to + lane * sizeof<To>(), (lane < present ? load<From>(from + lane * across) : 0) as To);
    }
  }
}

function packTile<From, To>(
  first: i32,
  tile: i32,
  source: usize,
  count: i32,
  length: i32,
  vectorStep: i32,
  elementStep: i32,
  panels: usize,
): void {
  const across = (vectorStep as usize) * sizeof<From>();
  const along = (elementStep as usize) * sizeof<From>();
  const end = min(first + tile, (count + panelWidth<To>() - 1) & -panelWidth<To>());
  for (let element = 0; element < length; element += PACKING_DEPTH) {
    for (let index = first; index < end; index += 4) {
      const from = source + index * across + element * along;
      const to = vectorIn<To>(panels, length, index) + element * PANEL_BYTES;
      packFour<From, To>(from, across, along, count - index, min(PACKING_DEPTH, length - element), to);
    }
  }
}

/** Packs a `tile` of the `count` vectors. A number has `fromBytes` in the source, and as many or fewer in the panels. */
export function packPanels(
  block: i32,
  tile: i32,
  source: usize,
  count: i32,
  length: i32,
  vectorStep: i32,
  elementStep: i32,
  fromBytes: i32,
  panels: usize,
  toBytes: i32,
): void {
  const first = block * tile;
  if (toBytes === 8) packTile<f64, f64>(first, tile, source, count, length, vectorStep, elementStep, panels);
  else if (fromBytes === 8) packTile<f64, f32>(first, tile, source, count, length, vectorStep, elementStep, panels);
  else packTile<f32, f32>(first, tile, source, count, length, vectorStep, elementStep, panels);
}

function multiplyBlock<T>(
  block: i32,
  tile: i32,
  a: usize,
  aCount: i32,
  b: usize,
  bCount: i32,
  length: i32,
  products: usize,
  stride: i32,
  upper: bool,
): void {
  const across = (bCount + tile - 1) / tile;
  const top = (block / across) * tile;
  const left = (block % across) * tile;
  const line = (stride as usize) * sizeof<T>();
  for (let element = 0; element < length; element += PRODUCT_DEPTH) {
    const skipped = element * PANEL_BYTES;
    const depth = min(PRODUCT_DEPTH, length - element);
    for (let i = top; i < min(aCount, top + tile); i += 4) {
      const x = vectorIn<T>(a, length, i) + skipped;
      const start = upper ? max(left, i & -panelWidth<T>()) : left;
      for (let j = start; j < min(bCount, left + tile); j += panelWidth<T>()) {
        const target = products + i * line + j * sizeof<T>();
        addTile<T>(x, vectorIn<T>(b, length, j) + skipped, depth, target, line, aCount - i, bCount - j);
      }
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
  bytes: i32,
  products: usize,
  stride: i32,
  upper: i32,
): void {
  if (bytes === 8) multiplyBlock<f64>(block, tile, a, aCount, b, bCount, length, products, stride, upper !== 0);
  else multiplyBlock<f32>(block, tile, a, aCount, b, bCount, length, products, stride, upper !== 0);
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

/** Gives a vector unit length, and makes its first element of the largest magnitude positive. */
export function orientVector(vector: usize, length: i32): void {
  let largest: f64 = 0;
  // The margin keeps rounding from choosing between elements that are equal in truth.
  for (let element = 0, bar: f64 = 0; element < length; element++) {
    if (abs(f64At(vector, element)) <= bar) continue;
    largest = f64At(vector, element);
    bar = abs(largest) * (1 + 1e-12);
  }
  const factor = copysign(1 / sqrt(totalSquares(vector, length)), largest);
  scale(vector, factor, 0, length & ~1);
  if (length & 1) setF64(vector, length - 1, f64At(vector, length - 1) * factor);
}
