/** The best one-to-one mapping between classes and clusters, by the Hungarian method in O(n² m) time. */

/** The row that each column gets, or −1, such that the total gain is largest. There are no more rows than columns. */
function assign(rows: number, columns: number, gain: (row: number, column: number) => number): Int32Array {
  // One more column, `root`, holds the row that is looking for a place.
  const root = columns;
  const rowOf = new Int32Array(columns + 1).fill(-1);
  const rowPotential = new Float64Array(rows);
  const columnPotential = new Float64Array(columns + 1);
  const cameFrom = new Int32Array(columns);
  for (let newRow = 0; newRow < rows; newRow++) {
    const slack = new Float64Array(columns).fill(Infinity);
    const reached = new Uint8Array(columns + 1);
    let column = root;
    rowOf[root] = newRow;
    while (rowOf[column] >= 0) {
      reached[column] = 1;
      const row = rowOf[column];
      let nearest = -1;
      for (let other = 0; other < columns; other++) {
        if (reached[other]) continue;
        const cost = -gain(row, other) - rowPotential[row] - columnPotential[other];
        if (cost < slack[other]) [slack[other], cameFrom[other]] = [cost, column];
        if (nearest < 0 || slack[other] < slack[nearest]) nearest = other;
      }
      const step = slack[nearest];
      for (let other = 0; other <= columns; other++) {
        if (reached[other]) {
          rowPotential[rowOf[other]] += step;
          columnPotential[other] -= step;
        } else slack[other] -= step;
      }
      column = nearest;
    }
    for (; column !== root; column = cameFrom[column]) rowOf[column] = rowOf[cameFrom[column]];
  }
  return rowOf.subarray(0, columns);
}

/**
 * Among equally good mappings, Weka shows the one that leaves the earliest clusters without a class, or else gives
 * them the earliest classes. A penalty worth less than one row picks the same, while a double can still hold it exactly.
 */
function gainsOf(counts: readonly (readonly number[])[], columns: number): (row: number, column: number) => number {
  const base = counts.length + 1;
  const total = counts.reduce((sum, row) => row.reduce((rowSum, count) => rowSum + count, sum), 0);
  if (total * base ** columns > 2 ** 50) return (row, column) => counts[row][column];
  return (row, column) =>
    Math.max(0, counts[row][column] * base ** columns - (row + 1) * base ** (columns - 1 - column));
}

/** For each column of `counts`, the row that it is paired with, or −1. A pair that shares nothing is not made. */
export function bestMapping(counts: readonly (readonly number[])[]): number[] {
  const rows = counts.length;
  const columns = counts[0]?.length ?? 0;
  const mapping = new Array<number>(columns).fill(-1);
  const pair = (row: number, column: number) => {
    if (row >= 0 && column >= 0 && counts[row][column] > 0) mapping[column] = row;
  };
  const gain = gainsOf(counts, columns);
  if (rows <= columns) assign(rows, columns, gain).forEach(pair);
  else assign(columns, rows, (column, row) => gain(row, column)).forEach((column, row) => pair(row, column));
  return mapping;
}
