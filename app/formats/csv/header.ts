/** Finds the row that names the columns, among titles, notes and data. */
import { isIdentifierName, namesThings } from './names.ts';
import { readNumeral } from './numerals.ts';
import { laterHalf, type SampleRow } from './sample.ts';

/** What the data look like. */
export class Body {
  readonly rows: readonly SampleRow[];
  readonly count: number;
  /** The columns that hold anything, and those that hold mostly numbers or dates. */
  readonly active: readonly number[];
  readonly typed: readonly number[];

  constructor(sample: readonly SampleRow[], count: number) {
    const rows = laterHalf(sample.filter(({ cells }) => cells.length === count));
    const columns = Array.from({ length: count }, (_, column) => column);
    const tally = (column: number, kind: string) => rows.filter(({ kinds }) => kinds[column] === kind).length;
    this.rows = rows;
    this.count = count;
    this.active = columns.filter((column) => tally(column, 'empty') < rows.length);
    this.typed = columns.filter((column) => tally(column, 'value') >= Math.max(1, tally(column, 'text')));
  }

  filled({ cells }: SampleRow): number {
    return this.active.filter((column) => cells[column]).length;
  }

  /** How many of the typed columns hold this kind of cell. */
  tally({ kinds }: SampleRow, kind: 'value' | 'text'): number {
    return this.typed.filter((column) => kinds[column] === kind).length;
  }

  /** A header may leave its first cell empty, but a title fills no other. */
  isFull(row: SampleRow): boolean {
    const filled = this.filled(row);
    return filled > this.active.length / 2 || (filled === 1 && this.active.length === 2 && !row.cells[this.active[0]]);
  }

  isData(row: SampleRow): boolean {
    return row.cells.length > this.count / 2 && this.tally(row, 'value') > this.tally(row, 'text');
  }

  isNames(row: SampleRow): boolean {
    return this.isFull(row) && this.tally(row, 'text') > this.tally(row, 'value');
  }
}

function typedNumbers({ cells }: SampleRow, { typed }: Body): number[] {
  return typed.filter((column) => cells[column]).map((column) => Number(cells[column]));
}

const isYear = (value: number) => Number.isInteger(value) && value >= 1800 && value <= 2100;

function isSeries(numbers: readonly number[]): boolean {
  const step = numbers[1] - numbers[0];
  if (!(Math.abs(step) > 0)) return false;
  if (numbers.every(isYear)) return numbers.every((year, at) => at === 0 || (year - numbers[at - 1]) * step > 0);
  return numbers.every((value, at) => Math.abs(value - numbers[0] - at * step) < Math.abs(step) / 20);
}

/** Whether a typed column starts with a value of another sort than those below: a date over numbers, or 2h over 0.5. */
function startsUnlike(row: SampleRow, body: Body): boolean {
  const sortOf = ({ cells }: SampleRow, column: number) => readNumeral(cells[column])?.unit ?? 'date';
  return body.typed.some((column) => {
    const below = body.rows.filter((other) => other !== row && other.kinds[column] === 'value');
    return (
      row.kinds[column] === 'value' &&
      below.length > 0 &&
      below.every((other) => sortOf(other, column) === '') &&
      sortOf(row, column) !== ''
    );
  });
}

/** Years, wavelengths, or the 0, 1, 2 of an unnamed data frame, above rows that are nothing like them. */
function isSeriesOfNames(row: SampleRow, body: Body): boolean {
  const numbers = typedNumbers(row, body);
  const others = body.rows.filter((other) => other !== row).map((other) => typedNumbers(other, body));
  if (others.length === 0 || !isSeries(numbers)) return false;
  if (numbers.every(isYear)) return !others.flat().every(isYear);
  const first = numbers.length > 2 && numbers[0] === 1 ? 1 : 0;
  const counts = numbers.every((value, at) => value === first + at);
  if (counts && (!row.cells[body.active[0]] || !others.flat().every(Number.isInteger))) return true;
  return numbers.length >= 5 && !others.some(isSeries);
}

function runsOneWay(numbers: readonly number[]): boolean {
  const step = numbers[1] - numbers[0];
  return numbers.every((value, at) => at === 0 || (value - numbers[at - 1]) * step > 0);
}

/** Each is the same multiple of the one before, apart from a control of 0. */
function isDilution(numbers: readonly number[]): boolean {
  const doses = numbers.filter((value) => value !== 0);
  const isNext = (dose: number, at: number) => Math.abs(dose / doses[at] / (doses[1] / doses[0]) - 1) < 0.01;
  return doses.length > 3 && doses[0] !== doses[1] && doses.slice(1).every(isNext);
}

