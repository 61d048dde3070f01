/** The roles that a command line gives to columns. */
import { chosenRoles } from '../../app/analysis/roles.ts';
import type { ColumnRoles } from '../../app/analysis/types.ts';
import { columnIndex, columnIndices } from '../../app/data/references.ts';
import type { Table } from '../../app/data/table.ts';
import type { Arguments } from './arguments.ts';

/** From `-c`, `--only` and `--ignore`. The reader's identifiers are left out too, unless `--only` names them. */
export function rolesFromFlags(table: Table, given: Arguments): ColumnRoles {
  const reference = given.text('class');
  const listed = (name: string) => given.all(name).flatMap((list) => columnIndices(table, list, `--${name}`));
  return chosenRoles(table, {
    classColumn: reference === undefined ? null : columnIndex(table, reference, given.spellings.class),
    only: given.has('only') ? listed('only') : undefined,
    ignored: listed('ignore'),
  });
}
