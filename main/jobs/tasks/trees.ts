/** The worker's share of main/service/trees.ts. */
import { PukekoError } from '../../../app/errors.ts';
import { clusteredHeatMap, type HeatMapChoices } from '../../../app/views/trees/heat-map.ts';
import { layOutTree } from '../../../app/views/trees/layout.ts';
import { ownMerges, rowLine, type NamedRun } from '../../../app/views/trees/lines.ts';
import type { TaskContext } from './index.ts';

export const treeTasks = {
  drawDendrogram(run: NamedRun) {
    const merges = ownMerges(run);
    if (!merges) throw new PukekoError('This run has no tree of these rows. Run Hierarchical on all of them.');
    const { tree, order } = layOutTree(merges);
    return rowLine(run, order, tree);
  },

  drawHeatMap: ({ run, choices }: { run: NamedRun; choices: HeatMapChoices }, { engine }: TaskContext) =>
    clusteredHeatMap(run, choices, engine),
};
