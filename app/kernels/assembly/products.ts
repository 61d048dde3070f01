/** Dense linear algebra for PCA. A set of vectors is `count × stride`, where the stride is even and padding is 0. */
import { addF64, f64At, f64Offset, laneSum, setF64 } from './lib/memory';

/** So much of each vector is used at a time, so that a tile's share stays in the cache. */
const CHUNK_BYTES: usize = 4096;

function multiplyAdd(total: v128, x: v128, y: v128): v128 {
  return f64x2.add(total, f64x2.mul(x, y));
}

function addThree(target: usize, count: i32, first: v128, second: v128, third: v128): void {
  addF64(target, 0, laneSum(first));
  if (count > 1) addF64(target, 1, laneSum(second));
  if (count > 2) addF64(target, 2, laneSum(third));
}

/** Adds the products of up to three vectors at `a` with up to three at `b`: nine sums, all held in registers. */
function addNine(
  a: usize,
  aLeft: i32,
  b: usize,
  bLeft: i32,
  line: usize,
  bytes: usize,
  target: usize,
  width: i32,
): void {
  const a1 = aLeft > 1 ? a + line : a;
  const a2 = aLeft > 2 ? a1 + line : a;
  const b1 = bLeft > 1 ? b + line : b;
  const b2 = bLeft > 2 ? b1 + line : b;
  const zero = f64x2.splat(0);
  // prettier-ignore
  let s00 = zero, s01 = zero, s02 = zero, s10 = zero, s11 = zero, s12 = zero, s20 = zero, s21 = zero, s22 = zero;
  for (let at: usize = 0; at < bytes; at += 16) {
    const y0 = v128.load(b + at);
    const y1 = v128.load(b1 + at);
    const y2 = v128.load(b2 + at);
    let x = v128.load(a + at);
    s00 = multiplyAdd(s00, x, y0);
    s01 = multiplyAdd(s01, x, y1);
    s02 = multiplyAdd(s02, x, y2);
    x = v128.load(a1 + at);
    s10 = multiplyAdd(s10, x, y0);
    s11 = multiplyAdd(s11, x, y1);
    s12 = multiplyAdd(s12, x, y2);
    x = v128.load(a2 + at);
    s20 = multiplyAdd(s20, x, y0);
    s21 = multiplyAdd(s21, x, y1);
    s22 = multiplyAdd(s22, x, y2);
  }
  addThree(target, bLeft, s00, s01, s02);
  if (aLeft > 1) addThree(f64Offset(target, width), bLeft, s10, s11, s12);
  if (aLeft > 2) addThree(f64Offset(target, 2 * width), bLeft, s20, s21, s22);
}

/**
 * One square tile of the dot products of `a`'s vectors with `b`'s, added to `products` (aCount × bCount). When the two
 * sets are the same, only the products on and below the diagonal are sure to be computed.
 */
export function dotProducts(
  block: i32,
  tile: i32,
  a: usize,
  aCount: i32,
  b: usize,
  bCount: i32,
  stride: i32,
  products: usize,
): void {
  const across = (bCount + tile - 1) / tile;
  const top = (block / across) * tile;
  const left = (block % across) * tile;
  const line = (stride as usize) << 3;
  for (let from: usize = 0; from < line; from += CHUNK_BYTES) {
    for (let i = top; i < min(aCount, top + tile); i += 3) {
      for (let j = left; j < min(a === b ? i + 1 : bCount, left + tile); j += 3) {
        const x = f64Offset(a, i * stride) + from;
        const y = f64Offset(b, j * stride) + from;
        addNine(
          x,
          aCount - i,
          y,
          bCount - j,
          line,
          min(CHUNK_BYTES, line - from),
          f64Offset(products, i * bCount + j),
          bCount,
        );
      }
    }
  }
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
  let squares: f64 = 0;
  for (let element = 0; element < length; element++) {
    const value = f64At(vector, element);
    squares += value * value;
    // The margin keeps rounding from choosing between elements that are equal in truth.
    if (abs(value) > abs(largest) * (1 + 1e-12)) largest = value;
  }
  const factor = copysign(1 / sqrt(squares), largest);
  for (let element = 0; element < length; element++) setF64(vector, element, f64At(vector, element) * factor);
}
