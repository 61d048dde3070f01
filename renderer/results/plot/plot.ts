/** The state of a run's scatter plot. It outlives the tab that shows it, and the HTML report draws it as it stands. */
import { computed, ref, shallowRef, watch } from 'vue';
import type { Axis, ClusterResult, Range, Result, RowSelection, RunScatter } from '../../../app/api.ts';
import { bridge } from '../../bridge/index.ts';
import type { Figure } from '../../charts/figure.ts';
import { rangesAround, scatterOption } from '../../charts/scatter.ts';
import { useNotices } from '../../shell/notices.ts';
import { clusterName, useRequest, useTheme } from '../../ui/index.ts';
import { groupsOf, plotDescription, plotNotes, pointDescriber, type Colouring } from './appearance.ts';

/** A cluster, −1 for noise, or the outliers. */
export type Group = number | 'outliers';
type Criterion = { readonly box: readonly Range[] } | { readonly group: Group };
export type Selection = Criterion & RowSelection;

const REPORT_HEIGHT = 480;
/** With more clusters, the numbers on their centres serve better than a legend. */
const MOST_IN_LEGEND = 8;
/** More would bury the points. */
const MOST_CENTRES = 100;

/** The centre of a ring or an arc lies outside it. Without a legend, though, centres are what names a cluster. */
function centresHelp({ anyShape, sizes }: ClusterResult): boolean {
  return sizes.length <= MOST_IN_LEGEND ? !anyShape : sizes.length <= MOST_CENTRES;
}

function useSelection(runId: number, shownAxes: () => Axis[]) {
  const selection = shallowRef<Selection | null>(null);
  let wanted: Criterion | null = null;

  async function select(criterion: Criterion | null): Promise<void> {
    wanted = criterion;
    const found =
      criterion &&
      (await useNotices().attempt(() =>
        'box' in criterion
          ? bridge.call('results.rowsWithin', { runId, axes: shownAxes(), ranges: [...criterion.box] })
          : bridge.call('results.rowsOf', { runId, group: criterion.group }),
      ));
    if (wanted === criterion) selection.value = criterion && found ? { ...criterion, ...found } : null;
  }

  return { selection, select };
}

export function usePlot(runId: number, result: Result) {
  const chosenAxes = shallowRef<Axis[]>();
  const request = useRequest(() =>
    bridge.call('results.scatter', { runId, ...(chosenAxes.value && { axes: chosenAxes.value }) }),
  );
  const shownAxes = () => request.data.value?.axes.map(({ axis }) => axis) ?? [];
  const colouring = ref<Colouring>(result.kind === 'clusterer' ? 'cluster' : 'class');
  const showsModel = ref(result.kind === 'clusterer' && centresHelp(result));
  const zoomed = shallowRef<readonly Range[] | null>(null);
  const { selection, select } = useSelection(runId, shownAxes);
  const box = computed(() => (selection.value && 'box' in selection.value ? selection.value.box : undefined));
  const group = computed(() => (selection.value && 'group' in selection.value ? selection.value.group : undefined));
  const groups = computed(() => (request.data.value ? groupsOf(request.data.value, colouring.value) : []));
  const describe = pointDescriber(runId);

  const overlays = (scatter: RunScatter) =>
    showsModel.value ? { centres: scatter.centres, ellipses: scatter.ellipses } : {};
  const fullRanges = computed(() => rangesAround(request.data.value?.axes ?? [], request.data.value?.ellipses ?? []));
  const ranges = computed(() => zoomed.value ?? fullRanges.value);

  watch(request.data, () => {
    zoomed.value = null;
    if (box.value) void select(null);
  });

  function setAxis(position: number, axis: Axis): void {
    chosenAxes.value = (chosenAxes.value ?? shownAxes()).map((other, index) => (index === position ? axis : other));
  }

  /** The other clusters fade while one is selected. */
  function emphasised() {
    const name = typeof group.value === 'number' && colouring.value === 'cluster' && clusterName(group.value);
    return groups.value.map((each) => (!name || each.name === name ? each : { ...each, colour: `${each.colour}38` }));
  }

  function figure(biplot: boolean): Figure | undefined {
    const scatter = request.data.value;
    if (!scatter) return undefined;
    const count = groups.value.length;
    return {
      title: biplot ? 'Biplot' : result.kind === 'clusterer' ? 'Scatter plot' : 'Scores',
      subtitle: plotNotes(scatter, biplot) || undefined,
      description: plotDescription(scatter, groups.value),
      height: REPORT_HEIGHT,
      option: scatterOption({
        ...{ axes: scatter.axes, rows: scatter.rows, outliers: scatter.outliers, ...overlays(scatter) },
        ...{ groups: emphasised(), ranges: ranges.value, selection: box.value, describe: describe(scatter) },
        // Cluster colours on the centres would be read as those of the classes.
        colourOf: colouring.value === 'cluster' ? undefined : () => useTheme().colours.value.muted,
        arrows: biplot ? scatter.arrows : [],
        legend: colouring.value === 'cluster' ? count > 1 && count <= MOST_IN_LEGEND + 1 : count > 1,
      }),
    };
  }

  /** Resolves once no plot is on its way. */
  function settled(): Promise<unknown> {
    return new Promise((resolve) =>
      request.loading.value ? watch(request.loading, resolve, { once: true }) : resolve(0),
    );
  }

  return { request, colouring, showsModel, zoomed, ranges, selection, box, group, setAxis, select, figure, settled };
}

export type Plot = ReturnType<typeof usePlot>;
