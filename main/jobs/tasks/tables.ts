/** The worker's share of main/service/tables.ts. */
import { sortRows } from '../../../app/data/sort.ts';
import { histogram } from '../../../app/data/statistics-histogram.ts';
import { columnStatistics } from '../../../app/data/statistics.ts';
import type { Column } from '../../../app/data/table.ts';

export const tableTasks = {
  sortRows: ({ column, descending, rows }: { column: Column; descending: boolean; rows?: Int32Array }) =>
    sortRows(column, descending, rows),
  columnStatistics: (columns: readonly Column[]) => columns.map(columnStatistics),
  histogram: ({ column, classColumn }: { column: Column; classColumn: Column | null }) =>
    histogram(column, classColumn),
};
