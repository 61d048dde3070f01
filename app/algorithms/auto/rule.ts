/** How a model puts any row in a cluster: by a mixture where that describes the clusters, or else by its neighbours. */
import { indexOfLargest } from '../../data/features.ts';
import type { Engine } from '../../kernels/engine.ts';
import { nearestNeighbours } from '../hdbscan/kd-tree.ts';
import { part, type Components } from '../mixture/components.ts';
import { flatten, type Cloud } from './cloud.ts';
import { scoresOf } from './pieces.ts';

/** `clusters` gives the cluster of each component, or of each row of the row-major `points`. */
export type Rule =
  | { readonly kind: 'mixture'; readonly components: Components; readonly clusters: Int32Array }
  | { readonly kind: 'neighbours'; readonly points: Float64Array; readonly clusters: Int32Array };

export interface Verdicts {
  readonly assignments: Int32Array;
  readonly confidence: Float64Array;
  /** Grows as a row lies farther from the rows of its cluster. */
  readonly remoteness: Float64Array;
}

const VOTERS = 8;
/** Remoteness is the distance to this neighbour, counted from 0. */
const WITNESS = 4;

function emptyVerdicts(rows: number): Verdicts {
  return { assignments: new Int32Array(rows), confidence: new Float64Array(rows), remoteness: new Float64Array(rows) };
}

function byMixture(engine: Engine, cloud: Cloud, components: Components, clusters: Int32Array): Verdicts {
  const { rows, columns, values } = scoresOf(engine, cloud, components);
  const verdicts = emptyVerdicts(rows);
  for (let row = 0; row < rows; row++) {
    const scores = part(values, row, columns);
    const best = indexOfLargest(scores);
    let [own, total] = [0, 0];
    for (let component = 0; component < columns; component++) {
      const share = Math.exp(scores[component] - scores[best]);
      total += share;
      if (clusters[component] === clusters[best]) own += share;
    }
    verdicts.assignments[row] = clusters[best];
    verdicts.confidence[row] = own / total;
    verdicts.remoteness[row] = -scores[best] - Math.log(own);
  }
  return verdicts;
}

function byNeighbours(engine: Engine, cloud: Cloud, points: Float64Array, clusters: Int32Array): Verdicts {
  const queries = flatten(cloud);
  const known = { rows: clusters.length, columns: queries.columns, values: points };
  const { count, rows, distances } = nearestNeighbours(engine, known, queries, Math.min(VOTERS, known.rows));
  const verdicts = emptyVerdicts(queries.rows);
  for (let row = 0; row < queries.rows; row++) {
    const cluster = clusters[rows[row * count]];
    let votes = 0;
    for (let at = row * count; at < (row + 1) * count; at++) votes += Number(clusters[rows[at]] === cluster);
    verdicts.assignments[row] = cluster;
    verdicts.confidence[row] = votes / count;
    verdicts.remoteness[row] = distances[row * count + Math.min(WITNESS, count - 1)];
  }
  return verdicts;
}

export function applyRule(engine: Engine, rule: Rule, cloud: Cloud): Verdicts {
  if (rule.kind === 'mixture') return byMixture(engine, cloud, rule.components, rule.clusters);
  return byNeighbours(engine, cloud, rule.points, rule.clusters);
}
