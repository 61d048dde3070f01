/** The contract that every step of a recipe meets. A step learns from training rows, and then treats each row alone. */
import { sourceRow, type Rows } from '../data/rows.ts';
import { writtenText } from '../data/spelling.ts';
import type { Column, Table } from '../data/table.ts';
import { PukekoError } from '../errors.ts';
import type { Engine } from '../kernels/engine.ts';
import type { Progress } from '../progress.ts';
import { valueText } from './wild-values.ts';

/** The part of a step that is plain data, and so can be sent to the window. */
export interface StepDeclaration {
  /** As `--prepare` takes it, but for the value of a step that `takes` one. */
  readonly name: string;
  readonly label: string;
  readonly help: string;
  /** What follows the name and `=`. */
  readonly takes?: 'count' | 'column';
}

/** What a step learned, by name. */
export type Learned = Readonly<Record<string, Float64Array>>;

export interface StepContext {
  readonly engine: Engine;
  readonly progress: (progress: Progress) => void;
  readonly warn: (message: string) => void;
  /** The step as it was written. */
  readonly text: string;
  readonly rowCount: number;
  /** The table that the cells are from, and which of its rows. */
  readonly table: Table;
  readonly rows: Rows;
  /** Whether the step has been learned, and these are new rows. */
  readonly following: boolean;
  /** The value of a step that takes a count. */
  readonly count: number;
  /** The cells of a step that takes a column. */
  readonly covariate?: Column;
}

/** Rows count once, whatever their weight. A missing cell stays missing, unless the step says otherwise. */
interface Common<Facts extends Learned> extends StepDeclaration {
  /** Whether it works on dates as well as on numbers. */
  readonly dates?: boolean;
  /** Whether the column that it takes counts as labels, whatever its type. */
  readonly levels?: boolean;
  /** The one of its facts that may hold NaN. */
  readonly gapsIn?: string;
  /** What was done, for a report: it follows "The table was prepared as follows:". */
  describe(value: string): string;
  learn(columns: readonly Column[], context: StepContext): Facts;
  /** Whether it can work with these facts on so many columns. Model files are checked with it. */
  accepts(facts: Partial<Facts>, columnCount: number, covariateLabels: number): boolean;
}

/** Changes cells where they lie. The recipe gives it a copy. */
export interface CellStep<Facts extends Learned = Learned> extends Common<Facts> {
  /** Whether the cells keep their unit, so that a date stays a date. */
  readonly keepsUnit?: boolean;
  change(facts: Facts, columns: readonly Column[], context: StepContext): void;
}

/** Gives fewer columns in place of those that it gets, and changes none of their cells. */
export interface ReducingStep<Facts extends Learned = Learned> extends Common<Facts> {
  /** How many columns `reduce` gives. */
  width(facts: Facts, columnCount: number): number;
  reduce(facts: Facts, columns: readonly Column[], context: StepContext): Column[];
}

export type Step = CellStep | ReducingStep;

/** A step as one word of a command line. */
export function quoted(text: string): string {
  return /^[\w=@,.-]+$/.test(text) ? text : `'${text}'`;
}

export function stepError({ text }: Pick<StepContext, 'text'>, problem: string, remedy: string): PukekoError {
  return new PukekoError(`The step "${text}" cannot be taken: ${problem}. ${remedy}`);
}

/** "row 7", by its number in the table, with its identifier. New rows are told from the training rows by their table. */
export function rowName({ table, rows, following }: StepContext, position: number): string {
  const row = sourceRow(rows, position);
  const key = table.columns.find(({ identifier }) => identifier);
  const name = key && writtenText(key, row);
  return `row ${row + 1}${name ? ` (${key.name} ${name})` : ''}${following ? ` of "${table.name}"` : ''}`;
}

/** `remedy` for a cell that the table holds, and another for one that earlier steps made. */
function cellError({ name, values }: Column, position: number, context: StepContext, remedy: string): PukekoError {
  const value = values[position];
  const given = context.table.columns.find((column) => column.name === name)?.values[sourceRow(context.rows, position)];
  const problem = `column "${name}" holds ${valueText(value)} in ${rowName(context, position)}`;
  if (given !== undefined && Math.sign(given) === Math.sign(value)) return stepError(context, problem, remedy);
  return stepError(context, `after the steps before it, ${problem}`, 'Move the step up, before those.');
}

/** Throws at the first known cell that is not above `floor`, or with `orEqual` below it. */
export function requireAbove(
  columns: readonly Column[],
  { floor, orEqual = false }: { floor: number; orEqual?: boolean },
  context: StepContext,
  remedy: (value: number) => string,
): void {
  for (const column of columns) {
    const { values } = column;
    for (let row = 0; row < values.length; row++) {
      const value = values[row];
      if (!(value <= floor) || (orEqual && value === floor)) continue;
      throw cellError(column, row, context, remedy(value));
    }
  }
}

/** A figure for each column. */
export function perColumn(columns: readonly Column[], figure: (values: Float64Array) => number): Float64Array {
  return Float64Array.from(columns, ({ values }) => figure(values));
}
