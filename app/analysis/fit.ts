/** Fits a model: the recipe and the algorithm together, so that neither sees a row that is held out. */
import type { Algorithm, Clustering, FitContext, Model } from '../algorithms/algorithm.ts';
import { clusterCentres } from '../algorithms/embedding.ts';
import { resolveOptions, type OptionValues } from '../algorithms/options.ts';
import { algorithmNamed } from '../algorithms/registry.ts';
import { columnsNamed } from '../data/align.ts';
import { describeFeatures, requireFinite } from '../data/features.ts';
import { Random } from '../data/random.ts';
import { sourceRows, type Rows } from '../data/rows.ts';
import { rowRange, shuffle } from '../data/sampling.ts';
import { selectRows, type Matrix, type Table } from '../data/table.ts';
import { PukekoError, UsageError } from '../errors.ts';
import type { Engine } from '../kernels/engine.ts';
import { covariatesOf, learnRecipe, type Prepared, type Recipe } from '../preparation/recipe.ts';
import { filterRows } from '../preparation/row-filter.ts';
import { checkRecipe, NO_RECIPE, setsScale, SUGGESTED } from '../preparation/steps.ts';
import { suggestRecipe, type SuggestedStep } from '../preparation/suggestion.ts';
import { counted } from '../text.ts';
import { requireMemory } from './memory.ts';
import { featureTable } from './roles.ts';
import type { AnalysisInput, AnalysisSettings } from './types.ts';

/** A verbose fit of a large table would otherwise write more than a report can hold. */
const MOST_TRACE_LINES = 200_000;

export interface AnalysisContext extends Pick<FitContext, 'engine' | 'progress'> {
  /** The memory that is free. A fit that needs more is refused. */
  readonly availableBytes?: number;
}

/** All that a fit needs but its rows. */
export interface FitPlan {
  readonly algorithm: Algorithm;
  readonly options: OptionValues;
  readonly table: Table;
  /** The columns of `table` to fit, every row of them. */
  readonly features: Table;
  /** The steps, among which may be the word for the suggested ones. */
  readonly prepare: readonly string[];
  readonly inputs: FitContext['inputs'];
  readonly warnings: readonly string[];
}

export interface RowsFit {
  readonly model: Model;
  /** The rows that were fitted, as the algorithm saw them. */
  readonly fitted: Table;
  /** Their clusters, from every clusterer. */
  readonly training?: Clustering;
  /** Their places, where the fit gave them. */
  readonly coordinates?: Matrix;
  readonly trace: readonly string[];
  readonly warnings: readonly string[];
}

export interface Fit
  extends Pick<RowsFit, 'model' | 'trace' | 'warnings'>, Partial<Omit<RowsFit, 'model' | 'trace' | 'warnings'>> {
  /** Absent for a loaded model, as `fitted` is. */
  readonly plan?: FitPlan;
  /** The rows of `input.table` that the filter keeps. Null for all. */
  readonly kept: Int32Array | null;
  /** Positions among those. */
  readonly heldOut: Int32Array | null;
}

export function requireRows(table: Table): void {
  if (table.rowCount === 0) throw new PukekoError(`"${table.name}" has no rows, so there is nothing to analyse.`);
}

export function planFit({
  settings,
  table,
  inputs = {},
}: Pick<AnalysisInput, 'settings' | 'table' | 'inputs'>): FitPlan {
  const algorithm = algorithmNamed(settings.algorithm);
  const options = resolveOptions(algorithm, settings.options);
  const given = settings.prepare ?? (algorithm.prepares ? [SUGGESTED] : []);
  checkRecipe(given);
  requireRows(table);
  const prepare = given.filter((text) => text !== NO_RECIPE);
  const covariates = covariatesOf(
    prepare.filter((text) => text !== SUGGESTED),
    table,
  );
  const roles = { ...settings.roles, ignored: [...settings.roles.ignored, ...covariates] };
  const { table: features, warnings } = featureTable(table, roles, algorithm);
  return { algorithm, options, table, features, prepare, inputs, warnings };
}

function suggestionOn({ algorithm, table, features }: FitPlan, rows: Rows): SuggestedStep[] {
  const decomposes = algorithm.name === 'pca';
  return suggestRecipe({ table, features: rows ? selectRows(features, rows) : features, decomposes });
}

/** The steps that `auto` stands for in a run with these settings. */
export function suggestionFor(settings: AnalysisSettings, table: Table): SuggestedStep[] {
  return suggestionOn(planFit({ settings, table }), filterRows(table, settings.rows).rows);
}

