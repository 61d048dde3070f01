/** Adds the columns of a second table, such as a sample sheet. The first table keeps every row, in its order. */
import { columnIndex, columnList } from '../data/references.ts';
import { cellText, selectRows, type Column, type Table } from '../data/table.ts';
import { PukekoError } from '../errors.ts';
import { uniqueNames } from '../formats/reading.ts';
import { counted, grouped } from '../text.ts';
import { nearest } from '../wording.ts';
import { chooseKeys, keysOf, type JoinKeys } from './join-keys.ts';

export type { JoinKeys };

const MOST_LISTED = 20;
const MOST_SEARCHED = 1000;
/** Texts that repeat become labels, which can be a class or a colour, unless there are more than this. */
const MOST_LABELS = 1000;

export interface Match {
  readonly keys: JoinKeys;
  /** For each row of the first table, its row of the second, or −1. */
  readonly rows: Int32Array;
  readonly matchedCount: number;
  /** A sentence for each kind of key that is unmatched or repeated, which lists those keys. */
  readonly problems: readonly string[];
  /** Those of them that are about rows of the first table. */
  readonly ownProblems: readonly string[];
}

function listed(keys: Iterable<string>): string {
  const all = [...new Set(keys)];
  const more = all.length > MOST_LISTED ? ` and ${grouped(all.length - MOST_LISTED)} more` : '';
  return all.slice(0, MOST_LISTED).join(', ') + more;
}

/** The keys of these rows, or the number of a row that has none. */
function rowKeys(keys: readonly (string | null)[], rows: readonly number[]): string[] {
  return rows.map((row) => (keys[row] === null ? `row ${row + 1} (no key)` : `"${keys[row]}"`));
}

/** The first row of each key, and the later rows that repeat one. */
function indexKeys(keys: readonly (string | null)[]) {
  const firsts = new Map<string | null, number>();
  const repeats: number[] = [];
  keys.forEach((key, row) => {
    if (firsts.has(key)) repeats.push(row);
    else if (key !== null) firsts.set(key, row);
  });
  return { firsts, repeats };
}

export function matchRows(table: Table, other: Table, keys = chooseKeys(table, other)): Match {
  const [ownColumn, otherColumn] = [table.columns[keys.own], other.columns[keys.other]];
  const [ownKeys, otherKeys] = [keysOf(ownColumn, otherColumn), keysOf(otherColumn, ownColumn)];
  const [wanted, offered] = [indexKeys(ownKeys), indexKeys(otherKeys)];
  const rows = Int32Array.from(ownKeys, (key) => offered.firsts.get(key) ?? -1);
  const unmatched = [...rows.keys()].filter((row) => rows[row] < 0);
  const unused = [...otherKeys.keys()].filter((row) => !wanted.firsts.has(otherKeys[row]));
  const spare = unused.slice(0, MOST_SEARCHED).flatMap((row) => otherKeys[row] ?? []);
  const stray = ownKeys[unmatched[0]];
  // Keys with different numbers in them are different keys, however alike they look.
  const numbersOf = (key: string) => key.match(/[1-9]\d*/g)?.join();
  const likely = stray
    ? nearest(
        stray,
        spare.filter((key) => numbersOf(key) === numbersOf(stray)),
      )
    : undefined;
  const hint = likely?.close ? ` The nearest to "${stray}" is "${likely.name}".` : '';

  const [here, there] = [`"${table.name}"`, `"${other.name}"`];
  const sentence = (found: number[], names: typeof ownKeys, say: (rows: string) => string, end = '') =>
    found.length === 0 ? [] : [`${say(counted(found.length, 'row'))}: ${listed(rowKeys(names, found))}.${end}`];
  const [lacking, left, doubled, shared] = [
    sentence(unmatched, ownKeys, (some) => `${there} has no match for ${some}, whose added cells are missing`, hint),
    sentence(unused, otherKeys, (some) => `${here} has no match for ${some} of ${there}`),
    sentence(offered.repeats, otherKeys, () => `${there} repeats these keys, and the first row of each is used`),
    sentence(wanted.repeats, ownKeys, () => `${here} repeats these keys, and their rows get the same added cells`),
  ];
  const problems = [lacking, left, doubled, shared].flat();
  return { keys, rows, matchedCount: rows.length - unmatched.length, problems, ownProblems: [...lacking, ...shared] };
}

