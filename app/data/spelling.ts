/** Cells as their file spelled them, where the number or the instant alone would lose something. */
import { cellText, textAt, type Column, type CsvDialect, type Table } from './table.ts';

function withPlaces(value: number, places: number): string {
  const text = Object.is(value, -0) ? '-0' : String(value);
  if (!Number.isFinite(value)) return text;
  if (text.includes('e')) return Number(value.toFixed(places)) === value ? value.toFixed(places) : text;
  const [whole, fraction = ''] = text.split('.');
  return `${whole}.${fraction.padEnd(places, '0')}`;
}

/** The file's own text for a number or date that would not be written so otherwise, such as +44 or $5. */
export function ownSpelling({ spelling, values }: Column, row: number): string | undefined {
  if (!spelling) return undefined;
  const code = spelling.codes[row];
  // A column that was computed from another may still carry the other's spelling.
  return spelling.values[code] === values[row] ? textAt(spelling.texts, code) : undefined;
}

export function numberText(value: number, places: number | undefined, decimal: CsvDialect['decimal']): string {
  const text = places ? withPlaces(value, places) : String(value);
  return decimal === '.' ? text : text.replace('.', decimal);
}

/** A known number in digits alone, with as many decimals as its column had. */
export function plainNumber({ places, values }: Column, row: number, decimal: CsvDialect['decimal'] = '.'): string {
  return numberText(values[row], places, decimal);
}

/** The cell as it came, such as 1.10, +44 or 23:30-05:00. Null where it is missing. */
export function writtenText(column: Column, row: number, decimal?: CsvDialect['decimal']): string | null {
  if (Number.isNaN(column.values[row])) return null;
  if (column.type !== 'numeric' && column.type !== 'date') return cellText(column, row);
  return (
    ownSpelling(column, row) ?? (column.type === 'date' ? cellText(column, row) : plainNumber(column, row, decimal))
  );
}

/** The named columns are then written as the values that a fit saw. */
export function withPlainValues(table: Table, named: readonly { readonly name: string }[]): Table {
  const names = new Set(named.map(({ name }) => name));
  const plain = (column: Column) =>
    (column.spelling || column.places) && names.has(column.name)
      ? { ...column, spelling: undefined, places: undefined }
      : column;
  return { ...table, columns: table.columns.map(plain) };
}
