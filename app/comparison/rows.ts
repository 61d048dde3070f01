/** Which row of one table is which row of another. A wrong match is worse than none, so each way asks for evidence. */
import { Random } from '../data/random.ts';
import { spread } from '../data/rows.ts';
import { rowRange, shuffle } from '../data/sampling.ts';
import { cellText, numericColumn, selectRows, type Column, type Table } from '../data/table.ts';
import { cellKeys, fingerprint, RowIndex, rowKeys } from './fingerprints.ts';
import type { RowLink } from './types.ts';

export interface RowSource {
  readonly datasetId: number;
  readonly table: Table;
  /** The names of the columns that name the rows. */
  readonly identifiers: readonly string[];
  /** For PCA scores, the dataset that their rows first came from. */
  readonly root?: RowSource;
  /** Where a run left rows out: the dataset's row for each row of `table`, and the whole dataset. */
  readonly part?: { readonly rows: Int32Array; readonly key: number; readonly whole: Table };
}

/** These rows of a source alone. */
export function partOf(source: RowSource, rows: Int32Array): RowSource {
  const key = fingerprint([numericColumn('row', Float64Array.from(rows))], rows.length);
  return { ...source, table: selectRows(source.table, rows), part: { rows, key, whole: source.table } };
}

/** The same for two sources only if they hold the same rows of the same dataset. */
export function sourceKey({ datasetId, part }: RowSource): string {
  return `${datasetId} ${part?.key ?? ''}`;
}

/** Row `left[i]` of one table is row `right[i]` of the other. `left` rises. */
export interface RowMatch extends RowLink {
  readonly left: Int32Array;
  readonly right: Int32Array;
}

type ColumnPair = readonly [Column, Column];
type Pairs = Pick<RowMatch, 'left' | 'right'>;

/** A column vouches for a match if it agrees in this share of the rows, so that a few corrected cells do not matter. */
const AGREEING_SHARE = 0.9;

/** A column with no more different values than this may be a class. */
const FEW_VALUES = 20;

const NO_ROWS = new Int32Array(0);

function inOrder(rowCount: number): Pairs {
  const rows = rowRange(rowCount);
  return { left: rows, right: rows };
}

function matchOf(by: RowLink['by'], pairs: Pairs, columns: readonly ColumnPair[] = []): RowMatch {
  return { by, columns: columns.map(([column]) => column.name), count: pairs.left.length, ...pairs };
}

function sharedColumns(first: Table, second: Table): ColumnPair[] {
  const byName = new Map(second.columns.map((column) => [column.name, column]));
  return first.columns.flatMap((column) => {
    const other = byName.get(column.name);
    return other ? [[column, other] as const] : [];
  });
}

/** Rows with equal cells are paired in the order that they occur. `distinct` is the lower share of different rows. */
function pairEqualRows(columns: readonly ColumnPair[]): Pairs & { distinct: number } {
  const [leftKeys, rightKeys] = [0, 1].map((side) =>
    rowKeys(
      columns.map((pair) => pair[side]),
      columns[0][side].values.length,
    ),
  );
  const index = new RowIndex(rightKeys);
  const left = new Int32Array(leftKeys.length);
  const right = new Int32Array(leftKeys.length);
  let count = 0;
  for (let row = 0; row < leftKeys.length; row++) {
    right[count] = index.take(leftKeys[row]);
    if (right[count] >= 0) left[count++] = row;
  }
  const distinct = Math.min(index.distinct / rightKeys.length, new RowIndex(leftKeys).distinct / leftKeys.length);
  return { left: left.slice(0, count), right: right.slice(0, count), distinct };
}

/** Unrelated files number their rows alike, so whole numbers or labels such as "S001" that count up prove nothing. */
function isCounter(column: Column): boolean {
  const { values, texts, labels, type } = column;
  const probes = Math.min(values.length, 1000);
  const numbers = Array.from({ length: probes }, (_, row) =>
    texts || labels.length > 0 ? Number(/\d+$/.exec(cellText(column, row) ?? '')?.[0]) : values[row],
  );
  if (type === 'date' || !numbers.every(Number.isInteger)) return false;
  return Math.max(...numbers) - Math.min(...numbers) < values.length && new Set(numbers).size === probes;
}

/** Whether a column agrees over the paired rows, and by much more than it does once they are `shuffled`. */
function vouches([first, second]: ColumnPair, { left, right }: Pairs, shuffled: Int32Array): boolean {
  const firstCells = cellKeys(first);
  const secondCells = cellKeys(second);
  let agreeing = 0;
  let byChance = 0;
  for (let pair = 0; pair < left.length; pair++) {
    const cell = firstCells[left[pair]];
    if (Object.is(cell, secondCells[right[pair]])) agreeing++;
    if (Object.is(cell, secondCells[shuffled[pair]])) byChance++;
  }
  return agreeing > byChance && agreeing - byChance >= AGREEING_SHARE * (left.length - byChance);
}

/**
 * The columns that show the paired rows to be the same. Labels alone will do only if no other column speaks against
 * it, because two samples that are sorted by class agree in their classes.
 */
