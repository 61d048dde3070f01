/** What a reader should know before trusting a count of clusters, or a marker. */
import type { Advice } from '../algorithms/summary.ts';
import type { ClusterOutcome } from '../analysis/types.ts';
import { counted, grouped } from '../text.ts';

/** Up to this, Kaufman and Rousseeuw call the structure weak. */
const WEAK_SILHOUETTE = 0.5;

/** BIC goes on splitting any group that is not a ball. Where the parts then touch, that is the likely cause. */
export function countCautions({ model, sizes, metrics: { silhouette } }: ClusterOutcome): Advice[] {
  const { criterion, 'min-clusters': fewest } = model.options;
  const searched = model.algorithm === 'xmeans' && criterion === 'bic' && sizes.length > Math.max(2, Number(fewest));
  if (!searched || typeof silhouette !== 'number' || silhouette > WEAK_SILHOUETTE) return [];
  const message =
    `These ${sizes.length} clusters lie close together, and may be pieces of fewer groups: BIC cuts a long or skewed ` +
    'group into several. Check their stability, or try Find clusters.';
  return [{ message }];
}

/** A column of noise ranks a cluster's rows all first, or all last, in 2 of the ways to choose that many rows. */
export function luckCaution(size: number, rowCount: number, columnCount: number): string | null {
  if (size === 0 || size === rowCount) return null;
  let expected = 2 * columnCount;
  for (let taken = 0; taken < Math.min(size, rowCount - size) && expected >= 1; taken++) {
    expected *= (taken + 1) / (rowCount - taken);
  }
  if (expected < 1) return null;
  const about = grouped(Math.round(Number(expected.toPrecision(2))));
  return (
    `Among ${counted(columnCount, 'column')} of pure noise, about ${about} would also tell ${counted(size, 'row')} from ` +
    `the other ${grouped(rowCount - size)} without a miss. Check the rule and the markers on other rows.`
  );
}
