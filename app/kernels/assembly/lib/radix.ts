// A stable sort of indices by unsigned keys, a byte at a time from the lowest.
import { i32At, setI32 } from './memory';
import { f32Offset } from './singles';

const DIGITS = 256;

/** Copies `from` to `to` in the order of the bytes at `digits`, which lie `stride` apart. */
function sortByDigit(digits: usize, stride: i32, count: i32, from: usize, to: usize, ends: usize): void {
  memory.fill(ends, 0, 4 * DIGITS);
  for (let index = 0; index < count; index++) {
    const end = f32Offset(ends, load<u8>(digits + index * stride));
    store<i32>(end, load<i32>(end) + 1);
  }
  for (let digit = 1; digit < DIGITS; digit++) setI32(ends, digit, i32At(ends, digit) + i32At(ends, digit - 1));
  for (let place = count - 1; place >= 0; place--) {
    const index = i32At(from, place);
    const end = f32Offset(ends, load<u8>(digits + index * stride));
    const slot = load<i32>(end) - 1;
    store<i32>(end, slot);
    setI32(to, slot, index);
  }
}

/** Writes the indices of `count` keys to `order`, least key first. `scratch` holds `count` + 256 integers. */
export function sortIndices<Key>(keys: usize, count: i32, order: usize, scratch: usize): void {
  const stride = sizeof<Key>() as i32;
  const ends = f32Offset(scratch, count);
  for (let index = 0; index < count; index++) setI32(order, index, index);
  for (let byte = 0; byte < stride; byte += 2) {
    sortByDigit(keys + byte, stride, count, order, scratch, ends);
    sortByDigit(keys + byte + 1, stride, count, scratch, order, ends);
  }
}
