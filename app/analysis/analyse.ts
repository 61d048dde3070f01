/** One run: choose the columns and rows, fit or take a model, then apply and judge it. */
import type { Algorithm, Clustering, FitContext, Model, Projection } from '../algorithms/algorithm.ts';
import { resolveOptions } from '../algorithms/options.ts';
import { algorithmNamed } from '../algorithms/registry.ts';
import { Random } from '../data/random.ts';
import { rowRange, shuffle } from '../data/sampling.ts';
import { selectRows, type Table } from '../data/table.ts';
import { PukekoError, UsageError } from '../errors.ts';
import { definedMetrics } from '../evaluation/evaluate.ts';
import { counted } from '../text.ts';
import { named } from '../wording.ts';
import { alignTable, columnsNamed } from './align.ts';
import { judgeClusters } from './judge.ts';
import { requireMemory } from './memory.ts';
import { featureTable, requireRolesFit } from './roles.ts';
import type { AnalysisInput, Outcome } from './types.ts';

/** A verbose fit of a large table would otherwise write more than a report can hold. */
const MOST_TRACE_LINES = 200_000;

export interface AnalysisContext extends Pick<FitContext, 'engine' | 'progress'> {
  /** The memory that is free. A fit that needs more is refused. */
  readonly availableBytes?: number;
}

export interface Fit {
  readonly model: Model;
  /** The model's columns of `input.table`, every row. Absent for a loaded model. */
  readonly features?: Table;
  /** The rows that were fitted, and their clusters where the fit gave them. */
  readonly fitted?: Table;
  readonly training?: Clustering;
  readonly heldOut: Int32Array | null;
  readonly trace: readonly string[];
  readonly warnings: readonly string[];
}

function requireRows(table: Table): void {
  if (table.rowCount === 0) throw new PukekoError(`"${table.name}" has no rows, so there is nothing to analyse.`);
}

function requireMode(algorithm: Algorithm, { settings: { evaluation }, table, testTable, model }: AnalysisInput): void {
  if (evaluation.mode === 'test' && !testTable) throw new UsageError('Choose the test rows to judge the model on.');
  if (evaluation.mode === 'training' || evaluation.mode === 'test') return;
  if (model) throw new UsageError('A split or cross-validation fits anew, so it cannot judge a loaded model.');
  if (evaluation.mode === 'split') return;
  if (!algorithm.density) {
    throw new UsageError(`Cross-validation needs a density model, which ${algorithm.name} is not. Use em or a split.`);
  }
  if (evaluation.folds > table.rowCount) {
    throw new UsageError(`${counted(table.rowCount, 'row')} cannot make ${evaluation.folds} folds. Use fewer folds.`);
  }
}

/** As in Weka's Explorer: the first share of the shuffled rows is fitted. */
function splitRows(rowCount: number, { percent, seed }: { percent: number; seed: number }) {
  const size = Math.floor((rowCount * percent) / 100);
  if (size === 0)
    throw new UsageError(`${percent}% of ${counted(rowCount, 'row')} leaves none to fit. Use a larger share.`);
  const rows = shuffle(rowRange(rowCount), new Random(seed));
  return { training: rows.subarray(0, size), heldOut: rows.slice(size).sort() };
}

/** Fits a model, and does no more. */
export function fitModel(
  input: AnalysisInput,
  { engine, progress, availableBytes }: AnalysisContext,
): Fit & { readonly fitted: Table } {
  const { roles, evaluation } = input.settings;
  const algorithm = algorithmNamed(input.settings.algorithm);
  const options = resolveOptions(algorithm, input.settings.options);
  requireRows(input.table);
  const { table: features, warnings } = featureTable(input.table, roles, algorithm);
  // Test rows that lack a column are refused now, and not after the fit.
  if (evaluation.mode === 'test' && input.testTable) columnsNamed(input.testTable, features.columns);
  const copied = evaluation.mode === 'split' || evaluation.mode === 'cross-validation';
  requireMemory(algorithm, features, options, { copied, arenaBytes: engine.arena.freeBytes, availableBytes });
  const split = evaluation.mode === 'split' ? splitRows(features.rowCount, evaluation) : null;
  const fitted = split ? selectRows(features, split.training) : features;
  const trace: string[] = [];
  const context: FitContext = {
    engine,
    progress,
    inputs: input.inputs ?? {},
    trace: (line) => void (trace.length < MOST_TRACE_LINES && trace.push(line)),
  };
  const result = algorithm.fit(fitted, options, context);
  if (trace.length === MOST_TRACE_LINES) warnings.push(`The trace stops after ${MOST_TRACE_LINES} lines.`);
  return { ...result, features, fitted, heldOut: split?.heldOut ?? null, trace, warnings };
}

function adoptModel(model: Model, { table, settings }: AnalysisInput): Fit {
  const ignored = new Set(settings.roles.ignored.map((index) => table.columns[index].name));
  const needed = model.features.map(({ name }) => name).filter((name) => ignored.has(name));
  const warnings =
    needed.length > 0 ? [`The model needs the ignored ${named('column', needed)}, and uses what is there.`] : [];
  return { model, heldOut: null, trace: [], warnings };
}

function describeProjection(algorithm: Projection, model: Model) {
  const summary = algorithm.summarise(model);
  return { kind: algorithm.kind, summary, metrics: summary.metrics, warnings: [], report: '' };
}

export function analyse(input: AnalysisInput, context: AnalysisContext): Outcome {
  const start = performance.now();
  const { settings, table } = input;
  const algorithm = algorithmNamed(input.model?.algorithm ?? settings.algorithm);
  const testTable = settings.evaluation.mode === 'test' ? input.testTable : undefined;
  const subject = testTable ?? table;
  requireRows(subject);
  requireRolesFit(table, settings.roles);
  requireMode(algorithm, input);
  const fit = input.model ? adoptModel(input.model, input) : fitModel(input, context);
  const fitSeconds = (performance.now() - start) / 1000;

  const { model, features } = fit;
  const aligned = features && !testTable ? { table: features, warnings: [] } : alignTable(subject, model.features);
  const result =
    algorithm.kind === 'clusterer'
      ? judgeClusters({ algorithm, input, fit, subject, aligned: aligned.table }, context)
      : describeProjection(algorithm, model);
  const sections = [fit.trace.join('\n'), algorithm.report(model), result.report].filter(Boolean);
  return {
    ...result,
    model,
    subject: testTable ? 'testTable' : 'table',
    rowCount: subject.rowCount,
    metrics: definedMetrics(result.metrics),
    warnings: [...fit.warnings, ...aligned.warnings, ...result.warnings],
    report: `${sections.map((section) => section.trimEnd()).join('\n\n\n')}\n`,
    fitSeconds,
  };
}
