/** The worker's share of main/service/comparisons.ts. */
import type { Outcome } from '../../../app/analysis/types.ts';
import { clusterChanges } from '../../../app/comparison/changes.ts';
import { compareRuns } from '../../../app/comparison/compare.ts';
import { componentSimilarity, type Loadings } from '../../../app/comparison/components.ts';
import { narrowed, type Clustered, type Entrant } from '../../../app/comparison/entrant.ts';
import { movedRows } from '../../../app/comparison/flows.ts';
import { movedTable } from '../../../app/comparison/moved-table.ts';
import { sharedPlots, type Basis } from '../../../app/comparison/plots.ts';
import { matchRows } from '../../../app/comparison/rows.ts';
import type { Flow } from '../../../app/comparison/types.ts';
import { sourceRows } from '../../../app/data/rows.ts';
import type { Table } from '../../../app/data/table.ts';
import { likeness } from '../../../app/experiments/likeness.ts';
import type { Axis } from '../../../app/views/types.ts';
import { writeTableFile } from '../../files/tables.ts';
import type { TaskContext } from './index.ts';

interface Pair {
  readonly runs: readonly Clustered[];
  readonly flow?: Pick<Flow, 'from' | 'to'>;
}

function matched({ runs }: Pair) {
  const [first, second] = runs.map(narrowed);
  return [first, second, matchRows(first.result.rows, second.result.rows)] as const;
}

export const comparisonTasks = {
  compareRuns: (runs: readonly Entrant[], { engine }: TaskContext) => compareRuns(runs.map(narrowed), engine),

  drawSharedPlots: (
    { runs, basis, axes }: { runs: readonly Clustered[]; basis: Basis; axes?: readonly Axis[] },
    { engine }: TaskContext,
  ) => sharedPlots(runs.map(narrowed), basis, axes, engine),

  describeChanges: (pair: Pair) => clusterChanges(...matched(pair)),

  measureLikeness: ({ pair, subject }: { pair: readonly Outcome[]; subject: Table }, { engine }: TaskContext) =>
    likeness(pair[0], pair[1], subject, engine),

  compareComponents: ([first, second]: readonly Loadings[]) => componentSimilarity(first, second),

  findMovedRows(pair: Pair) {
    const moved = movedRows(...matched(pair), pair.flow);
    return { ...moved, rows: sourceRows(pair.runs[0].result.kept, moved.rows) };
  },

  writeMovedRows(pair: Pair & { path: string }) {
    const [first, second, match] = matched(pair);
    writeTableFile(pair.path, movedTable(first, second, movedRows(first, second, match, pair.flow)), 'csv');
  },
};
