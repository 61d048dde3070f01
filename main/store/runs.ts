/** The life of a run's record: queued, running, then done or stopped. It has an owner until it is one of those. */
import { createHash } from 'node:crypto';
import type { StoredEdit } from '../../app/analysis/arrangement/edits.ts';
import { editTexts } from '../../app/analysis/arrangement/text.ts';
import { quote } from '../../app/analysis/command-line.ts';
import { recipeOf } from '../../app/analysis/prepare.ts';
import type { Outcome, Run, RunDetail, RunRequest, RunStatus } from '../../app/api.ts';
import { PukekoError } from '../../app/errors.ts';
import { VERSION } from '../bundle.ts';
import type { Content } from './packing.ts';
import { prepared, type Row } from './sqlite.ts';
import type { Store } from './store.ts';
import type { Writer } from './writers.ts';

/** What the command line printed beyond the outcome, so that `runs show` can print it again. */
export interface Printing {
  readonly loadSeconds: number;
  readonly warnings: readonly string[];
  /** The value of `-p`. */
  readonly predictions?: string;
  readonly explain?: true;
}

export interface NewRun {
  /** With every option, defaults included. */
  readonly request: RunRequest;
  readonly commandLine: string;
  readonly printing: Printing;
}

/** What can be computed for a run after its fit, and is then kept with it. */
export type Attachment = 'map' | 'stability';

export interface RunRow
  extends
    Omit<Run, 'modelOf' | 'options' | 'evaluation' | 'prepare' | 'recipe' | 'metrics' | 'starred'>,
    Record<Attachment, string | null> {
  readonly request: string;
  readonly recipe: string;
  readonly arrangement: string | null;
  readonly metrics: string;
  readonly starred: number;
  readonly commandLine: string;
  readonly printing: string;
  readonly outcome: string | null;
  readonly finishedAt: number | null;
  readonly deletedAt: number | null;
  readonly held: number;
}

/** The `modelRunId` of a run whose model came from a file. */
export const FROM_MODEL_FILE = 0;

export const DATASET_NAME = '(SELECT name FROM all_datasets WHERE all_datasets.id = run.datasetId)';
const SELECT_RUNS = `SELECT run.*, ${DATASET_NAME} AS datasetName FROM all_runs AS run`;

export function toRun(row: RunRow): Run {
  const { id, status, reason, algorithm, datasetId, datasetName, count, name, note, sweepId, version } = row;
  const { options, evaluation, prepare = null, modelRunId } = JSON.parse(row.request) as RunRequest;
  return {
    ...{ id, status, reason, algorithm, options, datasetId, datasetName, evaluation, count, name, note, sweepId },
    prepare,
    ...(modelRunId !== undefined && { modelOf: modelRunId === FROM_MODEL_FILE ? 'file' : modelRunId }),
    recipe: JSON.parse(row.recipe),
    metrics: JSON.parse(row.metrics),
    starred: row.starred === 1,
    version,
    createdAt: row.createdAt,
    fitSeconds: row.fitSeconds,
  };
}

export function findRunRow({ database }: Store, id: number): RunRow | undefined {
  return prepared<RunRow>(database, `${SELECT_RUNS} WHERE id = ?`).get(id);
}

export function runRow(store: Store, id: number): RunRow {
  const row = findRunRow(store, id);
  if (!row) throw new PukekoError(`There is no run ${id} in this workspace.`);
  if (row.deletedAt !== null) throw new PukekoError(`Run ${id} has been deleted.`);
  return row;
}

export function editsIn(arrangement: string | null): StoredEdit[] {
  return JSON.parse(arrangement ?? '[]');
}

export function revisionOf(arrangement: string): string {
  return createHash('sha256').update(arrangement).digest('hex').slice(0, 16);
}

function sourceOf(store: Store, runId: number, commandLine: string): RunDetail['source'] {
  if (runId === FROM_MODEL_FILE) {
    // The command line is the one record of the file's name.
    const file = / -l (["']?)(.+?)\1(?: |$)/.exec(commandLine)?.[2];
    return { text: file ? `the model file ${file}` : 'a model file' };
  }
  const source = findRunRow(store, runId);
  if (!source || source.deletedAt !== null) return { text: `the model of run ${runId}, since deleted` };
  const named = source.name ? `“${source.name}” (run ${runId})` : `run ${runId}`;
  return { text: `the model of ${named} on ${source.datasetName}`, runId };
}

export function getRun(store: Store, id: number): RunDetail {
  const row = runRow(store, id);
  const request = JSON.parse(row.request) as RunRequest;
  const { finishedAt, arrangement } = row;
  const source = request.modelRunId !== undefined && sourceOf(store, request.modelRunId, row.commandLine);
  // An outcome holds the model that was applied, so the run can be repeated after the model's source is gone.
  if (request.modelRunId !== undefined && row.status === 'done') request.modelRunId = id;
  const unsaved = row.held ? (store.fault?.message ?? null) : null;
  const edits = editsIn(arrangement);
  const last = edits.at(-1)?.type;
  const commandLine = [row.commandLine, ...editTexts(edits).map((text) => `--arrange ${quote(text)}`)].join(' ');
  return {
    ...{ ...toRun(row), roles: request.roles, request, commandLine, finishedAt, unsaved },
    ...(arrangement && last && { arrangement: { revision: revisionOf(arrangement), last } }),
    ...(source && { source }),
  };
}

export function insertRun(store: Store, writer: Writer, run: NewRun, sweepId: number | null = null): number {
  return writer.insert('runs', {
    ...{ name: '', note: '', starred: 0, metrics: '{}', recipe: '[]' },
    datasetId: run.request.datasetId,
    sweepId,
    status: 'queued',
    owner: store.owners.self,
    algorithm: run.request.algorithm,
    version: VERSION,
    createdAt: Date.now(),
    request: JSON.stringify(run.request),
    commandLine: run.commandLine,
    printing: JSON.stringify(run.printing),
  });
}

export function updateRuns(store: Store, ids: readonly number[], changes: Row): Promise<void> {
  return store.keep((writer) => ids.forEach((id) => writer.update('runs', id, changes)));
}

export function stopped(status: RunStatus, reason: string): Row {
  return { status, reason, owner: null, finishedAt: Date.now() };
}

/** What the history shows of an outcome. */
export function figuresOf({ kind, summary, metrics }: Outcome): Row {
  return {
    count: kind === 'clusterer' ? summary.clusterCount : summary.componentCount,
    metrics: JSON.stringify(metrics),
  };
}

/** The outcome and the status are stored in one transaction. */
export function finishRun(store: Store, id: number, content: Content<Outcome>): Promise<void> {
  const outcome = content.value;
  const changes = {
    status: 'done',
    owner: null,
    finishedAt: Date.now(),
    outcome: content.hash,
    fitSeconds: outcome.fitSeconds,
    recipe: JSON.stringify(recipeOf(outcome.model)),
    ...figuresOf(outcome),
  };
  return store.keep((writer) => writer.update('runs', id, changes), content);
}
