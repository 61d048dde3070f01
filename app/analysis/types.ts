/** One run, from a table and its settings to an outcome. `analyse.ts` does it; the hosts store and show it. */
import { z } from 'zod';
import type { Clustering, Model } from '../algorithms/algorithm.ts';
import type { Advice, ClusterSummary, CoordinatesSummary } from '../algorithms/summary.ts';
import type { Matrix, Table } from '../data/table.ts';
import type { Metrics, ClassesToClusters, Silhouettes } from '../evaluation/types.ts';
import { rowFilter } from '../preparation/row-filter.ts';

const columnIndex = z.int().nonnegative();

/** Indices from 0. Every other column is a feature, unless it holds text. */
export const columnRoles = z.strictObject({
  classColumn: columnIndex.nullable(),
  identifiers: z.array(columnIndex),
  ignored: z.array(columnIndex),
});
export type ColumnRoles = z.infer<typeof columnRoles>;

export const evaluationMode = z.discriminatedUnion('mode', [
  z.strictObject({ mode: z.literal('training') }),
  z.strictObject({ mode: z.literal('test') }),
  z.strictObject({ mode: z.literal('split'), percent: z.number().gt(0).lt(100), seed: z.int() }),
  z.strictObject({ mode: z.literal('cross-validation'), folds: z.int().min(2), seed: z.int() }),
]);
export type EvaluationMode = z.infer<typeof evaluationMode>;

export const optionValues = z.record(z.string(), z.union([z.number(), z.boolean(), z.string()]));

export const analysisSettings = z.strictObject({
  algorithm: z.string(),
  /** Those left out take their defaults. */
  options: optionValues,
  roles: columnRoles,
  evaluation: evaluationMode,
  /** Steps as `--prepare` takes them. Left out, the recipe is the algorithm's default. */
  prepare: z.array(z.string()).optional(),
  /** Which rows of the table to analyse. Test rows are never filtered. */
  rows: rowFilter.optional(),
});
export type AnalysisSettings = z.infer<typeof analysisSettings>;

export interface AnalysisInput {
  readonly settings: AnalysisSettings;
  /** The rows to fit, or those to apply `model` to. The roles index its columns. */
  readonly table: Table;
  /** For the `test` mode. Its columns are matched by name. */
  readonly testTable?: Table;
  /** The tables of input-file options, by long name. */
  readonly inputs?: Readonly<Record<string, Table>>;
  /** A model to apply instead of fitting one. */
  readonly model?: Model;
}

/** Plain data, like a model. */
interface CommonOutcome {
  readonly model: Model;
  /** The table that the per-row results describe: `testTable` in the `test` mode, else `table`. */
  readonly subject: 'table' | 'testTable';
  /** The rows that were analysed. Every per-row result has this length, and every row number counts among these. */
  readonly rowCount: number;
  /** Where a filter left some out: the subject's row for each that was analysed, rising, and how many it has in all. */
  readonly kept?: { readonly rows: Int32Array; readonly of: number };
  /** Warnings that need the rows as well as the model. Those that the model alone gives are in `summary.advice`. */
  readonly advice?: readonly Advice[];
  /** The wild and the filled-in cells among those that were fitted, but for those that advice names. */
  readonly remarks?: readonly string[];
  readonly metrics: Metrics;
  /** Notes on the data and the evaluation. */
  readonly warnings: readonly string[];
  readonly report: string;
  readonly fitSeconds: number;
}

export interface ClusterOutcome extends CommonOutcome {
  readonly kind: 'clusterer';
  readonly summary: ClusterSummary;
  readonly clustering: Clustering;
  /** Rows in each cluster. Noise is in none. */
  readonly sizes: readonly number[];
  /** In the `split` mode, the rows that the metrics judge. */
  readonly heldOut: Int32Array | null;
  readonly classes: ClassesToClusters | null;
  readonly silhouettes: Silhouettes | null;
}

export interface ProjectionOutcome extends CommonOutcome {
  readonly kind: 'projection';
  readonly summary: CoordinatesSummary;
  /** Kept only where the fit placed the rows itself. Other scores are not: the model gives them again. */
  readonly coordinates?: Matrix;
}

export type Outcome = ClusterOutcome | ProjectionOutcome;
