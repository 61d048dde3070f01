/** What `--json` prints. Scripts depend on these names. */
import type { Outcome } from './types.ts';

export interface RunFacts {
  readonly loadSeconds: number;
  /** Those from before the analysis, such as the reader's. */
  readonly warnings: readonly string[];
  readonly runId?: number;
}

/** `earlier`, then the outcome's notes on the data, then its advice on the fit. */
export function allWarnings(outcome: Outcome, earlier: readonly string[] = []): string[] {
  return [...new Set([...earlier, ...outcome.warnings, ...outcome.summary.advice.map(({ message }) => message)])];
}

function resultFields(outcome: Outcome) {
  if (outcome.kind === 'projection') {
    const { eigenvalues, componentCount, componentNames } = outcome.summary;
    return { eigenvalues: Array.from(eigenvalues), componentCount, componentNames };
  }
  const { summary, sizes, clustering, classes, silhouettes, heldOut } = outcome;
  return {
    clusterCount: summary.clusterCount,
    sizes,
    assignments: Array.from(clustering.assignments),
    silhouetteSampled: silhouettes?.sampled ?? false,
    ...(heldOut && { heldOut: Array.from(heldOut) }),
    ...(classes && { classesToClusters: classes }),
    ...(summary.explanation && { explanation: summary.explanation }),
    ...(summary.alternatives && { alternatives: summary.alternatives }),
  };
}

export function outcomeJson(outcome: Outcome, { loadSeconds, warnings, runId }: RunFacts) {
  return {
    algorithm: outcome.model.algorithm,
    options: outcome.model.options,
    ...resultFields(outcome),
    metrics: outcome.metrics,
    warnings: allWarnings(outcome, warnings),
    seconds: { load: loadSeconds, fit: outcome.fitSeconds },
    ...(runId !== undefined && { runId }),
  };
}
