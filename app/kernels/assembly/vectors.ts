import { exponential } from './lib/exponential';
import { f64Offset } from './lib/memory';

/** Replaces each of an even number of values, none above 0, by its exponential. */
export function exponentiate(values: usize, count: i32): void {
  for (let index = 0; index < count; index += 2) {
    const address = f64Offset(values, index);
    v128.store(address, exponential(v128.load(address)));
  }
}
