/** Fills the workbench from the service, keeps it up to date, and remembers the user's place. */
import { watch } from 'vue';
import type { ServiceEvent } from '../../app/api.ts';
import { bridge } from '../bridge/index.ts';
import { useRequest, useTheme } from '../ui/index.ts';
import { useOpening } from './opening.ts';
import { useWorkbench } from './workbench.ts';
import { useWorkspace } from './workspace.ts';

function remember(key: string, value: () => string | number | null): void {
  // A workspace that cannot store a preference has its own banner.
  watch(value, (now) => bridge.call('preferences.set', { key, value: String(now ?? '') }).catch(() => undefined));
}

export function useStartup() {
  const workbench = useWorkbench();
  const workspace = useWorkspace();
  const opening = useOpening();
  const { chosen } = useTheme();

  async function openPending(): Promise<void> {
    await opening.openFiles(await bridge.call('files.takePending', {}));
  }

  async function follow(event: ServiceEvent): Promise<void> {
    if (event.type === 'jobs') workbench.jobs = event.jobs;
    if (event.type === 'files-pending' && request.data.value) await openPending();
    if (event.type === 'workspace-changed') await workspace.loadStatus();
    if (event.type === 'runs-changed' || event.type === 'workspace-changed') workbench.runsRevision++;
    if (event.type === 'datasets-changed' || event.type === 'workspace-changed') await workbench.loadDatasets();
  }

  async function start(): Promise<true> {
    const [preferences, algorithms, metrics] = await Promise.all([
      bridge.call('preferences.get', {}),
      bridge.call('algorithms.list', {}),
      bridge.call('metrics.list', {}),
      bridge.call('jobs.list', {}).then((jobs) => (workbench.jobs = jobs)),
      workbench.loadDatasets(),
      workspace.loadStatus(),
    ]);
    workbench.algorithms = algorithms;
    workbench.metrics = metrics;
    if (preferences.theme === 'light' || preferences.theme === 'dark') chosen.value = preferences.theme;
    const last = workbench.datasets.find(({ id }) => String(id) === preferences.dataset);
    if (last) {
      workbench.setDataset(last.id);
      workbench.show(last.runCount > 0 ? 'explore' : 'data');
    }

    remember('theme', () => chosen.value);
    remember('dataset', () => workbench.datasetId);
    void workbench.attempt(openPending);
    return true;
  }

  bridge.onEvent((event) => workbench.attempt(() => follow(event)));
  const request = useRequest(start);
  return request;
}
