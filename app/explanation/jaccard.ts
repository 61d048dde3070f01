export interface Match {
  /** The cluster of the second labelling, or −1 where all the rows are noise there. */
  readonly match: number;
  /** The rows in both, as a share of the rows in either. */
  readonly jaccard: number;
}

/** For each cluster of `first`, the most alike of `second`. Null for one with no rows. Noise is no cluster in either. */
export function bestMatches(first: Int32Array, second: Int32Array): (Match | null)[] {
  const sizesOf = (clusters: Int32Array) => {
    const sizes = new Int32Array(clusters.reduce((most, cluster) => Math.max(most, cluster), -1) + 1);
    for (const cluster of clusters) if (cluster >= 0) sizes[cluster]++;
    return sizes;
  };
  const [own, theirs] = [sizesOf(first), sizesOf(second)];
  const shared = new Map<number, number>();
  for (let row = 0; row < first.length; row++) {
    const pair = first[row] * theirs.length + second[row];
    if (first[row] >= 0 && second[row] >= 0) shared.set(pair, (shared.get(pair) ?? 0) + 1);
  }
  const best = Array.from(own, (size): Match | null => (size > 0 ? { match: -1, jaccard: 0 } : null));
  for (const [pair, both] of shared) {
    const [cluster, match] = [Math.floor(pair / theirs.length), pair % theirs.length];
    const jaccard = both / (own[cluster] + theirs[match] - both);
    if (jaccard > (best[cluster]?.jaccard ?? 0)) best[cluster] = { match, jaccard };
  }
  return best;
}
