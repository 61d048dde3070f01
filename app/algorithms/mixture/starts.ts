/**
 * Partitions from which EM starts. k-means cuts the rows into many small pieces, and Ward's method joins those. That
 * gives a start for every k at once, and seldom leaves two clusters under one component, as random starts do.
 */
import { rowRange } from '../../data/sampling.ts';
import type { Matrix } from '../../data/table.ts';
import type { Engine } from '../../kernels/engine.ts';
import { clusterPoints } from '../kmeans/points.ts';

const PIECES_PER_CLUSTER = 4;
const LEAST_PIECES = 24;
const EXTRA_PIECES = 100;
const PIECE_ITERATIONS = 6;
const START_ITERATIONS = 20;

export interface Starts {
  readonly points: Matrix;
  readonly seed: number;
  /** The piece of each row. */
  readonly pieces: Int32Array;
  readonly pieceCount: number;
  /** In order: the piece that is kept, and the piece that joins it. */
  readonly merges: readonly (readonly [number, number])[];
}

function wardMerges({ rows: count, columns, values }: Matrix, sizes: Float64Array): [number, number][] {
  const costs = new Float64Array(count * count);
  const alive = [...sizes.keys()].filter((piece) => sizes[piece] > 0);
  for (const first of alive) {
    for (const second of alive) {
      if (second >= first) break;
      let squares = 0;
      for (let at = 0; at < columns; at++)
        squares += (values[first * columns + at] - values[second * columns + at]) ** 2;
      const cost = (squares * sizes[first] * sizes[second]) / (sizes[first] + sizes[second]);
      costs[first * count + second] = costs[second * count + first] = cost;
    }
  }
  const merges: [number, number][] = [];
  while (alive.length > 1) {
    let [kept, joined, least] = [alive[0], alive[1], Infinity];
    for (let place = 1; place < alive.length; place++) {
      for (let before = 0; before < place; before++) {
        const cost = costs[alive[place] * count + alive[before]];
        if (cost < least) [kept, joined, least] = [alive[before], alive[place], cost];
      }
    }
    alive.splice(alive.indexOf(joined), 1);
    // Lance and Williams' update.
    for (const other of alive) {
      const viaKept = (sizes[kept] + sizes[other]) * costs[kept * count + other];
      const viaJoined = (sizes[joined] + sizes[other]) * costs[joined * count + other];
      const cost = (viaKept + viaJoined - sizes[other] * least) / (sizes[kept] + sizes[joined] + sizes[other]);
      costs[kept * count + other] = costs[other * count + kept] = cost;
    }
    sizes[kept] += sizes[joined];
    merges.push([kept, joined]);
  }
  return merges;
}

/** Prepares starts for up to `mostClusters` clusters. */
export function prepareStarts(engine: Engine, points: Matrix, mostClusters: number, seed: number): Starts {
  const wanted = Math.max(LEAST_PIECES, Math.min(PIECES_PER_CLUSTER * mostClusters, EXTRA_PIECES + mostClusters));
  const clusters = Math.min(points.rows, wanted);
  const cut = clusterPoints(engine, points, { clusters, seed, restarts: 1, iterations: PIECE_ITERATIONS });
  const sizes = new Float64Array(cut.centres.rows);
  for (const piece of cut.assignments) sizes[piece]++;
  return { points, seed, pieces: cut.assignments, pieceCount: sizes.length, merges: wardMerges(cut.centres, sizes) };
}

/** The most clusters that a start can have. It is lower than asked for where few rows are distinct. */
export function mostStartClusters({ merges }: Starts): number {
  return merges.length + 1;
}

/**
 * A group for each row. Attempt 0 is Ward's partition and attempt 1 is k-means. The later ones are barely more than
 * k-means++ seeds, since k-means would lead most seeds to the same partition.
 */
export function startPartition(engine: Engine, starts: Starts, clusters: number, attempt: number): Int32Array {
  const { points, seed, pieces, pieceCount, merges } = starts;
  if (attempt > 0) {
    const settings = { clusters, seed: seed + attempt, restarts: 1, iterations: attempt === 1 ? START_ITERATIONS : 1 };
    return clusterPoints(engine, points, settings).assignments;
  }
  const groups = rowRange(pieceCount);
  for (let step = merges.length - clusters; step >= 0; step--) groups[merges[step][1]] = groups[merges[step][0]];
  return pieces.map((piece) => groups[piece]);
}
