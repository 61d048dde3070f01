import { setImmediate } from 'node:timers/promises';
import type { comparisonMethods } from '../../app/api/comparisons.ts';
import { isClustered, isProjected, resultOf, type Entrant } from '../../app/comparison/entrant.ts';
import type { Table } from '../../app/data/table.ts';
import { PukekoError, UsageError } from '../../app/errors.ts';
import type { HandlersOf, ServiceContext } from './context.ts';
import type { Core } from './core.ts';
import { runMap } from './maps.ts';

/** The work grows with the square of this. */
const MOST_RUNS = 100;

/** Follows PCA scores back to the dataset whose rows they are. */
function rootOf(datasetId: number, context: ServiceContext): number {
  try {
    const { origin } = context.dataset(datasetId);
    if (origin.kind !== 'scores') return datasetId;
    const { request, evaluation } = context.run(origin.runId);
    const source = (evaluation.mode === 'test' && request.testDatasetId) || request.datasetId;
    // A source is older than its scores, which also rules out a circle.
    return source < datasetId ? rootOf(source, context) : datasetId;
  } catch (error) {
    // The PCA run has been deleted. The rows may still match by their cells.
    if (error instanceof PukekoError) return datasetId;
    throw error;
  }
}

/** One after another, so that other requests get their turn. Runs share each table, so it is copied to a worker once. */
async function loadEntrants(runIds: readonly number[], context: ServiceContext): Promise<Entrant[]> {
  if (runIds.length > MOST_RUNS) {
    throw new UsageError(`${runIds.length} runs are too many to compare at once. Choose ${MOST_RUNS} or fewer.`);
  }
  const tables = new Map<number, Table>();
  const tableOf = async (id: number) => {
    const table = tables.get(id) ?? (await context.table(id));
    tables.set(id, table);
    return table;
  };
  const entrants: Entrant[] = [];
  for (const run of runIds.map((id) => context.run(id))) {
    const table = await tableOf(run.datasetId);
    const { testDatasetId } = run.request;
    const entrant = { run, table, testName: testDatasetId ? context.dataset(testDatasetId).name : null, result: null };
    if (run.status !== 'done') {
      entrants.push(entrant);
      continue;
    }
    const { outcome, subjectId } = await context.finishedRun(run.id);
    const identifiers = run.roles.identifiers.map((index) => table.columns[index].name);
    const sourceOf = async (datasetId: number) => ({ datasetId, table: await tableOf(datasetId), identifiers });
    const rootId = rootOf(subjectId, context);
    const rows = { ...(await sourceOf(subjectId)), root: rootId === subjectId ? undefined : await sourceOf(rootId) };
    entrants.push({ ...entrant, result: resultOf(outcome, rows) });
    await setImmediate();
  }
  return entrants;
}

async function loadKind<Kind extends Entrant>(
  runIds: readonly number[],
  context: ServiceContext,
  isKind: (entrant: Entrant) => entrant is Kind,
  what: string,
): Promise<Kind[]> {
  return (await loadEntrants(runIds, context)).map((entrant) => {
    if (isKind(entrant)) return entrant;
    throw new PukekoError(`Run ${entrant.run.id} has no ${what}. Choose a finished run that has.`);
  });
}

const loadClusterings = (runIds: readonly number[], context: ServiceContext) =>
  loadKind(runIds, context, isClustered, 'clusters');

export const comparisonHandlers: HandlersOf<typeof comparisonMethods, Core> = {
  async 'comparisons.get'({ runIds }, context) {
    if (runIds.length < 2) throw new UsageError('Choose at least two runs to compare.');
    return context.compute('compareRuns', await loadEntrants(runIds, context));
  },

  async 'comparisons.plots'({ runIds, axes }, core) {
    const runs = await loadClusterings(runIds, core);
    const { model } = await core.fittedOutcome(runIds[0]);
    const map = axes?.some(({ kind }) => kind === 'map') ? await runMap(core, runIds[0]) : undefined;
    return core.compute('drawSharedPlots', { runs, basis: { model, map }, axes });
  },

  'comparisons.changes': async ({ from, to }, context) =>
    context.compute('describeChanges', { runs: await loadClusterings([from, to], context) }),

  'comparisons.movedRows': async ({ from, to, flow }, context) =>
    context.compute('findMovedRows', { runs: await loadClusterings([from, to], context), flow }),

  async 'comparisons.exportMovedRows'({ from, to, flow }, context) {
    const runs = await loadClusterings([from, to], context);
    const write = (path: string) => context.compute('writeMovedRows', { runs, flow, path });
    return context.offer(`moved-rows-${from}-to-${to}.csv`, write);
  },

  async 'comparisons.components'({ from, to }, context) {
    const projections = await loadKind([from, to], context, isProjected, 'components');
    const runs = projections.map(({ run, result: { inputs, loadings, matrixKind } }) => ({
      run,
      result: { inputs, loadings, matrixKind },
    }));
    return context.compute('compareComponents', runs);
  },
};
