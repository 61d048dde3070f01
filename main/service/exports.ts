import type { Account } from '../../app/analysis/methods/methods.ts';
import type { Download, RunDetail } from '../../app/api.ts';
import type { TaskInput, TaskName } from '../jobs/tasks/index.ts';
import type { FinishedRun } from './context.ts';
import type { Core } from './core.ts';

/** Has a task write a file for the user, as a job that can be cancelled. */
export function exportAs<Name extends Extract<TaskName, `export${string}`>>(
  core: Core,
  name: string,
  task: Name,
  input: (path: string | null) => TaskInput<Name>,
): Promise<Download> {
  return core.jobs.track({ kind: 'export', title: name }, (control) => {
    control.onProgress({ message: 'Writing' });
    const write = (path: string | null) => core.pool.run(task, input(path), { ...control, threads: core.threads });
    // Where the disk was not the cause, the second attempt fails in the same way.
    return core.offer(name, write).catch(async () => core.files.offerBytes(name, (await write(null)) as Uint8Array));
  });
}

/** A finished run, with all that a methods paragraph or a workbook tells of it. */
export async function accountedRun(core: Core, id: number): Promise<FinishedRun & { account: Account }> {
  const finished = await core.finishedRun(id);
  const { run, outcome, subjectId } = finished;
  const account = {
    ...{ outcome, settings: run.request, version: run.version, source: run.source?.text },
    table: await core.table(run.datasetId),
    tableName: run.datasetName,
    testName: outcome.subject === 'testTable' ? core.dataset(subjectId).name : undefined,
  };
  return { ...finished, account };
}

export async function classNameOf(core: Core, { roles, datasetId }: RunDetail): Promise<string | null> {
  return roles.classColumn === null ? null : (await core.table(datasetId)).columns[roles.classColumn].name;
}
