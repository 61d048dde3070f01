/** The one way from a model and a table to the table that its algorithm sees. */
import type { Model } from '../algorithms/algorithm.ts';
import { alignTable } from '../data/align.ts';
import type { Input } from '../data/features.ts';
import type { Rows } from '../data/rows.ts';
import { selectRows, type Table } from '../data/table.ts';
import type { Engine } from '../kernels/engine.ts';
import { followRecipe, stepsBeforeReducing, type Prepared } from '../preparation/recipe.ts';
import type { Outcome } from './types.ts';

/**
 * How far along the recipe to go: not at all, which leaves the table's own units; up to the first step that drops or
 * replaces columns, which leaves every gene; up to one that replaces them, which leaves those that were kept; or to its end, which is the space that was fitted.
 */
export type Stage = 'inputs' | 'unreduced' | 'selected' | 'fitted';

/** The table's columns that were fitted, before any recipe. */
export function inputsOf(model: Model): readonly Input[] {
  return model.recipe?.inputs ?? model.features;
}

/** All that new rows must have: the inputs, and any column that a step adjusts for. */
export function neededColumns(model: Model): readonly Input[] {
  return [...inputsOf(model), ...(model.recipe?.steps.flatMap(({ covariate }) => covariate ?? []) ?? [])];
}

/** The steps that ran, as `--prepare` takes them. */
export function recipeOf(model: Model): string[] {
  return model.recipe?.steps.map(({ text }) => text) ?? [];
}

/** Row i of the result is row `rows[i]` of `table`. At the `fitted` stage, its columns are `model.features`. */
export function prepareTable(
  model: Model,
  table: Table,
  engine: Engine,
  { rows, stage = 'fitted' }: { rows?: Rows; stage?: Stage } = {},
): Prepared {
  const { recipe } = model;
  if (!recipe || stage === 'inputs') return alignTable(table, inputsOf(model), rows);
  const replacing = recipe.steps.findIndex(({ text }) => text.startsWith('components='));
  const stops = {
    unreduced: stepsBeforeReducing(recipe),
    selected: replacing < 0 ? undefined : replacing,
    fitted: undefined,
  };
  const stepCount = stops[stage];
  return followRecipe(recipe, { table, rows, stepCount }, { engine, progress: () => undefined });
}

type Analysed = Pick<Outcome, 'model' | 'kept'>;

/** The rows that an outcome describes, as its algorithm saw them or at an earlier stage. */
export function preparedRows({ model, kept }: Analysed, subject: Table, engine: Engine, stage?: Stage): Table {
  return prepareTable(model, subject, engine, { rows: kept?.rows, stage }).table;
}

/** The rows that an outcome describes, with every column of their table. */
export function analysedRows({ kept }: Pick<Outcome, 'kept'>, subject: Table): Table {
  return kept ? selectRows(subject, kept.rows) : subject;
}
