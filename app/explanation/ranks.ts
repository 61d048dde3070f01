/** Puts the rows of one column after another in order, and allocates nothing for each: there may be 50,000 columns. */

/** Up to this many, inserting is quicker than counting. */
const FEW_ROWS = 48;
const SIGN_BIT = 1 << 31;

export class RowSorter {
  private readonly rows: [Int32Array, Int32Array];
  private readonly keys: [Int32Array, Int32Array];
  private readonly singles: Float32Array;
  private readonly digitBits: number;
  private readonly starts: Int32Array;

  constructor(rowCount: number) {
    this.rows = [new Int32Array(rowCount), new Int32Array(rowCount)];
    this.keys = [new Int32Array(rowCount), new Int32Array(rowCount)];
    this.singles = new Float32Array(this.keys[0].buffer);
    this.digitBits = rowCount < 4000 ? 8 : 11;
    this.starts = new Int32Array(2 ** this.digitBits + 1);
  }

  /** The rows whose value is known, by rising value. The array is good until the next call. */
  sort(values: Float64Array): Int32Array {
    const [rows] = this.rows;
    let count = 0;
    for (let row = 0; row < values.length; row++) {
      if (Number.isNaN(values[row])) continue;
      this.singles[count] = values[row] + 0;
      rows[count++] = row;
    }
    if (count <= FEW_ROWS) return sortExactly(rows.subarray(0, count), values);
    const [order, keys] = this.bySingles(count);
    // Values that differ may be one number in single precision.
    for (let start = 0, end = 1; start < count; start = end++) {
      let rising = true;
      for (; end < count && keys[end] === keys[start]; end++) rising &&= values[order[end]] >= values[order[end - 1]];
      if (!rising) sortExactly(order.subarray(start, end), values);
    }
    return order.subarray(0, count);
  }

  /** A radix sort on the values in single precision, which takes half the passes. */
  private bySingles(count: number): [rows: Int32Array, keys: Int32Array] {
    const { starts, digitBits } = this;
    const mask = 2 ** digitBits - 1;
    let [rows, nextRows] = this.rows;
    let [keys, nextKeys] = this.keys;
    let differing = 0;
    for (let at = 0; at < count; at++) {
      keys[at] ^= (keys[at] >> 31) | SIGN_BIT;
      differing |= keys[at] ^ keys[0];
    }
    for (let shift = 0; shift < 32; shift += digitBits) {
      if (((differing >>> shift) & mask) === 0) continue;
      starts.fill(0);
      for (let at = 0; at < count; at++) starts[((keys[at] >>> shift) & mask) + 1]++;
      for (let digit = 0; digit < mask; digit++) starts[digit + 1] += starts[digit];
      for (let at = 0; at < count; at++) {
        const target = starts[(keys[at] >>> shift) & mask]++;
        nextRows[target] = rows[at];
        nextKeys[target] = keys[at];
      }
      [rows, nextRows, keys, nextKeys] = [nextRows, rows, nextKeys, keys];
    }
    return [rows, keys];
  }
}

function sortExactly(rows: Int32Array, values: Float64Array): Int32Array {
  if (rows.length > FEW_ROWS) return rows.sort((first, second) => values[first] - values[second] || 0);
  for (let next = 1; next < rows.length; next++) {
    const row = rows[next];
    let place = next;
    for (; place > 0 && values[rows[place - 1]] > values[row]; place--) rows[place] = rows[place - 1];
    rows[place] = row;
  }
  return rows;
}
