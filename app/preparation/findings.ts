/** What a person should know of the columns that are fitted: wild values, missing cells, and long tails. */
import { skewnessOf } from '../data/moments.ts';
import { Random } from '../data/random.ts';
import { sourceRow, sourceRows, type Rows } from '../data/rows.ts';
import { rowRange, sampleRows } from '../data/sampling.ts';
import type { Column, Table } from '../data/table.ts';
import { counted, grouped } from '../text.ts';
import { quotedList } from '../wording.ts';
import { SKEWED } from './suggestion-narrow.ts';
import { valueText, wildValues, type Wild } from './wild-values.ts';

export interface Finding {
  readonly kind: 'wild' | 'missing' | 'skew';
  readonly message: string;
  /** The table's rows that it is about, rising. */
  readonly rows?: Int32Array;
}

/** With wild values in more columns than this, they are the table's nature, as in sparse counts, and no slip. */
const MOST_WILD_COLUMNS = 3;
/** With fewer values, chance passes `SKEWED` too often. */
const FEWEST_JUDGED = 50;
const MOST_JUDGED = 5000;
export const MOST_JUDGED_COLUMNS = 200;

/** `rows` are the table's rows that the column's cells are from. */
export function describeWild({ name, values }: Column, { rows: positions, next }: Wild, rows: Rows): string {
  const numbers = positions.map((position) => sourceRow(rows, position) + 1).sort((first, second) => first - second);
  const [wildest, mildest] = [values[positions[0]], values[positions[positions.length - 1]]];
  const held = wildest === mildest ? valueText(wildest) : `${valueText(mildest)} to ${valueText(wildest)}`;
  const place = `${numbers.length === 1 ? 'row' : 'rows'} ${numbers.join(', ')}`;
  return `"${name}" is ${held} in ${place}, and nowhere else ${wildest > next ? 'above' : 'below'} ${valueText(next)}`;
}

/** Among many columns, chance leaves a gap in some. A slip there lies beyond the other columns' values too. */
function standsOut(columns: readonly Column[], column: Column, { rows: [row], next }: Wild): boolean {
  if (columns.length <= MOST_JUDGED_COLUMNS) return true;
  const wildest = column.values[row];
  const reaches = (value: number) => (wildest > next ? value >= wildest : value <= wildest);
  return !columns.some((other) => other !== column && other.type === 'numeric' && other.values.some(reaches));
}

/** The table holds the cells of `rows`. */
export function wildFindings({ columns }: Table, rows: Rows): Finding[] {
  const found: [Column, Wild][] = [];
  for (const column of columns) {
    for (const wild of column.type === 'numeric' ? wildValues(column.values) : []) found.push([column, wild]);
    if (found.length > MOST_WILD_COLUMNS) return [];
  }
  return found
    .filter(([column, wild]) => standsOut(columns, column, wild))
    .map(([column, wild]) => ({
      kind: 'wild',
      message: `${describeWild(column, wild, rows)}.`,
      rows: sourceRows(rows, Int32Array.from(wild.rows)).sort(),
    }));
}

/** `fate` is a sentence on what becomes of those cells. */
export function missingFindings({ columns, rowCount }: Table, rows: Rows, fate = ''): Finding[] {
  const lacking = new Uint8Array(rowCount);
  let cells = 0;
  const names = columns.flatMap(({ name, values }) => {
    const before = cells;
    for (let row = 0; row < rowCount; row++) {
      if (!Number.isNaN(values[row])) continue;
      lacking[row] = 1;
      cells++;
    }
    return cells > before ? name : [];
  });
  if (cells === 0) return [];
  const positions = rowRange(rowCount).filter((row) => lacking[row]);
  const among = counted(positions.length, 'row');
  const fact =
    names.length === 1
      ? `"${names[0]}" is missing in ${among}.`
      : `${grouped(cells)} cells are missing, in ${among} of ${quotedList(names)}.`;
  return [{ kind: 'missing', message: `${fact} ${fate}`.trim(), rows: sourceRows(rows, positions) }];
}

/** A wild value is no tail, and neither is the rarer of two values. */
function hasLongTail(values: Float64Array, sample: Int32Array): boolean {
  const judged = Float64Array.from(sample, (row) => values[row]).filter((value) => !Number.isNaN(value));
  for (const { rows } of wildValues(judged)) for (const row of rows) judged[row] = NaN;
  const distinct = new Set(judged.filter((value) => !Number.isNaN(value))).size;
  return judged.length >= FEWEST_JUDGED && distinct > 2 && skewnessOf(judged) > SKEWED;
}

/** The columns of a wide table are too many to name. Its suggested recipe speaks of their tails. */
export function skewFindings({ columns, rowCount }: Table): Finding[] {
  if (columns.length > MOST_JUDGED_COLUMNS) return [];
  const sample = sampleRows(rowCount, MOST_JUDGED, new Random(1));
  const names = columns.flatMap(({ name, type, values }) =>
    type === 'numeric' && hasLongTail(values, sample) ? name : [],
  );
  if (names.length === 0) return [];
  const message = `${quotedList(names)} ${names.length === 1 ? 'is' : 'are'} skewed, with a long tail of large values.`;
  return [{ kind: 'skew', message }];
}
