/** What can be done to stored runs. Each shows its own failure. */
import type { RequestOf, Run } from '../../app/api.ts';
import { bridge } from '../bridge/index.ts';
import { useWorkbench } from '../shell/workbench.ts';
import { plural } from '../ui/index.ts';
import { useHistory } from './history.ts';

export function useRunActions() {
  const { attempt, notify, startRun, editRun } = useWorkbench();
  const history = useHistory();
  const detailOf = ({ id }: Run) => bridge.call('runs.get', { id });

  return {
    annotate: (request: RequestOf<'runs.annotate'>) => attempt(() => bridge.call('runs.annotate', request)),

    runAgain: (run: Run) => attempt(async () => startRun((await detailOf(run)).request)),

    edit: (run: Run) => attempt(async () => editRun((await detailOf(run)).request)),

    saveModel: ({ id }: Run) => attempt(async () => bridge.save(await bridge.call('runs.exportModel', { id }))),

    copyCommandLine: (run: Run) =>
      attempt(async () => {
        await bridge.copyText((await detailOf(run)).commandLine);
        notify('Copied the command line.');
      }),

    remove: (chosen: readonly number[]) =>
      attempt(async () => {
        const ids = [...chosen];
        await bridge.call('runs.delete', { ids });
        history.select(ids, false);
        const action = { label: 'Undo', run: () => attempt(() => bridge.call('runs.restore', { ids })) };
        notify(`Deleted ${ids.length === 1 ? `run ${ids[0]}` : plural(ids.length, 'run')}.`, { action });
      }),
  };
}
