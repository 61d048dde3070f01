/** Starting runs, following jobs, and the history. */
import { z } from 'zod';
import { clusterEdit } from '../analysis/arrangement/edits.ts';
import type { Methods } from '../analysis/methods/methods.ts';
import { RUN_STATUSES, runRequest, type Run, type RunDetail } from '../analysis/runs.ts';
import type { Sweep } from '../experiments/types.ts';
import type { CsvDialect } from '../data/table.ts';
import type { Progress } from '../progress.ts';
import { fileHandle, id, takes, type Download } from './method.ts';

export type { ClusterLabel } from '../analysis/arrangement/arrangement.ts';
export type { ClusterEdit } from '../analysis/arrangement/edits.ts';

export interface Job {
  readonly id: number;
  readonly kind: 'load' | 'run' | 'map' | 'stability' | 'export';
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
    /** Of each sweep, lists only the first run in this order, and any that the user starred, named or noted. */
    folded: z.boolean(),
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

export interface RunPage {
  /** Lines, of which a folded sweep is one. */
  readonly total: number;
  readonly runs: Run[];
  /** Where sweeps are folded, the runs that all the lines stand for. */
  readonly runCount?: number;
  /** By the id of the run that stands for it, each sweep on this page that is folded. */
  readonly folds?: Readonly<Partial<Record<number, Sweep>>>;
}

export const runMethods = {
  /** Queues it and answers at once. `runs-changed` follows each change of status. */
  'runs.start': takes({ request: runRequest }).gives<Run>(),
  'runs.list': takes({ query: runQuery }).gives<RunPage>(),
  'runs.get': takes({ id }).gives<RunDetail>(),
  'runs.annotate': takes({
    id,
    name: z.string().max(200).optional(),
    note: z.string().max(10_000).optional(),
    starred: z.boolean().optional(),
  }).gives<Run>(),
  /** Changes the level of a run's clusters, or renames, recolours, merges or splits them. The fit stays as it was. */
  'runs.arrange': takes({ id, edit: clusterEdit }).gives<RunDetail>(),
  'runs.undoArranging': takes({ id }).gives<RunDetail>(),
  'runs.delete': takes({ ids: z.array(id) }).gives<null>(),
  /** Undoes `runs.delete`. */
  'runs.restore': takes({ ids: z.array(id) }).gives<null>(),
  /** Applies a run's model to a dataset, as a new run. */
  'runs.apply': takes({ id, datasetId: id }).gives<Run>(),
  /** Applies a model file to a dataset, as a new run. */
  'runs.applyFile': takes({ file: fileHandle, datasetId: id }).gives<Run>(),
  /** The rows with their results: all of them, or those listed. A workbook also has the profiles and the settings. */
  'runs.exportRows': takes({
    id,
    format: z.enum(['arff', 'csv', 'xlsx']),
    /** CSV in the run's `runs.dialect`. */
    asRead: z.boolean().optional(),
    /** Scores as PC1, PC2 and so on. */
    shortNames: z.boolean().optional(),
    rows: z.instanceof(Int32Array).optional(),
  }).gives<Download>(),
  /** The separator and decimal mark that its rows came with, unless those were the comma and the point. */
  'runs.dialect': takes({ id }).gives<CsvDialect | null>(),
  /** `text` is the paragraph and then its references. */
  'runs.methods': takes({ id }).gives<Methods & { text: string }>(),
  'runs.exportModel': takes({ id }).gives<Download>(),
  /** The ARFF file of an output-file option. */
  'runs.exportOutput': takes({ id, option: z.string() }).gives<Download>(),
  'jobs.list': takes({}).gives<Job[]>(),
  'jobs.cancel': takes({ id }).gives<null>(),
};
