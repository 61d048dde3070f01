/** The worker's share of main/service/preparation.ts. */
import { previewTable, reviewRun, reviewTable, type PreparationSettings } from '../../../app/analysis/review.ts';
import type { Outcome } from '../../../app/analysis/types.ts';
import type { JoinPreview } from '../../../app/api/preparation.ts';
import { writtenText } from '../../../app/data/spelling.ts';
import { sum } from '../../../app/data/sum.ts';
import type { Table } from '../../../app/data/table.ts';
import { rowsWhere } from '../../../app/preparation/conditions.ts';
import {
  addedColumns,
  joinObstacle,
  joinTables,
  keysText,
  matchRows,
  type JoinKeys,
} from '../../../app/preparation/join.ts';
import { datasetTasks } from './datasets.ts';
import type { TaskContext } from './index.ts';

const PREVIEWED = { rows: 8, columns: 12 };

interface Preparing {
  readonly settings: PreparationSettings;
  readonly table: Table;
}

interface Joining {
  readonly table: Table;
  readonly other: Table;
  readonly keys?: JoinKeys;
}

export const preparationTasks = {
  reviewTable: ({ settings, table }: Preparing) => reviewTable(settings, table),
  previewRecipe: ({ settings, table }: Preparing, context: TaskContext) => previewTable(settings, table, context),
  reviewRun: ({ subject, ...outcome }: Pick<Outcome, 'model' | 'kept'> & { subject: Table }) =>
    reviewRun(outcome, subject),
  countRows: ({ table, condition }: { table: Table; condition: string }) => sum(rowsWhere(condition, table)),

  previewJoin({ table, other, keys }: Joining): JoinPreview {
    const match = matchRows(table, other, keys);
    const { rows, matchedCount, problems } = match;
    const first = rows.slice(0, PREVIEWED.rows);
    const added = other.rowCount > 0 ? addedColumns(other, { ...match, rows: first }) : [];
    const columns = [table.columns[match.keys.own], ...added.slice(0, PREVIEWED.columns)];
    return {
      ...{ keys: match.keys, matchedCount, problems },
      obstacle: joinObstacle(table, other, match),
      header: columns.map(({ name }) => name),
      rows: Array.from(first, (_, row) => columns.map((column) => writtenText(column, row))),
    };
  },

  join({ table, other, keys }: Joining) {
    const match = matchRows(table, other, keys);
    const made = datasetTasks.prepareTable(joinTables(table, other, match));
    return { made, keys: keysText(match.keys, table, other) };
  },
};
