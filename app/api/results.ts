/** What the window shows of a finished run. */
import { z } from 'zod';
import type { Result } from '../views/result.ts';
import { axis, earlierAxes, range, type PlotColumns, type PointClasses, type RunScatter } from '../views/types.ts';
import { id, takes, type Download } from './method.ts';

export type { ClusterResult, MapResult, ProjectionResult, Result } from '../views/result.ts';
export type * from '../views/types.ts';

/** Rows in rising order, and the cluster of each. */
export interface RowSelection {
  readonly rows: Int32Array;
  readonly clusters: Int32Array | null;
}

/** A column of the run's dataset, at some of its rows. */
const cells = { runId: id, column: z.int().nonnegative(), rows: z.instanceof(Int32Array) };

export const resultMethods = {
  'results.get': takes({ runId: id }).gives<Result>(),
  'results.report': takes({ runId: id }).gives<string>(),
  /** Without `axes`, on the `earlier` ones or the two that show the result best. A map's axes wait for the map. */
  'results.scatter': takes({
    runId: id,
    axes: z.array(axis).min(2).max(3).optional(),
    earlier: earlierAxes.optional(),
  }).gives<RunScatter>(),
  'results.plotColumns': takes({ runId: id }).gives<PlotColumns>(),
  'results.pointClasses': takes(cells).gives<PointClasses>(),
  'results.pointLabels': takes(cells).gives<(string | null)[]>(),
  /** Every row in a box on a scatter plot, drawn or not. */
  'results.rowsWithin': takes({
    runId: id,
    axes: z.array(axis).length(2),
    ranges: z.array(range).length(2),
  }).gives<RowSelection>(),
  /** The rows of a cluster (−1 is noise), or those flagged as outliers. */
  'results.rowsOf': takes({
    runId: id,
    group: z.union([z.int().min(-1), z.literal('outliers')]),
  }).gives<RowSelection>(),
  /** All of a projection's loadings as CSV, however few of them the window shows. */
  'results.exportLoadings': takes({ runId: id }).gives<Download>(),
  /** What the identifier columns call a row. Null where there are none. */
  'results.rowName': takes({ runId: id, row: z.int().nonnegative() }).gives<string | null>(),
};
