/** Columns as a person names them: by number from 1, `first`, `last`, range or name. */
import { UsageError } from '../errors.ts';
import { counted } from '../text.ts';
import { didYouMean } from '../wording.ts';
import type { Table } from './table.ts';

const RANGE = /^(\d+|first|last)\s*-\s*(\d+|first|last)$/;

/** A position wins over a name that looks like one, such as a year, unless the table has no such position. */
export function columnIndex({ columns, name }: Table, reference: string, flag: string): number {
  const count = columns.length;
  const position =
    reference === 'first' ? 1 : reference === 'last' ? count : /^\d+$/.test(reference) ? Number(reference) : 0;
  if (position >= 1 && position <= count) return position - 1;
  const names = columns.map((column) => column.name);
  if (names.includes(reference)) return names.indexOf(reference);
  throw new UsageError(
    `${flag}: "${name}" has no column "${reference}".${didYouMean(reference, names)} ` +
      `Give a name, or a number from 1 for one of its ${counted(count, 'column')}. "pukeko info FILE" lists them.`,
  );
}

/** A list with commas between its parts, in the order given. */
export function columnIndices(table: Table, list: string, flag: string): number[] {
  const names = new Set(table.columns.map(({ name }) => name));
  const isName = (text: string) => names.has(text);
  const parts =
    list.includes(',') && isName(list) ? [list] : list.split(',').map((part) => (isName(part) ? part : part.trim()));
  const indices = parts.flatMap((part) => {
    const ends = RANGE.exec(part)?.slice(1);
    const beyondTable = ends?.some((end) => Number(end) > table.columns.length);
    if (!ends || (beyondTable && isName(part))) return [columnIndex(table, part, flag)];
    const [low, high] = ends.map((end) => columnIndex(table, end, flag)).sort((first, second) => first - second);
    return Array.from({ length: high - low + 1 }, (_, offset) => low + offset);
  });
  return [...new Set(indices)];
}

/** The list that `columnIndices` reads as these columns: by name where that cannot be misread, else by number. */
export function columnList({ columns }: Table, indices: readonly number[]): string {
  const misread = (name: string) => /^(\d+|first|last|)$|[,@]|^\s|\s$/.test(name) || RANGE.test(name);
  return indices.map((index) => (misread(columns[index].name) ? index + 1 : columns[index].name)).join(',');
}
