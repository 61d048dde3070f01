/** Ordering rows by a column. */
import { rowRange } from './sampling.ts';
import { poolTexts, type Column, type TextPool } from './table.ts';

const DIGIT_VALUES = 2 ** 16;
const SIGN_BIT = 0x8000;

const isDigit = (byte: number) => byte >= 0x30 && byte <= 0x39;
const foldCase = (byte: number) => (byte >= 0x41 && byte <= 0x5a ? byte + 0x20 : byte);

/** As a person would: without regard to case, and "row 2" before "row 10". */
function compareTexts({ bytes, offsets }: TextPool, first: number, second: number): number {
  const digitsFrom = (start: number, end: number) => {
    let place = start;
    while (place < end && isDigit(bytes[place])) place++;
    return place - start;
  };
  const [firstEnd, secondEnd] = [offsets[first + 1], offsets[second + 1]];
  for (let a = offsets[first], b = offsets[second]; a < firstEnd && b < secondEnd; a++, b++) {
    const difference = foldCase(bytes[a]) - foldCase(bytes[b]);
    if (difference === 0) continue;
    const inNumber = (isDigit(bytes[a]) && isDigit(bytes[b])) || (a > offsets[first] && isDigit(bytes[a - 1]));
    return (inNumber && digitsFrom(a, firstEnd) - digitsFrom(b, secondEnd)) || difference;
  }
  return firstEnd - offsets[first] - (secondEnd - offsets[second]);
}

/** Each text's place in order. Equal texts share one. */
function textRanks(pool: TextPool): Int32Array {
  const order = rowRange(pool.offsets.length - 1).sort((a, b) => compareTexts(pool, a, b));
  const ranks = new Int32Array(order.length);
  for (let place = 1; place < order.length; place++) {
    const tied = compareTexts(pool, order[place - 1], order[place]) === 0;
    ranks[order[place]] = tied ? ranks[order[place - 1]] : place;
  }
  return ranks;
}

/** Four 16-bit digits for each key, the least first, that order as the keys do. NaN is the greatest. Takes over `keys`. */
function orderedDigits(keys: Float64Array): Uint16Array {
  const digits = new Uint16Array(keys.buffer);
  for (let index = 0, at = 0; index < keys.length; index++, at += 4) {
    if (Number.isNaN(keys[index])) digits.fill(DIGIT_VALUES - 1, at, at + 4);
    else if (keys[index] >= 0) digits[at + 3] |= SIGN_BIT;
    else for (let digit = at; digit < at + 4; digit++) digits[digit] = ~digits[digit];
  }
  return digits;
}

/** A radix sort: it is stable, and takes linear time on millions of rows. */
function stableOrder(keys: Float64Array): Int32Array {
  const digits = orderedDigits(keys);
  let order = rowRange(keys.length);
  let next: Int32Array = new Int32Array(keys.length);
  for (let digit = 0; digit < 4; digit++) {
    const starts = new Int32Array(DIGIT_VALUES + 1);
    for (let index = 0; index < keys.length; index++) starts[digits[4 * index + digit] + 1]++;
    if (starts.includes(keys.length)) continue;
    for (let value = 0; value < DIGIT_VALUES; value++) starts[value + 1] += starts[value];
    for (let place = 0; place < keys.length; place++) next[starts[digits[4 * order[place] + digit]]++] = order[place];
    [order, next] = [next, order];
  }
  return order;
}

/** `rows` by their value in `column`. Missing values go last in both directions, and ties keep their order. */
export function sortRows(column: Column, descending: boolean, rows = rowRange(column.values.length)): Int32Array {
  const pool = column.type === 'nominal' ? poolTexts(column.labels) : column.texts;
  const ranks = pool && textRanks(pool);
  const keys = new Float64Array(rows.length);
  for (let index = 0; index < rows.length; index++) {
    const value = column.values[rows[index]];
    keys[index] = (descending ? -1 : 1) * (ranks && !Number.isNaN(value) ? ranks[value] : value);
  }
  return stableOrder(keys).map((index) => rows[index]);
}
