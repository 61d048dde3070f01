/** k-means on plain points, for algorithms that need a first partition. */
import { Random } from '../../data/random.ts';
import type { Matrix } from '../../data/table.ts';
import type { Engine } from '../../kernels/engine.ts';
import { layOutMetric } from '../centroid/metric.ts';
import { Rows } from '../centroid/rows.ts';
import { bestRun, lloyd } from './lloyd.ts';
import { spreadStart } from './starts.ts';

export interface PointOptions {
  readonly clusters: number;
  readonly seed: number;
  readonly restarts: number;
  readonly iterations: number;
}

/** Euclidean and unscaled, from k-means++ starts. Empty clusters are dropped, so there may be fewer than asked. */
export function clusterPoints(
  engine: Engine,
  points: Matrix,
  { clusters, seed, restarts, iterations }: PointOptions,
): { assignments: Int32Array; centres: Matrix; squaredError: number } {
  const { arena } = engine;
  const { columns } = points;
  return arena.scope(() => {
    const rows = Rows.fromMatrix(arena, points);
    const everywhere = (value: number) => new Array<number>(columns).fill(value);
    const space = { distance: 'euclidean', offsets: everywhere(0), divisors: everywhere(1), mismatch: 1 } as const;
    const terrain = { engine, rows, metric: layOutMetric(arena, rows, space) };
    const random = new Random(seed);
    const { assignments, centres, squaredError } = bestRun(restarts, () =>
      lloyd(terrain, spreadStart(terrain, clusters, random), { iterations }),
    );
    const values = new Float64Array(centres.length * columns);
    centres.forEach((centre, cluster) => values.set(centre, cluster * columns));
    return { assignments, squaredError, centres: { rows: centres.length, columns, values } };
  });
}
