/** What the window is showing, and what any panel may ask of it. Arrays and objects here are plain, never proxies. */
import { defineStore } from 'pinia';
import { computed, ref, shallowRef } from 'vue';
import type { ColumnRoles, Dataset, Declaration, Job, MetricInfo, Run, RunRequest } from '../../app/api.ts';
import { bridge } from '../bridge/index.ts';
import { useImporter } from './importer.ts';
import { useNotices } from './notices.ts';

export type View = 'library' | 'data' | 'explore' | 'history' | 'experiments' | 'help';

export const useWorkbench = defineStore('workbench', () => {
  const { notify, attempt } = useNotices();
  const importer = useImporter();

  const view = ref<View>('library');
  const algorithms = shallowRef<readonly Declaration[]>([]);
  const metrics = shallowRef<readonly MetricInfo[]>([]);
  const jobs = shallowRef<readonly Job[]>([]);
  /** Most recently opened first. */
  const datasets = shallowRef<readonly Dataset[]>([]);
  const datasetId = ref<number | null>(null);
  const dataset = computed(() => datasets.value.find(({ id }) => id === datasetId.value) ?? null);
  const runId = ref<number | null>(null);
  /** Rises whenever any run changes. */
  const runsRevision = ref(0);
  const comparedIds = shallowRef<number[]>([]);
  /** The rows that the Data view is narrowed to. */
  const shownRows = shallowRef<Int32Array | null>(null);
  /** The request that the run form was last asked to take up. */
  const editedRequest = shallowRef<RunRequest | null>(null);

  /** Counts calls of `putDataset`, so that a list that was asked for before one cannot undo it. */
  let datasetChanges = 0;

  function show(next: View): void {
    view.value = next;
  }

  /** Takes in a dataset's newest state, ahead of the event that announces it. */
  function putDataset(changed: Dataset): Dataset {
    datasetChanges++;
    const others = datasets.value.filter(({ id }) => id !== changed.id);
    datasets.value = [changed, ...others].sort((a, b) => b.openedAt - a.openedAt);
    return changed;
  }

  function setDataset(id: number | null): void {
    if (id === datasetId.value) return;
    datasetId.value = id;
    runId.value = null;
    shownRows.value = null;
  }

  async function loadDatasets(): Promise<void> {
    const changesBefore = datasetChanges;
    const listed = await bridge.call('datasets.list', {});
    if (changesBefore !== datasetChanges) return loadDatasets();
    datasets.value = listed;
    if (!dataset.value) setDataset(null);
  }

  /** Shows the change at once, so that a second change builds on the first. */
  async function setRoles(changed: Dataset, roles: ColumnRoles): Promise<void> {
    putDataset({ ...changed, roles });
    const stored = await attempt(() => bridge.call('datasets.setRoles', { id: changed.id, roles }));
    if (!stored) await attempt(loadDatasets);
  }

  /** Makes it the current dataset, and stays in the same view. */
  async function selectDataset(id: number): Promise<void> {
    const touched = await attempt(() => bridge.call('datasets.touch', { id }));
    if (touched) setDataset(putDataset(touched).id);
  }

  async function showRun(run: Run): Promise<void> {
    if (run.datasetId !== datasetId.value) await selectDataset(run.datasetId);
    runId.value = run.id;
    show('explore');
  }

  async function openRun(id: number): Promise<void> {
    await attempt(async () => showRun(await bridge.call('runs.get', { id })));
  }

  /** Queues it and shows it. Undefined if it was refused, and the user has been told why. */
  async function startRun(request: RunRequest): Promise<Run | undefined> {
    const run = await attempt(() => bridge.call('runs.start', { request }));
    if (run) await showRun(run);
    return run;
  }

  async function editRun(request: RunRequest): Promise<void> {
    if (request.datasetId !== datasetId.value) await selectDataset(request.datasetId);
    editedRequest.value = { ...request };
    show('explore');
  }

  /** With no runs, goes back to the history's list. */
  function compare(ids: readonly number[]): void {
    comparedIds.value = [...ids];
    show('history');
  }

  async function showRows(id: number, rows: Int32Array): Promise<void> {
    if (id !== datasetId.value) await selectDataset(id);
    shownRows.value = rows;
    show('data');
  }

  /** Has the user choose a file, and stores it without switching to it. */
  async function pickDataset(): Promise<Dataset | null> {
    const picked = await attempt(async () => {
      const file = await bridge.chooseFile('table');
      return file && importer.importFile(file);
    });
    return picked ? putDataset(picked) : null;
  }

  function algorithmTitle(name: string): string {
    return algorithms.value.find((algorithm) => algorithm.name === name)?.title ?? name;
  }

  return {
    ...{ view, algorithms, metrics, jobs, datasets, datasetId, dataset },
    ...{ runId, runsRevision, comparedIds, shownRows, editedRequest },
    ...{ show, loadDatasets, putDataset, setRoles, setDataset, selectDataset, pickDataset, showRows },
    ...{ openRun, startRun, editRun, compare, algorithmTitle, notify, attempt },
  };
});
