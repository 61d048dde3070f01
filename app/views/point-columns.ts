/** Any column as the colours, shapes or labels of points. */
import { writtenText } from '../data/spelling.ts';
import { cellText, holdsText, textAt, type Column, type Table, type TextPool } from '../data/table.ts';
import { gather } from './points.ts';
import type { PlotColumns, PointClasses } from './types.ts';

const NUMERIC_BANDS = 5;
/** So few whole numbers are counts or codes, and each is a group of its own. */
const MOST_CODES = 12;
/** Any more texts are gathered under one name, as no plot tells them apart. */
const MOST_TEXTS = 1000;
/** As many as there are shapes. */
const MOST_GROUPING_LABELS = 8;

function valueText(column: Column, value: number, digits: number): string {
  if (column.type === 'date') return cellText({ ...column, values: Float64Array.of(value) }, 0) ?? '';
  return String(Number.isInteger(value) ? value : +value.toPrecision(digits));
}

/** Cuts numbers into bands that hold about equally many points. */
function bandedClasses(column: Column, values: Float64Array): PointClasses {
  const known = values.filter((value) => !Number.isNaN(value)).sort();
  const distinct = known.filter((value, at) => value !== known[at - 1]);
  const coded = distinct.length <= Math.min(MOST_CODES, known.length / 2) && distinct.every(Number.isInteger);
  const quantile = (_: unknown, band: number) => known[Math.floor((band * known.length) / NUMERIC_BANDS)];
  const starts =
    coded || distinct.length <= NUMERIC_BANDS
      ? [...distinct]
      : [...new Set(Array.from({ length: NUMERIC_BANDS }, quantile))];
  const ends = starts.map((start, band) => distinct.findLast((value) => !(value >= starts[band + 1])) ?? start);
  // As few digits as keep every end apart from the others.
  const edges = [...new Set([...starts, ...ends])];
  const suffice = (digits: number) =>
    new Set(edges.map((edge) => valueText(column, edge, digits))).size === edges.length;
  const digits = [4, 6, 9].find(suffice) ?? 17;
  const labels = starts.map((start, band) =>
    [...new Set([start, ends[band]])].map((value) => valueText(column, value, digits)).join(' to '),
  );
  const bands = Int32Array.from(values, (value) => starts.findLastIndex((start) => value >= start));
  return { name: column.name, labels, ordered: !coded, values: bands };
}

/** In the order that they first appear. A point whose text is past the last label has the number of labels. */
function textClasses(name: string, texts: TextPool, cells: Float64Array): PointClasses {
  const codes = new Map<string, number>();
  const values = Int32Array.from(cells, (cell) => {
    if (Number.isNaN(cell)) return -1;
    const text = textAt(texts, cell);
    if (!codes.has(text) && codes.size < MOST_TEXTS) codes.set(text, codes.size);
    return codes.get(text) ?? MOST_TEXTS;
  });
  return { name, labels: [...codes.keys()], ordered: false, values };
}

export function pointClasses(column: Column, rows: Int32Array): PointClasses {
  const values = gather(column.values, rows, Float64Array);
  if (column.texts) return textClasses(column.name, column.texts, values);
  if (column.type !== 'nominal') return bandedClasses(column, values);
  const classes = Int32Array.from(values, (value) => (Number.isNaN(value) ? -1 : value));
  return { name: column.name, labels: column.labels, ordered: false, values: classes };
}

export function pointLabels(column: Column, rows: Int32Array): (string | null)[] {
  return Array.from(rows, (row) => writtenText(column, row));
}

/** `identifiers` and `className` are the run's roles, by name. */
export function plotColumns(table: Table, identifiers: readonly string[], className: string | null): PlotColumns {
  const { columns, rowCount } = table;
  const where = (holds: (column: Column) => unknown) => [...columns.keys()].filter((index) => holds(columns[index]));
  const most = Math.min(MOST_GROUPING_LABELS, rowCount / 2);
  const describing = where(({ describes, labels }) => describes && labels.length >= 2 && labels.length <= most);
  describing.sort((first, second) => columns[first].labels.length - columns[second].labels.length);
  return {
    names: columns.map(({ name }) => name),
    naming: [...where(({ name }) => identifiers.includes(name)), ...where(holdsText)].at(0) ?? null,
    groupings: [...new Set([...where(({ name }) => name === className), ...describing])],
  };
}
