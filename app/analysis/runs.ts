/** What is recorded of a run. */
import { z } from 'zod';
import type { OptionValues } from '../algorithms/options.ts';
import type { Metrics } from '../evaluation/types.ts';
import type { ClusterEdit } from './arrangement/edits.ts';
import { analysisSettings, type ColumnRoles, type EvaluationMode } from './types.ts';

/** The key of a stored dataset, run or sweep. */
export const id = z.int().positive();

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
  /** The steps that it was asked to take. Null for the algorithm's default. */
  readonly prepare: readonly string[] | null;
  /** The steps that ran, once it is done. */
  readonly recipe: readonly string[];
  /** Set where it only applied a model: the run that fitted that, or a model file. */
  readonly modelOf?: number | 'file';
  /** Clusters, or kept components. With `metrics`, it follows the user's arrangement, except in an experiment. */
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
  /** Set once the user has arranged its clusters. `revision` changes with every edit, and `last` is the one to undo. */
  readonly arrangement?: { readonly revision: string; readonly last: ClusterEdit['type'] };
  /** Set for a run that applied a model: where that came from, in words, and its run if that is still there. */
  readonly source?: { readonly text: string; readonly runId?: number };
}
