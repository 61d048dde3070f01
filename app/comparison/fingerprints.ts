/** Hashes of cells, rows and columns, which let two tables be compared without an object for each row. */
import type { Column } from '../data/table.ts';

const number = new Float64Array(1);
const words = new Uint32Array(number.buffer);
const encoder = new TextEncoder();

/** Two independent 32-bit hashes make one key of 53 bits. */
const LOW_SEED = 0x9e3779b9;
const HIGH_SEED = 0x7f4a7c15;

/** The finaliser of MurmurHash3. */
function mix(hash: number, word: number): number {
  let mixed = hash ^ word;
  mixed = Math.imul(mixed ^ (mixed >>> 16), 0x85ebca6b);
  mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
  return mixed ^ (mixed >>> 16);
}

function keyOf(low: number, high: number): number {
  return (high >>> 11) * 2 ** 32 + (low >>> 0);
}

function hashBytes(bytes: Uint8Array, start = 0, end = bytes.length): number {
  let low = LOW_SEED;
  let high = HIGH_SEED;
  for (let index = start; index < end; index++) {
    low = mix(low, bytes[index]);
    high = mix(high, bytes[index]);
  }
  return keyOf(low, high);
}

/**
 * A number for each cell that is the same wherever the cell reads the same, whichever order a file gave its labels.
 * Missing cells are NaN.
 */
export function cellKeys({ type, values, labels, texts }: Column): Float64Array {
  if (texts) {
    const { bytes, offsets } = texts;
    return values.map((index) => (Number.isNaN(index) ? NaN : hashBytes(bytes, offsets[index], offsets[index + 1])));
  }
  if (type !== 'nominal') return values;
  // A column of digits is nominal in one file and numeric in another.
  const keys = labels.map((label) => (String(Number(label)) === label ? +label : hashBytes(encoder.encode(label))));
  return values.map((index) => (Number.isNaN(index) ? NaN : keys[index]));
}

/** A key for each row, from its cells in the columns given. */
export function rowKeys(columns: readonly Column[], rowCount: number): Float64Array {
  const low = new Int32Array(rowCount).fill(LOW_SEED);
  const high = new Int32Array(rowCount).fill(HIGH_SEED);
  for (const column of columns) {
    const cells = cellKeys(column);
    for (let row = 0; row < rowCount; row++) {
      // NaN has many bit patterns and zero has two.
      number[0] = Number.isNaN(cells[row]) ? Number.MAX_VALUE : cells[row] + 0;
      low[row] = mix(mix(low[row], words[0]), words[1]);
      high[row] = mix(mix(high[row], words[1]), words[0]);
    }
  }
  const keys = new Float64Array(rowCount);
  for (let row = 0; row < rowCount; row++) keys[row] = keyOf(low[row], high[row]);
  return keys;
}

/** Equal for two sets of columns that hold the same rows, in any order. */
export function fingerprint(columns: readonly Column[], rowCount: number): number {
  let sum = 0;
  for (const key of rowKeys(columns, rowCount)) sum = (sum + (key % 2 ** 52)) % 2 ** 52;
  return sum;
}

/** The rows of each key, as chains through an open-addressed table. */
export class RowIndex {
  readonly distinct: number = 0;
  private readonly keys: Float64Array;
  /** For each slot: its key, and the first row with that key that is still to be taken. */
  private readonly heads: Int32Array;
  private readonly next: Int32Array;

  constructor(keys: Float64Array) {
    const slots = 2 ** Math.ceil(Math.log2(2 * keys.length + 2));
    this.keys = new Float64Array(slots).fill(-1);
    this.heads = new Int32Array(slots).fill(-1);
    this.next = new Int32Array(keys.length);
    for (let row = keys.length - 1; row >= 0; row--) {
      const slot = this.slotOf(keys[row]);
      if (this.keys[slot] < 0) this.distinct++;
      this.keys[slot] = keys[row];
      this.next[row] = this.heads[slot];
      this.heads[slot] = row;
    }
  }

  private slotOf(key: number): number {
    const mask = this.keys.length - 1;
    let slot = key & mask;
    while (this.keys[slot] >= 0 && this.keys[slot] !== key) slot = (slot + 1) & mask;
    return slot;
  }

  /** The first row with this key that has not been taken yet, or −1. */
  take(key: number): number {
    const slot = this.slotOf(key);
    const row = this.heads[slot];
    if (row >= 0) this.heads[slot] = this.next[row];
    return row;
  }
}
