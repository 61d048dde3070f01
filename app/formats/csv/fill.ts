/** The second pass over delimited text: each cell into its column, as the plans say. */
import { numericColumn, type Column } from '../../data/table.ts';
import { counted } from '../../text.ts';
import { scanNumber } from '../bytes/numbers.ts';
import { POINT } from '../bytes/text.ts';
import { quote, type Findings } from '../findings.ts';
import { readDate } from './dates.ts';
import type { Layout } from './layout.ts';
import { isMissingText, isMissingValue } from './markers.ts';
import { readNumeral } from './numerals.ts';
import type { Plan } from './plan.ts';
import type { Records } from './records.ts';
import { misfit } from './rows.ts';
import { TextColumn } from './text-column.ts';

const LAYOUT_HINT = 'If the rows are cut in the wrong places, set --separator or --header-row.';
const TYPE_HINT = 'If a column has the wrong type, set it with --type COLUMN=nominal, or string.';
/** The days from 1970 to 2064, as spreadsheets count them. */
const SERIAL_DAYS = [25_569, 60_000];

function valueOf(text: string, { kind, mark, order, unit }: Plan): number | undefined {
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

function areDistinctWholeNumbers(values: Float64Array): boolean {
  if (values.length < 2 || !values.every(Number.isInteger)) return false;
  const rises = (list: Float64Array) => list.every((value, row) => row === 0 || value > list[row - 1]);
  return rises(values) || rises(values.slice().sort());
}

export class Filler {
  rowCount = 0;
  private readonly records: Records;
  private readonly layout: Layout;
  private readonly plans: readonly Plan[];
  private readonly findings: Findings;
  private readonly values: readonly Float64Array[];
  private readonly texts: readonly (TextColumn | undefined)[];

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
    this.texts = plans.map((plan) => (plan.kind === 'text' ? new TextColumn(plan, layout.quotesMarkText) : undefined));
  }

  /** Adds the current record, unless a repair skips it. */
  addRow(): void {
    const { records, plans, texts, values, rowCount: row } = this;
    if (records.strayQuote) this.findings.slip(records.line, 'a quote that encloses no cell was read as plain text.');
    if (misfit(records, this.layout) !== 0 && !this.reportLength()) return;
    // Texts come last, so that a skipped row leaves no label behind.
    for (let column = 0; column < plans.length; column++) {
      if (!texts[column] && !this.storeValue(plans[column], values[column])) return;
    }
    for (let column = 0; column < plans.length; column++) {
      const text = texts[column];
      if (text) values[column][row] = text.read(records, this.findings);
    }
    this.rowCount++;
  }

  finish(): Column[] {
    return this.plans.map((plan, column) => {
      const values = this.values[column].subarray(0, this.rowCount);
      return this.texts[column]?.finish(values, this.findings) ?? this.finishValues(plan, values);
    });
  }

  private finishValues({ name, kind, chosen, namedLikeIdentifier }: Plan, values: Float64Array): Column {
    const column = numericColumn(name, values);
    if (kind === 'date') return { ...column, type: 'date' };
    if (chosen) return column;
    const isSerial = (value: number) => !(value < SERIAL_DAYS[0] || value > SERIAL_DAYS[1]);
    if (/date|day|when/i.test(name) && values.some(Number.isFinite) && values.every(isSerial)) {
      this.findings.warn(`Column ${quote(name)} may hold dates as a spreadsheet counts days. It was read as numbers.`);
    }
    return namedLikeIdentifier && areDistinctWholeNumbers(values) ? { ...column, identifier: true } : column;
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

  /** Returns whether the row is to be kept. */
  private storeValue(plan: Plan, values: Float64Array): boolean {
    const { records, findings, rowCount: row } = this;
    const { cell } = plan;
    if (plan.kind === 'numeric' && !records.isEmpty(cell)) {
      const stored = records.dialect.sheetWidth !== undefined && !records.quoted[cell];
      const mark = stored ? POINT : plan.mark.charCodeAt(0);
      if (scanNumber(records.bytes, records.starts[cell], mark, values, row) === records.ends[cell]) return true;
    }
    const text = records.text(cell);
    const value = valueOf(text, plan);
    values[row] = value ?? NaN;
    if (value !== undefined || text === '' || isMissingText(text)) return true;
    if (isMissingValue(text)) {
      findings.slip(records.line, `${quote(text)} was read as a missing value.`);
      return true;
    }
    const problem = { line: records.line, column: plan.name, value: text, expected: expectation(text, plan) };
    return findings.problem({ ...problem, repairs: ['skip-rows', 'missing'] }, TYPE_HINT) !== 'skip-rows';
  }
}
