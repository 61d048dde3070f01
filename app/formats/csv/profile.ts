/** The first pass over delimited text: what each column holds, and under which conventions its cells make sense. */
import { scanNumber } from '../bytes/numbers.ts';
import { COMMA, POINT } from '../bytes/text.ts';
import { quote, type Findings } from '../findings.ts';
import { checkCellCount } from '../limits.ts';
import { readDate } from './dates.ts';
import type { Layout } from './layout.ts';
import { isMissingText, isMissingValue } from './markers.ts';
import { readNumeral, type DecimalMark } from './numerals.ts';
import type { Records } from './records.ts';
import { forEachRow, misfit } from './rows.ts';

export interface Example {
  readonly line: number;
  readonly text: string;
}

/** Counts the cells that make sense under each of two conventions, such as the decimal point and the decimal comma. */
export class Votes<Convention extends string> {
  readonly conventions: readonly [Convention, Convention];
  first = 0;
  second = 0;
  /** A cell that makes sense under both, with different values. */
  twofold: Example | undefined;

  constructor(conventions: readonly [Convention, Convention]) {
    this.conventions = conventions;
  }

  get most(): number {
    return Math.max(this.first, this.second);
  }

  get winner(): Convention | undefined {
    return this.first === this.second ? undefined : this.conventions[Number(this.second > this.first)];
  }

  add(readings: Partial<Record<Convention, number>>, example: Example): void {
    const [first, second] = this.conventions.map((convention) => readings[convention]);
    if (first !== undefined) this.first++;
    if (second !== undefined) this.second++;
    if (first !== undefined && second !== undefined && first !== second) this.twofold ??= example;
  }
}

const MARKS = ['.', ','] as const;
const ORDERS = ['dmy', 'mdy'] as const;
/** A column with this many texts, and few values, is text whatever follows. Its cells need no more study. */
const PLAINLY_TEXT = 2000;
const ZERO = 48;
const scratch = new Float64Array(1);

export class Profile {
  /** The cells that are neither empty nor a marker of missing values. */
  known = 0;
  hasMarker = false;
  /** Whether some cell is a marker that could also be a label, such as "none". */
  hasWordMarker = false;
  readonly numbers = new Votes<DecimalMark>(MARKS);
  readonly dates = new Votes(ORDERS);
  /** How many numbers have each unit. */
  units: Map<string, number> | undefined;
  firstText: Example | undefined;
  /** A whole number whose spelling a double would lose: 007, or one of more than 15 digits. */
  code: Example | undefined;
  fractional = false;
  sum = 0;

  add(records: Records, cell: number): void {
    if (records.isEmpty(cell)) return;
    const { numbers, dates, known } = this;
    if (known > PLAINLY_TEXT && (numbers.most + dates.most) * 10 < known) this.known++;
    else if (!this.addPlainNumber(records, cell)) this.addText({ line: records.line, text: records.text(cell) });
  }

  /** The quick way for nearly all numbers: those with no sign of thousands, and no unit. */
  private addPlainNumber(records: Records, cell: number): boolean {
    const { bytes } = records;
    const [start, end] = [records.starts[cell], records.ends[cell]];
    const first = bytes[start] < POINT ? start + 1 : start;
    let at = first;
    while (at < end && bytes[at] !== POINT && bytes[at] !== COMMA) at++;
    const mark = at < end && bytes[at] === COMMA ? COMMA : POINT;
    if (scanNumber(bytes, start, mark, scratch, 0) !== end) return false;
    const stored = records.dialect.sheetWidth !== undefined && !records.quoted[cell];
    const twofold = end - at === 4 && at > first && at - first <= 3 && bytes[first] !== ZERO && !stored;
    if (twofold && !this.numbers.twofold) return false;
    const either = twofold || stored || at === end;
    if (either || mark === POINT) this.numbers.first++;
    if (either || mark === COMMA) this.numbers.second++;
    if (at === end && (end - first > 15 || (bytes[first] === ZERO && end - first > 1))) {
      this.code ??= { line: records.line, text: records.text(cell) };
    }
    this.addValue(scratch[0]);
    return true;
  }

  private addValue(value: number): void {
    this.known++;
    this.sum += value;
    if (!Number.isInteger(value)) this.fractional = true;
  }

  private addText(example: Example): void {
    const { text } = example;
    if (isMissingValue(text)) {
      this.hasMarker = true;
      if (text !== '' && !isMissingText(text)) this.hasWordMarker = true;
      return;
    }
    const numeral = readNumeral(text);
    if (numeral) {
      const { readings, unit } = numeral;
      this.numbers.add(readings, example);
      if (unit) (this.units ??= new Map()).set(unit, (this.units.get(unit) ?? 0) + 1);
      return this.addValue(readings['.'] ?? readings[','] ?? 0);
    }
    this.known++;
    const date = readDate(text);
    if (date) this.dates.add(date, example);
    else this.firstText ??= example;
  }
}

export interface Survey {
  readonly profiles: readonly Profile[];
  /** The rows, with those that a repair may yet skip. */
  readonly rowCount: number;
  /** The line of a row that only adds up those above it, or 0. */
  readonly totalsLine: number;
}

const TOTAL = /^((grand )?totals?|sum|summe|gesamt|totaal|totale|合计|合計|합계):?$/i;

/** Whether the row has a label such as "Total", and most of its numbers are the sums of the rows so far. */
function isTotalsRow(records: Records, profiles: readonly Profile[]): boolean {
  const sums = profiles.flatMap(({ sum }, cell) => {
    const readings = Object.values(readNumeral(records.text(cell))?.readings ?? {});
    return readings.length > 0 ? [readings.some((value) => Math.abs(value - sum) <= Math.abs(sum) / 1000)] : [];
  });
  return sums.includes(true) && sums.filter(Boolean).length >= sums.length / 2;
}

function totalLabel(records: Records): string | undefined {
  let cell = 0;
  while (cell < records.count - 1 && records.isEmpty(cell)) cell++;
  if (records.ends[cell] - records.starts[cell] > 12 || records.bytes[records.starts[cell]] < 65) return undefined;
  return TOTAL.exec(records.text(cell))?.[0];
}

export function surveyRows(records: Records, layout: Layout, mostRows: number, findings: Findings): Survey {
  const profiles = layout.names.map(() => new Profile());
  let rowCount = 0;
  let totalsLine = 0;
  let doubtful: Example | undefined;
  const visit = () => {
    const label = totalLabel(records);
    const fits = misfit(records, layout) === 0;
    doubtful = label ? { line: records.line, text: label } : undefined;
    if (label && fits && totalsLine === 0 && rowCount > 1 && isTotalsRow(records, profiles)) {
      findings.slip((totalsLine = records.line), 'skipped as a row of totals, since it adds up the rows above.');
      doubtful = undefined;
      return true;
    }
    if (fits) for (let cell = 0; cell < profiles.length; cell++) profiles[cell].add(records, cell);
    checkCellCount(profiles.length, ++rowCount);
    return rowCount < mostRows;
  };
  forEachRow(records, layout, visit, findings);
  if (doubtful) findings.slip(doubtful.line, `the last row is called ${quote(doubtful.text)}, and was read as data.`);
  return { profiles, rowCount, totalsLine };
}
