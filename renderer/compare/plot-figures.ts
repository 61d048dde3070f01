/** The runs' scatter plots, on the same axes and in corresponding colours. */
import type { ComparedRun, RunPlot, SharedPlots } from '../../app/api.ts';
import { fullRange } from '../charts/axis.ts';
import type { Figure } from '../charts/figure.ts';
import { clusterGroups, type PointGroup } from '../charts/groups.ts';
import { scatterOption } from '../charts/scatter.ts';
import { clustersOf, formatCount, plural, useTheme } from '../ui/index.ts';
import { colourIn, runTitle } from './comparison.ts';

export type DrawnPlots = SharedPlots & { readonly runs: readonly ComparedRun[] };

/** The numbers of more clusters than this would hide a small plot's points. */
const MOST_NUMBERED = 12;

/** A cluster's number goes on its median point, which an outlier cannot drag away. */
function centresOf({ axes, clusters }: RunPlot, groups: readonly PointGroup[]) {
  const centres = groups.flatMap(({ points }) => {
    const [x, y] = axes.map(
      ({ values }) => Float64Array.from(points, (point) => values[point]).sort()[points.length >> 1],
    );
    return clusters[points[0]] < 0 ? [] : { cluster: clusters[points[0]], x, y };
  });
  return centres.length > MOST_NUMBERED ? [] : centres;
}

/** The rows that stayed fade into the background. */
function movedGroups({ moved }: RunPlot, groups: readonly PointGroup[]): PointGroup[] {
  const colour = useTheme().colours.value.border;
  return [
    { name: 'Stayed', colour, points: [...moved.keys()].filter((point) => !moved[point]) },
    ...groups.map((group) => ({ ...group, points: group.points.filter((point) => moved[point]) })),
  ].filter(({ points }) => points.length > 0);
}

export function plotFigures({ plots, ranges, runs }: DrawnPlots, onlyMoved: boolean): Figure[] {
  return runs.flatMap((run, index): Figure | [] => {
    const plot = plots.find(({ runId }) => runId === run.id);
    if (!plot) return [];
    const { axes, rows, clusters, placedCount } = plot;
    const colourOf = (cluster: number) => colourIn(run, cluster);
    const { name, short } = clustersOf(run);
    const groups = clusterGroups(clusters, colourOf, name);
    // The badges have room for numbers alone, so a key says whose they are.
    const named = groups.flatMap(({ key = -1, colour }) =>
      key < 0 || short(key) !== name(key) ? [] : { name: `${key} ${name(key)}`, colour, shape: 0 },
    );
    const sample =
      rows.length < placedCount && `a sample of ${formatCount(rows.length)} of ${plural(placedCount, 'row')}`;
    const count = plural(run.colours.length, 'cluster');
    const caption = run.caption.split(' · ').filter((part) => part !== `clusters ${run.colours.length}`);
    return {
      title: runTitle(run),
      subtitle: [count, ...caption, sample].filter(Boolean).join(' · '),
      description: `Scatter plot of ${axes[1].title} against ${axes[0].title}: ${plural(placedCount, 'row')} in ${count}.`,
      height: runs.length === 2 ? 320 : 260,
      option: (size) =>
        scatterOption(
          {
            ...{ axes, rows, colourOf },
            legend: named.length > 0 ? [{ entries: named }] : [],
            groups: onlyMoved && index > 0 ? movedGroups(plot, groups) : groups,
            ranges: axes.map((axis, position) => fullRange({ ...axis, values: Float64Array.from(ranges[position]) })),
            centres: centresOf(plot, groups),
            describe: (point, tip) => ({ ...tip, lines: [['In', name(clusters[point])], ...tip.lines] }),
          },
          size,
        ),
    };
  });
}
