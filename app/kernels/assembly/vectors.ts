import { exponentiateRange } from './lib/exponential';
import { f64Offset } from './lib/memory';

/** Replaces each of an even number of values, none above 0, by its exponential. */
export function exponentiate(values: usize, count: i32): void {
  exponentiateRange(values, f64Offset(values, count));
}
