import type { Table } from '../../app/data/table.ts';
import { joinTables, matchRows, parseKeys } from '../../app/preparation/join.ts';
import { asTable } from './tables.ts';
import type { Data } from './types.ts';

export interface JoinOptions {
  /** The key columns, as `'A=B'`, or one name that both tables have. By default, those that share the most keys. */
  readonly on?: string;
}

/** Adds the columns of `added`, which describe the rows and are left out of fits. `warnings` lists stray keys. */
export function join(
  data: Data,
  added: Data,
  { on }: JoinOptions = {},
): Table & { readonly warnings: readonly string[] } {
  const [own, other] = [asTable(data), asTable(added)];
  const keys = on === undefined ? undefined : parseKeys(on, own, other, 'on');
  const { table, warnings } = joinTables(own, other, matchRows(own, other, keys));
  return { ...table, warnings };
}
