/** All that the panel asks of the service. It is held in one place, as the HTML report needs every part. */
import { computed, shallowRef, watch, type Ref } from 'vue';
import type { Axis, ClusterChanges, ComparedRun, Comparison, ComponentSimilarity } from '../../app/api.ts';
import { bridge } from '../bridge/index.ts';
import { useWorkbench } from '../shell/workbench.ts';
import { clusterColour, useRequest } from '../ui/index.ts';

/** More plots than this are too small to read, and slow to draw. */
export const MOST_PLOTS = 12;

export interface Pair {
  readonly from: ComparedRun;
  readonly to: ComparedRun;
}
export type PairChanges = Pair & ClusterChanges;
export type PairSimilarity = Pair & ComponentSimilarity;

export const runName = ({ id }: Pick<ComparedRun, 'id'>) => `Run ${id}`;
export const runTitle = (run: ComparedRun) => `${runName(run)} · ${run.title}`;

/** Noise has no place in the palette, and so is grey. */
export const MAP_AXES: Axis[] = [0, 1].map((index) => ({ kind: 'map', index }));

export const colourIn = ({ colours }: ComparedRun, cluster: number) => clusterColour(colours[cluster] ?? -1);

/** The two runs to look at closely: the user's choice for as long as both are compared, and until then `first`. */
function usePair(runs: Readonly<Ref<readonly ComparedRun[]>>, first: () => readonly ComparedRun[]) {
  const chosen = shallowRef<readonly number[]>([]);
  return computed<Pair | undefined>({
    get() {
      const found = chosen.value.flatMap((id) => runs.value.find((run) => run.id === id) ?? []);
      const [from, to] = found.length === 2 ? found : first();
      return from && to && { from, to };
    },
    set: (pair) => (chosen.value = pair ? [pair.from.id, pair.to.id] : []),
  });
}

/** The first two clusterings that have rows in common. */
function firstRelated(comparison: Comparison | undefined): ComparedRun[] {
  const [runs, matrix] = [comparison?.runs ?? [], comparison?.adjustedRand ?? []];
  const partners = matrix.map((row, from) => row.findIndex((index, to) => to > from && index !== null));
  const from = partners.findIndex((to) => to >= 0);
  return from < 0 ? [] : [runs[from], runs[partners[from]]];
}

export function useComparison(runIds: () => readonly number[]) {
  const workbench = useWorkbench();
  const request = useRequest(() => bridge.call('comparisons.get', { runIds: [...runIds()] }));
  const runs = computed(() => request.data.value?.runs ?? []);

  // Other runs come and go all through a sweep, and comparing large ones anew each time would be slow.
  const waiting = computed(() => runs.value.filter(({ status }) => status === 'queued' || status === 'running'));
  watch([() => workbench.runsRevision, waiting], async () => {
    const changes = waiting.value.map(
      async ({ id, status }) => (await bridge.call('runs.get', { id })).status !== status,
    );
    if ((await Promise.all(changes).catch(() => [true])).includes(true)) request.reload();
  });

  const clusterings = computed(() => runs.value.filter(({ kind }) => kind === 'clusterer'));
  const projections = computed(() => runs.value.filter(({ kind }) => kind === 'projection'));
  const clusterPair = usePair(clusterings, () => firstRelated(request.data.value));
  const projectionPair = usePair(projections, () => projections.value);

  /** Axes index the first run's columns, so they are that run's alone. */
  const chosenAxes = shallowRef<{ runId: number; axes: Axis[] }>();
  const chooseAxes = (axes: Axis[]) => (chosenAxes.value = { runId: clusterings.value[0].id, axes });

  const plots = useRequest(async () => {
    const drawn = clusterings.value.slice(0, MOST_PLOTS);
    if (drawn.length < 2) return undefined;
    const axes = chosenAxes.value?.runId === drawn[0].id ? chosenAxes.value.axes : undefined;
    const on = (wanted?: Axis[]) =>
      bridge.call('comparisons.plots', { runIds: drawn.map(({ id }) => id), axes: wanted });
    const found = await on(axes);
    // The axes that were found still serve where the map is cancelled.
    return { runs: drawn, ...(found.needsMap ? await on(MAP_AXES).catch(() => found) : found) };
  });
  const changes = useRequest(async (): Promise<PairChanges | undefined> => {
    const pair = clusterPair.value;
    return pair && { ...pair, ...(await bridge.call('comparisons.changes', { from: pair.from.id, to: pair.to.id })) };
  });
  const similarity = useRequest(async (): Promise<PairSimilarity | undefined> => {
    const pair = projectionPair.value;
    return (
      pair && { ...pair, ...(await bridge.call('comparisons.components', { from: pair.from.id, to: pair.to.id })) }
    );
  });

  return { request, clusterings, projections, clusterPair, projectionPair, plots, chooseAxes, changes, similarity };
}
