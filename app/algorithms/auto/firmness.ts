/**
 * How firmly the rows sit in their clusters. A mixture is too sure of the rows that it was fitted to, above all in many
 * columns, so their neighbours are asked as well.
 */
import { sum } from '../../data/sum.ts';
import type { Engine } from '../../kernels/engine.ts';
import { nearestNeighbours } from '../hdbscan/kd-tree.ts';
import { flatten, groupRows, type Cloud } from './cloud.ts';

const NEIGHBOURS = 5;
const MOST_ASKED = 1000;

/** The mean share of a row's nearest neighbours that are in its own cluster. The sample is in random order. */
function neighbourAgreement(engine: Engine, sample: Cloud, labels: Int32Array): number {
  const known = flatten(sample);
  const asked = Math.min(known.rows, MOST_ASKED);
  const queries = { ...known, rows: asked, values: known.values.subarray(0, asked * known.columns) };
  const { count, rows } = nearestNeighbours(engine, known, queries, Math.min(NEIGHBOURS + 1, known.rows));
  const groups = groupRows(labels);
  let total = 0;
  for (let row = 0; row < asked; row++) {
    // The row itself comes first, and a small cluster cannot supply all the neighbours.
    const nearest = rows.subarray(row * count + 1, row * count + Math.min(count, groups[labels[row]].length));
    total += nearest.filter((other) => labels[other] === labels[row]).length / Math.max(1, nearest.length);
  }
  return total / asked;
}

/** The lower of the rule's mean `confidence` in all rows, and the agreement of the sample's neighbours. */
export function firmnessOf(engine: Engine, confidence: Float64Array, sample: Cloud, labels: Int32Array): number {
  const own = sum(confidence) / confidence.length;
  return labels.some((label) => label !== labels[0]) ? Math.min(own, neighbourAgreement(engine, sample, labels)) : own;
}
