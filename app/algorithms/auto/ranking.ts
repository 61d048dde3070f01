/** Orders the candidates, and keeps the best for each number of clusters. */
import type { Matrix } from '../../data/table.ts';
import { adjustedRand } from '../../evaluation/agreement.ts';
import { FEW_ROWS } from './candidates/few-rows.ts';
import type { Candidate } from './candidates/referee.ts';

/** From this adjusted Rand index on, two partitions are alike. */
export const ALIKE = 0.7;
/** A like partition is a variant of another if its boundaries leak at most so many times more. */
const VARIANT_LEAK = 1.3;

function remembered(measure: (candidate: Candidate) => number): typeof measure {
  const known = new Map<Candidate, number>();
  return (candidate) => known.get(candidate) ?? Number(known.set(candidate, measure(candidate)).get(candidate));
}

/**
 * How well a partition's boundaries hold, times how much it tells about a row. A cut through a chance hole is seldom
 * found twice, so one that no other method comes near counts for less.
 */
function meritOf({ separation, information, labels, method, clusterCount }: Candidate, all: readonly Candidate[]) {
  if (separation <= 0 || labels.length < FEW_ROWS) return separation;
  const others = all.filter(
    (other) =>
      other.method !== method && other.clusterCount <= 2 * clusterCount && clusterCount <= 2 * other.clusterCount,
  );
  const agreement = Math.max(0, ...others.map((other) => adjustedRand(labels, other.labels)));
  return separation * information * Math.sqrt(agreement);
}

/** The sum of squares between the clusters, but for a constant. */
function compactnessOf({ labels, sizes }: Candidate, { columns, values }: Matrix): number {
  const sums = new Float64Array(sizes.length * columns);
  for (let row = 0; row < labels.length; row++) {
    for (let at = 0; at < columns; at++) sums[labels[row] * columns + at] += values[row * columns + at] - values[at];
  }
  return sums.reduce((total, own, at) => total + (own * own) / sizes[Math.floor(at / columns)], 0);
}

/** Best first. */
export type Ranking = (candidates: readonly Candidate[]) => Candidate[];

/** A boundary that was drawn on the graph swerves to follow its holes. So of the variants, the most compact is taken. */
export function rankingAmong(all: readonly Candidate[], points: Matrix): Ranking {
  const merit = remembered((candidate) => meritOf(candidate, all));
  const compactness = remembered((candidate) => compactnessOf(candidate, points));
  return (candidates) => {
    const ranked = candidates.toSorted((one, other) => merit(other) - merit(one));
    return [...new Set(ranked.map(({ clusterCount }) => clusterCount))].map((count) => {
      const [best, ...rest] = ranked.filter(({ clusterCount }) => clusterCount === count);
      const isVariant = ({ separation, labels }: Candidate) =>
        1 - separation <= VARIANT_LEAK * (1 - best.separation) && adjustedRand(labels, best.labels) >= ALIKE;
      return rest.filter(isVariant).reduce((kept, one) => (compactness(one) > compactness(kept) ? one : kept), best);
    });
  };
}
