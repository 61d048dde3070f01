/** Asks the public algorithms for partitions, from coarse to fine. None of them decides anything. */
import { indexOfLargest } from '../../../data/features.ts';
import type { Matrix } from '../../../data/table.ts';
import { Judge, neighbourCount } from '../../../evaluation/separation.ts';
import type { Engine } from '../../../kernels/engine.ts';
import { neighbourGraph } from '../../../neighbours/graph.ts';
import { fuzzyGraph } from '../../../neighbours/weights.ts';
import { communitiesAt } from '../../leiden/communities.ts';
import { mostStartClusters, prepareStarts, startPartition } from '../../mixture/starts.ts';
import type { Range } from '../options.ts';
import { DistanceJudge, FEW_ROWS } from './few-rows.ts';
import { gapPartitions } from './gaps.ts';
import { gaussianPartitions } from './gaussian.ts';
import { Pool } from './pool.ts';

/** Each is √3 times the last, from 1/243 to 1.7. */
const RESOLUTIONS = Array.from({ length: 12 }, (_, step) => Math.sqrt(3) ** (step - 10));
const COUNTS = [2, 3, 4, 5, 6, 7, 8, 9, 10, 12, 15, 20];
/** Beyond this, a mixture's covariances cost much, and the rows seldom fix them. */
const MOST_GAUSSIAN_COLUMNS = 20;

export interface Search {
  readonly points: Matrix;
  readonly seed: number;
  /** Rows with the same source are copies. */
  readonly sources?: Int32Array;
  readonly range?: Range | null;
  /** Only the coarse partitions, among which a single cloud has its best. */
  readonly coarse?: boolean;
}

function countsFor(rowCount: number, { range, coarse }: Search): number[] {
  const usual = COUNTS.slice(0, coarse ? 2 : undefined).filter((count) => count <= rowCount / 2);
  if (!range) return usual;
  const steps = COUNTS.length - 1;
  const asked = COUNTS.map((_, step) => Math.round(range.fewest + ((range.most - range.fewest) * step) / steps));
  return [...new Set([...usual, ...asked])].filter((count) => count > 1);
}

/** There are at least two points. */
export function searchCandidates(engine: Engine, search: Search, onProgress?: (fraction: number) => void): Pool {
  const { points, seed, sources, range, coarse } = search;
  const neighbours = neighbourGraph(engine, points, neighbourCount(points.rows));
  const pool = new Pool(
    new (points.rows < FEW_ROWS ? DistanceJudge : Judge)(points, neighbours),
    neighbours,
    sources ?? null,
  );

  onProgress?.(0.1);
  const resolutions = coarse ? RESOLUTIONS.slice(5, 10) : RESOLUTIONS;
  for (const { assignments } of communitiesAt(engine, fuzzyGraph(engine, neighbours), resolutions, { seed })) {
    pool.add('valleys', assignments);
  }
  onProgress?.(0.4);
  for (const labels of gapPartitions(neighbours)) pool.add('gaps', labels);

  onProgress?.(0.55);
  const wanted = countsFor(points.rows, search);
  const starts = prepareStarts(engine, points, Math.max(1, ...wanted), seed);
  const counts = [...new Set(wanted.map((count) => Math.min(count, mostStartClusters(starts))))];
  const trees = counts.map((count) => startPartition(engine, starts, count, 0));
  counts.forEach((count, place) => {
    for (const labels of [trees[place], startPartition(engine, starts, count, 1)]) {
      // Crumbs are kept where they make up the number that was asked for.
      if (pool.add('compact', labels).clusterCount < (range?.fewest ?? 0)) pool.keep('compact', labels);
    }
  });

  onProgress?.(0.8);
  if (!coarse && points.columns <= MOST_GAUSSIAN_COLUMNS) {
    const allowed = [new Int32Array(points.rows), ...trees].filter((_, place) => {
      const count = counts[place - 1] ?? 1;
      if (range) return count >= range.fewest && count <= range.most;
      // With fewer rows for each, components shrink onto single rows, and BIC rewards that.
      return count === 1 || 2 * count * (points.columns + 1) <= points.rows;
    });
    const fits = gaussianPartitions(engine, points, allowed);
    if (fits.length > 0) pool.add('gaussian', fits[indexOfLargest(fits.map(({ bic }) => bic))].labels);
  }
  return pool;
}
