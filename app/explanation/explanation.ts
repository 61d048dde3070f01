/** What `--explain` and the library's `explain` give. Scripts depend on these names. */
import { hasLoadings } from '../algorithms/summary.ts';
import { namesOf } from '../analysis/arrangement/arrangement.ts';
import type { AnalysisContext } from '../analysis/fit.ts';
import type { AnalysisInput, ClusterOutcome, EvaluationMode, ProjectionOutcome } from '../analysis/types.ts';
import { UsageError } from '../errors.ts';
import { associationsOf, LEADING_COMPONENTS } from './associations.ts';
import { markClusters } from './clusters.ts';
import { fittedColumns, type Explained } from './columns.ts';
import { profileClusters } from './descriptions.ts';
import { driverAt, rankDrivers } from './drivers.ts';
import { markerAt } from './markers.ts';
import { noiseLevelOf } from './noise.ts';
import { measureStability } from './stability.ts';
import type { ClustersExplanation, ComponentsExplanation, Explanation, ClusterStability } from './types.ts';

const MOST_DRIVERS = 20;

export interface Explainable extends Explained, Pick<AnalysisInput, 'inputs'> {
  /** Whether the model was fitted on just these rows. */
  readonly ownRows: boolean;
  /** Where it has been measured already. */
  readonly stability?: ClusterStability;
}

export function hasOwnRows({ mode }: EvaluationMode, applied: boolean): boolean {
  return !applied && mode !== 'test' && mode !== 'split';
}

function explainClusters(run: Explainable & Explained<ClusterOutcome>, context: AnalysisContext): ClustersExplanation {
  const { sizes, clustering } = run.outcome;
  context.progress({ message: 'Ranking the columns' });
  const { ranking, rules, cautions, typicalRows } = markClusters(run, context.engine);
  const { descriptions } = profileClusters(fittedColumns(run), clustering.assignments, sizes);
  const stability = run.stability ?? measureStability(run, context);
  return {
    clusters: namesOf(run.outcome).map((name, cluster) => ({
      ...{ name, size: sizes[cluster], description: descriptions[cluster], stability: stability.means[cluster] },
      markers: Array.from(ranking.orders[cluster], (place) => markerAt(ranking, cluster, place)),
      rule: rules[cluster],
      ...(cautions[cluster] && { caution: cautions[cluster] }),
      typicalRows: typicalRows[cluster],
    })),
    stabilityMethod: stability.method,
    markersPrepared: ranking.prepared,
  };
}

function explainComponents(
  run: Explainable & Explained<ProjectionOutcome>,
  context: AnalysisContext,
): ComponentsExplanation {
  const { engine } = context;
  const leading = Array.from(
    { length: Math.min(LEADING_COMPONENTS, run.outcome.summary.componentCount) },
    (_, index) => index,
  );
  const noise = noiseLevelOf(run, context);
  return {
    associations: associationsOf(run, engine),
    componentsAboveNoise: noise.count,
    ...(noise.atLeast && { moreMayBeAboveNoise: true }),
    drivers: rankDrivers(run, leading, engine).map((ranking) =>
      Array.from(ranking.orders.correlation.subarray(0, MOST_DRIVERS), (place) => driverAt(ranking, place)),
    ),
  };
}

export function explain(run: Explainable, context: AnalysisContext): Explanation {
  const { outcome } = run;
  if (outcome.kind === 'clusterer') return explainClusters({ ...run, outcome }, context);
  if (hasLoadings(outcome.summary)) return explainComponents({ ...run, outcome }, context);
  throw new UsageError(
    'A map has no clusters or components to explain. Explain a clustering or a PCA of the same rows.',
  );
}
