/** Cells as their file spelled them, where the number or the instant alone would lose something. */
import { cellText, textAt, type Column, type Table } from './table.ts';

function withPlaces(value: number, places: number): string {
  const text = Object.is(value, -0) ? '-0' : String(value);
  if (!Number.isFinite(value)) return text;
  if (text.includes('e')) return Number(value.toFixed(places)) === value ? value.toFixed(places) : text;
  const [whole, fraction = ''] = text.split('.');
  return `${whole}.${fraction.padEnd(places, '0')}`;
}

/** The cell as it came, such as 1.10, +44 or 23:30-05:00. Null where it is missing. */
export function writtenText(column: Column, row: number): string | null {
  const { spelling, places, values } = column;
  const value = values[row];
  const code = spelling?.codes[row] ?? -1;
  // A column that was computed from another may still carry the other's spelling.
  if (spelling?.values[code] === value) return textAt(spelling.texts, code);
  return places && column.type === 'numeric' && !Number.isNaN(value) ? withPlaces(value, places) : cellText(column, row);
}

export function isSpelled({ spelling, places }: Column): boolean {
  return spelling !== undefined || places !== undefined;
}

/** The named columns are then written as the values that a fit saw. */
export function withPlainValues(table: Table, named: readonly { readonly name: string }[]): Table {
  const names = new Set(named.map(({ name }) => name));
  const plain = (column: Column) =>
    isSpelled(column) && names.has(column.name) ? { ...column, spelling: undefined, places: undefined } : column;
  return { ...table, columns: table.columns.map(plain) };
}
