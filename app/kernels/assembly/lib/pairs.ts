/** Vectors of f64, taken two elements at a time. A range is widened to whole pairs, so what lies beside it must be 0. */
import { laneSum } from './memory';

/** Over the pairs that hold elements `from` up to `to`. */
export function dot(x: usize, y: usize, from: i32, to: i32): f64 {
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
export function subtract(y: usize, factor: f64, x: usize, from: i32, to: i32): void {
  const factors = f64x2.splat(factor);
  for (let at = ((from & ~1) as usize) << 3, end = (to as usize) << 3; at < end; at += 16) {
    v128.store(y + at, f64x2.sub(v128.load(y + at), f64x2.mul(factors, v128.load(x + at))));
  }
}

export function scale(x: usize, factor: f64, from: i32, to: i32): void {
  const factors = f64x2.splat(factor);
  for (let at = ((from & ~1) as usize) << 3, end = (to as usize) << 3; at < end; at += 16) {
    v128.store(x + at, f64x2.mul(factors, v128.load(x + at)));
  }
}
