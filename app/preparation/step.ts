/** The contract that every step of a recipe meets. A step learns from training rows, and then treats each row alone. */
import { sourceRow, type Rows } from '../data/rows.ts';
import type { Column } from '../data/table.ts';
import { PukekoError } from '../errors.ts';
import type { Engine } from '../kernels/engine.ts';
import type { Progress } from '../progress.ts';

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
  /** Which of the table's rows the cells are from. */
  readonly rows: Rows;
  /** The value of a step that takes a count. */
  readonly count: number;
  /** The cells of a step that takes a column. */
  readonly covariate?: Column;
}

/** Rows count once, whatever their weight. A missing cell stays missing, unless the step says otherwise. */
interface Common<Facts extends Learned> extends StepDeclaration {
  /** Whether it works on dates as well as on numbers. */
  readonly dates?: boolean;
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

export function stepError({ text }: Pick<StepContext, 'text'>, problem: string, remedy: string): PukekoError {
  return new PukekoError(`The step "${text}" cannot be taken: ${problem}. ${remedy}`);
}

/** "row 7", by its number in the table. */
export function rowName({ rows }: StepContext, position: number): string {
  return `row ${sourceRow(rows, position) + 1}`;
}

/** Throws at the first known cell that is not above `floor`, or with `orEqual` below it. */
export function requireAbove(
  columns: readonly Column[],
  { floor, orEqual = false }: { floor: number; orEqual?: boolean },
  context: StepContext,
  remedy: (value: number) => string,
): void {
  for (const { name, values } of columns) {
    for (let row = 0; row < values.length; row++) {
      const value = values[row];
      if (!(value <= floor) || (orEqual && value === floor)) continue;
      throw stepError(context, `column "${name}" holds ${value} in ${rowName(context, row)}`, remedy(value));
    }
  }
}

/** A figure for each column. */
export function perColumn(columns: readonly Column[], figure: (values: Float64Array) => number): Float64Array {
  return Float64Array.from(columns, ({ values }) => figure(values));
}
