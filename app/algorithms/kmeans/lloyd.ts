/** Lloyd's iteration, by the rules of Weka's SimpleKMeans. EM starts from it too. */
import { sum } from '../../data/sum.ts';
import { Partition, type Centre, type Terrain } from '../centroid/partition.ts';
import { moveToMedian } from './medians.ts';
import type { Start } from './starts.ts';

export interface LloydOptions {
  readonly iterations: number;
  /** Medians for centres, and plain distances for the error. */
  readonly manhattan?: boolean;
  /** Without it, rows are added up in the order that the draw left them in, which can change the last bits. */
  readonly keepOrder?: boolean;
  readonly onPass?: (pass: number) => void;
}

/** Nothing in it lies in the arena. */
export interface LloydRun {
  readonly centres: Centre[];
  /** Of the last pass, whose clusters the centres are the means of. */
  readonly assignments: Int32Array;
  readonly sizes: number[];
  readonly squaredError: number;
  /** How many rows changed cluster in each pass. */
  readonly changes: number[];
}

export const converged = ({ changes }: { readonly changes: readonly number[] }) => changes.at(-1) === 0;

function iterate(terrain: Terrain, start: readonly Centre[], options: LloydOptions): LloydRun {
  const { rows } = terrain;
  const centres = start.map((centre) => centre.slice());
  const partition = new Partition(terrain, centres.length);
  const order = options.manhattan ? terrain.engine.arena.integers(rows.count) : undefined;
  const changes: number[] = [];
  for (let finished = false; !finished;) {
    options.onPass?.(changes.length + 1);
    const moved = partition.assign(centres);
    // Every row starts in cluster 0.
    changes.push(changes.length === 0 ? rows.count - partition.size(0) : moved);
    finished = converged({ changes }) || changes.length >= options.iterations;
    if (finished) partition.refresh();
    const members = order && partition.members(order);
    for (let cluster = 0; cluster < centres.length; cluster++) {
      if (partition.size(cluster) === 0) {
        partition.drop(cluster);
        continue;
      }
      partition.moveToMean(cluster, centres[cluster]);
      if (members) moveToMedian(rows, members[cluster], centres[cluster]);
    }
  }
  let kept = 0;
  const numbers = centres.map((_, cluster) => (partition.size(cluster) > 0 ? kept++ : -1));
  const { assignments } = partition;
  return {
    centres: centres.filter((_, cluster) => numbers[cluster] >= 0),
    assignments: kept < centres.length ? assignments.map((cluster) => numbers[cluster]) : assignments.slice(),
    sizes: centres.map((_, cluster) => partition.size(cluster)).filter((size) => size > 0),
    squaredError: sum(partition.distortions(!options.manhattan)),
    changes,
  };
}

export function lloyd(terrain: Terrain, start: Start, options: LloydOptions): LloydRun {
  const swaps = options.keepOrder || !terrain.rows.inOneBlock ? [] : start.swaps;
  for (const [first, second] of swaps) terrain.rows.swap(first, second);
  const run = terrain.engine.arena.scope(() => iterate(terrain, start.centres, options));
  const { assignments } = run;
  for (const [first, second] of [...swaps].reverse()) {
    terrain.rows.swap(first, second);
    [assignments[first], assignments[second]] = [assignments[second], assignments[first]];
  }
  return run;
}

/** The first of `count` runs that has the lowest error. */
export function bestRun(count: number, run: (index: number) => LloydRun): LloydRun {
  let best = run(0);
  for (let index = 1; index < count; index++) {
    const next = run(index);
    if (next.squaredError < best.squaredError) best = next;
  }
  return best;
}
