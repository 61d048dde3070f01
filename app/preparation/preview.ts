/** How a few distributions change along a recipe, for the window to draw. */
import { rowTotals, skewnessOf } from '../data/moments.ts';
import type { Table } from '../data/table.ts';
import { PukekoError } from '../errors.ts';
import { learnRecipe, type RecipeContext, type TrainingRows } from './recipe.ts';

const BINS = 24;
/** From here on, columns are many readings of one kind, and are also shown together. */
const WIDE = 30;
const MOST_COLUMNS = { narrow: WIDE, wide: 4 };
const MOST_POOLED_COLUMNS = 2000;

export interface Distribution {
  readonly minimum: number;
  readonly maximum: number;
  /** In equal bins from the one to the other. */
  readonly counts: readonly number[];
}

export interface RecipePreview {
  readonly titles: readonly string[];
  /** Before the first step, and after each that could be taken. A column that has been dropped gives null. */
  readonly stages: readonly {
    readonly columnCount: number;
    readonly distributions: readonly (Distribution | null)[];
  }[];
  /** Why the next step could not be taken. */
  readonly problem: string | null;
  readonly warnings: readonly string[];
}

function distributionOf(parts: readonly Float64Array[]): Distribution | null {
  let [minimum, maximum] = [Infinity, -Infinity];
  for (const values of parts) {
    for (const value of values) {
      if (value < minimum) minimum = value;
      if (value > maximum) maximum = value;
    }
  }
  if (!Number.isFinite(maximum - minimum)) return null;
  // Rows that were given equal totals still differ by rounding.
  if (maximum - minimum <= 1e-12 * Math.abs(maximum)) maximum = minimum;
  const counts = new Array<number>(BINS).fill(0);
  const binOf = (value: number) => (maximum > minimum ? (BINS * (value - minimum)) / (maximum - minimum) : BINS / 2);
  for (const values of parts) {
    for (const value of values) if (!Number.isNaN(value)) counts[Math.min(BINS - 1, Math.floor(binOf(value)))]++;
  }
  return { minimum, maximum, counts };
}

const numbersOf = ({ columns }: Table) => columns.filter(({ type }) => type === 'numeric');

/** What is drawn, by title: single columns, the most skewed first, or for a wide table all of them together. */
function subjectsOf(features: Table): [string, (table: Table) => Float64Array[]][] {
  const numbers = numbersOf(features);
  const single = (name: string) => (table: Table) =>
    table.columns.filter((column) => column.name === name).map(({ values }) => values);
  if (numbers.length <= MOST_COLUMNS.narrow) {
    const ranked = numbers.map(({ name, values }) => ({ name, skew: Math.abs(skewnessOf(values)) }));
    return ranked.sort((first, second) => second.skew - first.skew).map(({ name }) => [name, single(name)]);
  }
  const pooled = (table: Table) => {
    const columns = numbersOf(table);
    const stride = Math.ceil(columns.length / MOST_POOLED_COLUMNS);
    return columns.filter((_, index) => index % stride === 0).map(({ values }) => values);
  };
  const varying = numbers.filter(({ values }) => values.some((value) => value !== values[0]));
  return [
    ['Cells of all columns', pooled],
    ["The rows' totals", (table) => [rowTotals(numbersOf(table), table.rowCount)]],
    ...varying.slice(0, MOST_COLUMNS.wide).map(({ name }): [string, typeof pooled] => [name, single(name)]),
  ];
}

export function previewRecipe(texts: readonly string[], training: TrainingRows, context: RecipeContext): RecipePreview {
  const subjects = subjectsOf(training.features);
  const stageOf = (table: Table) => ({
    columnCount: table.columns.length,
    distributions: subjects.map(([, cellsOf]) => distributionOf(cellsOf(table))),
  });
  const found = { titles: subjects.map(([title]) => title), stages: [stageOf(training.features)] };
  try {
    const { warnings } = learnRecipe(texts, training, context, (table) => found.stages.push(stageOf(table)));
    return { ...found, problem: null, warnings };
  } catch (error) {
    if (!(error instanceof PukekoError)) throw error;
    return { ...found, problem: error.message, warnings: [] };
  }
}
