/** Takes a recorded run from its queue to its end. However that comes, the record says so. */
import type { Model } from '../../app/algorithms/algorithm.ts';
import type { AnalysisInput, RunRequest } from '../../app/api.ts';
import type { Table } from '../../app/data/table.ts';
import { messageOf } from '../../app/errors.ts';
import { Stop, unlessStopped, type JobControl } from '../jobs/jobs.ts';
import { availableBytes } from '../memory.ts';
import { finishRun, insertRun, stopped, updateRuns, type NewRun } from '../store/runs.ts';
import type { Core } from './core.ts';
import { runTitle } from './requests.ts';

interface Execution extends JobControl {
  readonly threads: number;
  /** A model to apply that is not in the workspace. */
  readonly model?: Model;
}

export async function gatherInput(core: Core, request: RunRequest, given?: Model): Promise<AnalysisInput> {
  const { algorithm, options, roles, evaluation, prepare, rows, testDatasetId, modelRunId } = request;
  const inputs: Record<string, Table> = {};
  for (const [name, datasetId] of Object.entries(request.inputs ?? {})) inputs[name] = await core.table(datasetId);
  return {
    settings: { algorithm, options, roles, evaluation, prepare, rows },
    table: await core.table(request.datasetId),
    testTable: testDatasetId === undefined ? undefined : await core.table(testDatasetId),
    inputs,
    model: given ?? (modelRunId === undefined ? undefined : (await core.outcome(modelRunId)).model),
  };
}

export async function stopRuns(core: Core, ids: readonly number[], error: unknown): Promise<void> {
  const changes = stopped(error instanceof Stop ? error.status : 'failed', messageOf(error));
  // A database that cannot take even this is damaged, which the workspace's status then says.
  await updateRuns(core.store, ids, changes).catch(() => undefined);
  core.events.emit('runs-changed');
}

/** Rejects, with the run still unfinished, if it fails or is stopped. */
export async function execute(core: Core, id: number, { model, ...execution }: Execution): Promise<void> {
  const { signal, onProgress, threads } = execution;
  onProgress({ message: 'Starting' });
  const { request } = core.run(id);
  await updateRuns(core.store, [id], { status: 'running' });
  core.events.emit('runs-changed');
  const input = await unlessStopped(gatherInput(core, request, model), signal);
  // The runs of a sweep go on side by side, and share the memory as they share the cores.
  const share = availableBytes(threads / core.threads);
  const content = await core.pool.run('analyse', { input, availableBytes: share }, execution);
  onProgress({ message: 'Saving' });
  core.remember(content.hash, content.size, content.value);
  await finishRun(core.store, id, content);
  core.events.emit('runs-changed');
}

export interface StartedRun {
  readonly id: number;
  /** Resolves when the run has ended, with the error if it has no result. */
  readonly ended: Promise<unknown>;
}

export async function startRun(core: Core, run: NewRun, model?: Model): Promise<StartedRun> {
  const id = await core.store.keep((writer) => insertRun(core.store, writer, run));
  core.events.emit('runs-changed');
  core.events.emit('datasets-changed');
  const ended = core.jobs.track({ kind: 'run', title: runTitle(core.run(id)), runId: id }, async (control) => {
    try {
      await core.lanes.runs.run(() => execute(core, id, { ...control, threads: core.threads, model }), control.signal);
    } catch (error) {
      await stopRuns(core, [id], error);
      return error;
    }
  });
  return { id, ended };
}
