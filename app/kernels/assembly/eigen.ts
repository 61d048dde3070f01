/**
 * The symmetric eigenproblem: Householder's reduction to a tridiagonal matrix, then implicit QR steps with Wilkinson's
 * shift. Vectors are rows, so every inner loop runs along memory. Rows are `stride` long, which is even, and zero-padded.
 */
import { f64At, f64Offset, laneSum, setF64 } from './lib/memory';

/** Over the pairs that hold elements `from` up to `to`. */
function dot(x: usize, y: usize, from: i32, to: i32): f64 {
  let even = f64x2.splat(0);
  let odd = even;
  let at = ((from & ~1) as usize) << 3;
  const end = (to as usize) << 3;
  for (; at + 16 < end; at += 32) {
    even = f64x2.add(even, f64x2.mul(v128.load(x + at), v128.load(y + at)));
    odd = f64x2.add(odd, f64x2.mul(v128.load(x + at, 16), v128.load(y + at, 16)));
  }
  if (at < end) even = f64x2.add(even, f64x2.mul(v128.load(x + at), v128.load(y + at)));
  return laneSum(f64x2.add(even, odd));
}

/** y −= factor × x */
function subtract(y: usize, factor: f64, x: usize, from: i32, to: i32): void {
  const factors = f64x2.splat(factor);
  for (let at = ((from & ~1) as usize) << 3, end = (to as usize) << 3; at < end; at += 16) {
    v128.store(y + at, f64x2.sub(v128.load(y + at), f64x2.mul(factors, v128.load(x + at))));
  }
}

/** Step k: applies I − vvᵀ from both sides, so that row k ends one past the diagonal. Row k then holds v. */
export function reflect(matrix: usize, size: i32, stride: i32, k: i32, diagonal: usize, band: usize, p: usize): void {
  const v = f64Offset(matrix, k * stride);
  setF64(diagonal, k, f64At(v, k));
  memory.fill(v, 0, ((k + 1) as usize) << 3);
  if (k + 1 === size) return;
  const head = f64At(v, k + 1);
  const length = copysign(sqrt(dot(v, v, k + 1, size)), head);
  setF64(band, k, -length);
  // The matrix is scaled to about 1, so a shorter row is rounding noise whose squares would underflow.
  const factor = abs(length) < 1e-140 ? 0 : 1 / sqrt(length * (length + head));
  setF64(v, k + 1, head + length);
  for (let column = k + 1; column < size; column++) setF64(v, column, f64At(v, column) * factor);

  setF64(p, k, 0);
  for (let row = k + 1; row < size; row++) setF64(p, row, dot(f64Offset(matrix, row * stride), v, k + 1, size));
  subtract(p, 0.5 * dot(p, v, k + 1, size), v, k + 1, size);
  for (let row = k + 1; row < size; row++) {
    subtract(f64Offset(matrix, row * stride), f64At(v, row), p, k + 1, size);
    subtract(f64Offset(matrix, row * stride), f64At(p, row), v, k + 1, size);
  }
}

/** Row `row` of the product of all the reflections, from the last to the first. */
export function reflectedBasis(row: i32, reflectors: usize, size: i32, stride: i32, basis: usize): void {
  const vector = f64Offset(basis, row * stride);
  setF64(vector, row, 1);
  for (let k = row - 1; k >= 0; k--) {
    const v = f64Offset(reflectors, k * stride);
    subtract(vector, dot(vector, v, k + 1, size), v, k + 1, size);
  }
}

function rotate(first: usize, stride: i32, cosine: f64, sine: f64): void {
  const c = f64x2.splat(cosine);
  const s = f64x2.splat(sine);
  const line = (stride as usize) << 3;
  for (let at = first, end = first + line; at < end; at += 16) {
    const x = v128.load(at);
    const y = v128.load(at + line);
    v128.store(at, f64x2.add(f64x2.mul(c, x), f64x2.mul(s, y)));
    v128.store(at + line, f64x2.sub(f64x2.mul(c, y), f64x2.mul(s, x)));
  }
}

/** One QR step on the unreduced part from `low` to `high`: a rotation by the shift, and more that chase its bulge out. */
export function chaseBulge(diagonal: usize, band: usize, low: i32, high: i32, basis: usize, stride: i32): void {
  const half = 0.5 * (f64At(diagonal, high - 1) - f64At(diagonal, high));
  const last = f64At(band, high - 1);
  const shift = f64At(diagonal, high) - (last * last) / (half + copysign(sqrt(half * half + last * last), half));
  let x = f64At(diagonal, low) - shift;
  let bulge = f64At(band, low);
  for (let k = low; k < high; k++) {
    const length = sqrt(x * x + bulge * bulge);
    const c = length > 0 ? x / length : 1;
    const s = length > 0 ? bulge / length : 0;
    if (k > low) setF64(band, k - 1, length);
    const upper = f64At(diagonal, k);
    const lower = f64At(diagonal, k + 1);
    const between = f64At(band, k);
    const turn = s * (lower - upper) + 2 * c * between;
    setF64(diagonal, k, upper + s * turn);
    setF64(diagonal, k + 1, lower - s * turn);
    x = c * turn - between;
    setF64(band, k, x);
    if (k + 1 < high) {
      bulge = s * f64At(band, k + 1);
      setF64(band, k + 1, c * f64At(band, k + 1));
    }
    rotate(f64Offset(basis, k * stride), stride, c, s);
  }
}
