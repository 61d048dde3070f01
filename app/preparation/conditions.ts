/** Conditions on rows, written `COLUMN OP VALUE`. None holds for a missing cell. */
import { parseIsoDate } from '../data/align.ts';
import { columnIndex } from '../data/references.ts';
import { cellText, type Column, type Table } from '../data/table.ts';
import { UsageError } from '../errors.ts';
import { didYouMean } from '../wording.ts';

const TESTS = {
  '<=': (cell: number, value: number) => cell <= value,
  '>=': (cell: number, value: number) => cell >= value,
  '!=': (cell: number, value: number) => cell !== value,
  '<': (cell: number, value: number) => cell < value,
  '>': (cell: number, value: number) => cell > value,
  '=': (cell: number, value: number) => cell === value,
};
export type Operator = keyof typeof TESTS;

export interface Condition {
  readonly column: Column;
  readonly operator: Operator;
  readonly value: string;
}

const unquoted = (text: string) => /^(["'])(.*)\1$/s.exec(text.trim())?.[2] ?? text.trim();

/** A name or a value may itself hold an operator, so the one that follows a column's name counts. */
export function parseCondition(text: string, table: Table): Condition {
  const readings = [...text.matchAll(/<=|>=|!=|==?|<|>/g)].map(({ 0: sign, index }) => ({
    name: unquoted(text.slice(0, index)),
    operator: sign.replace('==', '=') as Operator,
    value: unquoted(text.slice(index + sign.length)),
  }));
  if (readings.length === 0) {
    throw new UsageError(`"${text}" is not a condition. Write a column, one of < <= > >= = !=, and a value.`);
  }
  for (const { name, ...rest } of readings.toReversed()) {
    const column = table.columns.find((candidate) => candidate.name === name);
    if (column) return { column, ...rest };
  }
  const [{ name, ...rest }] = readings;
  return { column: table.columns[columnIndex(table, name, `The condition "${text}"`)], ...rest };
}

/** The text that `parseCondition` reads as this condition. */
export function conditionText(name: string, operator: Operator, value: string | number): string {
  const quoted = (text: string) => (unquoted(text) === text && text !== '' ? text : `"${text}"`);
  return `${quoted(name)} ${operator} ${quoted(String(value))}`;
}

function testOf(text: string, { column, operator, value }: Condition): (row: number) => boolean {
  const { name, type, values, labels } = column;
  const refuse = (reason: string) => new UsageError(`The condition "${text}" cannot be used: ${reason}`);
  if (type === 'numeric' || type === 'date') {
    if (/^[<>=]/.test(value)) throw refuse('it has no such comparison. Use one of < <= > >= = !=.');
    if (/^(\?|na|nan|null|missing|)$/i.test(value)) {
      throw refuse(
        `a condition needs a value, and never holds for a missing cell. To leave out the rows that lack "${name}", keep only those where it is at least its least value.`,
      );
    }
    const limit = type === 'date' ? parseIsoDate(value) : value === '' ? NaN : Number(value);
    if (!Number.isNaN(limit)) return (row) => TESTS[operator](values[row], limit);
    const example = type === 'date' ? 'dates. Give one such as 2024-12-31' : 'numbers. Give one such as 1500.5';
    throw refuse(`column "${name}" holds ${example}, not "${value}".`);
  }
  if (operator !== '=' && operator !== '!=')
    throw refuse(`column "${name}" holds labels, which have no order. Use = or !=.`);
  const wanted = operator === '=';
  const label = labels.indexOf(value);
  if (type === 'nominal') return (row) => (values[row] === label) === wanted;
  return (row) => (cellText(column, row) === value) === wanted;
}

function namesNoLabel({ column, value }: Condition): boolean {
  return column.type === 'nominal' && !column.labels.includes(value);
}

/** ` Did you mean "x"?`, where the condition misspells a label. */
export function labelHint(text: string, table: Table): string {
  const condition = parseCondition(text, table);
  return namesNoLabel(condition) ? didYouMean(condition.value, condition.column.labels) : '';
}

/** A warning where `!=` names a label that its column lacks, and so holds for every row that has one. */
export function unknownLabel(text: string, table: Table): string | undefined {
  const condition = parseCondition(text, table);
  if (condition.operator !== '!=' || !namesNoLabel(condition)) return undefined;
  return `The condition "${text}" names a label that column "${condition.column.name}" lacks.${labelHint(text, table)}`;
}

/** 1 for each row for which the condition holds. */
export function rowsWhere(text: string, table: Table): Uint8Array {
  const condition = parseCondition(text, table);
  const holds = testOf(text, condition);
  const { values } = condition.column;
  return new Uint8Array(table.rowCount).map((_, row) => (!Number.isNaN(values[row]) && holds(row) ? 1 : 0));
}
