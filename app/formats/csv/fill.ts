/** The second pass over delimited text: each cell into its column, as the plans say. */
import { numberText } from '../../data/spelling.ts';
import { numericColumn, type Column } from '../../data/table.ts';
import { counted } from '../../text.ts';
import { scanNumber } from '../bytes/numbers.ts';
import { decodeText, POINT } from '../bytes/text.ts';
import { quote, type Findings } from '../findings.ts';
import { readDate, scanIsoDay } from './dates.ts';
import type { Layout } from './layout.ts';
import { isMissingText, isMissingValue, isUndetected } from './markers.ts';
import { readNumeral } from './numerals.ts';
import type { Plan } from './plan.ts';
import type { Profile } from './profile.ts';
import type { Records } from './records.ts';
import { misfit } from './rows.ts';
import { numbersNameRows } from './row-names.ts';
import { Spellings } from './spellings.ts';
import { TextColumn } from './text-column.ts';

const LAYOUT_HINT = 'If the rows are cut in the wrong places, set --separator or --header-row.';
const TYPE_HINT =
  'If a column has the wrong type, set it with --type COLUMN=nominal, or string. To treat a text as missing, use --missing=TEXT. If a line is no row of data, use --row LINE=skip, or description.';
/** The days from 1970 to 2064, as spreadsheets count them. */
const SERIAL_DAYS = [25_569, 60_000];

/** Up to this size, a table keeps even the forms that say nothing, such as 1.50 beside 1.5, and 1e3. */
const SMALL_TABLE = { cells: 1_000_000, columns: 1000 };
const ZERO = 48;

const placesOf = ({ places, paddedPlaces }: Profile) => (paddedPlaces > 0 ? places : 0);

function valueOf(text: string, { kind, mark, order, unit, profile }: Plan): number | undefined {
  if (/^[-–—]$/.test(text) && kind === 'numeric' && profile.isAccounting) return 0;
  if (kind === 'date') return readDate(text)?.[order];
  const numeral = readNumeral(text);
  return numeral && (numeral.unit === '' || numeral.unit === unit) ? numeral.readings[mark] : undefined;
}

function expectation(text: string, { kind, mark, order }: Plan): string {
  if (kind === 'date') return readDate(text) ? `a date in the order ${order}` : 'a date';
  const numeral = readNumeral(text);
  if (!numeral) return 'a number';
  return mark in numeral.readings ? "the column's usual unit" : `a decimal ${mark === '.' ? 'point' : 'comma'}`;
}

export class Filler {
  rowCount = 0;
  readonly lines: Uint32Array;
  private readonly records: Records;
  private readonly layout: Layout;
  private readonly plans: readonly Plan[];
  private readonly findings: Findings;
  private readonly values: readonly Float64Array[];
  private readonly texts: readonly (TextColumn | undefined)[];
  private readonly spellings: (Spellings | undefined)[];
  /** The columns in which even a plain number may have a spelling to keep. */
  private readonly watched: readonly boolean[];

  constructor(
    records: Records,
    layout: Layout,
    plans: readonly Plan[],
    values: readonly Float64Array[],
    findings: Findings,
  ) {
    this.records = records;
    this.layout = layout;
    this.plans = plans;
    this.findings = findings;
    this.values = values;
    this.lines = new Uint32Array(values[0].length);
    this.texts = plans.map((plan) => (plan.kind === 'text' ? new TextColumn(plan, layout.quotesMarkText) : undefined));
    this.spellings = plans.map(() => undefined);
    const small = plans.length <= SMALL_TABLE.columns && plans.length * values[0].length <= SMALL_TABLE.cells;
    this.watched = plans.map(({ profile: { hasOddForm, paddedPlaces, places, fractional } }) =>
      small ? hasOddForm || paddedPlaces > places : hasOddForm && !fractional,
    );
  }

  /** Adds the current record, unless a repair skips it. */
  addRow(): void {
    const { records, plans, texts, values, rowCount: row } = this;
    if (records.strayQuote) this.findings.slip(records.line, 'a quote that encloses no cell was read as plain text.');
    if (misfit(records, this.layout) !== 0 && !this.reportLength()) return;
    // Texts come last, so that a skipped row leaves no label behind.
    for (let column = 0; column < plans.length; column++) {
      if (!texts[column] && !this.storeValue(column)) return;
    }
    for (let column = 0; column < plans.length; column++) {
      const text = texts[column];
      if (text) values[column][row] = text.read(records, this.findings);
    }
    this.lines[this.rowCount++] = records.line;
  }

