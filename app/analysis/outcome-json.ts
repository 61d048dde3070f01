/** What `--json` prints. Scripts depend on these names. */
import { hasLoadings, type Advice } from '../algorithms/summary.ts';
import { LEFT_OUT, sourceRows, spreadAssignments } from '../data/rows.ts';
import { arrangementOf, namesOf } from './arrangement/arrangement.ts';
import { recipeOf } from './prepare.ts';
import type { Outcome } from './types.ts';

export interface RunFacts {
  readonly loadSeconds: number;
  /** Those from before the analysis, such as the reader's. */
  readonly warnings: readonly string[];
  readonly runId?: number;
}

export function adviceOf(outcome: Outcome): Advice[] {
  return [...outcome.summary.advice, ...(outcome.advice ?? [])];
}

/** A cluster for every row of the subject, from those of the rows that were analysed. */
export function subjectAssignments({ kept, rowCount }: Outcome, assignments: Int32Array): Int32Array {
  return spreadAssignments(assignments, kept?.rows, kept?.of ?? rowCount);
}

/** `earlier`, then the outcome's notes on the data, then its advice on the fit. */
export function allWarnings(outcome: Outcome, earlier: readonly string[] = []): string[] {
  const { warnings, remarks = [] } = outcome;
  return [...new Set([...earlier, ...warnings, ...remarks, ...adviceOf(outcome).map(({ message }) => message)])];
}

function resultFields(outcome: Outcome) {
  if (outcome.kind === 'projection') {
    const { summary } = outcome;
    const { componentCount, componentNames } = summary;
    return {
      ...(hasLoadings(summary) && { eigenvalues: Array.from(summary.eigenvalues) }),
      componentCount,
      componentNames,
    };
  }
  const listed = (assignments: Int32Array) =>
    Array.from(subjectAssignments(outcome, assignments), (cluster) => (cluster === LEFT_OUT ? null : cluster));
  const levels = outcome.clustering.levels?.map((level) => ({ ...level, assignments: listed(level.assignments) }));
  const { summary, sizes, clustering, classes, silhouettes, heldOut } = outcome;
  return {
    clusterCount: summary.clusterCount,
    ...(arrangementOf(outcome.model) && { clusterNames: namesOf(outcome) }),
    sizes,
    assignments: listed(clustering.assignments),
    ...(levels && { levels }),
    ...(summary.merges && { heights: Array.from(summary.merges.heights) }),
    silhouetteSampled: silhouettes?.sampled ?? false,
    ...(heldOut && { heldOut: Array.from(sourceRows(outcome.kept?.rows, heldOut)) }),
    ...(classes && { classesToClusters: classes }),
    ...(summary.explanation && { explanation: summary.explanation }),
    ...(summary.alternatives && { alternatives: summary.alternatives }),
  };
}

export function outcomeJson(outcome: Outcome, { loadSeconds, warnings, runId }: RunFacts) {
  return {
    algorithm: outcome.model.algorithm,
    options: outcome.model.options,
    recipe: recipeOf(outcome.model),
    ...resultFields(outcome),
    metrics: outcome.metrics,
    warnings: allWarnings(outcome, warnings),
    seconds: { load: loadSeconds, fit: outcome.fitSeconds },
    ...(runId !== undefined && { runId }),
  };
}
