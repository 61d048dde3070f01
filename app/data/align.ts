/** Brings new rows into the shape that a model was fitted on. Columns and labels are matched by name. */
import { PukekoError } from '../errors.ts';
import { counted } from '../text.ts';
import { didYouMean, named } from '../wording.ts';
import { requireFinite, type Input } from './features.ts';
import { sourceRow, type Rows } from './rows.ts';
import { ownSpelling, writtenText } from './spelling.ts';
import { cellText, selectRows, sharedFloats, type Column, type CsvDialect, type Table } from './table.ts';

type Decimal = CsvDialect['decimal'] | undefined;

/** Converts each known cell, asking `convert` once for each different spelling. */
function recode(column: Column, convert: (row: number) => number): Float64Array {
  const recoded = sharedFloats(column.values.length).fill(NaN);
  const known = new Map<number | string, number>();
  column.values.forEach((value, row) => {
    if (Number.isNaN(value)) return;
    const key = ownSpelling(column, row) ?? value;
    recoded[row] = known.get(key) ?? convert(row);
    known.set(key, recoded[row]);
  });
  return recoded;
}

function countMissing(values: Float64Array): number {
  return values.reduce((count, value) => count + (Number.isNaN(value) ? 1 : 0), 0);
}

function alignLabels(column: Column, { name, labels }: Input, decimal: Decimal, warnings: string[]): Float64Array {
  const same = column.labels.length === labels.length && labels.every((label, index) => label === column.labels[index]);
  if (column.type === 'nominal' && same) return column.values;
  const indices = new Map(labels.map((label, index) => [label, index]));
  const byNumber = new Map(labels.map((label, index) => [Number(label.trim() || NaN), index]));
  const unseen = new Set<string>();
  const values = recode(column, (row) => {
    const text = writtenText(column, row, decimal) ?? '';
    const plain = cellText(column, row) ?? '';
    // 1 and 1.0 are the label 01, and so is a number that never had a spelling. But 1.10 is not the label 1.1.
    const number = Number(plain.trim() || NaN);
    const counts = Number.isInteger(number) || (column.type === 'numeric' && text.replace(',', '.') === plain);
    const index =
      indices.get(text) ?? (column.type === 'date' ? indices.get(plain) : counts ? byNumber.get(number) : undefined);
    if (index === undefined) unseen.add(text);
    return index ?? NaN;
  });
  if (unseen.size > 0) {
    const rows = counted(countMissing(values) - countMissing(column.values), 'row');
    warnings.push(`Column "${name}" has the unseen ${named('label', [...unseen])} in ${rows}, treated as missing.`);
  }
  return values;
}

/** NaN unless the text is an ISO 8601 date. One without a zone is in UTC, like every date in a table. */
export function parseIsoDate(text: string): number {
  if (!/^\d{4}-\d\d-\d\d(T|$)/.test(text)) return NaN;
  return Date.parse(/T[\d:.]+$/.test(text) ? `${text}Z` : text);
}

function alignNumbers(column: Column, { name, type }: Input, rows: Rows): Float64Array {
  if (column.type === type) return column.values;
  return recode(column, (row) => {
    const text = cellText(column, row) ?? '';
    const value = type === 'date' ? parseIsoDate(text) : text.trim() === '' ? NaN : Number(text);
    if (!Number.isNaN(value)) return value;
    throw new PukekoError(
      `Column "${name}" held ${type === 'date' ? 'dates' : 'numbers'} when the model was fitted, but row ` +
        `${sourceRow(rows, row) + 1} holds "${text}". Correct the value, or set the column's type when reading the file.`,
    );
  });
}

/** The columns with these names, in this order. Throws, naming them, where some are not there. */
export function columnsNamed(table: Table, wanted: readonly { readonly name: string }[]): Column[] {
  const byName = new Map(table.columns.map((column) => [column.name, column]));
  const found = wanted.flatMap(({ name }) => byName.get(name) ?? []);
  if (found.length === wanted.length) return found;
  const absent = wanted.map(({ name }) => name).filter((name) => !byName.has(name));
  for (const { name } of found) byName.delete(name);
  const hint = didYouMean(absent[0], [...byName.keys()]);
  throw new PukekoError(
    `The model needs the ${named('column', absent)}, which "${table.name}" lacks.${hint} ` +
      'Columns are matched by name: add or rename what is missing.',
  );
}

/** These columns alone, in this order and with these labels. Cells that need no change are shared, unless `rows` is given. */
export function alignTable(table: Table, inputs: readonly Input[], rows?: Rows): { table: Table; warnings: string[] } {
  const warnings: string[] = [];
  const wanted = { ...table, columns: columnsNamed(table, inputs) };
  const chosen = rows ? selectRows(wanted, rows) : wanted;
  const columns = chosen.columns.map((column, index): Column => {
    const input = inputs[index];
    const { name, type, labels } = input;
    const values =
      type === 'nominal'
        ? alignLabels(column, input, table.dialect?.decimal, warnings)
        : alignNumbers(column, input, rows);
    const aligned = { name, type, labels, values, dateFormat: column.dateFormat };
    requireFinite(aligned, rows);
    return aligned;
  });
  return { table: { ...chosen, columns }, warnings };
}