  finish(): Column[] {
    return this.plans.map((plan, column) => {
      const values = this.values[column].subarray(0, this.rowCount);
      return this.texts[column]?.finish(values, this.findings) ?? this.finishValues(column, values);
    });
  }

  private finishValues(index: number, values: Float64Array): Column {
    const plan = this.plans[index];
    const { name, kind, chosen, declared, part, profile } = plan;
    const spelling = this.spellings[index]?.finish(values.length);
    const column = { ...numericColumn(name, values), ...(spelling && { spelling }) };
    if (kind === 'date') return { ...column, type: 'date' };
    if (placesOf(profile) > 0) column.places = profile.places;
    if (chosen || declared || part) return column;
    const isSerial = (value: number) => !(value < SERIAL_DAYS[0] || value > SERIAL_DAYS[1]);
    if (
      /date|day|when|birth|^dt_|_(at|on)$|^(opened|joined|created|closed|updated)$/i.test(name) &&
      values.some(Number.isFinite) &&
      values.every(isSerial)
    ) {
      this.findings.warn(`Column ${quote(name)} may hold dates as a spreadsheet counts days. It was read as numbers.`);
    }
    return numbersNameRows(plan, values, this.layout.headerLine > 0) ? { ...column, identifier: true } : column;
  }

  /** Returns whether the row is to be kept. */
  private reportLength(): boolean {
    const { records, layout, plans } = this;
    const short = misfit(records, layout) < 0;
    const problem = {
      line: records.line,
      column: short ? plans.find(({ cell }) => cell >= records.count)?.name : undefined,
      value: records.texts().join(records.dialect.separator),
      expected: `${counted(layout.required, 'value')} (the row has ${short ? records.count : records.extent()})`,
      repairs: short ? (['skip-rows', 'missing'] as const) : (['skip-rows'] as const),
    };
    return this.findings.problem(problem, LAYOUT_HINT) === 'missing';
  }

  private isSpelledOddly({ cell, mark, profile }: Plan, value: number): boolean {
    const { bytes, starts, ends } = this.records;
    if (!profile.hasOddForm && bytes[ends[cell] - 1] !== ZERO) return false;
    return decodeText(bytes, starts[cell], ends[cell]) !== numberText(value, placesOf(profile), mark);
  }

  private keepSpelling(column: number): void {
    const values = this.values[column];
    const spellings = (this.spellings[column] ??= new Spellings(values.length));
    spellings.keep(this.records, this.plans[column].cell, this.rowCount, values[this.rowCount]);
  }

  /** Returns whether the row is to be kept. */
  private storeValue(column: number): boolean {
    const { records, findings, rowCount: row } = this;
    const plan = this.plans[column];
    const values = this.values[column];
    const { cell } = plan;
    if (records.isEmpty(cell)) {
      values[row] = NaN;
      return true;
    }
    const stored = records.dialect.sheetWidth !== undefined && !records.quoted[cell];
    if (plan.kind === 'numeric') {
      const mark = stored ? POINT : plan.mark.charCodeAt(0);
      if (scanNumber(records.bytes, records.starts[cell], mark, values, row) === records.ends[cell]) {
        if (this.watched[column] && this.isSpelledOddly(plan, values[row])) this.keepSpelling(column);
        return true;
      }
    } else if (!Number.isNaN((values[row] = scanIsoDay(records.bytes, records.starts[cell], records.ends[cell])))) {
      return true;
    }
    const recalled = this.spellings[column]?.recall(records, cell, row);
    const text = recalled === undefined ? records.text(cell) : '';
    const value = recalled ?? valueOf(text, plan);
    values[row] = value ?? NaN;
    if (value !== undefined && text !== '' && !stored) this.keepSpelling(column);
    if (value !== undefined || text === '' || isMissingText(text)) return true;
    if (isMissingValue(text)) {
      const why = isUndetected(text)
        ? ` in column ${quote(plan.name)}, as it gives no detection limit to take half of`
        : '';
      findings.slip(records.line, `${quote(text)} was read as a missing value${why}.`);
      return true;
    }
    const problem = { line: records.line, column: plan.name, value: text, expected: expectation(text, plan) };
    return findings.problem({ ...problem, repairs: ['skip-rows', 'missing'] }, TYPE_HINT) !== 'skip-rows';
  }
}
