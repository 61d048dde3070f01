/** Asks the public algorithms for partitions, from coarse to fine. None of them decides anything. */
import type { Matrix } from '../../../data/table.ts';
import { surroundingsOf } from '../../../evaluation/separation.ts';
import type { Engine } from '../../../kernels/engine.ts';
import { fuzzyGraph } from '../../../neighbours/weights.ts';
import { mostStartClusters, prepareStarts } from '../../mixture/starts.ts';
import type { AutoOptions, Method, Range } from '../options.ts';
import { componentCounts, countsFor } from './counts.ts';
import { evened } from './gain.ts';
import { MOST_GAUSSIAN_COLUMNS } from './gaussian.ts';
import { isNewTo, type Candidate } from './referee.ts';
import { proposalTask, type Ground } from './proposals.ts';

/** Each is √3 times the last, from 1/243 to 1.7. */
const RESOLUTIONS = Array.from({ length: 12 }, (_, step) => Math.sqrt(3) ** (step - 10));

export interface Search {
  readonly points: Matrix;
  readonly seed: number;
  /** Rows with the same source are copies. */
  readonly sources?: Int32Array;
  readonly method?: AutoOptions['method'];
  readonly range?: Range | null;
  /** Only the coarse partitions, among which a single cloud has its best. Nor are seams sought, which allow for luck themselves. */
  readonly coarse?: boolean;
}

/** Of the `counts` that Ward's method can start, those among which BIC chooses. */
function gaussianCounts(counts: readonly number[], { points, method, range, coarse }: Search): number[] {
  const tried = !coarse && (points.columns <= MOST_GAUSSIAN_COLUMNS || method === 'gaussian');
  return tried ? componentCounts(counts, points, range) : [];
}

/** There are at least two points. */
export function searchCandidates(engine: Engine, search: Search, onProgress?: (fraction: number) => void) {
  const { points, seed, sources = null, range, coarse } = search;
  const surroundings = surroundingsOf(engine, points, !coarse);
  const { neighbours } = surroundings;
  const wanted = countsFor(points.rows, range, coarse);
  const starts = prepareStarts(engine, points, Math.max(1, ...wanted), seed);
  const graph = fuzzyGraph(engine, neighbours);
  const even = evened(engine, points);
  const ground: Ground = { ...surroundings, even, graph, starts, sources, fewest: range?.fewest ?? 0 };
  const counts = [...new Set(wanted.map((count) => Math.min(count, mostStartClusters(starts))))];
  const each = (method: Method, all: readonly number[]) => all.map((one) => ({ ground, method, settings: [one] }));
  const proposals = [
    // The longest goes first, so that no thread is left with it at the end.
    { ground, method: 'gaussian' as const, settings: gaussianCounts(counts, search) },
    ...each('valleys', coarse ? RESOLUTIONS.slice(5, 10) : RESOLUTIONS),
    // A small neighbourhood sees narrow gaps, and a large one sees through noise and thin bridges.
    ...each('gaps', [...new Set([1, Math.ceil(neighbours.count / 3), neighbours.count])]),
    ...each('compact', counts),
  ].filter(({ settings }) => settings.length > 0);
  const candidates: Candidate[] = [];
  for (const found of engine.map(proposalTask, proposals, (done) => onProgress?.(done / proposals.length)).flat()) {
    if (isNewTo(candidates, found)) candidates.push(found);
  }
  return { ground, candidates };
}
