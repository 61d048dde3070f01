/** Single linkage is the minimum spanning tree. Prim's algorithm finds it with one row of distances at a time. */
import { rowRange } from '../../data/sampling.ts';
import type { Engine } from '../../kernels/engine.ts';
import { padded, type Targets } from './distances.ts';
import { Joins } from './joins.ts';

export function singleJoins({ arena }: Engine, targets: Targets, onProgress: (share: number) => void): Joins {
  const { cells, columns } = targets;
  const rowCount = cells.length / columns;
  const joins = new Joins(rowCount);
  // By position among the rows that the tree has not reached: the row, and its distance from the tree.
  const rows = rowRange(rowCount);
  const reaches = new Float64Array(rowCount).fill(Infinity);
  const [distances, start] = [arena.floats(padded(rowCount)), arena.integers(1)];
  for (let left = rowCount - 1, position = 0; left > 0; left--) {
    const row = rows[position];
    rows[position] = rows[left];
    reaches[position] = reaches[left];
    targets.place(rows[position], position);
    targets.measure(cells.subarray(row * columns), left, start, distances);
    position = 0;
    for (let other = 0; other < left; other++) {
      if (distances[other] < reaches[other]) reaches[other] = distances[other];
      if (reaches[other] > reaches[position]) continue;
      if (reaches[other] < reaches[position] || rows[other] < rows[position]) position = other;
    }
    // By this height, the row that was reached last is in one cluster with the new row's true neighbour.
    joins.add(row, rows[position], reaches[position]);
    if (left % 64 === 0) onProgress(1 - (left / rowCount) ** 2);
  }
  return joins;
}
