/** From a fitted outcome and a layout to the outcome that is shown. The fitted one is never changed. */
import type { Clusterer, Clustering, Model } from '../../algorithms/algorithm.ts';
import { clusterCentres } from '../../algorithms/embedding.ts';
import { algorithmNamed } from '../../algorithms/registry.ts';
import type { Table } from '../../data/table.ts';
import { UsageError } from '../../errors.ts';
import { definedMetrics } from '../../evaluation/evaluate.ts';
import type { Engine } from '../../kernels/engine.ts';
import { withCentres } from '../fit.ts';
import { judgeClusters } from '../judge.ts';
import { modelReport, rowsReport } from '../model-report.ts';
import { preparedRows } from '../prepare.ts';
import type { AnalysisInput, ClusterOutcome } from '../types.ts';
import {
  arrangementOf,
  labelsOf,
  levelOf,
  namesOf,
  partitionOf,
  partitionText,
  plainLabels,
  withArrangement,
  type ClusterLabel,
  type Split,
} from './arrangement.ts';
import { clustererOf, followSteps } from './clusterer.ts';
import type { Heirloom, Layout } from './edits.ts';
import { namesReport } from './report.ts';
import { splitCentres } from './split.ts';

/** The share of their rows that two clusters must have in common to go by one name. */
const SAME_CLUSTER = 0.9;

/** A finished run, with all that arranging it reads. */
export interface Arrangeable {
  readonly fitted: ClusterOutcome;
  readonly input: Pick<AnalysisInput, 'settings' | 'table'>;
  readonly subject: Table;
  /** `preparedRows` of the subject. */
  readonly prepared: Table;
  /** Whether the model was fitted by another run. */
  readonly applied: boolean;
}

const hasOwnRows = ({ fitted, applied }: Arrangeable) => !applied && fitted.subject === 'table' && !fitted.heldOut;

/** The model at another of its levels, and its clusters of the run's rows. */
function atLevel(run: Arrangeable, level: number, engine: Engine): { model: Model; clustering: Clustering } {
  const { fitted, prepared } = run;
  const algorithm = algorithmNamed(fitted.model.algorithm) as Clusterer;
  if (!algorithm.recut) throw new UsageError(`${algorithm.title} has one level. Run it again with other options.`);
  const { model, training } = algorithm.recut(withArrangement(fitted.model, undefined), level);
  return { model, clustering: (hasOwnRows(run) && training) || algorithm.apply(model, prepared, engine) };
}

/** Marks the rows that were held out as noise, so that nothing is learned from them. */
function withoutHeldOut({ heldOut }: ClusterOutcome, assignments: Int32Array): Int32Array {
  if (!heldOut) return assignments;
  const masked = assignments.slice();
  for (const row of heldOut) masked[row] = -1;
  return masked;
}

function regrouped(run: Arrangeable, { level, steps, labels }: Layout, engine: Engine) {
  const { fitted, subject, prepared } = run;
  const recut = level !== undefined && level !== levelOf(fitted);
  const start = recut ? atLevel(run, level, engine) : fitted;
  const { features } = start.model;
  const { space, clusterCount } = recut ? clustererOf(start.model).summarise(start.model) : fitted.summary;
  const fresh = steps.slice(arrangementOf(start.model)?.steps.length ?? 0);
  const clustering = followSteps(start.clustering, clusterCount, fresh, { table: prepared, features, space });

  const [assignments, count] = [withoutHeldOut(fitted, clustering.assignments), labels.length];
  const centres = steps.length > 0 && { centres: clusterCentres(prepared, features, assignments, count) };
  const inputs = fitted.model.recipe && preparedRows(fitted, subject, engine, 'inputs');
  const recipe = inputs && withCentres(fitted.model.recipe, { inputs, rows: null, assignments, count }, engine);
  const arrangement = { ...(level !== undefined && { level }), steps, labels: plainLabels(count), ...centres };
  return { model: withArrangement({ ...start.model, ...(recipe && { recipe }) }, arrangement), clustering, recut };
}

