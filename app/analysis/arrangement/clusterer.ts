/** An algorithm that follows its model's arrangement, so that whoever applies the model need not know of one. */
import type { Algorithm, Clusterer, Clustering, Model } from '../../algorithms/algorithm.ts';
import { algorithmNamed } from '../../algorithms/registry.ts';
import type { ClusterSummary } from '../../algorithms/summary.ts';
import type { Matrix } from '../../data/table.ts';
import { arrangementOf, mergedNumbers, type Arrangement, type Step } from './arrangement.ts';
import { arrangementReport } from './report.ts';
import { leanings, type FittedSpace } from './split.ts';

/** Figures of a fit that a merge or a split makes untrue. */
const PARTITION_METRICS = ['squaredError', 'modularity'];

/** `clustering` has `count` clusters. Its confidence is in clusters that the steps undo, and so is dropped. */
export function followSteps(
  clustering: Clustering,
  count: number,
  steps: readonly Step[],
  fitted: FittedSpace,
): Clustering {
  if (steps.length === 0) return clustering;
  let { assignments } = clustering;
  for (const step of steps) {
    if (step.type === 'merge') {
      const numbers = mergedNumbers(step, count);
      assignments = assignments.map((cluster) => (cluster < 0 ? cluster : numbers[cluster]));
      count -= step.clusters.length - 1;
    } else {
      const [leaning, added] = [leanings(fitted, step.centres), count++];
      assignments = assignments.map((cluster, row) => (cluster === step.cluster && leaning[row] > 0 ? added : cluster));
    }
  }
  return { ...clustering, assignments, confidence: undefined };
}

function logSum(first: number, second: number): number {
  const larger = Math.max(first, second);
  return larger === -Infinity ? larger : larger + Math.log1p(Math.exp(Math.min(first, second) - larger));
}

/** Each fitted cluster's density goes to the cluster that the row would end in, had it been given that one. */
function regroupDensities(joint: Matrix, { steps, labels }: Arrangement, fitted: FittedSpace): Matrix {
  const { rows } = joint;
  const columns = labels.length;
  const values = new Float64Array(rows * columns).fill(-Infinity);
  for (let source = 0; source < joint.columns; source++) {
    const all = { assignments: new Int32Array(rows).fill(source) };
    followSteps(all, joint.columns, steps, fitted).assignments.forEach((target, row) => {
      const at = row * columns + target;
      values[at] = logSum(values[at], joint.values[row * joint.columns + source]);
    });
  }
  return { rows, columns, values };
}

/** Leaves out what is true only of the fitted clusters: their error, weights and shapes, and the verdict on them. */
function regroupSummary(summary: ClusterSummary, { steps, labels, centres = [] }: Arrangement): ClusterSummary {
  let count = summary.clusterCount;
  let { tree } = summary;
  for (const step of steps) {
    const numbers = step.type === 'merge' && mergedNumbers(step, count);
    if (numbers) tree = tree?.map((node) => ({ ...node, cluster: numbers[node.cluster] ?? -1 }));
    count += step.type === 'merge' ? 1 - step.clusters.length : 1;
  }
  return {
    ...{ ...summary, clusterCount: labels.length, centres, tree },
    ...{ priors: undefined, covariances: undefined, explanation: undefined },
    metrics: Object.fromEntries(Object.entries(summary.metrics).filter(([name]) => !PARTITION_METRICS.includes(name))),
  };
}

/** Use it only with `model`. */
export function clustererOf(model: Model): Clusterer {
  const algorithm = algorithmNamed(model.algorithm) as Clusterer;
  const arrangement = arrangementOf(model);
  if (!arrangement) return algorithm;
  const report = () => [algorithm.report(model).trimEnd(), arrangementReport(model, arrangement)].join('\n\n\n');
  if (arrangement.steps.length === 0) return { ...algorithm, report };

  const { features } = model;
  const summary = algorithm.summarise(model);
  const { space, clusterCount } = summary;
  const densities = algorithm.logJointDensities?.bind(algorithm);
  return {
    ...algorithm,
    report,
    summarise: () => regroupSummary(summary, arrangement),
    apply: (_model, table, engine) =>
      followSteps(algorithm.apply(model, table, engine), clusterCount, arrangement.steps, { table, features, space }),
    logJointDensities:
      densities &&
      ((_model, table, engine) =>
        regroupDensities(densities(model, table, engine), arrangement, { table, features, space })),
  };
}

/** The algorithm that applies and describes this model, with its merges and splits. */
export function algorithmOf(model: Model): Algorithm {
  return arrangementOf(model) ? clustererOf(model) : algorithmNamed(model.algorithm);
}
