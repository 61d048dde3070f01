/** The state of a run's scatter plot. It outlives the tab that shows it, and the HTML report draws it as it stands. */
import { computed, shallowRef, toValue, watch, type MaybeRefOrGetter } from 'vue';
import type { ClusterResult, Range, Result } from '../../../app/api.ts';
import type { ChartOption, Figure, Size } from '../../charts/figure.ts';
import { ellipsePath, groupOutlines, rangesAround, type Outline } from '../../charts/outlines.ts';
import { scatterOption } from '../../charts/scatter.ts';
import { clustersOf, useTheme } from '../../ui/index.ts';
import { plotDescription, plotNotes, pointDescriber } from './appearance.ts';
import { FEW_POINTS } from './choices.ts';
import type { MarkedScatter } from './marked.ts';
import { isMap, usePoints, type EarlyPoints } from './points.ts';
import { useSelection } from './selection.ts';
import { colourGroups, labelOfEach, legendOf, shapeGroups, shapeOfEach } from './styling.ts';

export type { Group, Selection } from './selection.ts';

const REPORT_HEIGHT = 480;
/** With more clusters, the badges on their centres serve better than a legend. */
const MOST_IN_LEGEND = 8;
/** On paper there is no list of clusters beside the plot. */
const MOST_IN_PRINTED_LEGEND = 16;
/** More would bury the points. */
const MOST_CENTRES = 100;

/** The centre of a ring or an arc lies outside it. Without a legend, though, centres are what names a cluster. */
function centresHelp({ anyShape, sizes, rowCount }: ClusterResult, onMap: boolean): boolean {
  if (sizes.length > MOST_IN_LEGEND) return sizes.length <= MOST_CENTRES;
  return rowCount > FEW_POINTS && sizes.length > 1 && (onMap || !anyShape);
}

/** An ellipse says where a group's numbers lie, which a map's do not. */
function takesEllipses({ axes }: MarkedScatter): boolean {
  return axes.every(({ axis, type }) => type !== 'nominal' && axis.kind !== 'row' && axis.kind !== 'map');
}

