/** Fits `auto`: samples and prepares the rows, builds the candidates, and labels every row by the chosen one. */
import { describeFeatures, type Feature } from '../../data/features.ts';
import { Random } from '../../data/random.ts';
import { rowRange, shuffle } from '../../data/sampling.ts';
import { sum } from '../../data/sum.ts';
import { selectRows, type Table } from '../../data/table.ts';
import { adjustedRand } from '../../evaluation/agreement.ts';
import type { Engine } from '../../kernels/engine.ts';
import type { Clustering, FitContext } from '../algorithm.ts';
import { clusterCentres } from '../embedding.ts';
import { requireWeight } from '../mixture/fit.ts';
import { buildCandidates } from './candidates.ts';
import { groupRows, selectCloud, type Cloud } from './cloud.ts';
import { condition, quantile } from './conditioning.ts';
import { firmnessOf } from './firmness.ts';
import type { AutoModel, Findings } from './model.ts';
import { METHODS, type AutoOptions, type Method } from './options.ts';
import { cloudOf, hasManyColumns, prepare } from './preparation.ts';
import { applyRule, type Rule, type Verdicts } from './rule.ts';

/** The most rows that are searched. Neighbours are quicker to find in few columns. */
export const SEARCH_ROWS = { fewColumns: 10_000, manyColumns: 5000 };
/** Candidates whose adjusted Rand index is above this are the same result. */
const SAME_RESULT = 0.97;
/** An outlier is this many interquartile ranges beyond the upper quartile of its cluster's remoteness. */
const FENCE = 4.5;
/** Its neighbours are also this many times farther than is usual, since in an even cloud that range is tiny. */
const FENCE_RATIO = 4;

/** In random order, and without the rows that weigh nothing. */
function drawSample(table: Table, features: readonly Feature[], random: Random): { sample: Table; most: number } {
  const most = hasManyColumns(features) ? SEARCH_ROWS.manyColumns : SEARCH_ROWS.fewColumns;
  const rows = rowRange(table.rowCount).filter((row) => table.weights?.[row] !== 0);
  return { sample: selectRows(table, shuffle(rows, random).subarray(0, most)), most };
}

/** Numbers the clusters from the largest down. One that wins no row of the sample is folded into the largest. */
function settle(engine: Engine, rule: Rule, sample: Cloud) {
  const verdicts = applyRule(engine, rule, sample);
  const groups = groupRows(verdicts.assignments);
  const order = [...groups.keys()].filter((cluster) => groups[cluster].length > 0);
  order.sort((first, second) => groups[second].length - groups[first].length);
  const rank = (cluster: number) => Math.max(0, order.indexOf(cluster));
  const fences = Float64Array.from(order, (cluster) => {
    const remoteness = Float64Array.from(groups[cluster], (row) => verdicts.remoteness[row]);
    const [lower, middle, upper] = [0.25, 0.5, 0.75].map((share) => quantile(remoteness, share));
    const least = rule.kind === 'neighbours' ? FENCE_RATIO * middle : middle + FENCE;
    return Math.max(least, upper + FENCE * (upper - lower));
  });
  return { rule: { ...rule, clusters: rule.clusters.map(rank) }, labels: verdicts.assignments, fences };
}

type Settled = ReturnType<typeof settle> & { readonly method: Method };

function isSame(first: Settled, second: Settled): boolean {
  return adjustedRand(first.labels, second.labels) >= SAME_RESULT;
}

function runnersUp(chosen: Settled, all: readonly Settled[]): Findings['runnersUp'] {
  const shown = [chosen];
  for (const candidate of all) {
    if (candidate.fences.length > 1 && !shown.some((other) => isSame(other, candidate))) shown.push(candidate);
  }
  return shown.slice(1).map(({ method, fences }) => ({ method, clusterCount: fences.length }));
}

export function flagOutliers({ assignments, confidence, remoteness }: Verdicts, fences: Float64Array) {
  const outliers = new Uint8Array(assignments.length);
  assignments.forEach((cluster, row) => (outliers[row] = Number(remoteness[row] > fences[cluster])));
  return { assignments, confidence, outliers };
}

export function fitAuto(
  table: Table,
  options: AutoOptions,
  { engine, progress }: FitContext,
): { model: AutoModel; training: Clustering } {
  requireWeight(table);
  progress({ message: 'Preparing the columns', fraction: 0 });
  const features = describeFeatures(table, engine);
  const random = new Random(options.seed);
  const { sample, most } = drawSample(table, features, random);
  const preparation = prepare(engine, sample, features);
  const sampled = cloudOf(engine, sample, features, preparation);
  const { cloud, sources, floors } = condition(engine, sampled, sample.weights, { most, random });
  const exact = selectCloud(sampled, sources);
  const ground = { engine, cloud, exact, floors, seed: options.seed };
  const { rules, best, curves } = buildCandidates(ground, progress);
  const settled = METHODS.map((method) => ({ method, ...settle(engine, rules[method], exact) }));
  const chosen = settled[METHODS.indexOf(options.method === 'best' ? best : options.method)];

  progress({ message: 'Labelling the rows', fraction: 0.9 });
  const { method, rule, fences } = chosen;
  const training = flagOutliers(applyRule(engine, rule, cloudOf(engine, table, features, preparation)), fences);
  const sizes = new Array<number>(fences.length).fill(0);
  for (const cluster of training.assignments) sizes[cluster]++;
  const findings = {
    method,
    tested: method === 'gaps' || isSame(chosen, settled[METHODS.indexOf('valleys')]),
    rowCount: table.rowCount,
    searchedRows: sample.rowCount,
    outlierCount: sum(training.outliers),
    firmness: firmnessOf(engine, training.confidence, exact, chosen.labels),
    runnersUp: runnersUp(chosen, settled),
    curves,
  };
  const centres = clusterCentres(table, features, training.assignments, fences.length);
  const model = { algorithm: 'auto', options, features, preparation, rule, fences, centres, sizes, findings };
  return { model, training };
}
