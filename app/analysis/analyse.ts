/** One run: choose the columns and rows, fit or take a model, then apply and judge it. */
import type { Algorithm, AnyProjection, Model } from '../algorithms/algorithm.ts';
import { dataAdvice } from '../algorithms/data-advice.ts';
import { algorithmNamed } from '../algorithms/registry.ts';
import { UsageError } from '../errors.ts';
import { definedMetrics } from '../evaluation/evaluate.ts';
import { filterRows } from '../preparation/row-filter.ts';
import { named } from '../wording.ts';
import { algorithmOf } from './arrangement/clusterer.ts';
import { fitModel, requireRows, type AnalysisContext, type Fit } from './fit.ts';
import { judgeClusters } from './judge.ts';
import { modelReport, rowsReport } from './model-report.ts';
import { inputsOf, prepareTable } from './prepare.ts';
import { requireRolesFit } from './roles.ts';
import type { AnalysisInput, Outcome } from './types.ts';

function requireMode(algorithm: Algorithm, { settings: { evaluation }, testTable, model }: AnalysisInput): void {
  if (evaluation.mode === 'test' && !testTable) throw new UsageError('Choose the test rows to judge the model on.');
  if (evaluation.mode === 'training' || evaluation.mode === 'test') return;
  if (model) throw new UsageError('A split or cross-validation fits anew, so it cannot judge a loaded model.');
  if (evaluation.mode === 'cross-validation' && !algorithm.density) {
    throw new UsageError(`Cross-validation needs a density model, which ${algorithm.name} is not. Use em or a split.`);
  }
}

function adoptModel(model: Model, { table, settings }: AnalysisInput): Fit {
  const ignored = new Set(settings.roles.ignored.map((index) => table.columns[index].name));
  const needed = inputsOf(model)
    .map(({ name }) => name)
    .filter((name) => ignored.has(name));
  const { rows: kept, warnings } = filterRows(table, settings.rows);
  if (needed.length > 0)
    warnings.push(`The model needs the ignored ${named('column', needed)}, and uses what is there.`);
  return { model, kept, heldOut: null, trace: [], warnings };
}

function describeProjection(algorithm: AnyProjection, { model, coordinates }: Fit, ownRows: boolean) {
  const summary = algorithm.summarise(model);
  const placed = ownRows && coordinates && { coordinates };
  return { kind: algorithm.kind, summary, ...placed, metrics: summary.metrics, warnings: [], report: '' };
}

/** Applies a fit to the rows that the settings name, and judges it there. */
export function outcomeOf(fit: Fit, input: AnalysisInput, context: AnalysisContext, fitSeconds: number): Outcome {
  const { model, fitted, heldOut } = fit;
  const algorithm = algorithmOf(model);
  const testTable = input.settings.evaluation.mode === 'test' ? input.testTable : undefined;
  const subject = testTable ?? input.table;
  const rows = testTable ? null : fit.kept;
  const prepared =
    fitted && !testTable && !heldOut
      ? { table: fitted, warnings: [] }
      : prepareTable(model, subject, context.engine, { rows });
  const result =
    algorithm.kind === 'clusterer'
      ? judgeClusters({ algorithm, input, fit, subject, rows, prepared: prepared.table }, context)
      : describeProjection(algorithm, fit, prepared.table === fitted);
  const clustering = result.kind === 'clusterer' ? result.clustering : undefined;
  const analysed = { fitted, subject, inputs: inputsOf(model), rows, excludable: !testTable, clustering };
  const advice = [...dataAdvice(algorithm, model, analysed), ...(fit.advice ?? [])];
  const filtered = fit.kept && rowsReport(input.settings.rows, fit.kept.length, input.table.rowCount);
  const sections = [fit.trace.join('\n'), filtered, modelReport(algorithm, model), result.report];
  return {
    ...result,
    model,
    subject: testTable ? 'testTable' : 'table',
    rowCount: prepared.table.rowCount,
    ...(rows && { kept: { rows, of: subject.rowCount } }),
    metrics: definedMetrics(result.metrics),
    ...(advice.length > 0 && { advice }),
    ...(fit.remarks?.length && { remarks: fit.remarks }),
    warnings: [...new Set([...fit.warnings, ...prepared.warnings, ...result.warnings])],
    report: `${sections.flatMap((section) => section?.trimEnd() || []).join('\n\n\n')}\n`,
    fitSeconds,
  };
}

export function analyse(input: AnalysisInput, context: AnalysisContext): Outcome {
  const start = performance.now();
  const { settings, table } = input;
  requireRows((settings.evaluation.mode === 'test' && input.testTable) || table);
  requireRolesFit(table, settings.roles);
  requireMode(algorithmNamed(input.model?.algorithm ?? settings.algorithm), input);
  const fit = input.model ? adoptModel(input.model, input) : fitModel(input, context);
  return outcomeOf(fit, input, context, (performance.now() - start) / 1000 - (fit.applySeconds ?? 0));
}
