/** Tables from arrays and records. */
import { allocateColumns, cellText, sharedFloats, type Column, type Table } from '../../app/data/table.ts';
import { PukekoError } from '../../app/errors.ts';
import { counted } from '../../app/text.ts';
import type { Cell, Data, Rows } from './types.ts';

export interface TableOptions {
  readonly name?: string;
  /** One for each row. */
  readonly weights?: ArrayLike<number>;
}

function isMissing(cell: Cell): boolean {
  return cell === null || cell === undefined || Number.isNaN(cell instanceof Date ? cell.getTime() : cell);
}

function typeOf(cell: Cell): 'numeric' | 'date' | 'nominal' | undefined {
  if (typeof cell === 'number') return 'numeric';
  if (typeof cell === 'string' || typeof cell === 'boolean') return 'nominal';
  return cell instanceof Date ? 'date' : undefined;
}

function buildColumn(name: string, values: Float64Array, cellAt: (row: number) => Cell): Column {
  const labels = new Map<string, number>();
  let type: Column['type'] | undefined;
  for (let row = 0; row < values.length; row++) {
    const cell = cellAt(row);
    if (isMissing(cell)) {
      values[row] = NaN;
      continue;
    }
    type ??= typeOf(cell);
    if (!type || typeOf(cell) !== type) {
      throw new PukekoError(
        `Row ${row + 1} of ${type ? `the ${type} ` : ''}column "${name}" holds the ${typeof cell} "${String(cell)}". ` +
          'A column holds numbers, dates or labels, with null where a value is missing.',
      );
    }
    if (type === 'nominal' && !labels.has(String(cell))) labels.set(String(cell), labels.size);
    values[row] = (type === 'nominal' ? labels.get(String(cell)) : undefined) ?? Number(cell);
  }
  return { name, type: type ?? 'numeric', labels: [...labels.keys()], values };
}

function buildWeights(given: ArrayLike<number>, rowCount: number): Float64Array {
  if (given.length !== rowCount)
    throw new PukekoError(`The table has ${counted(given.length, 'weight')} for ${counted(rowCount, 'row')}.`);
  const weights = sharedFloats(rowCount);
  weights.set(given);
  const wrong = weights.findIndex((weight) => !(weight >= 0 && weight < Infinity));
  if (wrong >= 0) throw new PukekoError(`Row ${wrong + 1} has the weight ${given[wrong]}. Use a finite number from 0.`);
  return weights;
}

function buildTable(
  names: readonly string[],
  rowCount: number,
  cellAt: (row: number, column: number) => Cell,
  { name = 'table', weights }: TableOptions,
): Table {
  const seen = new Set<string>();
  const repeated = names.find((title) => seen.size === seen.add(title).size);
  if (repeated !== undefined) throw new PukekoError(`Two columns are called "${repeated}". Give each its own name.`);
  const columns = allocateColumns(names.length, rowCount).map((values, column) =>
    buildColumn(names[column], values, (row) => cellAt(row, column)),
  );
  return { name, rowCount, columns, weights: weights ? buildWeights(weights, rowCount) : null };
}

/** A table from an array of cells for each column name. */
export function tableFromColumns(
  columns: Readonly<Record<string, ArrayLike<Cell>>>,
  options: TableOptions = {},
): Table {
  const [names, cells] = [Object.keys(columns), Object.values(columns)];
  const uneven = cells.findIndex(({ length }) => length !== cells[0].length);
  if (uneven >= 0) {
    throw new PukekoError(
      `Column "${names[uneven]}" has ${counted(cells[uneven].length, 'cell')}, but "${names[0]}" has ${cells[0].length}.`,
    );
  }
  return buildTable(names, cells[0]?.length ?? 0, (row, column) => cells[column][row], options);
}

function isArray(row: unknown): boolean {
  return Array.isArray(row) || ArrayBuffer.isView(row);
}

/** A table from a record or an array for each row. Unless `columns` names them, an array's cells are x1, x2, … */
export function tableFromRows(
  rows: Rows,
  options: TableOptions & { readonly columns?: readonly string[] } = {},
): Table {
  const positional = isArray(rows[0]);
  const odd = rows.findIndex((row) => typeof row !== 'object' || row === null || isArray(row) !== positional);
  if (odd >= 0)
    throw new PukekoError(`Row ${odd + 1} is of the wrong kind. Give every row as an array, or as a record.`);
  if (!positional) {
    const records = rows as readonly Record<string, Cell>[];
    const keys = new Set(options.columns);
    if (!options.columns) for (const record of records) for (const key of Object.keys(record)) keys.add(key);
    const names = [...keys];
    return buildTable(names, rows.length, (row, column) => records[row][names[column]], options);
  }
  const arrays = rows as readonly ArrayLike<Cell>[];
  const names = options.columns ?? Array.from(arrays[0], (_, column) => `x${column + 1}`);
  const uneven = arrays.findIndex(({ length }) => length !== names.length);
  if (uneven >= 0)
    throw new PukekoError(
      `Row ${uneven + 1} has ${counted(arrays[uneven].length, 'cell')} for ${counted(names.length, 'column')}.`,
    );
  return buildTable(names, rows.length, (row, column) => arrays[row][column], options);
}

/** `columns` names the cells of rows that are arrays. */
export function asTable(data: Data, columns?: readonly string[]): Table {
  if (Array.isArray(data)) return tableFromRows(data, isArray(data[0]) || data.length === 0 ? { columns } : {});
  if (typeof data === 'object' && data !== null && 'rowCount' in data) return data;
  throw new PukekoError('The data must be a table or an array of rows. Use readTable for a file, or tableFromColumns.');
}

/** A record for each row, with numbers as numbers, other values as text, and null where a value is missing. */
export function tableToRecords({ columns, rowCount }: Table): Record<string, number | string | null>[] {
  const cell = (column: Column, row: number) =>
    column.type === 'numeric' && !Number.isNaN(column.values[row]) ? column.values[row] : cellText(column, row);
  return Array.from({ length: rowCount }, (_, row) =>
    Object.fromEntries(columns.map((column) => [column.name, cell(column, row)])),
  );
}
