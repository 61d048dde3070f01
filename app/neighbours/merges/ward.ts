/**
 * Ward's tree of Euclidean points in linear memory, from the clusters' centroids. Each round merges every pair of
 * clusters that are each other's nearest, which gives the same tree (Bruynooghe 1977). Single precision rules most
 * partners out, and double precision decides among the rest.
 */
import { rowRange } from '../../data/sampling.ts';
import type { Matrix } from '../../data/table.ts';
import type { Engine } from '../../kernels/engine.ts';
import { struct } from '../../kernels/struct.ts';
import { padded, PANEL, panelStart } from './distances.ts';
import { Joins } from './joins.ts';

/** Clusters are searched for this many at a time, between reports of progress. */
const BATCH = 1024;
const BLOCK_CLUSTERS = 4;
const SINGLE_EPSILON = 2 ** -23;

/** The arrays of `Clusters` in app/kernels/assembly/linkage.ts, in its order. A cluster's id is one of its rows. */
function allocate({ arena }: Engine, rows: number, columns: number) {
  return {
    centroids: arena.floats(rows * columns),
    sizes: arena.floats(rows).fill(1),
    ids: arena.copyIntegers(rowRange(rows)),
    panels: arena.singles(padded(rows) * columns),
    norms: arena.singles(padded(rows)).fill(Infinity),
    inverses: arena.singles(padded(rows)).fill(1),
    costs: arena.floats(rows),
    nearest: arena.integers(rows),
  };
}
type Clusters = ReturnType<typeof allocate>;

/** Centres the points, and brings them within ±1 by a power of two, which it returns. */
function copyCentred({ rows, columns, values }: Matrix, centroids: Float64Array, stride: number): number {
  const means = new Float64Array(columns);
  for (let at = 0; at < values.length; at++) means[at % columns] += values[at] / rows;
  let largest = 0;
  for (let at = 0; at < values.length; at++) largest = Math.max(largest, Math.abs(values[at] - means[at % columns]));
  let unit = 1;
  while (unit < largest) unit *= 2;
  while (largest > 0 && unit > 2 * largest) unit /= 2;
  for (let row = 0, at = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++)
      centroids[row * stride + column] = (values[at++] - means[column]) / unit;
  }
  return unit;
}

/** Writes what the screen needs of a cluster. Its norm is lowered by more than single precision can be out. */
function publish({ centroids, sizes, panels, norms, inverses }: Clusters, position: number, columns: number): void {
  let norm = 0;
  for (let column = 0, at = panelStart(position, columns); column < columns; column++, at += PANEL) {
    const value = (panels[at] = centroids[position * columns + column]);
    norm += value * value;
  }
  norms[position] = norm * (1 - (columns + 8) * SINGLE_EPSILON);
  inverses[position] = 1 / sizes[position];
}

/** Merges the cluster at `gone` into that at `kept`, and moves the one at `last` into the gap. */
function mergeAt(clusters: Clusters, kept: number, gone: number, last: number, columns: number): void {
  const { centroids, sizes, ids, norms } = clusters;
  const share = sizes[gone] / (sizes[kept] += sizes[gone]);
  for (let to = kept * columns, from = gone * columns, end = to + columns; to < end; to++, from++) {
    centroids[to] += share * (centroids[from] - centroids[to]);
  }
  publish(clusters, kept, columns);
  centroids.copyWithin(gone * columns, last * columns, (last + 1) * columns);
  sizes[gone] = sizes[last];
  ids[gone] = ids[last];
  publish(clusters, gone, columns);
  norms[last] = Infinity;
}

export function wardJoins(engine: Engine, points: Matrix, onProgress: (share: number) => void): Joins {
  const { rows } = points;
  const columns = points.columns + (points.columns % 2);
  const clusters = allocate(engine, rows, columns);
  const { ids, costs, nearest } = clusters;
  const unit = copyCentred(points, clusters.centroids, columns);
  for (let position = 0; position < rows; position++) publish(clusters, position, columns);
  const state = struct(engine.arena, clusters);
  const stale = engine.arena.integers(rows);
  const joins = new Joins(rows);
  // By id: where the cluster is, the height at which it was made, and whether the last round merged it.
  const [positions, heights, merged] = [rowRange(rows), new Float64Array(rows), new Uint8Array(rows).fill(1)];

  for (let count = rows; count > 1;) {
    let staleCount = 0;
    for (let position = 0; position < count; position++) {
      const id = ids[position];
      if (!merged[id] && !merged[nearest[id]]) continue;
      stale[staleCount++] = position;
      costs[id] = Infinity;
    }
    for (let first = 0; first < staleCount; first += BATCH) {
      onProgress(count === rows ? first / rows / 3 : 1 - (2 / 3) * (count / rows) ** 2);
      const size = Math.min(BATCH, staleCount - first);
      engine.blocks(
        'findWardPartners',
        Math.ceil(size / BLOCK_CLUSTERS),
        state,
        count,
        columns,
        stale.subarray(first),
        size,
      );
    }
    const pairs = ids.subarray(0, count).filter((id) => id < nearest[id] && nearest[nearest[id]] === id);
    // Remembered partners can form a circle where costs tie. Fresh ones cannot.
    merged.fill(pairs.length === 0 ? 1 : 0);
    for (const id of pairs) {
      const other = nearest[id];
      // Rounding must not put a merge below its parts.
      heights[id] = Math.max(unit * Math.sqrt(2 * costs[id]), heights[id], heights[other]);
      joins.add(id, other, heights[id]);
      merged[id] = merged[other] = 1;
      const gap = positions[other];
      mergeAt(clusters, positions[id], gap, --count, columns);
      positions[ids[gap]] = gap;
    }
  }
  return joins;
}
