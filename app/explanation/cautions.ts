/** What a reader should know before trusting a count of clusters. */
import type { Advice } from '../algorithms/summary.ts';
import type { ClusterOutcome } from '../analysis/types.ts';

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
