import type { ColumnStatistics, tableMethods } from '../../app/api/tables.ts';
import { ownSpelling } from '../../app/data/spelling.ts';
import { cellText, type Column, type Table } from '../../app/data/table.ts';
import { PukekoError } from '../../app/errors.ts';
import type { HandlersOf, ServiceContext } from './context.ts';

const LONGEST_CELL = 300;

/** Both live as long as their table stays in the service's cache. */
const lastSorts = new WeakMap<Table, { column: number; descending: boolean; order: Promise<Int32Array> }>();
const knownStatistics = new WeakMap<Column, ColumnStatistics>();

function columnAt(table: Table, index: number): Column {
  if (index < table.columns.length) return table.columns[index];
  throw new PukekoError(`"${table.name}" has no column ${index + 1}: it has ${table.columns.length}.`);
}

function checkRows(table: Table, rows: Int32Array | undefined): void {
  const stray = rows?.find((row) => row < 0 || row >= table.rowCount);
  if (stray !== undefined) throw new PukekoError(`"${table.name}" has no row ${stray + 1}: it has ${table.rowCount}.`);
}

function cellAt(column: Column, row: number): string | number | null {
  const own = ownSpelling(column, row);
  if (own !== undefined) return own;
  if (column.type === 'numeric') return Number.isNaN(column.values[row]) ? null : column.values[row];
  const text = cellText(column, row);
  return text !== null && text.length > LONGEST_CELL ? `${text.slice(0, LONGEST_CELL)}…` : text;
}

/** Sorts once, however many pages are then asked for. */
function wholeOrder(table: Table, column: number, descending: boolean, context: ServiceContext): Promise<Int32Array> {
  const last = lastSorts.get(table);
  if (last?.column === column && last.descending === descending) return last.order;
  const order = context.compute('sortRows', { column: columnAt(table, column), descending });
  lastSorts.set(table, { column, descending, order });
  order.catch(() => lastSorts.delete(table));
  return order;
}

export const tableHandlers: HandlersOf<typeof tableMethods> = {
  async 'tables.columns'({ datasetId }, context) {
    const { rowCount, columns, weights } = await context.table(datasetId);
    const names = columns.map(({ name }) => name);
    return { rowCount, names, types: columns.map(({ type }) => type), weighted: weights !== null };
  },

  async 'tables.cells'({ datasetId, rows, columns }, context) {
    const table = await context.table(datasetId);
    checkRows(table, rows);
    return columns.map((index) => Array.from(rows, (row) => cellAt(columnAt(table, index), row)));
  },

  async 'tables.order'({ datasetId, column, descending, rows, start, count }, context) {
    const table = await context.table(datasetId);
    checkRows(table, rows);
    const order = rows
      ? context.compute('sortRows', { column: columnAt(table, column), descending, rows })
      : wholeOrder(table, column, descending, context);
    return (await order).slice(start, start + count);
  },

  async 'tables.statistics'({ datasetId, columns: indices }, context) {
    const table = await context.table(datasetId);
    const columns = indices.map((index) => columnAt(table, index));
    const unknown = columns.filter((column) => !knownStatistics.has(column));
    const found = unknown.length > 0 ? await context.compute('columnStatistics', unknown) : [];
    found.forEach((statistics, index) => knownStatistics.set(unknown[index], statistics));
    return columns.flatMap((column) => knownStatistics.get(column) ?? []);
  },

  async 'tables.histogram'({ datasetId, column, classColumn }, context) {
    const table = await context.table(datasetId);
    return context.compute('histogram', {
      column: columnAt(table, column),
      classColumn: classColumn === null ? null : columnAt(table, classColumn),
    });
  },
};
