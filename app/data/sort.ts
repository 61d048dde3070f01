/** Ordering rows by a column. */
import { rowRange } from './sampling.ts';
import { poolTexts, type Column, type TextPool } from './table.ts';

const DIGIT_BITS = 11;
const DIGIT_MASK = 2 ** DIGIT_BITS - 1;
const SIGN_BIT = 1 << 31;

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

/** Two 32-bit words for each key, the lesser first, that order as the keys do. NaN is the greatest. Takes over `keys`. */
function orderedWords(keys: Float64Array): Int32Array {
  const words = new Int32Array(keys.buffer);
  for (let index = 0, at = 0; index < keys.length; index++, at += 2) {
    if (Number.isNaN(keys[index])) words.fill(-1, at, at + 2);
    else if (keys[index] >= 0) words[at + 1] |= SIGN_BIT;
    else for (let word = at; word < at + 2; word++) words[word] = ~words[word];
  }
  return words;
}

/** Rows, each beside the word that it is being sorted by, so that a pass reads its memory in order. */
interface Entries {
  readonly rows: Int32Array;
  readonly words: Int32Array;
}

/** A counting sort of `from` into `to`, by one digit of the words. */
function distribute(from: Entries, to: Entries, shift: number): void {
  const { rows, words } = from;
  const starts = new Int32Array(DIGIT_MASK + 2);
  for (let place = 0; place < words.length; place++) starts[((words[place] >>> shift) & DIGIT_MASK) + 1]++;
  for (let digit = 0; digit <= DIGIT_MASK; digit++) starts[digit + 1] += starts[digit];
  for (let place = 0; place < words.length; place++) {
    const target = starts[(words[place] >>> shift) & DIGIT_MASK]++;
    to.rows[target] = rows[place];
    to.words[target] = words[place];
  }
}

/** A radix sort: it is stable, and takes linear time on millions of rows. */
function stableOrder(keys: Float64Array): Int32Array {
  const words = orderedWords(keys);
  let [from, to] = [0, 1].map((): Entries => ({ rows: rowRange(keys.length), words: new Int32Array(keys.length) }));
  for (const half of [0, 1]) {
    for (let place = 0; place < keys.length; place++) from.words[place] = words[2 * from.rows[place] + half];
    for (let shift = 0; shift < 32; shift += DIGIT_BITS) {
      distribute(from, to, shift);
      [from, to] = [to, from];
    }
  }
  return from.rows;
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
  const order = stableOrder(keys);
  for (let place = 0; place < order.length; place++) order[place] = rows[order[place]];
  return order;
}