/** Times, doses or wavelengths at any steps, where the order or the cell beside them is unlike the other rows'. */
function isScaleOfNames(row: SampleRow, body: Body): boolean {
  const { typed, active } = body;
  const numbersOf = ({ cells }: SampleRow) => typed.map((column) => Number(cells[column]?.replace(',', '.') || NaN));
  const numbers = numbersOf(row);
  const rest = body.rows.filter((other) => other !== row);
  if (numbers.length < 2 || rest.length < 2) return false;
  const isHeading = (column: number) => namesThings(row.cells[column]) || isIdentifierName(row.cells[column]);
  const unlike = (column: number) =>
    row.kinds[column] === 'text' && rest.every(({ cells }) => cells[column] !== row.cells[column]);
  const headings = active.filter((column) => !typed.includes(column) && unlike(column));
  const isTitle = (column: number) => isHeading(column) && !/\d/.test(row.cells[column]);
  if (headings.some(isTitle) && !numbers.some(Number.isNaN)) return true;
  if (numbers.length < 3 || !runsOneWay(numbers)) return false;
  const others = rest.map(numbersOf);
  if (isDilution(numbers) && !others.some(isDilution)) return true;
  const lacksDigits = (column: number) =>
    !/\d/.test(row.cells[column]) && rest.every(({ cells }) => /\d/.test(cells[column]));
  if (headings.some(lacksDigits)) return true;
  const fractions = others.flat().filter((value) => value % 1).length;
  const isLong = numbers.length > 3 || numbers[0] === 0;
  if (isLong && numbers.every(Number.isInteger) && fractions > others.flat().length * 0.8) return true;
  const isOutside = (value: number, at: number) =>
    others.every((other) => other[at] > value * 2) || others.every((other) => other[at] < value / 2);
  const apart = others.length > 5 && numbers.length > 3 && numbers.filter(isOutside).length > numbers.length * 0.7;
  const ordered = others.filter(runsOneWay).length / others.length;
  return apart ? ordered < 0.5 : numbers.length > 5 && ordered <= 0.05;
}

/** Whether a first row that is not plainly names is a header all the same. */
function isHeader(row: SampleRow, body: Body, sample: readonly SampleRow[]): boolean {
  const below = sample.filter(({ line }) => line > row.line);
  if (body.typed.length === 0) {
    const repeated = body.active.filter((column) => below.some(({ cells }) => cells[column] === row.cells[column]));
    return repeated.length <= body.active.length / 2;
  }
  if (row.allQuoted && !below.every(({ allQuoted }) => allQuoted)) return true;
  const [first] = body.active;
  const corner = !row.cells[first] && body.filled(row) === body.active.length - 1;
  if (corner && !body.typed.includes(first) && below.every(({ cells }) => cells[first])) return true;
  return (
    body.tally(row, 'text') > 0 || startsUnlike(row, body) || isSeriesOfNames(row, body) || isScaleOfNames(row, body)
  );
}

/** Where a block of settings such as "Temperature,25" stands above the table, a blank row and new names end it. */
function afterPreamble(sample: readonly SampleRow[], body: Body): readonly SampleRow[] {
  const start = sample.findIndex(
    (row, index) =>
      index > 0 &&
      index <= sample.length / 2 &&
      row.afterBlank &&
      body.isNames(row) &&
      (body.typed.length > 1 || !sample.slice(0, index).some((above) => body.isData(above))) &&
      !sample.slice(0, index).some(({ cells }) => cells.join() === row.cells.join()),
  );
  return sample.slice(Math.max(0, start));
}

/** The header, if there is one, and the first line that belongs to the table. */
export function findHeader(sample: readonly SampleRow[], body: Body): { header?: SampleRow; start: number } {
  const rows = afterPreamble(sample, body);
  const firstData = rows.findIndex((row) => body.isFull(row) && body.isData(row) && !row.remark);
  const isTrait = ({ cells }: SampleRow) =>
    /^(group|class|condition|treatment|batch)$/i.test(cells[0]) && new Set(cells).size < cells.length;
  const named = rows.slice(0, firstData < 0 ? rows.length : firstData).filter((row) => body.isNames(row));
  // A Campbell logger says what it is in a row that may be as full as the names.
  const plain = named.filter((row) => !row.remark && row.cells[0] !== 'TOA5');
  // NumPy writes the names as a remark, and some tables call their first column #.
  const remarks = named.filter(({ cells }) => cells.length === body.count && !/:\s/.test(cells[0])).slice(-1);
  // Groups repeat, and names do not.
  const distinct = plain.filter(
    (row) => new Set(row.cells.filter(Boolean)).size > body.filled(row) * 0.7 && !isTrait(row),
  );
  const candidates = [distinct, plain, remarks].find(({ length }) => length > 0) ?? [];
  // A header may lack its corner, where the row of groups under it has a title.
  const width = (row: SampleRow) => body.filled(row) + Number(body.active.length > 2 && !row.cells[body.active[0]]);
  // Under groups without a title, replicates may be numbered: "gene, 1, 2, 3, 1, 2, 3".
  const numbered = rows[firstData];
  const isNumbered = distinct.length === 0 && named.at(-1)?.cells[0] === '' && namesThings(numbered?.cells[0] ?? '');
  if (isNumbered) return { header: numbered, start: numbered.line };
  const header = candidates.find((row) => candidates.every((other) => width(other) <= width(row)));
  if (header) return { header, start: header.line };
  const first = rows.find((row) => body.isFull(row) && !row.remark) ?? rows[0];
  if (isHeader(first, body, rows)) return { header: first, start: first.line };
  return { start: Math.min(first.line, rows.find((row) => body.isData(row) && !row.remark)?.line ?? Infinity) };
}
