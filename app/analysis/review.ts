/** What the window says of a table's preparation, before a run and beside its result. */
import { alignTable } from '../data/align.ts';
import { Random } from '../data/random.ts';
import { sourceRows, spread } from '../data/rows.ts';
import { sampleRows } from '../data/sampling.ts';
import type { Table } from '../data/table.ts';
import { missingFindings, skewFindings, wildFindings, type Finding } from '../preparation/findings.ts';
import { previewRecipe, type RecipePreview } from '../preparation/preview.ts';
import type { RecipeContext } from '../preparation/recipe.ts';
import { filterRows } from '../preparation/row-filter.ts';
import { describeStep } from '../preparation/steps.ts';
import type { SuggestedStep } from '../preparation/suggestion.ts';
import { planFit, suggestionOn, trainingRows } from './fit.ts';
import { inputsOf, recipeOf } from './prepare.ts';
import { fateOfGaps } from './remarks.ts';
import type { AnalysisSettings, Outcome } from './types.ts';

/** A preview follows each change that the user makes, so it takes a sample of a table that is larger than this. */
const MOST_PREVIEWED = { cells: 8_000_000, rows: 20_000 };
const FEWEST_PREVIEWED_ROWS = 200;

/** The settings that decide what goes into a fit. */
export type PreparationSettings = Pick<AnalysisSettings, 'algorithm' | 'roles' | 'prepare' | 'rows'>;

export interface Review {
  readonly rowCount: number;
  readonly columnCount: number;
  /** 1 for each of the table's rows that the filter keeps. Null where it keeps them all. */
  readonly kept: Uint8Array | null;
  readonly findings: readonly Finding[];
  readonly suggestion: readonly SuggestedStep[];
}

export interface RunReview {
  /** What each step of the recipe did. */
  readonly steps: readonly string[];
  readonly findings: readonly Finding[];
}

export interface Preview extends RecipePreview {
  /** How many rows were drawn, where that was not all. */
  readonly sampled: number | null;
}

function planOf(settings: PreparationSettings, table: Table) {
  const plan = planFit({ settings: { ...settings, options: {}, evaluation: { mode: 'training' } }, table });
  return { plan, rows: filterRows(table, settings.rows).rows };
}

export function reviewTable(settings: PreparationSettings, table: Table): Review {
  const { plan, rows } = planOf(settings, table);
  const { features } = trainingRows(plan, rows);
  return {
    rowCount: features.rowCount,
    columnCount: features.columns.length,
    kept: rows && spread(new Uint8Array(rows.length).fill(1), rows, new Uint8Array(table.rowCount)),
    findings: [...wildFindings(features, rows), ...missingFindings(features, rows), ...skewFindings(features)],
    suggestion: suggestionOn(plan, features),
  };
}

/** `settings.prepare` lists the steps themselves, and not the word for the suggested ones. */
export function previewTable(settings: PreparationSettings, table: Table, context: RecipeContext): Preview {
  const { plan, rows } = planOf(settings, table);
  const rowCount = rows?.length ?? table.rowCount;
  const affordable = Math.floor(MOST_PREVIEWED.cells / plan.features.columns.length);
  const most = Math.max(FEWEST_PREVIEWED_ROWS, Math.min(MOST_PREVIEWED.rows, affordable));
  const drawn = rowCount > most ? sourceRows(rows, sampleRows(rowCount, most, new Random(1))) : rows;
  const preview = previewRecipe(plan.prepare, trainingRows(plan, drawn), context);
  return { ...preview, sampled: rowCount > most ? most : null };
}

export function reviewRun({ model, kept }: Pick<Outcome, 'model' | 'kept'>, subject: Table): RunReview {
  const { table } = alignTable(subject, inputsOf(model), kept?.rows);
  return {
    steps: recipeOf(model).map(describeStep),
    findings: [...wildFindings(table, kept?.rows), ...missingFindings(table, kept?.rows, fateOfGaps(model))],
  };
}
