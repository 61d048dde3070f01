/** Swaps rows and columns, to switch between analysing the genes and analysing the samples. */
import { writtenText } from '../data/spelling.ts';
import { numericColumn, poolTexts, sharedFloats, type Column, type Table } from '../data/table.ts';
import { PukekoError } from '../errors.ts';
import { grouped } from '../text.ts';
import { isMissingText } from './csv/markers.ts';
import { quoteSome } from './findings.ts';
import { allocateCells, LIMITS } from './limits.ts';
import { codeValue } from './missing.ts';
import { namesEveryRow, uniqueNames } from './reading.ts';
import { summaryColumns } from './summary-columns.ts';

/** Copying this many rows at a time keeps the writes in the cache. */
const TILE = 64;

/** The names of an axis along which every other column was measured. */
const AXIS = /^(wave(length|number)|lambda|nm$|ppm$|m\/?z$|raman|frequency|time($|[ _(]))/i;
const FEWEST_NAMES = 8;

const isCounter = ({ type, values }: Column) => type === 'numeric' && values[0] <= 1;
const rises = ({ values }: Column) => values.every((value, row) => row === 0 || value > values[row - 1]);
const falls = ({ values }: Column) => values.every((value, row) => row === 0 || value < values[row - 1]);

/** Wavelengths or gene numbers in order, beside samples that are in none. */
function leadingAxis({ columns: [first, ...others], rowCount }: Table): Column | undefined {
  if (first?.type !== 'numeric' || rowCount < FEWEST_NAMES || others.length < 2) return undefined;
  return (rises(first) || falls(first)) && (AXIS.test(first.name) || !others.some(rises)) ? first : undefined;
}

/** A column of labels that repeat is a class, and names nothing. */
export function namingColumn(table: Table): Column | undefined {
  const { columns } = table;
  return (
    columns.find((column) => column.identifier && !isCounter(column)) ??
    columns.find((column) => column.identifier) ??
    columns.find((column) => column.type === 'string') ??
    columns.find((column) => column.type === 'nominal' && (column.values.length === 1 || namesEveryRow(column))) ??
    leadingAxis(table)
  );
}

/** The columns that transposing turns into rows. */
export function measurements(
  { columns }: Table,
  naming: Column | undefined,
  aside: ReadonlySet<string> = new Set(),
): Column[] {
  const numbers = columns.filter(
    (column) =>
      column.type === 'numeric' &&
      column !== naming &&
      !column.identifier &&
      !column.describes &&
      !aside.has(column.name),
  );
  const summaries = summaryColumns(numbers);
  return numbers.filter((column) => !summaries.includes(column));
}

/** What the notes of one title say about each sample. */
function describingColumn(name: string, texts: readonly (string | undefined)[]): Column {
  const cells = texts.map((text) => (text === undefined || isMissingText(text) ? undefined : text));
  const values = sharedFloats(cells.length);
  const isNumber = (text?: string) =>
    text === undefined || (!Number.isNaN(codeValue(text)) && !/^0\d|\d{16}/.test(text));
  if (cells.every(isNumber)) {
    values.set(cells.map((text) => codeValue(text ?? '')));
    return { ...numericColumn(name, values), describes: true };
  }
  const codes = new Map<string, number>();
  for (const text of cells) if (text !== undefined && !codes.has(text)) codes.set(text, codes.size);
  values.set(cells.map((text) => (text === undefined ? NaN : (codes.get(text) ?? NaN))));
  return { name, type: 'nominal', labels: [...codes.keys()], values, describes: true };
}

function notesOfRow(columns: readonly Column[], row: number): Pick<Column, 'notes'> {
  const notes = columns.flatMap((column) => {
    const text = writtenText(column, row);
    return text === null ? [] : [[column.name, text]];
  });
  return notes.length > 0 ? { notes: Object.fromEntries(notes) } : {};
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

/**
 * The measurements become the rows, their names an identifier column, and their notes columns that describe the rows.
 * Every other column, with those named in `aside`, becomes notes on the new columns.
 */
export function transposeTable(table: Table, aside: readonly string[] = []): { table: Table; warnings: string[] } {
  const { rowCount } = table;
  const naming = namingColumn(table);
  const kept = measurements(table, naming, new Set(aside));
  if (kept.length === 0 || rowCount === 0) {
    throw new PukekoError('Transposing needs at least one row and one numeric column.');
  }
  if (rowCount >= LIMITS.columns) {
    throw new PukekoError(
      `Transposing would give ${grouped(rowCount + 1)} columns, and the limit is ${grouped(LIMITS.columns)}. Use fewer rows.`,
    );
  }
  const warnings: string[] = [];
  const turned = new Set([naming, ...kept]);
  const noted = table.columns.filter((column) => !turned.has(column) && column.type !== 'relational');
  const recognised = noted.map(({ name }) => name).filter((name) => !aside.includes(name));
  if (recognised.length > 0) {
    warnings.push(`Recognised as no samples, and kept as notes on the new columns: ${quoteSome(recognised, 8)}.`);
  }
  const bags = table.columns.filter(({ type }) => type === 'relational').map(({ name }) => name);
  if (bags.length > 0) warnings.push(`Transposing left out ${quoteSome(bags)}.`);
  if (table.weights) warnings.push('Transposing dropped the row weights.');
  if (!naming) warnings.push(`No text column names the rows, so the new columns are row1, row2 and so on.`);

  const given = Array.from({ length: rowCount }, (_, row) => (naming && writtenText(naming, row)) || `row${row + 1}`);
  const names = uniqueNames(given, (message) => warnings.push(message));
  const taken = new Set(names);
  const freeName = (name: string) => {
    while (taken.has(name)) name += '_';
    taken.add(name);
    return name;
  };
  const titles = new Set(kept.flatMap(({ notes = {} }) => Object.keys(notes)));
  const codes = sharedFloats(kept.length);
  kept.forEach((_, index) => (codes[index] = index));
  const texts = poolTexts(kept.map(({ name }) => name));
  const columns: Column[] = [
    { name: freeName('name'), type: 'string', labels: [], identifier: true, values: codes, texts },
    ...Array.from(titles, (title) =>
      describingColumn(
        freeName(title),
        kept.map(({ notes }) => notes?.[title]),
      ),
    ),
    ...transposeCells(kept, rowCount).map((values, row) => ({
      ...numericColumn(names[row], values),
      ...notesOfRow(noted, row),
    })),
  ];
  const name = `${table.name} (transposed)`;
  return { table: { ...table, name, rowCount: kept.length, columns, weights: null }, warnings };
}
