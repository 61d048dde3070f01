import { cellText, type Column, type Table } from '../../data/table.ts';
import { guardFormula, isMissingText } from './markers.ts';

/** Null, undefined and NaN are missing. */
export type CsvCell = string | number | boolean | null | undefined;

function field(cell: CsvCell): string {
  if (typeof cell !== 'string') return cell === null || cell === undefined || Number.isNaN(cell) ? '' : String(cell);
  const text = guardFormula(cell);
  // Other separators are quoted too, because a spreadsheet may be set to split at them.
  return /[",;|\t\r\n]|^[\s#`]|\s$/.test(text) || isMissingText(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** Readers skip a row of nothing but commas. */
function line(fields: readonly string[]): string {
  return `${fields.every((text) => text === '') ? 'NA' : ''}${fields.join(',')}\n`;
}

export function* csvLines(header: readonly string[], rows: Iterable<readonly CsvCell[]>): Generator<string> {
  yield line(header.map(field));
  for (const row of rows) yield line(row.map(field));
}

function speller(column: Column): (row: number) => string {
  const { type, values } = column;
  if (type === 'numeric') return (row) => field(values[row]);
  const labels = column.labels.map(field);
  return type === 'nominal' ? (row) => labels[values[row]] ?? '' : (row) => field(cellText(column, row));
}

export function* csvTableLines({ columns, rowCount }: Table): Generator<string> {
  yield line(columns.map(({ name }) => field(name)));
  const spellers = columns.map(speller);
  for (let row = 0; row < rowCount; row++) yield line(spellers.map((spell) => spell(row)));
}
