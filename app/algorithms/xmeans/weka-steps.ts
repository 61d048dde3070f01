/** The score that Weka 3.6 gives to clusters, and the k-means that both halves of its rounds run. */
import { sum } from '../../data/sum.ts';
import type { Centre, Partition } from '../centroid/partition.ts';

export interface Scored {
  readonly centres: Centre[];
  readonly distortions: Float64Array;
  readonly score: number;
}

/** `distortions` are sums of distances, not of their squares. A cluster without spread scores infinity. */
export function wekaScore(sizes: readonly number[], distortions: ArrayLike<number>, columns: number): number {
  const likelihoods = sizes.map((n, cluster) => {
    if (n <= 1) return 0;
    const variance = distortions[cluster] / (n - 1);
    return (
      -(n / 2) * Math.log(2 * Math.PI) -
      Math.floor((n * columns) / 2) * Math.log(variance) -
      (n - 1) / 2 +
      n * Math.log(n)
    );
  });
  const [k, rows] = [sizes.length, sum(sizes)];
  const parameters = k - 1 + k * columns + k;
  return sum(likelihoods) - rows * Math.log(rows) - (parameters / 2) * Math.log(rows);
}

export function assess(partition: Partition, centres: Centre[]): Scored {
  const distortions = partition.distortions(false, centres);
  const sizes = centres.map((_, cluster) => partition.size(cluster));
  return { centres, distortions, score: wekaScore(sizes, distortions, centres[0].length) };
}

function moveToMeans(partition: Partition, centres: readonly Centre[]): void {
  centres.forEach((centre, cluster) => partition.moveToMean(cluster, centre));
}

/**
 * k-means from a partition that has just been assigned, until no row moves, or for `limit` passes (−1: no limit).
 * An empty cluster stays, with its centre at 0.
 */
export function settle(
  partition: Partition,
  centres: readonly Centre[],
  limit: number,
  onPass: (pass: number) => void,
) {
  for (let passes = 1; ; passes++) {
    const converged = passes > 1 && partition.assign(centres) === 0;
    moveToMeans(partition, centres);
    onPass(passes);
    if (converged || passes === limit) return { passes, converged };
  }
}

/** `assess`, once the centres are rid of the rounding that rows left in them on their way through. */
export function assessAfresh(partition: Partition, centres: Centre[]): Scored {
  partition.refresh();
  moveToMeans(partition, centres);
  return assess(partition, centres);
}
