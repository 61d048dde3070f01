import type { Neighbours } from '../../neighbours/kd-tree.ts';

/**
 * A row joins the cluster that most of its neighbours are in, each counting by the inverse of its distance. A row that
 * is identical to a labelled one takes that label. Its confidence is the share of its neighbours in its cluster.
 */
export function labelByVote(
  labels: Int32Array,
  clusterCount: number,
  { count, rows, distances }: Neighbours,
): { assignments: Int32Array; confidence: Float64Array } {
  const assignments = new Int32Array(rows.length / count);
  const confidence = new Float64Array(assignments.length);
  const votes = new Float64Array(clusterCount);
  for (let query = 0; query < assignments.length; query++) {
    const [first, end] = [query * count, (query + 1) * count];
    let best = labels[rows[first]];
    for (let slot = first; slot < end && distances[first] > 0; slot++) {
      const label = labels[rows[slot]];
      votes[label] += distances[first] / distances[slot];
      if (votes[label] > votes[best]) best = label;
    }
    for (let slot = first; slot < end; slot++) votes[labels[rows[slot]]] = 0;
    let agreeing = 0;
    for (let slot = first; slot < end; slot++) if (labels[rows[slot]] === best) agreeing++;
    assignments[query] = best;
    confidence[query] = agreeing / count;
  }
  return { assignments, confidence };
}

/** The confidence that `labelByVote` gives the training rows, from their other neighbours, without a second search. */
export function agreement(labels: Int32Array, { count, rows }: Neighbours): Float64Array {
  const confidence = new Float64Array(labels.length);
  for (let row = 0; row < labels.length; row++) {
    let agreeing = 1;
    for (let slot = row * count; slot < (row + 1) * count; slot++) if (labels[rows[slot]] === labels[row]) agreeing++;
    confidence[row] = agreeing / (count + 1);
  }
  return confidence;
}
