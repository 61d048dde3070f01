/** Starting runs, following jobs, and the history. */
import { z } from 'zod';
import type { Progress } from '../algorithms/algorithm.ts';
import type { OptionValues } from '../algorithms/options.ts';
import type { Metrics } from '../algorithms/summary.ts';
import { analysisSettings, type ColumnRoles, type EvaluationMode } from '../analysis/types.ts';
import { fileHandle, id, takes, type Download } from './method.ts';

/** Files come in as stored datasets, so that a run can be repeated after they are gone. */
export const runRequest = analysisSettings.extend({
  datasetId: id,
  testDatasetId: id.optional(),
  /** The datasets of input-file options, by long name. */
  inputs: z.record(z.string(), id).optional(),
  /** Apply this run's model instead of fitting. */
  modelRunId: id.optional(),
});
export type RunRequest = z.infer<typeof runRequest>;

export const RUN_STATUSES = ['queued', 'running', 'done', 'failed', 'cancelled', 'interrupted'] as const;
export type RunStatus = (typeof RUN_STATUSES)[number];

/** A line of the history. */
export interface Run {
  readonly id: number;
  readonly status: RunStatus;
  /** Why it failed or stopped. */
  readonly reason: string | null;
  readonly algorithm: string;
  /** Every option, defaults included. */
  readonly options: OptionValues;
  readonly datasetId: number;
  readonly datasetName: string;
  readonly evaluation: EvaluationMode;
  /** Clusters, or kept components. */
  readonly count: number | null;
  readonly metrics: Metrics;
  /** The user's name for it, or empty. */
  readonly name: string;
  readonly note: string;
  readonly starred: boolean;
  readonly sweepId: number | null;
  readonly version: string;
  /** Milliseconds since 1970. */
  readonly createdAt: number;
  readonly fitSeconds: number | null;
}

export interface RunDetail extends Run {
  readonly roles: ColumnRoles;
  /** Passing it to `runs.start` repeats the run. */
  readonly request: RunRequest;
  readonly commandLine: string;
  readonly finishedAt: number | null;
  /** Set when the result could not be stored. It is held in memory, and can still be shown and exported. */
  readonly unsaved: string | null;
}

export interface Job {
  readonly id: number;
  readonly kind: 'load' | 'run' | 'export';
  readonly title: string;
  readonly runId: number | null;
  readonly sweepId: number | null;
  readonly state: 'queued' | 'running';
  readonly progress: Progress | null;
}

export const runQuery = z
  .strictObject({
    /** Words to find in the name, note, algorithm, dataset and reason, or a run's id. */
    search: z.string().max(500),
    datasetId: id,
    sweepId: id,
    algorithm: z.string(),
    status: z.enum(RUN_STATUSES),
    starred: z.boolean(),
    /** A field, or `metric:` and a metric's name. */
    sort: z.union([
      z.enum(['createdAt', 'name', 'algorithm', 'datasetName', 'count', 'fitSeconds', 'status']),
      z.templateLiteral(['metric:', z.string().regex(/^\w+$/)]),
    ]),
    ascending: z.boolean(),
    offset: z.int().nonnegative(),
    limit: z.int().min(1).max(1000),
  })
  .partial();
export type RunQuery = z.infer<typeof runQuery>;

export const runMethods = {
  /** Queues it and answers at once. `runs-changed` follows each change of status. */
  'runs.start': takes({ request: runRequest }).gives<Run>(),
  'runs.list': takes({ query: runQuery }).gives<{ total: number; runs: Run[] }>(),
  'runs.get': takes({ id }).gives<RunDetail>(),
  'runs.annotate': takes({
    id,
    name: z.string().max(200).optional(),
    note: z.string().max(10_000).optional(),
    starred: z.boolean().optional(),
  }).gives<Run>(),
  'runs.delete': takes({ ids: z.array(id) }).gives<null>(),
  /** Undoes `runs.delete`. */
  'runs.restore': takes({ ids: z.array(id) }).gives<null>(),
  /** Applies a run's model to a dataset, as a new run. */
  'runs.apply': takes({ id, datasetId: id }).gives<Run>(),
  /** Applies a model file to a dataset, as a new run. */
  'runs.applyFile': takes({ file: fileHandle, datasetId: id }).gives<Run>(),
  /** The rows with their results: all of them, or those listed. */
  'runs.exportRows': takes({
    id,
    format: z.enum(['arff', 'csv']),
    rows: z.instanceof(Int32Array).optional(),
  }).gives<Download>(),
  'runs.exportModel': takes({ id }).gives<Download>(),
  /** The ARFF file of an output-file option. */
  'runs.exportOutput': takes({ id, option: z.string() }).gives<Download>(),
  'jobs.list': takes({}).gives<Job[]>(),
  'jobs.cancel': takes({ id }).gives<null>(),
};