export function usePlot(runId: number, source: MaybeRefOrGetter<Result>, early?: EarlyPoints) {
  const { onPaper, colours } = useTheme();
  const result = computed(() => toValue(source));
  const partition = computed(() => (result.value.kind === 'clusterer' ? result.value.partition : ''));
  const points = usePoints(runId, result.value, partition, early);
  const { request, choices, shownAxes } = points;
  const scatter = request.data;
  const named = computed(() => clustersOf(result.value));
  const groups = computed(() => (scatter.value ? colourGroups(scatter.value, named.value) : []));
  const shapes = computed(() => (scatter.value ? shapeGroups(scatter.value, named.value) : []));
  const labels = computed(() => scatter.value && labelOfEach(scatter.value, named.value));
  const byCluster = computed(() => scatter.value?.marks.colour === 'cluster');
  const mapped = computed(() => scatter.value !== undefined && isMap(scatter.value));
  const describe = pointDescriber(runId);

  const showsCentres = computed({
    get: () => choices.centres ?? (result.value.kind === 'clusterer' && centresHelp(result.value, mapped.value)),
    set: (shown) => (choices.centres = shown),
  });
  const canShowEllipses = computed(() => scatter.value !== undefined && takesEllipses(scatter.value));
  const modelled = computed(() => (byCluster.value && scatter.value?.ellipses) || []);
  const showsEllipses = computed({
    get: () =>
      canShowEllipses.value &&
      (choices.ellipses ?? (modelled.value.length > 0 && modelled.value.length <= MOST_CENTRES)),
    set: (shown) => (choices.ellipses = shown),
  });
  const outlines = computed((): Outline[] => {
    if (!showsEllipses.value) return [];
    if (modelled.value.length === 0) return groupOutlines(scatter.value?.axes ?? [], groups.value);
    return modelled.value.map((ellipse) => ({
      colour: named.value.colour(ellipse.cluster),
      path: ellipsePath(ellipse),
    }));
  });

  const zoomed = shallowRef<readonly Range[] | null>(null);
  const fullRanges = computed(() => rangesAround(scatter.value?.axes ?? [], outlines.value));
  const ranges = computed(() => zoomed.value ?? fullRanges.value);
  const { selection, select } = useSelection(runId, shownAxes);
  const box = computed(() => (selection.value && 'box' in selection.value ? selection.value.box : undefined));
  const group = computed(() => (selection.value && 'group' in selection.value ? selection.value.group : undefined));

  watch(
    () => JSON.stringify(shownAxes()),
    () => {
      zoomed.value = null;
      if (box.value) void select(null);
    },
  );
  // A cluster's number now means other rows, and a box's rows have other clusters.
  watch(partition, () => select(box.value ? { box: box.value } : null));

  /** The other clusters fade while one is selected. */
  function emphasised() {
    if (typeof group.value !== 'number' || !byCluster.value) return groups.value;
    return groups.value.map((each) => (each.key === group.value ? each : { ...each, colour: `${each.colour}38` }));
  }

  function option(drawn: MarkedScatter, biplot: boolean, size: Size): ChartOption {
    const { axes, rows, outliers } = drawn;
    const shown = showsCentres.value ? drawn.centres : [];
    const most = onPaper.value ? MOST_IN_PRINTED_LEGEND : MOST_IN_LEGEND;
    const badgesServe = byCluster.value && shown.length > most;
    // On a small sheet, badges that are as wide as names would hide the points, and only repeat the legend.
    const wordy = shown.some(({ cluster }) => named.value.short(cluster) !== String(cluster));
    const repeats = onPaper.value && wordy && byCluster.value && !badgesServe && choices.centres === undefined;
    const centres = repeats ? [] : shown;
    const plot = {
      ...{ axes, rows, outliers, centres, ranges: ranges.value, outlines: outlines.value, labels: labels.value },
      ...(onPaper.value ? { groups: groups.value } : { groups: emphasised(), selection: box.value }),
      shapes: shapeOfEach(shapes.value, rows.length),
      legend: legendOf(drawn, badgesServe ? [] : groups.value, shapes.value),
      arrows: biplot ? drawn.arrows : [],
      // Cluster colours on the centres would be read as those of the column.
      colourOf: byCluster.value ? named.value.colour : () => colours.value.muted,
      nameOf: named.value.short,
      describe: describe(drawn, named.value),
    };
    return scatterOption(plot, size);
  }

  function figure(biplot: boolean): Figure | undefined {
    const drawn = scatter.value;
    if (!drawn) return undefined;
    const flatTitle = result.value.kind === 'clusterer' ? 'Scatter plot' : 'Scores';
    const centres = showsCentres.value ? drawn.centres.length : 0;
    // On screen, the warning about a map stands among its controls. A map's own result leads with it.
    const warned = !onPaper.value || result.value.kind === 'map';
    return {
      title: biplot ? 'Biplot' : points.onMap.value ? 'Map' : flatTitle,
      subtitle: plotNotes(drawn, { biplot, warned }) || undefined,
      description: plotDescription(drawn, groups.value, {
        shapes: shapes.value,
        centres,
        ellipses: outlines.value.length,
      }),
      height: REPORT_HEIGHT,
      option: (size) => option(drawn, biplot, size),
    };
  }

  /** Resolves once no plot is on its way. */
  function settled(): Promise<unknown> {
    return new Promise((resolve) =>
      request.loading.value ? watch(request.loading, resolve, { once: true }) : resolve(0),
    );
  }

  return {
    ...{ runId, ...points, mapped, showsCentres, showsEllipses, canShowEllipses },
    ...{ zoomed, ranges, selection, box, group, select, figure, settled },
  };
}

export type Plot = ReturnType<typeof usePlot>;
