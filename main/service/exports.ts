import type { Download, RunDetail } from '../../app/api.ts';
import type { TaskInput, TaskName } from '../jobs/tasks/index.ts';
import type { Core } from './core.ts';

/** Has a task write a file for the user, as a job that can be cancelled. */
export function exportAs<Name extends TaskName>(
  core: Core,
  name: string,
  task: Name,
  input: (path: string) => TaskInput<Name>,
): Promise<Download> {
  return core.jobs.track({ kind: 'export', title: name }, (control) => {
    control.onProgress({ message: 'Writing' });
    return core.offer(name, (path) => core.pool.run(task, input(path), { ...control, threads: core.threads }));
  });
}

export async function classNameOf(core: Core, { roles, datasetId }: RunDetail): Promise<string | null> {
  return roles.classColumn === null ? null : (await core.table(datasetId)).columns[roles.classColumn].name;
}
