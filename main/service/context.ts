/** What the handlers of app/api.ts have to work with. */
import type { z } from 'zod';
import type { Outcome } from '../../app/analysis/types.ts';
import type { Dataset, Download, Method, RunDetail } from '../../app/api.ts';
import type { Table } from '../../app/data/table.ts';
import type { TaskInput, TaskName, TaskOutput } from '../jobs/tasks/index.ts';
import type { Content } from '../store/packing.ts';
import type { Attachment } from '../store/runs.ts';

export interface FinishedRun {
  readonly run: RunDetail;
  /** With its clusters as the user has arranged them. */
  readonly outcome: Outcome;
  /** As it was stored. It stays the same object while the arrangement changes. */
  readonly fitted: Outcome;
  /** The table that the outcome's per-row results describe, and its dataset. */
  readonly subject: Table;
  readonly subjectId: number;
}

export interface ServiceContext {
  dataset(datasetId: number): Dataset;
  /** A stored dataset's table. Recent ones are cached. */
  table(datasetId: number): Promise<Table>;
  run(runId: number): RunDetail;
  /** Rejects, saying why, for a run that has no result. Recent ones are cached. */
  finishedRun(runId: number): Promise<FinishedRun>;
  /** Null until `attach` has kept one with the run. */
  attachment<Value>(runId: number, name: Attachment): Promise<Value | null>;
  attach(runId: number, name: Attachment, content: Content): Promise<void>;
  /** Runs a task for a view on a worker thread, without queueing behind fits. */
  compute<Name extends TaskName>(name: Name, input: TaskInput<Name>): Promise<TaskOutput<Name>>;
  /** Has `write` fill a temporary file, and offers that to the user. */
  offer(name: string, write: (path: string) => unknown): Promise<Download>;
}

export type HandlersOf<Methods, Context = ServiceContext> = {
  readonly [Name in keyof Methods]: Methods[Name] extends Method<infer Schema, infer Response>
    ? (request: z.output<Schema>, context: Context) => Response | Promise<Response>
    : never;
};
