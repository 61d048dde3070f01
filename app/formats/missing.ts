/** Codes that stand for a missing cell, such as -99: those that the user names, and those that may be ones. */
import { textAt, type Column, type Table } from '../data/table.ts';
import { counted } from '../text.ts';
import { quoteSome, type Findings } from './findings.ts';

/** NaN unless the text is a plain number, with either decimal mark. */
export function codeValue(text: string): number {
  return /^[+-]?(\d+[.,]?\d*|[.,]\d+)(e[+-]?\d+)?$/i.test(text) ? Number(text.replace(',', '.')) : NaN;
}

function withoutLabels(column: Column, texts: readonly string[]): Column {
  const labels = column.labels.filter((label) => !texts.includes(label));
  if (labels.length === column.labels.length) return column;
  let next = 0;
  const codes = column.labels.map((label) => (texts.includes(label) ? NaN : next++));
  column.values.forEach((code, row) => (column.values[row] = codes[code] ?? NaN));
  return { ...column, labels };
}

/** Changes the cells in place. A number that names a row stays: there is often a row 99. */
export function withMissing(table: Table, texts: readonly string[]): Table {
  if (texts.length === 0) return table;
  const numbers = new Set(texts.map(codeValue));
  const columns = table.columns.map((column) => {
    const { type, values, texts: pool, identifier } = column;
    if (type === 'nominal') return withoutLabels(column, texts);
    if (identifier || type === 'date') return column;
    for (let row = 0; row < values.length; row++) {
      if (Number.isNaN(values[row])) continue;
      if (pool ? texts.includes(textAt(pool, values[row])) : numbers.has(values[row])) values[row] = NaN;
    }
    return column;
  });
  return { ...table, columns };
}

/** Runs of nines, their neighbours for "refused" and "don't know", and the fill values of instruments. */
const CODE =
  /^(-?9{2,}(\.9+)?|-?9+[78]|-?8{3,}|-?7{3,}|-(1|7|8|9|66+|77|88|200|999\.25|32768|32767|1e\+3\d)|65535|1e\+3\d|-1111+|9|-?(3\.40282|9\.96921|1\.70141)\d*e\+3[68])$/;
const isCode = (value: number) => CODE.test(String(value));
/** A larger table is searched in stretches of rows, spread over it, that hold an eighth as many cells. */
const MOST_CELLS = 2_000_000;
const STRETCH = 256;
/** Among this many columns, one ends at 99 by chance. */
const MANY_COLUMNS = 200;

/** The extremes of the values strictly between two bounds, and how many values lie on or beyond each bound. */
function within(values: Float64Array, step: number, low: number, high: number) {
  let [least, most, below, above, known] = [Infinity, -Infinity, 0, 0, 0];
  for (let start = 0; start < values.length; start += step) {
    for (let row = start, end = Math.min(values.length, start + STRETCH); row < end; row++) {
      const value = values[row];
      if (value > low && value < high) {
        if (value < least) least = value;
        if (value > most) most = value;
        known++;
      } else if (value <= low) below++;
      else if (value >= high) above++;
    }
  }
  return { least, most, below, above, known };
}

/** The extremes of a column that look like codes, and lie far from all its other values. */
function suspects(values: Float64Array, step: number): number[] {
  let [low, high] = [-Infinity, Infinity];
  let rest = within(values, step, low, high);
  const found: { code: number; rest: typeof rest }[] = [];
  // One code may hide behind another, as 98 does behind 99, so each end is peeled in turn.
  for (let round = 0; round < 4 && (isCode(rest.least) || isCode(rest.most)); round++) {
    const code =
      isCode(rest.most) && rest.most > 0 ? (high = rest.most) : isCode(rest.least) ? (low = rest.least) : NaN;
    if (Number.isNaN(code)) break;
    found.push({ code, rest: (rest = within(values, step, low, high)) });
  }
  const { least, most, known } = rest;
  if (known < 3 || least === most) return [];
  return found.flatMap(({ code, rest: { below, above } }) => {
    if (code === -1) return least >= 1 && below > 1 && most > 2 ? [code] : [];
    // On a scale of whole numbers, such as 1 to 5, 9 is no answer.
    if (code === 9) return above > 1 && known > 20 && least >= 0 && most <= 5 && most > 1 ? [code] : [];
    // Such a value does not recur by chance beyond a wide gap.
    const gap = code < 0 ? least - code : code - most;
    if (Math.abs(code) >= 999 && (code < 0 ? below : above) > 2 && gap > (most - least) / 4) return [code];
    if (code < 0) return least - code > most - least || (least >= 0 && (below > 1 || code <= -99)) ? [code] : [];
    return code - most > (most - least) * (above > 1 ? 1 : 3) ? [code] : [];
  });
}

/** Such a value is read as the number that it is, since only the user can know. */
export function noteMissingCodes({ columns, rowCount }: Table, findings: Findings): void {
  const measured = columns.filter(({ type, identifier, describes }) => type === 'numeric' && !identifier && !describes);
  const excess = (rowCount * measured.length) / MOST_CELLS;
  const step = STRETCH * (excess > 1 ? Math.floor(8 * excess) : 1);
  const holders = new Map<number, string[]>();
  for (const { name, values } of measured) {
    for (const code of suspects(values, step)) {
      if (!holders.has(code)) holders.set(code, []);
      holders.get(code)?.push(name);
    }
  }
  for (const [code, names] of holders) {
    if (measured.length > MANY_COLUMNS && Math.abs(code) < 999 && names.length * 100 < measured.length) continue;
    findings.warn(
      `${code} lies far from the other values in ${counted(names.length, 'column')}: ${quoteSome(names)}. It was ` +
        `read as a number. If it stands for no value, treat it as missing (--missing=${code}).`,
    );
  }
}