/** Whether the layout puts any row in another cluster than the fitted outcome does. */
export function movesRows(fitted: ClusterOutcome, layout: Layout): boolean {
  return partitionText(layout) !== partitionOf(fitted.model);
}

/** Moves the rows as the layout says, and judges the clusters again. `withLabels` then names them. */
export function rearrange(run: Arrangeable, layout: Layout, engine: Engine): ClusterOutcome {
  const { fitted, input, subject, prepared } = run;
  const { model, clustering, recut } = regrouped(run, layout, engine);
  const algorithm = { ...clustererOf(model), apply: () => clustering };
  const { heldOut, kept } = fitted;
  const training = hasOwnRows(run) && { fitted: prepared, training: clustering };
  const fit = { model, ...training, kept: null, heldOut, trace: [], warnings: [] };
  const context = { engine, progress: () => undefined };
  const judged = judgeClusters({ algorithm, input, fit, subject, rows: kept?.rows, prepared }, context);
  // The density, and so its score, is the same however its clusters are grouped.
  const { crossValidatedLogLikelihood } = fitted.metrics;
  const validated = !recut && crossValidatedLogLikelihood !== undefined && { crossValidatedLogLikelihood };
  const filtered = kept && rowsReport(input.settings.rows, kept.rows.length, kept.of);
  const sections = [filtered, modelReport(algorithm, model), judged.report];
  return {
    ...{ ...fitted, ...judged, model, warnings: fitted.warnings },
    metrics: definedMetrics({ ...judged.metrics, ...validated }),
    report: `${sections.flatMap((section) => section?.trimEnd() || []).join('\n\n\n')}\n`,
  };
}

/** It reads no row, so it is quick on any table. */
export function withLabels(outcome: ClusterOutcome, labels: readonly ClusterLabel[]): ClusterOutcome {
  const former = labelsOf(outcome);
  if (JSON.stringify(labels) === JSON.stringify(former)) return outcome;
  const [before, after] = [former, labels].map(namesReport).map((text) => text && `\n\n\n${text}`);
  const report = before ? outcome.report.replace(before, () => after) : `${outcome.report.trimEnd()}${after}\n`;
  const arrangement = { steps: [], ...arrangementOf(outcome.model), labels };
  return { ...outcome, report, model: withArrangement(outcome.model, arrangement) };
}

export function learnSplit(run: Arrangeable, shown: ClusterOutcome, cluster: number, engine: Engine): Split {
  const assignments = withoutHeldOut(run.fitted, shown.clustering.assignments);
  const rows = assignments.map((_, row) => row).filter((row) => assignments[row] === cluster);
  const space = { table: run.prepared, features: shown.model.features, space: shown.summary.space };
  const centres = splitCentres(space, rows, engine);
  if (centres) return { type: 'split', cluster, centres };
  const why = rows.length < 2 ? 'it has fewer than two rows' : 'its rows are alike in every column that was fitted';
  throw new UsageError(`${namesOf(shown)[cluster]} cannot be split: ${why}.`);
}

/** The labels of the named clusters of `from` that `to` has too. Both describe the same rows. */
export function heirloomsOf(from: ClusterOutcome, to: ClusterOutcome): Heirloom[] {
  const [before, after] = [from.clustering.assignments, to.clustering.assignments];
  return labelsOf(from).flatMap((label, former) => {
    if (label.name === null || from.sizes[former] === 0) return [];
    const shared = new Int32Array(to.sizes.length);
    for (let row = 0; row < before.length; row++) if (before[row] === former && after[row] >= 0) shared[after[row]]++;
    const cluster = shared.findIndex(
      (count, heir) => count >= SAME_CLUSTER * (from.sizes[former] + to.sizes[heir] - count),
    );
    return cluster < 0 ? [] : [{ ...label, cluster }];
  });
}
