/** Columns as a command line names them: by number from 1, `first`, `last`, range or name. */
import { defaultRoles } from '../../app/analysis/roles.ts';
import type { ColumnRoles } from '../../app/analysis/types.ts';
import type { Table } from '../../app/data/table.ts';
import { UsageError } from '../../app/errors.ts';
import { counted } from '../../app/text.ts';
import { didYouMean } from '../../app/wording.ts';
import type { Arguments } from './arguments.ts';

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
  const isName = (text: string) => table.columns.some(({ name }) => name === text);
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

/** From `-c` and `--ignore`. The reader's identifiers are left out too. */
export function rolesFromFlags(table: Table, given: Arguments): ColumnRoles {
  const reference = given.text('class');
  const classColumn = reference === undefined ? null : columnIndex(table, reference, given.spellings.class);
  const defaults = defaultRoles(table);
  const listed = given.all('ignore').flatMap((list) => columnIndices(table, list, '--ignore'));
  const ignored = new Set([...listed, ...defaults.ignored]);
  return {
    classColumn,
    identifiers: defaults.identifiers.filter((index) => index !== classColumn && !ignored.has(index)),
    ignored: [...ignored].filter((index) => index !== classColumn),
  };
}
