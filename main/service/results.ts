import { hasLoadings } from '../../app/algorithms/summary.ts';
import { subjectAssignments } from '../../app/analysis/outcome-json.ts';
import type { Outcome } from '../../app/analysis/types.ts';
import type { resultMethods, RowSelection } from '../../app/api/results.ts';
import { sourceRows } from '../../app/data/rows.ts';
import { cellText } from '../../app/data/table.ts';
import { PukekoError } from '../../app/errors.ts';
import type { Components } from '../../app/views/components.ts';
import { plotColumns } from '../../app/views/point-columns.ts';
import { gather, rowsHolding } from '../../app/views/points.ts';
import type { Axis } from '../../app/views/types.ts';
import type { HandlersOf, ServiceContext } from './context.ts';
import type { Core } from './core.ts';
import { runMap } from './maps.ts';

/** The components fitted for a clustering's plots. They last as long as its fitted outcome stays cached. */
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
  const { run: detail, outcome, fitted, subject, subjectId } = await context.finishedRun(runId);
  const applied = outcome.subject === 'testTable' || detail.request.modelRunId !== undefined;
  const { className, identifiers } = await roleNames(runId, context);
  // No view reads the report, which can be megabytes to copy to a worker.
  const run = { outcome: { ...outcome, report: '' }, subject, subjectId, className, identifiers, applied };
  return { run, outcome, fitted, components: fittedComponents.get(fitted) };
}

async function mapFor(axes: readonly Axis[] | undefined, runId: number, core: Core) {
  return axes?.some(({ kind }) => kind === 'map') ? runMap(core, runId) : undefined;
}

async function cellsOf({ runId, column, rows }: { runId: number; column: number; rows: Int32Array }, core: Core) {
  const { columns, rowCount } = (await core.finishedRun(runId)).subject;
  if (column >= columns.length)
    throw new PukekoError(`There is no column ${column + 1}. The last is ${columns.length}.`);
  const outside = rows.find((row) => row < 0 || row >= rowCount);
  if (outside !== undefined) throw new PukekoError(`There is no row ${outside + 1}. The last is ${rowCount}.`);
  return { column: columns[column], rows };
}

/** `rows` are the dataset's. */
function selectionOf(outcome: Outcome, rows: Int32Array): RowSelection {
  if (outcome.kind !== 'clusterer') return { rows, clusters: null };
  return { rows, clusters: gather(subjectAssignments(outcome, outcome.clustering.assignments), rows, Int32Array) };
}

export const resultHandlers: HandlersOf<typeof resultMethods, Core> = {
  'results.get': async ({ runId }, context) => context.compute('describeResult', (await viewedRun(runId, context)).run),

  'results.report': async ({ runId }, context) => (await context.finishedRun(runId)).outcome.report,

  async 'results.scatter'({ runId, axes, earlier }, core) {
    // The map comes first, as the clusters may be changed while it is computed.
    const map = await mapFor(axes, runId, core);
    const { run, fitted, components } = await viewedRun(runId, core);
    const drawn = await core.compute('drawScatter', { run, components, map, axes, earlier });
    if (drawn.fitted !== undefined) fittedComponents.set(fitted, drawn.fitted);
    return drawn.scatter;
  },

  async 'results.plotColumns'({ runId }, core) {
    const { identifiers, className } = await roleNames(runId, core);
    return plotColumns((await core.finishedRun(runId)).subject, identifiers, className);
  },

  'results.pointClasses': async (request, core) => core.compute('classifyPoints', await cellsOf(request, core)),

  'results.pointLabels': async (request, core) => core.compute('labelPoints', await cellsOf(request, core)),

  async 'results.rowsWithin'({ runId, axes, ranges }, core) {
    const map = await mapFor(axes, runId, core);
    const { run, outcome, components } = await viewedRun(runId, core);
    return selectionOf(outcome, await core.compute('findRowsWithin', { run, components, map, axes, ranges }));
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
