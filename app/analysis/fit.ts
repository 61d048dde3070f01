/** Fits a model: the recipe and the algorithm together, so that neither sees a row that is held out. */
import type { Algorithm, Clustering, FitContext, Model } from '../algorithms/algorithm.ts';
import { clusterCentres } from '../algorithms/embedding.ts';
import { resolveOptions, type OptionValues } from '../algorithms/options.ts';
import { algorithmNamed } from '../algorithms/registry.ts';
import type { Advice } from '../algorithms/summary.ts';
import { columnsNamed } from '../data/align.ts';
import { describeFeatures, requireFinite } from '../data/features.ts';
import { Random } from '../data/random.ts';
import { sourceRows, type Rows } from '../data/rows.ts';
import { rowRange, shuffle } from '../data/sampling.ts';
import { selectRows, type Matrix, type Table } from '../data/table.ts';
import { PukekoError, UsageError } from '../errors.ts';
import type { Engine } from '../kernels/engine.ts';
import { covariatesOf, learnRecipe, type Prepared, type Recipe, type TrainingRows } from '../preparation/recipe.ts';
import { filterRows } from '../preparation/row-filter.ts';
import { checkRecipe, copiesCells, NO_RECIPE, setsScale, SUGGESTED } from '../preparation/steps.ts';
import { suggestRecipe, type SuggestedStep } from '../preparation/suggestion.ts';
import { counted } from '../text.ts';
import { requireCopies, requireMemory } from './memory.ts';
import { pitfallsOf } from './pitfalls.ts';
import { remarksOn } from './remarks.ts';
import { featureTable } from './roles.ts';
import type { AnalysisInput } from './types.ts';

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
  /** The rows that were fitted, in their own units, and as the algorithm saw them. */
  readonly chosen: Table;
  readonly fitted: Table;
  /** Their clusters, from every clusterer. */
  readonly training?: Clustering;
  /** Their places, where the fit gave them. */
  readonly coordinates?: Matrix;
  /** Spent on the fitted model: finding `training` where the fit did not give it, and pitfalls. It is no part of the fit's time. */
  readonly applySeconds?: number;
  readonly trace: readonly string[];
  readonly warnings: readonly string[];
}

export interface Fit
  extends Pick<RowsFit, 'model' | 'trace' | 'warnings'>, Partial<Omit<RowsFit, 'model' | 'trace' | 'warnings'>> {
  readonly advice?: readonly Advice[];
  readonly remarks?: readonly string[];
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

/** The cells that the plan fits in these rows. They are copied, unless the rows are all of them. */
export function trainingRows({ table, features }: FitPlan, rows: Rows): TrainingRows {
  const chosen = rows ? selectRows(features, rows) : features;
  for (const column of chosen.columns) requireFinite(column, rows);
  return { table, rows, features: chosen };
}

/** The steps that `auto` stands for, on the cells that `trainingRows` gave. */
export function suggestionOn({ algorithm, table }: FitPlan, features: Table): SuggestedStep[] {
  return suggestRecipe({ table, features, decomposes: algorithm.name === 'pca' });
}

/** Choosing rows takes a copy of their cells, and a recipe that changes cells takes one more. */
function prepareRows(
  plan: FitPlan,
  rows: Rows,
  { availableBytes, ...context }: AnalysisContext,
): Prepared & { recipe?: Recipe; chosen: Table; copies: number } {
  const { features, prepare } = plan;
  if (!rows && prepare.length === 0) return { table: features, chosen: features, copies: 0, warnings: [] };
  const requireRoom = (copies: number) =>
    requireCopies(copies, rows?.length ?? features.rowCount, features.columns.length, availableBytes);
  requireRoom(rows ? 1 : 0);
  const training = trainingRows(plan, rows);
  const chosen = training.features;
  const texts = prepare.flatMap((text) =>
    text === SUGGESTED ? suggestionOn(plan, chosen).map(({ step }) => step) : text,
  );
  const copies = (rows ? 1 : 0) + (copiesCells(texts) ? 1 : 0);
  requireRoom(copies);
  if (texts.length === 0) return { table: chosen, chosen, copies, warnings: [] };
  return { ...learnRecipe(texts, training, context), chosen, copies };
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
  const { algorithm, inputs } = plan;
  const {
    table: fitted,
    recipe,
    chosen,
    copies,
    warnings: notes,
  } = prepareRows(plan, rows, { engine, progress, availableBytes });
  const copiedCells = copies * chosen.rowCount * chosen.columns.length;
  const room = { copiedCells, arenaBytes: engine.arena.freeBytes, availableBytes };
  const scaled = recipe && setsScale(recipe.steps.map(({ text }) => text));
  const options = (scaled && algorithm.unscaled?.(plan.options)) || plan.options;
  requireMemory(algorithm, fitted, options, room);

  const trace: string[] = [];
  const context: FitContext = {
    ...{ engine, progress, inputs },
    trace: (line) => void (trace.length < MOST_TRACE_LINES && trace.push(line)),
  };
  const finish = <Result extends { model: Model }>(result: Result, learned = recipe) => ({
    ...{ ...result, chosen, fitted, trace },
    model: learned ? { ...result.model, recipe: learned } : result.model,
    warnings: trace.length < MOST_TRACE_LINES ? notes : [...notes, `The trace stops after ${MOST_TRACE_LINES} lines.`],
  });
  if (algorithm.kind === 'projection') return finish(algorithm.fit(fitted, options, context));
  const { model, training: given } = algorithm.fit(fitted, options, context);
  const fittedAt = performance.now();
  const training = given ?? algorithm.apply(model, fitted, engine);
  const result = { model, training, applySeconds: (performance.now() - fittedAt) / 1000 };
  if (!recipe) return finish(result);
  const clusters = { assignments: training.assignments, count: algorithm.summarise(model).clusterCount };
  return finish(result, withCentres(recipe, { inputs: chosen, rows: null, ...clusters }, engine));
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
  const rows = split ? sourceRows(kept, split.training) : kept;
  const fit = fitRows(plan, rows, context);
  const suggest = () => suggestionOn(plan, fit.chosen).map(({ step }) => step);
  const fittedAt = performance.now();
  const advice = pitfallsOf({ ...fit, algorithm: plan.algorithm, rows, suggest, engine: context.engine });
  const remarks = remarksOn({ ...fit, algorithm: plan.algorithm, rows }, advice);
  const applySeconds = (fit.applySeconds ?? 0) + (performance.now() - fittedAt) / 1000;
  const heldOut = split?.heldOut ?? null;
  return {
    ...fit,
    plan,
    kept,
    heldOut,
    advice,
    remarks,
    applySeconds,
    warnings: [...plan.warnings, ...warnings, ...fit.warnings],
  };
}
