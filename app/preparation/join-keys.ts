/** The keys that match the rows of two tables, and the choice of the columns that hold them. */
import { writtenText } from '../data/spelling.ts';
import { cellText, type Column, type Table } from '../data/table.ts';
import { PukekoError } from '../errors.ts';

/** A column of the first table, and one of the table that is added, from 0. */
export interface JoinKeys {
  readonly own: number;
  readonly other: number;
}

/** Each table offers no more columns than this as its key. */
const MOST_CANDIDATES = 8;

/** Null for a row without a key. Two columns of one type match by value, so that 1.0 is 1, and others by spelling. */
export function keysOf(column: Column, partner: Column): (string | null)[] {
  const text = column.type === partner.type ? cellText : writtenText;
  return Array.from(column.values.keys(), (row) => text(column, row)?.trim() || null);
}

/** Identifiers, then columns whose name both tables have, then the first column, then those of text. */
function candidates({ columns }: Table, partner: Table): number[] {
  const shared = new Set(partner.columns.map(({ name }) => name.toLowerCase()));
  const having = (test: (column: Column) => unknown) => [...columns.keys()].filter((index) => test(columns[index]));
  const ranked = [
    ...having(({ identifier }) => identifier),
    ...having(({ name }) => shared.has(name.toLowerCase())),
    ...having((column) => column === columns[0]),
    ...having(({ type }) => type === 'string' || type === 'nominal'),
  ];
  return [...new Set(ranked)].slice(0, MOST_CANDIDATES);
}

/** How many different keys the columns share. Row numbers match any other table's, and so count for half. */
function merit(own: Column, other: Column): number {
  // Numbers in unrelated columns, such as an age and an id, meet by chance.
  const related = own.name.toLowerCase() === other.name.toLowerCase() || (own.identifier && other.identifier);
  if (own.type === 'numeric' && other.type === 'numeric' && !related) return 0;
  const offered = new Set(keysOf(other, own));
  const shared = new Set(keysOf(own, other).filter((key) => key !== null && offered.has(key))).size;
  const counts = ({ type, values }: Column) =>
    type === 'numeric' && values.every((value, row) => value === values[0] + row);
  return counts(own) && counts(other) ? shared / 2 : shared;
}

/** The pair of columns that share the most keys. Where none do, the likeliest column of each table. */
export function chooseKeys(table: Table, other: Table): JoinKeys {
  const [owns, others] = [candidates(table, other), candidates(other, table)];
  const empty = owns.length === 0 ? table : others.length === 0 ? other : null;
  if (empty) throw new PukekoError(`"${empty.name}" has no columns, so its rows cannot be matched.`);
  let best = { own: owns[0], other: others[0] };
  let most = 0;
  for (const keys of owns.flatMap((own) => others.map((other) => ({ own, other })))) {
    const found = merit(table.columns[keys.own], other.columns[keys.other]);
    if (found > most) [best, most] = [keys, found];
    if (most === table.rowCount) break;
  }
  return best;
}
