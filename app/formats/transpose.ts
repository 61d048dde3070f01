/** Swaps rows and columns, to switch between analysing the genes and analysing the samples. */
import { cellText, numericColumn, poolTexts, sharedFloats, type Column, type Table } from '../data/table.ts';
import { PukekoError } from '../errors.ts';
import { grouped } from '../text.ts';
import { quoteSome } from './findings.ts';
import { allocateCells, LIMITS } from './limits.ts';
import { namesEveryRow, uniqueNames } from './reading.ts';

/** Copying this many rows at a time keeps the writes in the cache. */
const TILE = 64;

/** A column of labels that repeat is a class, and names nothing. */
function namingColumn({ columns }: Table): Column | undefined {
  return (
    columns.find((column) => column.identifier) ??
    columns.find((column) => column.type === 'string') ??
    columns.find((column) => column.type === 'nominal' && (column.values.length === 1 || namesEveryRow(column)))
  );
}

function transposeCells(sources: readonly Column[], rowCount: number): Float64Array[] {
  const targets = allocateCells(rowCount, sources.length);
  for (let firstRow = 0; firstRow < rowCount; firstRow += TILE) {
    const lastRow = Math.min(rowCount, firstRow + TILE);
    sources.forEach(({ values }, column) => {
      for (let row = firstRow; row < lastRow; row++) targets[row][column] = values[row];
    });
  }
  return targets;
}

/** The numeric columns become the rows, and their names become an identifier column. */
export function transposeTable(table: Table): { table: Table; warnings: string[] } {
  const { rowCount } = table;
  const naming = namingColumn(table);
  const others = table.columns.filter((column) => column !== naming);
  const isKept = (column: Column) => column.type === 'numeric' && !column.identifier;
  const kept = others.filter(isKept);
  if (kept.length === 0 || rowCount === 0) {
    throw new PukekoError('Transposing needs at least one row and one numeric column.');
  }
  if (rowCount >= LIMITS.columns) {
    throw new PukekoError(
      `Transposing would give ${grouped(rowCount + 1)} columns, and the limit is ${grouped(LIMITS.columns)}. Use fewer rows.`,
    );
  }
  const warnings: string[] = [];
  const dropped = others.filter((column) => !isKept(column)).map(({ name }) => name);
  if (dropped.length > 0) warnings.push(`Transposing keeps measurements only, and left out ${quoteSome(dropped)}.`);
  if (table.weights) warnings.push('Transposing dropped the row weights.');
  if (!naming) warnings.push(`No text column names the rows, so the new columns are row1, row2 and so on.`);

  const given = Array.from({ length: rowCount }, (_, row) => (naming && cellText(naming, row)) || `row${row + 1}`);
  const names = uniqueNames(given, (message) => warnings.push(message));
  let title = 'name';
  while (names.includes(title)) title += '_';
  const codes = sharedFloats(kept.length);
  kept.forEach((_, index) => (codes[index] = index));
  const texts = poolTexts(kept.map(({ name }) => name));
  const columns: Column[] = [
    { name: title, type: 'string', labels: [], identifier: true, values: codes, texts },
    ...transposeCells(kept, rowCount).map((values, row) => numericColumn(names[row], values)),
  ];
  return { table: { name: `${table.name} (transposed)`, rowCount: kept.length, columns, weights: null }, warnings };
}