function prepareRows(plan: FitPlan, rows: Rows, context: AnalysisContext): Prepared & { recipe?: Recipe } {
  const { table, features, prepare } = plan;
  const texts = prepare.flatMap((text) =>
    text === SUGGESTED ? suggestionOn(plan, rows).map(({ step }) => step) : text,
  );
  if (texts.length > 0) return learnRecipe(texts, { table, features, rows }, context);
  if (!rows) return { table: features, warnings: [] };
  const chosen = selectRows(features, rows);
  for (const column of chosen.columns) requireFinite(column, rows);
  return { table: chosen, warnings: [] };
}

/** The recipe with each cluster's centre in the table's own units. `assignments` are those of `rows` of `inputs`. */
export function withCentres(
  recipe: Recipe,
  { inputs, rows, assignments, count }: { inputs: Table; rows: Rows; assignments: Int32Array; count: number },
  engine: Engine,
): Recipe {
  const chosen = rows ? selectRows(inputs, rows) : inputs;
  return { ...recipe, centres: clusterCentres(chosen, describeFeatures(chosen, engine), assignments, count) };
}

/** Learns from these rows of the table alone. A row may be listed more than once. */
export function fitRows(plan: FitPlan, rows: Rows, { engine, progress, availableBytes }: AnalysisContext): RowsFit {
  const { algorithm, features, inputs, prepare } = plan;
  const copiedCells = rows || prepare.length > 0 ? (rows?.length ?? features.rowCount) * features.columns.length : 0;
  const room = { copiedCells, arenaBytes: engine.arena.freeBytes, availableBytes };
  const { table: fitted, recipe, warnings: notes } = prepareRows(plan, rows, { engine, progress });
  const scaled = recipe && setsScale(recipe.steps.map(({ text }) => text));
  const options = (scaled && algorithm.unscaled?.(plan.options)) || plan.options;
  requireMemory(algorithm, fitted, options, room);

  const trace: string[] = [];
  const context: FitContext = {
    ...{ engine, progress, inputs },
    trace: (line) => void (trace.length < MOST_TRACE_LINES && trace.push(line)),
  };
  const finish = <Result extends { model: Model }>(result: Result, learned = recipe) => ({
    ...{ ...result, fitted, trace },
    model: learned ? { ...result.model, recipe: learned } : result.model,
    warnings: trace.length < MOST_TRACE_LINES ? notes : [...notes, `The trace stops after ${MOST_TRACE_LINES} lines.`],
  });
  if (algorithm.kind === 'projection') return finish(algorithm.fit(fitted, options, context));
  const { model, training = algorithm.apply(model, fitted, engine) } = algorithm.fit(fitted, options, context);
  if (!recipe) return finish({ model, training });
  const clusters = { assignments: training.assignments, count: algorithm.summarise(model).clusterCount };
  return finish({ model, training }, withCentres(recipe, { inputs: features, rows, ...clusters }, engine));
}

/** As in Weka's Explorer: the first share of the shuffled rows is fitted. */
function splitRows(rowCount: number, { percent, seed }: { percent: number; seed: number }) {
  const size = Math.floor((rowCount * percent) / 100);
  if (size === 0)
    throw new UsageError(`${percent}% of ${counted(rowCount, 'row')} leaves none to fit. Use a larger share.`);
  const rows = shuffle(rowRange(rowCount), new Random(seed));
  return { training: rows.subarray(0, size), heldOut: rows.slice(size).sort() };
}

/** Fits a model on the rows that the settings name, and does no more. */
export function fitModel(input: AnalysisInput, context: AnalysisContext): Fit & RowsFit {
  const { evaluation, rows: filter } = input.settings;
  const plan = planFit(input);
  // Test rows that lack a column are refused now, and not after the fit.
  if (evaluation.mode === 'test' && input.testTable) columnsNamed(input.testTable, plan.features.columns);
  const { rows: kept, warnings } = filterRows(input.table, filter);
  const rowCount = kept?.length ?? input.table.rowCount;
  if (evaluation.mode === 'cross-validation' && evaluation.folds > rowCount) {
    throw new UsageError(`${counted(rowCount, 'row')} cannot make ${evaluation.folds} folds. Use fewer folds.`);
  }
  const split = evaluation.mode === 'split' ? splitRows(rowCount, evaluation) : null;
  const fit = fitRows(plan, split ? sourceRows(kept, split.training) : kept, context);
  const heldOut = split?.heldOut ?? null;
  return { ...fit, plan, kept, heldOut, warnings: [...plan.warnings, ...warnings, ...fit.warnings] };
}
