/** Fetches a run's points: on its axes, or on its map. */
import { computed, ref, shallowRef, watch } from 'vue';
import type { Axis, EarlierAxes, Result, RunScatter } from '../../../app/api.ts';
import { bridge } from '../../bridge/index.ts';
import { useNotices } from '../../shell/notices.ts';
import { messageOf, useRequest } from '../../ui/index.ts';
import { choicesFor } from './choices.ts';
import { withMarks } from './marked.ts';

const MAP_AXES: Axis[] = [0, 1].map((index) => ({ kind: 'map', index }));

export const isMap = ({ axes }: Pick<RunScatter, 'axes'>) => axes[0].axis.kind === 'map';

const openingPoints = (runId: number, earlier?: EarlierAxes) =>
  bridge.call('results.scatter', { runId, ...(earlier && { earlier }) });

/** A clustering's first points, which are asked for beside its result because each is slow on a large table. */
export function earlyPoints(runId: number, datasetId: number) {
  const earlier = choicesFor(datasetId).axes.clusterer;
  const scatter = openingPoints(runId, earlier);
  // The plot shows a failure, if it comes to be drawn.
  scatter.catch(() => undefined);
  return { earlier, scatter };
}

export type EarlyPoints = ReturnType<typeof earlyPoints>;

/** `partition` changes when rows change cluster. */
export function usePoints(
  runId: number,
  { kind, subjectId }: Result,
  partition: Readonly<{ value: string }>,
  early?: EarlyPoints,
) {
  const choices = choicesFor(subjectId);
  const chosenAxes = shallowRef<Axis[]>();
  /** Undefined until the first points have come, which say whether a map would show more. */
  const onMap = ref(kind === 'map' ? true : undefined);
  const attempts = ref(0);

  /** Asked again only when what it reads changes, so that another colour costs no more than that column. */
  const kept = <Answer>(ask: () => Promise<Answer>) => computed(() => (void attempts.value, ask()));
  const columns = kept(() => bridge.call('results.plotColumns', { runId }));
  const mapped = kept(() => (void partition.value, bridge.call('results.scatter', { runId, axes: MAP_AXES })));
  const flat = kept(() => {
    void partition.value;
    const earlier = choices.axes[kind];
    if (chosenAxes.value) return bridge.call('results.scatter', { runId, axes: chosenAxes.value });
    const asked = early?.earlier === earlier ? early?.scatter : undefined;
    early = undefined;
    return asked ?? openingPoints(runId, earlier);
  });

  const mapWanted = computed(() => onMap.value === true);
  const request = useRequest(() => {
    if (!mapWanted.value) return withMarks(runId, choices, flat.value, columns.value);
    const map = kind === 'map' ? mapped.value : mapped.value.catch(giveUpMap);
    return withMarks(runId, choices, map, columns.value);
  });

  /** The result is still there to be seen on its axes. */
  function giveUpMap(error: unknown): Promise<RunScatter> {
    const message = messageOf(error);
    if (message !== 'Cancelled.') useNotices().notify(`The map could not be made. ${message}`, { tone: 'warning' });
    onMap.value = false;
    attempts.value++;
    return flat.value;
  }

  const shownAxes = () => request.data.value?.axes.map(({ axis }) => axis) ?? [];

  watch(request.data, (scatter) => {
    if (!scatter || isMap(scatter)) return;
    const earlier = choices.axes[kind];
    // The user's axes are kept for a later run, even where this one lacks them.
    if (!earlier?.chosen) choices.axes[kind] = { axes: shownAxes(), chosen: false };
    onMap.value ??= choices.maps[kind] ?? (scatter.needsMap && !earlier?.chosen);
  });

  function setAxis(position: number, axis: Axis): void {
    chosenAxes.value = (chosenAxes.value ?? shownAxes()).map((other, index) => (index === position ? axis : other));
    choices.axes[kind] = { axes: chosenAxes.value, chosen: true };
  }

  function showMap(shown: boolean): void {
    onMap.value = choices.maps[kind] = shown;
  }

  return {
    request: { ...request, reload: () => void attempts.value++ },
    ...{ choices, onMap: mapWanted, shownAxes, setAxis, showMap },
  };
}