/** With the labels that its rows hold, and no others. Text that repeats is taken as labels too. */
function relabelled(column: Column): Column {
  const { type, values, labels } = column;
  if (type !== 'nominal' && type !== 'string') return column;
  const known = values.filter((value) => !Number.isNaN(value));
  const texts = Array.from(values.keys(), (row) => cellText(column, row));
  const held = new Set(texts.filter((text) => text !== null));
  if (type === 'string' && (held.size === known.length || held.size > MOST_LABELS)) return column;
  const kept = type === 'string' ? [...held] : labels.filter((label) => held.has(label));
  const codes = new Map<string | null, number>(kept.map((label, code) => [label, code]));
  texts.forEach((text, row) => (values[row] = codes.get(text) ?? NaN));
  return { ...column, type: 'nominal', labels: kept, texts: undefined };
}

/** The other table's columns but its key, with a cell for each row of the first. */
export function addedColumns(other: Table, { keys, rows }: Pick<Match, 'keys' | 'rows'>): Column[] {
  const columns = other.columns.filter((_, index) => index !== keys.other);
  const present = rows.map((row) => Math.max(0, row));
  return selectRows({ ...other, columns, weights: null }, present).columns.map((column) => {
    rows.forEach((row, position) => row < 0 && (column.values[position] = NaN));
    return relabelled({ ...column, identifier: undefined, describes: true });
  });
}

/** Why the match cannot make a table, if it cannot. */
export function joinObstacle(table: Table, other: Table, { keys, matchedCount }: Match): string | null {
  const [own, offered] = [table.columns[keys.own], other.columns[keys.other]];
  if (other.columns.length < 2) return `"${other.name}" has no column to add besides its key, "${offered.name}".`;
  if (matchedCount > 0) return null;
  const example = (column: Column, partner: Column) => {
    const key = keysOf(column, partner).find((text) => text !== null);
    return `column "${column.name}" holds ${key === undefined ? 'no keys' : `keys such as "${key}"`}`;
  };
  const across = keysOf(offered, own).some((key) => table.columns.some(({ name }) => name === key));
  const remedy = across
    ? 'Those are the names of columns, so transpose the table first (--transpose).'
    : 'Name the two columns that hold the same keys (--join-on A=B).';
  return (
    `No row of "${table.name}" has a match in "${other.name}". In the one, ${example(own, offered)}, and in the ` +
    `other, ${example(offered, own)}. ${remedy}`
  );
}

export function joinTables(
  table: Table,
  other: Table,
  match = matchRows(table, other),
): { table: Table; warnings: string[] } {
  const obstacle = joinObstacle(table, other, match);
  if (obstacle) throw new PukekoError(obstacle);
  const warnings = [...match.problems];
  const columns = [...table.columns, ...addedColumns(other, match)];
  const names = uniqueNames(
    columns.map(({ name }) => name),
    (message) => warnings.push(message),
  );
  const renamed = (column: Column, index: number) =>
    column.name === names[index] ? column : { ...column, name: names[index] };
  return { table: { ...table, columns: columns.map(renamed) }, warnings };
}

/** Reads `A=B`, or one name that both tables have. A name may itself hold an `=`. */
export function parseKeys(text: string, table: Table, other: Table, flag = '--join-on'): JoinKeys {
  const has = ({ columns }: Table, wanted: string) => columns.some(({ name }) => name === wanted);
  const splits = [...text.matchAll(/=/g)].map(({ index }) => [text.slice(0, index), text.slice(index + 1)]);
  const exact = [...splits, [text, text]].find(([own, offered]) => has(table, own) && has(other, offered));
  const [own, offered] = exact ?? splits.at(0)?.map((part) => part.trim()) ?? [text, text];
  return { own: columnIndex(table, own, flag), other: columnIndex(other, offered, flag) };
}

/** The text that `parseKeys` reads as these keys. */
export function keysText(keys: JoinKeys, table: Table, other: Table): string {
  const reference = (source: Table, index: number) =>
    source.columns[index].name.includes('=') ? index + 1 : columnList(source, [index]);
  return `${reference(table, keys.own)}=${reference(other, keys.other)}`;
}
