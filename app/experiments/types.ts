/** An experiment's plan, and what is known of its runs. */
import { z } from 'zod';
import type { OptionValues } from '../algorithms/options.ts';
import { id, type Run, type RunStatus } from '../analysis/runs.ts';
import { columnRoles, evaluationMode, optionValues } from '../analysis/types.ts';
import { rowFilter } from '../preparation/row-filter.ts';

/** Every dataset with every combination of every arm. */
export const sweepPlan = z.strictObject({
  name: z.string().max(200).optional(),
  /** Roles that are left out are the dataset's own. */
  datasets: z.array(z.strictObject({ datasetId: id, roles: columnRoles.optional(), rows: rowFilter.optional() })),
  arms: z.array(
    z.strictObject({
      algorithm: z.string(),
      options: optionValues,
      /** Values by long name, as they are typed: `2..10`, `0.1..0.5:0.1` or `1,2,3`. */
      vary: z.record(z.string(), z.string().max(10_000)),
      /** The recipe. A step may be several, with `|` between them: `top=250|500`, or `log|none` to try without it. */
      prepare: z.array(z.string().max(100_000)).optional(),
      /** Also tries the recipe without each of its steps in turn. */
      leaveOut: z.boolean().optional(),
      /** The datasets of input-file options, by long name. */
      inputs: z.record(z.string(), id).optional(),
    }),
  ),
  evaluation: evaluationMode.optional(),
  testDatasetId: id.optional(),
});
export type SweepPlan = z.infer<typeof sweepPlan>;

export interface Sweep {
  readonly id: number;
  readonly name: string;
  /** Milliseconds since 1970. */
  readonly createdAt: number;
  /** A stopped sweep has runs that were cancelled or interrupted, and can be resumed. */
  readonly state: 'running' | 'stopped' | 'finished';
  readonly runCount: number;
  readonly counts: Readonly<Record<RunStatus, number>>;
}

export interface Spread {
  readonly mean: number;
  readonly minimum: number;
  readonly maximum: number;
}

/** The runs of a sweep that differ in their seed alone. */
export interface Setting {
  /** The id of its first run. */
  readonly id: number;
  readonly datasetId: number;
  readonly datasetName: string;
  readonly algorithm: string;
  /** The options, other than the seed, that the sweep varies for this algorithm. `prepare` names its recipe. */
  readonly values: OptionValues;
  /** Those that have a result. */
  readonly runIds: readonly number[];
  /** Of the clusters or components found. */
  readonly count: Spread | null;
  readonly metrics: Readonly<Partial<Record<string, Spread>>>;
}

export interface SweepDetail extends Sweep {
  /** The long names of the options that vary, the seed among them, and `prepare` where the recipe does. */
  readonly varied: readonly string[];
  /** By run, what tells its recipe from the others. Empty where the recipe does not vary. */
  readonly recipeNames: Readonly<Partial<Record<number, string>>>;
  readonly runs: readonly Run[];
  readonly settings: readonly Setting[];
}

/** The adjusted Rand index between the clusterings of each pair of seeds, by the id of their setting. */
export type Stability = Readonly<Partial<Record<number, Spread>>>;

/** By the id of a setting, how well its result agrees with that of the first recipe, all else being equal. */
export type RecipeAgreement = Readonly<Partial<Record<number, number>>>;

export interface Verdict {
  readonly sentences: readonly string[];
  /** Null where no figure favours one run. */
  readonly runId: number | null;
  readonly recipeAgreement: RecipeAgreement;
}
