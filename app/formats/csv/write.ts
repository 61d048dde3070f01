import { ownSpelling, plainNumber } from '../../data/spelling.ts';
import { cellText, type Column, type CsvDialect, type Table } from '../../data/table.ts';
import { guardFormula, isMissingText } from './markers.ts';

/** Null, undefined and NaN are missing. */
export type CsvCell = string | number | boolean | null | undefined;

export const USUAL_DIALECT: CsvDialect = { separator: ',', decimal: '.' };

const inQuotes = (text: string) => `"${text.replaceAll('"', '""')}"`;

/** For a number or a date, which needs no guard. */
function valueField(text: string, { separator }: CsvDialect): string {
  return text.includes(separator) ? inQuotes(text) : text;
}

function field(cell: CsvCell, dialect: CsvDialect): string {
  if (cell === null || cell === undefined || Number.isNaN(cell)) return '';
  if (typeof cell !== 'string') return valueField(String(cell).replace('.', dialect.decimal), dialect);
  const text = guardFormula(cell);
  // Other separators are quoted too, because a spreadsheet may be set to split at them.
  return /[",;|\t\r\n]|^[\s#`]|\s$/.test(text) || isMissingText(text) ? inQuotes(text) : valueField(text, dialect);
}

/** Readers skip a row of nothing but separators, and take a run of blanks for one. */
function line(fields: readonly string[], { separator }: CsvDialect): string {
  if (separator === ' ') return `${fields.map((text) => text || 'NA').join(separator)}\n`;
  return `${fields.every((text) => text === '') ? 'NA' : ''}${fields.join(separator)}\n`;
}

export function* csvLines(
  header: readonly string[],
  rows: Iterable<readonly CsvCell[]>,
  dialect: CsvDialect,
): Generator<string> {
  const write = (cell: CsvCell) => field(cell, dialect);
  yield line(header.map(write), dialect);
  for (const row of rows) yield line(row.map(write), dialect);
}

function speller(column: Column, dialect: CsvDialect, sameMark: boolean): (row: number) => string {
  const { type, values } = column;
  const labels = column.labels.map((label) => field(label, dialect));
  if (type === 'nominal') return (row) => labels[values[row]] ?? '';
  if (type !== 'numeric') return (row) => field(ownSpelling(column, row) ?? cellText(column, row), dialect);
  return (row) => {
    if (Number.isNaN(values[row])) return '';
    const own = ownSpelling(column, row);
    // 1.234 from a file with decimal commas would be another number among decimal points.
    const fits = own !== undefined && (sameMark || !/[.,]/.test(own));
    return valueField(fits ? own : plainNumber(column, row, dialect.decimal), dialect);
  };
}

export function* csvTableLines(table: Table, dialect: CsvDialect): Generator<string> {
  const { columns, rowCount, dialect: original = USUAL_DIALECT } = table;
  yield* csvLines(
    columns.map(({ name }) => name),
    [],
    dialect,
  );
  const spellers = columns.map((column) => speller(column, dialect, original.decimal === dialect.decimal));
  for (let row = 0; row < rowCount; row++) {
    const fields = spellers.map((spell) => spell(row));
    yield line(fields, dialect);
  }
}
