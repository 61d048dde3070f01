/** The roles that a command line gives to columns. */
import { chosenRoles } from '../../app/analysis/roles.ts';
import type { ColumnRoles } from '../../app/analysis/types.ts';
import { columnIndex, columnIndices } from '../../app/data/references.ts';
import { holdsText, type Column, type Table } from '../../app/data/table.ts';
import type { Arguments } from './arguments.ts';

const partsOf = (list: string) => list.split(',').map((part) => part.trim());

/** What `--ignore` lists by name. With `--transpose`, these may be the file's own columns. */
export function ignoredNames(given: Arguments): string[] {
  const names = given.all('ignore').flatMap((list) => [list, ...partsOf(list)]);
  return names.filter((name) => !/^(\d+|first|last)$/.test(name));
}

/** Without the file's own columns, which transposing has turned into notes. */
function ignoredLists({ columns }: Table, given: Arguments): string[] {
  if (!given.has('transpose')) return given.all('ignore');
  const isGone = (name: string) =>
    columns.some(({ notes = {} }) => Object.hasOwn(notes, name)) && !columns.some((column) => column.name === name);
  const gone = new Set(ignoredNames(given).filter(isGone));
  return given.all('ignore').flatMap((list) => {
    if (gone.has(list)) return [];
    return partsOf(list).some((part) => gone.has(part)) ? partsOf(list).filter((part) => !gone.has(part)) : list;
  });
}

/** From `-c`, `--only` and `--ignore`. The reader's identifiers are left out too, unless `--only` names them. */
export function rolesFromFlags(table: Table, given: Arguments): ColumnRoles {
  const reference = given.text('class');
  const listed = (name: string) => given.all(name).flatMap((list) => columnIndices(table, list, `--${name}`));
  return chosenRoles(table, {
    classColumn: reference === undefined ? null : columnIndex(table, reference, given.spellings.class),
    only: given.has('only') ? listed('only') : undefined,
    ignored: ignoredLists(table, given).flatMap((list) => columnIndices(table, list, '--ignore')),
  });
}

/** The columns that the roles leave to a fit, whose types then hold for its test rows. */
export function fittedColumns({ columns }: Table, { classColumn, identifiers, ignored }: ColumnRoles): Column[] {
  const unfitted = new Set([classColumn, ...identifiers, ...ignored]);
  return columns.filter((column, index) => !unfitted.has(index) && !holdsText(column));
}
