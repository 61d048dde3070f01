/** The words around a run's points. */
import type { PointClasses } from '../../../app/api.ts';
import { bridge } from '../../bridge/index.ts';
import { MAP_NOTE } from '../../charts/axis.ts';
import type { PointGroup } from '../../charts/groups.ts';
import type { Tip } from '../../charts/tooltip.ts';
import { formatCount, formatPercent, plural, type Clusters } from '../../ui/index.ts';
import { FEW_POINTS } from './choices.ts';
import type { MarkedScatter } from './marked.ts';
import { isMap } from './points.ts';

const MOST_DESCRIBED = 12;

/** What a reader must know so as not to be misled by the plot. */
export function plotNotes(scatter: MarkedScatter, { biplot = false, warned = false } = {}): string {
  const { rows, rowCount, placedCount, clusters, arrows, marks } = scatter;
  const sample = `Showing a sample of ${formatCount(rows.length)} of ${plural(placedCount, 'row')}`;
  const unplaced = isMap(scatter)
    ? `It holds a sample of ${formatCount(placedCount)} of ${plural(rowCount, 'row')}, and only those can be selected.`
    : `Not shown: ${plural(rowCount - placedCount, 'row')} with no value on an axis.`;
  const notes = [
    isMap(scatter) && !warned && MAP_NOTE,
    rows.length < placedCount && `${sample}${clusters ? ', drawn from every cluster' : ''}.`,
    placedCount < rowCount && unplaced,
    marks.label !== 'none' && rows.length > FEW_POINTS && 'Points are labelled where there is room. Zoom in for more.',
    biplot && arrows.length > 0 && 'Each arrow points the way that a column grows. Of many, the longest are drawn.',
    biplot && arrows.length === 0 && 'Choose a component for each axis to see the arrows of the columns.',
  ];
  return notes.filter(Boolean).join(' ');
}

function countsOf(groups: readonly PointGroup[]): string {
  const counts = groups.slice(0, MOST_DESCRIBED).map(({ name, points }) => `${name}: ${formatCount(points.length)}`);
  return counts.join(', ') + (groups.length > MOST_DESCRIBED ? ', and more' : '');
}

export function plotDescription(
  scatter: MarkedScatter,
  groups: readonly PointGroup[],
  {
    shapes = [],
    centres = 0,
    ellipses = 0,
  }: { shapes?: readonly PointGroup[]; centres?: number; ellipses?: number } = {},
): string {
  const { axes, rows, outliers, colours, labels, marks, columns } = scatter;
  const outlierCount = outliers?.reduce((count, flag) => count + flag, 0) ?? 0;
  const names = labels && rows.length <= MOST_DESCRIBED ? `: ${labels.filter(Boolean).join(', ')}` : '';
  const parts = [
    `${plural(rows.length, 'point')} on ${axes.map(({ title }) => title).join(' and ')}`,
    colours && `Colour shows ${colours.name}`,
    groups.length > 1 && countsOf(groups),
    shapes.length > 0 && `Shape shows ${scatter.shapes?.name ?? 'the cluster'}. ${countsOf(shapes)}`,
    typeof marks.label === 'number' && `Labels show ${columns.names[marks.label]}${names}`,
    centres > 0 && plural(centres, 'centre'),
    ellipses > 0 && plural(ellipses, 'ellipse'),
    outlierCount > 0 && plural(outlierCount, 'outlier'),
  ];
  return `${parts.filter(Boolean).join('. ')}.`;
}

function pointFacts(scatter: MarkedScatter, named: Clusters, point: number): Tip['lines'] {
  const { clusters, classes, colours, shapes, confidence, outliers } = scatter;
  const cell = ({ name, labels, values }: PointClasses) =>
    [name, labels[values[point]] ?? (values[point] < 0 ? '(missing)' : '(others)')] as const;
  const lines: (Tip['lines'][number] | null)[] = [
    clusters && ['In', named.name(clusters[point]) + (outliers?.[point] ? ', as an outlier' : '')],
    confidence && ['Certainty', formatPercent(confidence[point])],
    ...[classes, colours, shapes].map((column) => column && cell(column)),
  ];
  return lines.filter((line) => line !== null);
}

/** Fills in a point's tooltip. A row's name is asked for when it is first hovered over, and then kept. */
export function pointDescriber(runId: number) {
  const titles = new Map<number, Promise<string>>();
  return (scatter: MarkedScatter, named: Clusters) =>
    (point: number, tip: Tip): Tip => {
      const row = scatter.rows[point];
      const laterTitle =
        titles.get(row) ??
        bridge
          .call('results.rowName', { runId, row })
          .then((name) => (name === null ? tip.title : `${name} (row ${row + 1})`));
      titles.set(row, laterTitle);
      // A column that is shown in two ways is listed once, and an axis has its exact value.
      const lines = [...(isMap(scatter) ? [] : tip.lines), ...pointFacts(scatter, named, point)];
      return {
        ...tip,
        laterTitle,
        lines: lines.filter(([name], at) => lines.findIndex(([other]) => other === name) === at),
      };
    };
}
