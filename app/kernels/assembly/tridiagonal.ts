/**
 * The eigenproblem of a symmetric tridiagonal matrix, held as its `diagonal` and the `band` beside it: implicit QR steps
 * with Wilkinson's shift, and inverse iteration. Vectors are rows of an even `stride`, and zero-padded.
 */
import { f64At, f64Offset, setF64 } from './lib/memory';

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
    if (basis) rotate(f64Offset(basis, k * stride), stride, c, s);
  }
}

/** The start of the unreduced part that ends at `high`, which is `high` itself once that eigenvalue has settled. */
export function unreducedStart(diagonal: usize, band: usize, high: i32): i32 {
  let low = high;
  for (; low > 0; low--) {
    const beside = abs(f64At(diagonal, low - 1)) + abs(f64At(diagonal, low)) + 1e-15;
    if (abs(f64At(band, low - 1)) <= f64.EPSILON * beside) break;
  }
  return low;
}

/**
 * Replaces x by the solution of (T − shift) y = x, by elimination with row swaps. A pivot is kept from falling under
 * `least`, as the shift is an eigenvalue. `upper` is room for three numbers for each row of the triangular factor.
 */
export function solveShifted(
  diagonal: usize,
  band: usize,
  size: i32,
  shift: f64,
  least: f64,
  x: usize,
  upper: usize,
): void {
  // The row that is being eliminated with has two elements left: `head` on the diagonal, and `next`.
  let head = f64At(diagonal, 0) - shift;
  let next = f64At(band, 0);
  for (let k = 0; k < size; k++) {
    const last = k + 1 === size;
    const below = last ? 0 : f64At(band, k);
    const middle = last ? 0 : f64At(diagonal, k + 1) - shift;
    const beyond = last ? 0 : f64At(band, k + 1);
    const swap = abs(below) > max(abs(head), least);
    const pivot = swap ? below : copysign(max(abs(head), least), head);
    const factor = (swap ? head : below) / pivot;
    setF64(upper, 3 * k, pivot);
    setF64(upper, 3 * k + 1, swap ? middle : next);
    setF64(upper, 3 * k + 2, swap ? beyond : 0);
    if (last) break;
    head = swap ? next - factor * middle : middle - factor * next;
    next = swap ? -factor * beyond : beyond;
    const kept = f64At(x, swap ? k + 1 : k);
    setF64(x, k + 1, f64At(x, swap ? k : k + 1) - factor * kept);
    setF64(x, k, kept);
  }
  let first: f64 = 0;
  let second: f64 = 0;
  for (let k = size - 1; k >= 0; k--) {
    const known = f64At(upper, 3 * k + 1) * first + f64At(upper, 3 * k + 2) * second;
    second = first;
    first = (f64At(x, k) - known) / f64At(upper, 3 * k);
    setF64(x, k, first);
  }
}

/** The length of (T − shift) x. */
export function shiftedResidual(diagonal: usize, band: usize, size: i32, shift: f64, x: usize): f64 {
  let squares: f64 = 0;
  for (let k = 0; k < size; k++) {
    let element = (f64At(diagonal, k) - shift) * f64At(x, k);
    if (k > 0) element += f64At(band, k - 1) * f64At(x, k - 1);
    if (k + 1 < size) element += f64At(band, k) * f64At(x, k + 1);
    squares += element * element;
  }
  return sqrt(squares);
}
