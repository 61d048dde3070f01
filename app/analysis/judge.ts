/** Applies a clusterer's model to the subject, and judges it on the rows that the evaluation mode names. */
import type { Clusterer, Clustering } from '../algorithms/algorithm.ts';
import type { Rows } from '../data/rows.ts';
import { selectRows, type Table } from '../data/table.ts';
import { classesOf, evaluateClasses, MOST_CLASSES, NO_CLASS_EVALUATION } from '../evaluation/classes.ts';
import { evaluateShape, tally } from '../evaluation/evaluate.ts';
import { classesReport, crossValidationReport, qualityReport, tallyReport } from '../evaluation/report.ts';
import type { Metrics } from '../evaluation/types.ts';
import { counted } from '../text.ts';
import { crossValidatedLogLikelihood } from './cross-validation.ts';
import type { AnalysisContext, Fit } from './fit.ts';
import { inputsOf } from './prepare.ts';
import type { AnalysisInput } from './types.ts';

interface Case {
  readonly algorithm: Clusterer;
  readonly input: AnalysisInput;
  readonly fit: Fit;
  readonly subject: Table;
  /** The subject's rows that are analysed, and those rows as the algorithm sees them. */
  readonly rows: Rows;
  readonly prepared: Table;
}

function pick({ assignments, logDensity }: Clustering, rows: Int32Array): Clustering {
  return {
    assignments: rows.map((row) => assignments[row]),
    logDensity: logDensity && Float64Array.from(rows, (row) => logDensity[row]),
  };
}

/** Marks every other row as noise, which leaves it out of a figure without a copy of the table. */
function onlyRows(assignments: Int32Array, rows: Int32Array): Int32Array {
  const masked = new Int32Array(assignments.length).fill(-1);
  for (const row of rows) masked[row] = assignments[row];
  return masked;
}

function judgeByClass({ input, fit, subject, rows }: Case, assignments: Int32Array, clusterCount: number) {
  const { classColumn } = input.settings.roles;
  if (classColumn === null) return { metrics: {}, table: null, warnings: [], report: '' };
  const { name } = input.table.columns[classColumn];
  const unjudged = (reason: string) => ({
    ...NO_CLASS_EVALUATION,
    warnings: [`The class "${name}" cannot judge the clusters: ${reason}.`],
    report: '',
  });
  const column = subject.columns.find((candidate) => candidate.name === name);
  if (!column) return unjudged('the test rows have no such column');
  const classes = classesOf(rows ? selectRows({ ...subject, columns: [column] }, rows).columns[0] : column);
  if (!classes) return unjudged(`it has more than ${MOST_CLASSES} different values`);
  const indices = fit.heldOut?.map((row) => classes.indices[row]) ?? classes.indices;
  const evaluation = evaluateClasses({ names: classes.names, indices }, assignments, clusterCount);
  if (evaluation.judgedCount === 0) return unjudged('it is missing in every row');

  const warnings: string[] = [];
  const unknown = indices.length - evaluation.judgedCount;
  if (unknown > 0)
    warnings.push(`The class "${name}" is missing in ${counted(unknown, 'row')}, which its figures skip.`);
  if (inputsOf(fit.model).some((input) => input.name === name)) {
    warnings.push(`The model was fitted with the class "${name}" among its columns, which flatters the agreement.`);
  }
  return { ...evaluation, warnings, report: classesReport(name, evaluation) };
}

function crossValidate(
  { algorithm, input, fit: { plan, kept } }: Case,
  context: AnalysisContext,
): { metrics: Metrics; report: string } {
  const { evaluation } = input.settings;
  if (evaluation.mode !== 'cross-validation' || !plan) return { metrics: {}, report: '' };
  const score = crossValidatedLogLikelihood(algorithm, { plan, kept }, evaluation, context);
  return { metrics: { crossValidatedLogLikelihood: score }, report: crossValidationReport(evaluation.folds, score) };
}

export function judgeClusters(given: Case, context: AnalysisContext) {
  const { algorithm, prepared, fit } = given;
  const { model, fitted, training, heldOut } = fit;
  const { engine } = context;
  context.progress({ message: 'Evaluating' });
  const summary = algorithm.summarise(model);
  const { clusterCount } = summary;
  const clustering = training && fitted === prepared ? training : algorithm.apply(model, prepared, engine);
  const judged = heldOut ? pick(clustering, heldOut) : clustering;
  const counts = tally(judged, clusterCount);
  const measured = heldOut ? onlyRows(clustering.assignments, heldOut) : clustering.assignments;
  const shape = evaluateShape(prepared, model.features, summary, measured, engine);
  const byClass = judgeByClass(given, judged.assignments, clusterCount);
  const validation = crossValidate(given, context);
  const { logLikelihood } = counts;
  const quality = { ...shape.metrics, ...byClass.metrics };
  const sections = [
    training && tallyReport('training', tally(training, clusterCount)),
    judged !== training && tallyReport('testing', counts),
    validation.report,
    byClass.report,
    qualityReport(quality, shape.silhouettes),
  ];
  return {
    kind: algorithm.kind,
    summary,
    clustering,
    sizes: heldOut ? tally(clustering, clusterCount).sizes : counts.sizes,
    heldOut,
    classes: byClass.table,
    silhouettes: shape.silhouettes,
    metrics: {
      ...summary.metrics,
      ...(logLikelihood !== undefined && { logLikelihood }),
      ...validation.metrics,
      ...quality,
    },
    warnings: byClass.warnings,
    report: sections.filter(Boolean).join('\n\n\n'),
  };
}
