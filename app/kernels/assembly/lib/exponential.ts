/** `sum × r + coefficient`, one step of Horner's rule. */
function horner(sum: v128, r: v128, coefficient: f64): v128 {
  return f64x2.add(f64x2.mul(sum, r), f64x2.splat(coefficient));
}

/**
 * e^x in both lanes, for x ≤ 0, within a few units in the last place. It gives 0 below −708 and for NaN.
 * With x = n ln 2 + r, e^x = 2^n e^r, and |r| ≤ 0.35 is small enough for twelve terms of Taylor's series.
 */
export function exponential(x: v128): v128 {
  // Adding 1.5 × 2^52 rounds to a whole number, and leaves that number in the low bits.
  const rounder = f64x2.splat(6755399441055744.0);
  const shifted = f64x2.add(f64x2.mul(x, f64x2.splat(Math.LOG2E)), rounder);
  const n = f64x2.sub(shifted, rounder);
  // ln 2 in two parts, the first so short that its product with n is exact.
  const coarse = f64x2.sub(x, f64x2.mul(n, f64x2.splat(0.693145751953125)));
  const r = f64x2.sub(coarse, f64x2.mul(n, f64x2.splat(1.4286068203094173e-6)));
  let sum = horner(f64x2.splat(1.0 / 479001600.0), r, 1.0 / 39916800.0);
  sum = horner(horner(horner(sum, r, 1.0 / 3628800.0), r, 1.0 / 362880.0), r, 1.0 / 40320.0);
  sum = horner(horner(horner(sum, r, 1.0 / 5040.0), r, 1.0 / 720.0), r, 1.0 / 120.0);
  sum = horner(horner(horner(sum, r, 1.0 / 24.0), r, 1.0 / 6.0), r, 0.5);
  sum = horner(horner(sum, r, 1.0), r, 1.0);
  return v128.and(i64x2.add(sum, i64x2.shl(shifted, 52)), f64x2.gt(x, f64x2.splat(-708.0)));
}

/** Replaces each x from `start` up to `end` by e^x. A loop with nothing else in it keeps several under way at once. */
export function exponentiateRange(start: usize, end: usize): void {
  for (let at = start; at < end; at += 16) v128.store(at, inline.always(exponential(v128.load(at))));
}
