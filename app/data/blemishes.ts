/** What is no measurement, and would pass for one in a fit: rounding noise, and rows with nothing in them. */
import { named } from '../wording.ts';
import { sharedFloats, type Column, type Table } from './table.ts';

/** A sum of a hundred shares strays by about this much. No instrument tells values this close apart. */
const ROUNDING = 64 * Number.EPSILON;

/** The value that the column was meant to hold, if it varies, but by rounding alone. */
function intendedValue({ type, values }: Column): number | undefined {
  if (type !== 'numeric') return undefined;
  let least = Infinity;
  let most = -Infinity;
  for (let row = 0; row < values.length; row++) {
    const value = values[row];
    if (value < least) least = value;
    if (value > most) most = value;
    if (most - least > ROUNDING * Math.abs(most)) return undefined;
  }
  // Whole numbers are exact, however large.
  if (!(least < most && most - least < 1)) return undefined;
  return Number(((least + most) / 2).toPrecision(13));
}

/** Scaling would blow such a column up to the size of a real one, so it is made constant. */
export function withoutRoundingNoise(table: Table): { table: Table; warnings: string[] } {
  const names: string[] = [];
  const columns = table.columns.map((column) => {
    const constant = intendedValue(column);
    if (constant === undefined) return column;
    names.push(column.name);
    const values = sharedFloats(table.rowCount);
    column.values.forEach((value, row) => (values[row] = Number.isNaN(value) ? NaN : constant));
    return { ...column, values };
  });
  if (names.length === 0) return { table, warnings: [] };
  const warning = `Took the ${named('column', names)} for constant: the values differ only by rounding.`;
  return { table: { ...table, columns }, warnings: [warning] };
}

/** The positions among `rows`, or among all rows, at which none of the columns has a value. */
export function emptyRows(columns: readonly Column[], rows?: Int32Array | null): number[] {
  const [first, ...others] = columns;
  const found: number[] = [];
  for (let at = 0, count = rows?.length ?? first.values.length; at < count; at++) {
    const row = rows ? rows[at] : at;
    if (Number.isNaN(first.values[row]) && others.every(({ values }) => Number.isNaN(values[row]))) found.push(at);
  }
  return found;
}
