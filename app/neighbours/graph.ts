/** The graph in which each row points to its nearest others. */
import type { Matrix } from '../data/table.ts';
import type { Engine } from '../kernels/engine.ts';
import { DisjointSets } from './disjoint-sets.ts';
import type { Neighbours } from './kd-tree.ts';
import { indexRows } from './search.ts';

/** Exact for a small table. A row is never its own neighbour, so `count` is cut to one less than the rows. */
export function neighbourGraph(
  engine: Engine,
  points: Matrix,
  count: number,
  onProgress?: (fraction: number) => void,
): Neighbours {
  return indexRows(engine, points, count, onProgress).neighbours;
}

/** The first `count` neighbours of each row. */
export function nearestOf(neighbours: Neighbours, count: number): Neighbours {
  if (count >= neighbours.count) return neighbours;
  const length = (neighbours.rows.length / neighbours.count) * count;
  const [rows, distances] = [new Int32Array(length), new Float64Array(length)];
  for (let to = 0; to < length; to++) {
    const from = Math.floor(to / count) * neighbours.count + (to % count);
    rows[to] = neighbours.rows[from];
    distances[to] = neighbours.distances[from];
  }
  return { count, rows, distances };
}

/** By row: one row that stands for all that are identical to it. No model could tell them apart. */
export function twinsOf({ count, rows, distances }: Neighbours, rowCount: number): Int32Array {
  const sets = new DisjointSets(rowCount);
  for (let row = 0; row < rowCount; row++) if (distances[row * count] === 0) sets.join(row, rows[row * count]);
  return new Int32Array(rowCount).map((_, row) => sets.find(row));
}