function witnesses(columns: readonly ColumnPair[], pairs: Pairs): ColumnPair[] {
  const shuffled = shuffle(pairs.right.slice(), new Random(1));
  const agreeing = columns.filter((pair) => vouches(pair, pairs, shuffled));
  const telling = agreeing.some(
    ([column]) =>
      new RowIndex(rowKeys([column], column.values.length)).distinct > Math.min(FEW_VALUES, pairs.left.length / 2),
  );
  return telling || agreeing.length === columns.length ? agreeing : [];
}

function byIdentifier(first: RowSource, second: RowSource, shared: readonly ColumnPair[]): RowMatch | undefined {
  const names = new Set([...first.identifiers, ...second.identifiers]);
  const keys = shared.filter(([column]) => names.has(column.name));
  if (keys.length === 0) return undefined;
  const { distinct, ...pairs } = pairEqualRows(keys);
  if (distinct < 1 || pairs.left.length === 0) return undefined;
  const others = shared.filter((pair) => !keys.includes(pair));
  const counting = keys.every((pair) => pair.some(isCounter));
  // With nothing else in common, as between a file and its scores, equal sets of numbers are all there is to go by.
  const whole = pairs.left.length === first.table.rowCount && pairs.left.length === second.table.rowCount;
  const trusted = !counting || (others.length === 0 ? whole : witnesses(others, pairs).length > 0);
  return trusted ? matchOf('identifier', pairs, keys) : undefined;
}

function byPosition(first: Table, second: Table, shared: readonly ColumnPair[]): RowMatch | undefined {
  if (first.rowCount !== second.rowCount) return undefined;
  const pairs = inOrder(first.rowCount);
  const agreeing = witnesses(shared, pairs);
  return agreeing.length > 0 ? matchOf('position', pairs, agreeing) : undefined;
}

/** Equal rows are the same if they are equal in every column, or in columns that tell nearly all rows apart. */
function byContent(first: Table, second: Table, shared: ColumnPair[], telling: ColumnPair[]): RowMatch | undefined {
  const everyColumn = shared.length === Math.max(first.columns.length, second.columns.length);
  const columns = telling.length === 0 && everyColumn ? shared : telling;
  if (columns.length === 0) return undefined;
  const { distinct, ...pairs } = pairEqualRows(columns);
  return pairs.left.length > 0 && (everyColumn || distinct >= AGREEING_SHARE)
    ? matchOf('content', pairs, columns)
    : undefined;
}

function matchCells(first: RowSource, second: RowSource): RowMatch {
  const { rowCount } = first.table;
  const shared = sharedColumns(first.table, second.table);
  const telling = shared.filter((pair) => !pair.some(isCounter));
  const identified = byIdentifier(first, second, shared);
  if (identified) return identified;
  const equal = byContent(first.table, second.table, shared, telling);
  if (equal?.count === rowCount) return equal;
  return byPosition(first.table, second.table, telling) ?? equal ?? matchOf('none', { left: NO_ROWS, right: NO_ROWS });
}

const wholeOf = (source: RowSource): RowSource =>
  source.root ?? { ...source, table: source.part?.whole ?? source.table };

/** Scores stand for the rows that they came from, which have the cells to match by. */
function matchDatasets(first: RowSource, second: RowSource): RowMatch {
  const [firstRoot, secondRoot] = [wholeOf(first), wholeOf(second)];
  if (firstRoot.datasetId !== secondRoot.datasetId) return matchCells(firstRoot, secondRoot);
  return matchOf(first.datasetId === second.datasetId ? 'dataset' : 'scores', inOrder(firstRoot.table.rowCount));
}

export function matchRows(first: RowSource, second: RowSource): RowMatch {
  const match = matchDatasets(first, second);
  if (!first.part && !second.part) return match;
  const [left, right] = [first, second].map((source, side) => {
    const none = new Int32Array(wholeOf(source).table.rowCount).fill(-1);
    const positions = spread(rowRange(source.table.rowCount), source.part?.rows, none);
    return (side === 0 ? match.left : match.right).map((row) => positions[row]);
  });
  const inBoth = (_: number, pair: number) => left[pair] >= 0 && right[pair] >= 0;
  const pairs = { left: left.filter(inBoth), right: right.filter(inBoth) };
  return { ...match, ...pairs, count: pairs.left.length };
}

/** Whether row i of one is row i of the other, for every row of both. */
export function rowForRow(first: RowSource, second: RowSource, { by }: RowMatch): boolean {
  return (by === 'dataset' || by === 'scores') && first.part?.key === second.part?.key;
}

/** `matchRows`, worked out once for each two datasets. */
export function rowMatcher(): typeof matchRows {
  const known = new Map<string, RowMatch>();
  return (first, second) => {
    const key = JSON.stringify([first, second].map((source) => [sourceKey(source), source.identifiers]));
    const match = known.get(key) ?? matchRows(first, second);
    known.set(key, match);
    return match;
  };
}
