/** Learns a recipe from training rows, and follows it on any rows. */
import { alignTable } from '../data/align.ts';
import type { Input } from '../data/features.ts';
import { columnIndex, columnIndices } from '../data/references.ts';
import type { Rows } from '../data/rows.ts';
import { cellText, type Column, type Table } from '../data/table.ts';
import { named } from '../wording.ts';
import { stepError, type Learned, type StepContext } from './step.ts';
import { parseStep, type WrittenStep } from './steps.ts';
import { Worktable } from './worktable.ts';

export interface LearnedStep {
  /** As `--prepare` takes it. */
  readonly text: string;
  /** The columns that it works on, by their place among those that the steps before it left. */
  readonly columns: Int32Array;
  readonly learned: Learned;
  readonly covariate?: Input;
}

/** Plain data, like the model that holds it. */
export interface Recipe {
  /** The table's columns that go in. */
  readonly inputs: readonly Input[];
  readonly steps: readonly LearnedStep[];
  /** For a clusterer, each cluster's mean or commonest label in each of `inputs`. */
  readonly centres?: readonly Float64Array[];
}

export interface Prepared {
  readonly table: Table;
  readonly warnings: readonly string[];
}

/** Nothing is learned from any other row. */
export interface TrainingRows {
  readonly table: Table;
  readonly rows: Rows;
  /** The cells of those rows, in the columns to be fitted. They are finite, and are never changed. */
  readonly features: Table;
}

export type RecipeContext = Pick<StepContext, 'engine' | 'progress'>;

/** Text is taken as labels, as with `levels` any column is: those that `rows` hold. */
function inputOf(column: Column, rows?: Rows, levels = false): Input {
  const { name, type, labels } = column;
  if (!levels && (type === 'numeric' || type === 'date')) return { name, type, labels };
  if (!rows && type === 'nominal') return { name, type, labels };
  const held = Array.from(rows ?? column.values.keys(), (row) => cellText(column, row));
  return { name, type: 'nominal', labels: [...new Set(held)].filter((label) => label !== null) };
}

function contextOf(
  { text, value }: WrittenStep,
  covariate: Input | undefined,
  { warnings, ...source }: Pick<StepContext, 'table' | 'rows' | 'following'> & { warnings: string[] },
  context: RecipeContext,
): StepContext {
  const { table, rows } = source;
  if (covariate && !table.columns.some(({ name }) => name === covariate.name)) {
    const problem = `"${table.name}" lacks the column "${covariate.name}"`;
    throw stepError({ text }, problem, 'Add that column, or join the table that holds it.');
  }
  return {
    ...{ ...context, ...source, text },
    warn: (message) => void warnings.push(message),
    rowCount: rows?.length ?? table.rowCount,
    count: Number(value),
    // The step says what becomes of a level that it has not seen.
    covariate: covariate && alignTable(table, [covariate], rows).table.columns[0],
  };
}

/** A list names the table's columns, by their place in it, and also those that earlier steps made. */
function chooseColumns(written: WrittenStep, table: Table, work: Worktable, inputs: readonly Input[]): Int32Array {
  const { step, list, text } = written;
  const { columns } = work;
  const suits = ({ type }: Input | Column) => type === 'numeric' || (type === 'date' && step.dates === true);
  if (list === undefined) return Int32Array.from(columns.keys()).filter((index) => suits(columns[index]));
  const known = new Set(table.columns.map(({ name }) => name));
  const all = { ...table, columns: [...table.columns, ...columns.filter(({ name }) => !known.has(name))] };
  const listed = columnIndices(all, list, `The step "${text}"`).map((index) => all.columns[index]);
  const usable = new Set([...inputs, ...columns].filter(suits).map(({ name }) => name));
  const unusable = listed.map(({ name }) => name).filter((name) => !usable.has(name));
  if (unusable.length > 0) {
    const problem = `it works on numeric columns that are fitted, which rules out the ${named('column', unusable)}`;
    throw stepError(written, problem, 'List other columns.');
  }
  const names = new Set(listed.map(({ name }) => name));
  return Int32Array.from(columns.keys()).filter((index) => names.has(columns[index].name));
}

/** The columns of `table` that these steps adjust for. They are not fitted. */
export function covariatesOf(texts: readonly string[], table: Table): number[] {
  return texts
    .map(parseStep)
    .filter(({ step }) => step.takes === 'column')
    .map(({ text, value }) => columnIndex(table, value, `The step "${text}"`));
}

/** `onStep` sees the table after each step, until the next changes it. */
export function learnRecipe(
  texts: readonly string[],
  { table, features, rows }: TrainingRows,
  context: RecipeContext,
  onStep?: (table: Table) => void,
): Prepared & { readonly recipe: Recipe } {
  const inputs = features.columns.map((column) => inputOf(column));
  const work = new Worktable(features, features);
  const warnings: string[] = [];
  const steps = texts.map(parseStep).flatMap((written): LearnedStep | [] => {
    const { text, step } = written;
    context.progress({ message: `Preparing: ${step.label.toLowerCase()}` });
    const columns = chooseColumns(written, table, work, inputs);
    if (columns.length === 0) {
      warnings.push(`The step "${text}" was skipped: it has no numeric column to work on.`);
      onStep?.(work.table);
      return [];
    }
    const [covariate] = covariatesOf([text], table).map((index) => inputOf(table.columns[index], rows, step.levels));
    const own = contextOf(written, covariate, { table, rows, warnings, following: false }, context);
    const learned = step.learn(work.at(columns), own);
    work.take(step, learned, columns, own);
    onStep?.(work.table);
    return { text, columns, learned, ...(covariate && { covariate }) };
  });
  return { recipe: { inputs, steps }, table: work.table, warnings };
}

/** Follows the first `stepCount` steps, on the table's columns of the same names. */
export function followRecipe(
  { inputs, steps }: Recipe,
  { table, rows, stepCount }: { table: Table; rows?: Rows; stepCount?: number },
  context: RecipeContext,
): Prepared {
  const { table: aligned, warnings } = alignTable(table, inputs, rows);
  const work = new Worktable(aligned, table);
  for (const { text, columns, learned, covariate } of steps.slice(0, stepCount)) {
    const written = parseStep(text);
    work.take(
      written.step,
      learned,
      columns,
      contextOf(written, covariate, { table, rows, warnings, following: true }, context),
    );
  }
  return { table: work.table, warnings };
}

/** How many steps come before the first that drops or replaces columns. */
export function stepsBeforeReducing({ steps }: Recipe): number {
  const first = steps.findIndex(({ text }) => parseStep(text).step.takes === 'count');
  return first < 0 ? steps.length : first;
}
