/** Pages, statistics and histograms of a dataset. */
import { z } from 'zod';
import type { ColumnType } from '../data/table.ts';
import type { ColumnStatistics } from '../data/statistics.ts';
import type { Histogram } from '../data/statistics-histogram.ts';
import { id, takes } from './method.ts';

export type { ColumnStatistics, Histogram };

export interface TableColumns {
  readonly rowCount: number;
  readonly names: readonly string[];
  readonly types: readonly ColumnType[];
  readonly weighted: boolean;
}

const MOST_PAGE_ROWS = 500;
const MOST_PAGE_COLUMNS = 100;

const index = z.int().nonnegative();
const rows = z.instanceof(Int32Array);
const columns = z.array(index).max(MOST_PAGE_COLUMNS);

export const tableMethods = {
  'tables.columns': takes({ datasetId: id }).gives<TableColumns>(),
  /** A list of cells for each column. A number comes as one unless its file spelled it otherwise, and null is missing. */
  'tables.cells': takes({
    datasetId: id,
    rows: rows.refine(({ length }) => length <= MOST_PAGE_ROWS, `must list ${MOST_PAGE_ROWS} rows at most`),
    columns,
  }).gives<(string | number | null)[][]>(),
  /** A stretch of the rows, or of those listed, as sorted by a column. */
  'tables.order': takes({
    datasetId: id,
    column: index,
    descending: z.boolean(),
    rows: rows.optional(),
    start: index,
    count: index,
  }).gives<Int32Array>(),
  'tables.statistics': takes({ datasetId: id, columns }).gives<ColumnStatistics[]>(),
  /** Null for a column with nothing to count: text, or no known value. */
  'tables.histogram': takes({ datasetId: id, column: index, classColumn: index.nullable() }).gives<Histogram | null>(),
};
