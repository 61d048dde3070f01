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

/** For each column of `counts`, the row that it is paired with, or −1. A pair that shares nothing is not made. */
export function bestMapping(counts: readonly (readonly number[])[]): number[] {
  const rows = counts.length;
  const columns = counts[0]?.length ?? 0;
  const mapping = new Array<number>(columns).fill(-1);
  const pair = (row: number, column: number) => {
    if (row >= 0 && column >= 0 && counts[row][column] > 0) mapping[column] = row;
  };
  if (rows <= columns) assign(rows, columns, (row, column) => counts[row][column]).forEach(pair);
  else assign(columns, rows, (column, row) => counts[row][column]).forEach((column, row) => pair(row, column));
  return mapping;
}
