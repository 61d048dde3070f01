/** The worker's share of main/service/comparisons.ts. */
import { clusterChanges } from '../../../app/comparison/changes.ts';
import { compareRuns } from '../../../app/comparison/compare.ts';
import { componentSimilarity, type Loadings } from '../../../app/comparison/components.ts';
import type { Clustered, Entrant } from '../../../app/comparison/entrant.ts';
import { movedRows } from '../../../app/comparison/flows.ts';
import { movedTable } from '../../../app/comparison/moved-table.ts';
import { sharedPlots } from '../../../app/comparison/plots.ts';
import { matchRows } from '../../../app/comparison/rows.ts';
import type { Flow } from '../../../app/comparison/types.ts';
import type { Axis } from '../../../app/views/types.ts';
import { writeTableFile } from '../../files/tables.ts';
import type { TaskContext } from './index.ts';

interface Pair {
  readonly runs: readonly Clustered[];
  readonly flow?: Pick<Flow, 'from' | 'to'>;
}

function findMovedRows({ runs: [first, second], flow }: Pair) {
  return movedRows(first, second, matchRows(first.result.rows, second.result.rows), flow);
}

export const comparisonTasks = {
  compareRuns: (runs: readonly Entrant[], { engine }: TaskContext) => compareRuns(runs, engine),

  drawSharedPlots: ({ runs, axes }: { runs: readonly Clustered[]; axes?: readonly Axis[] }, { engine }: TaskContext) =>
    sharedPlots(runs, axes, engine),

  describeChanges: ({ runs: [first, second] }: Pair) =>
    clusterChanges(first, second, matchRows(first.result.rows, second.result.rows)),

  compareComponents: ([first, second]: readonly Loadings[]) => componentSimilarity(first, second),

  findMovedRows,

  writeMovedRows(input: Pair & { path: string }) {
    const [first, second] = input.runs;
    writeTableFile(input.path, movedTable(first, second, findMovedRows(input)), 'csv');
  },
};
