import { hasLoadings } from '../../app/algorithms/summary.ts';
import { subjectAssignments } from '../../app/analysis/outcome-json.ts';
import type { Outcome } from '../../app/analysis/types.ts';
import type { resultMethods, RowSelection } from '../../app/api/results.ts';
import { sourceRows } from '../../app/data/rows.ts';
import { cellText } from '../../app/data/table.ts';
import { PukekoError } from '../../app/errors.ts';
import type { Components } from '../../app/views/components.ts';
import { gather, rowsHolding } from '../../app/views/points.ts';
import type { HandlersOf, ServiceContext } from './context.ts';

/** The components fitted for a clustering's plots. They last as long as its outcome stays cached. */
const fittedComponents = new WeakMap<Outcome, Components | null>();

/** Roles index the table that was fitted. A test file has the same columns by name, but maybe not by position. */
async function roleNames(runId: number, context: ServiceContext) {
  const { datasetId, roles } = context.run(runId);
  const { columns } = await context.table(datasetId);
  return {
    className: roles.classColumn === null ? null : columns[roles.classColumn].name,
    identifiers: roles.identifiers.map((index) => columns[index].name),
  };
}

export async function viewedRun(runId: number, context: ServiceContext) {
  const { run: detail, outcome, subject, subjectId } = await context.finishedRun(runId);
  const applied = outcome.subject === 'testTable' || detail.request.modelRunId !== undefined;
  const { className } = await roleNames(runId, context);
  // No view reads the report, which can be megabytes to copy to a worker.
  const run = { outcome: { ...outcome, report: '' }, subject, subjectId, className, applied };
  return { run, outcome, components: fittedComponents.get(outcome) };
}

/** `rows` are the dataset's. */
function selectionOf(outcome: Outcome, rows: Int32Array): RowSelection {
  if (outcome.kind !== 'clusterer') return { rows, clusters: null };
  return { rows, clusters: gather(subjectAssignments(outcome, outcome.clustering.assignments), rows, Int32Array) };
}

export const resultHandlers: HandlersOf<typeof resultMethods> = {
  'results.get': async ({ runId }, context) => context.compute('describeResult', (await viewedRun(runId, context)).run),

  'results.report': async ({ runId }, context) => (await context.finishedRun(runId)).outcome.report,

  async 'results.scatter'({ runId, axes }, context) {
    const { run, outcome, components } = await viewedRun(runId, context);
    const drawn = await context.compute('drawScatter', { run, components, axes });
    if (drawn.fitted !== undefined) fittedComponents.set(outcome, drawn.fitted);
    return drawn.scatter;
  },

  async 'results.rowsWithin'({ runId, axes, ranges }, context) {
    const { run, outcome, components } = await viewedRun(runId, context);
    return selectionOf(outcome, await context.compute('findRowsWithin', { run, components, axes, ranges }));
  },

  async 'results.rowsOf'({ runId, group }, context) {
    const { outcome } = await context.finishedRun(runId);
    if (outcome.kind !== 'clusterer') throw new PukekoError('This run has no clusters. Choose a clustering run.');
    const { assignments, outliers = [] } = outcome.clustering;
    const positions = group === 'outliers' ? rowsHolding(outliers, 1) : rowsHolding(assignments, group);
    return selectionOf(outcome, sourceRows(outcome.kept?.rows, positions));
  },

  async 'results.exportLoadings'({ runId }, context) {
    const { summary } = (await context.finishedRun(runId)).outcome;
    if (!hasLoadings(summary)) throw new PukekoError('This run has no loadings. Choose a PCA run.');
    return context.offer(`loadings-${runId}.csv`, (path) => context.compute('writeLoadings', { summary, path }));
  },

  async 'results.rowName'({ runId, row }, context) {
    const { subject } = await context.finishedRun(runId);
    if (row >= subject.rowCount) throw new PukekoError(`There is no row ${row + 1}. The last is ${subject.rowCount}.`);
    const { identifiers } = await roleNames(runId, context);
    const columns = subject.columns.filter(({ name }) => identifiers.includes(name));
    return columns.flatMap((column) => cellText(column, row) ?? []).join(', ') || null;
  },
};
