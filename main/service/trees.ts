import type { treeMethods } from '../../app/api/trees.ts';
import { PukekoError } from '../../app/errors.ts';
import { pointClasses } from '../../app/views/point-columns.ts';
import type { NamedRun } from '../../app/views/trees/lines.ts';
import type { HandlersOf, ServiceContext } from './context.ts';
import { viewedRun } from './results.ts';

async function namedRun(runId: number, context: ServiceContext): Promise<NamedRun> {
  const { datasetId, roles } = context.run(runId);
  const { columns } = await context.table(datasetId);
  return {
    ...(await viewedRun(runId, context)).run,
    identifiers: roles.identifiers.map((index) => columns[index].name),
  };
}

export const treeHandlers: HandlersOf<typeof treeMethods> = {
  'trees.dendrogram': async ({ runId }, context) => context.compute('drawDendrogram', await namedRun(runId, context)),

  'trees.heatMap': async ({ runId, ...choices }, context) =>
    context.compute('drawHeatMap', { run: await namedRun(runId, context), choices }),

  async 'trees.bars'({ datasetId, columns, rows }, context) {
    const table = await context.table(datasetId);
    return columns.map((index) => {
      if (index < table.columns.length) return pointClasses(table.columns[index], rows);
      throw new PukekoError(`There is no column ${index + 1}. The last is ${table.columns.length}.`);
    });
  },
};
