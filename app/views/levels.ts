/** How the clusters of each level pass their rows on to the next. */
import type { Clustering } from '../algorithms/algorithm.ts';
import { indexOfLargest } from '../data/features.ts';
import { sum } from '../data/sum.ts';

export interface LevelCluster {
  readonly cluster: number;
  readonly size: number;
  /** Of the clusters on show, the one that has most of its rows. */
  readonly shown: number;
  /** Its rows, by their cluster at the coarser level. Empty at the first level. */
  readonly parents: readonly number[];
}

/** Second × first. */
function crossCounts(first: Int32Array, firstCount: number, second: Int32Array, secondCount: number): number[][] {
  const counts = Array.from({ length: secondCount }, () => new Array<number>(firstCount).fill(0));
  for (let row = 0; row < first.length; row++) counts[second[row]][first[row]]++;
  return counts;
}

/** Coarse to fine. Within a level, each cluster lies beside those that its rows came from. */
export function levelSplits({ levels = [], assignments }: Clustering, shownCount: number): LevelCluster[][] {
  let places: number[] = [];
  return levels.map(({ clusterCount, assignments: own }, level) => {
    const coarser = level > 0 && levels[level - 1];
    const parents = coarser ? crossCounts(coarser.assignments, coarser.clusterCount, own, clusterCount) : [];
    const clusters = crossCounts(assignments, shownCount, own, clusterCount).map((counts, cluster) => {
      return { cluster, size: sum(counts), shown: indexOfLargest(counts), parents: parents[cluster] ?? [] };
    });
    const height = (one: LevelCluster) =>
      sum(one.parents.map((count, parent) => count * places[parent])) / one.size || 0;
    const ordered = clusters.toSorted((one, other) => height(one) - height(other));
    places = clusters.map((one) => ordered.indexOf(one));
    return ordered.filter(({ size }) => size > 0);
  });
}
