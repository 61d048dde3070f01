/** How a run's points are coloured, and the words around them. */
import type { Scatter } from '../../../app/api.ts';
import { bridge } from '../../bridge/index.ts';
import { certaintyGroups, classGroups, clusterGroups, oneGroup, type PointGroup } from '../../charts/groups.ts';
import type { Tip } from '../../charts/tooltip.ts';
import { clusterName, formatCount, formatPercent, plural, type Choice } from '../../ui/index.ts';

export type Colouring = 'cluster' | 'class' | 'certainty' | 'none';

const MOST_DESCRIBED = 12;

export function colourings({ clusters, classes, confidence }: Scatter): Choice<Colouring>[] {
  const choices: (Choice<Colouring> | null)[] = [
    clusters && { value: 'cluster', label: 'Cluster' },
    classes && { value: 'class', label: 'Class' },
    confidence && { value: 'certainty', label: 'Certainty' },
    { value: 'none', label: 'None' },
  ];
  return choices.filter((choice) => choice !== null);
}

export function groupsOf({ rows, clusters, classes, confidence }: Scatter, colouring: Colouring): PointGroup[] {
  if (colouring === 'cluster' && clusters) return clusterGroups(clusters);
  if (colouring === 'class' && classes) return classGroups(classes);
  if (colouring === 'certainty' && confidence) return certaintyGroups(confidence);
  return oneGroup(rows.length);
}

/** What a reader must know so as not to be misled by the plot. */
export function plotNotes({ rows, rowCount, placedCount, clusters, arrows }: Scatter, biplot = false): string {
  const sample = `Showing a sample of ${formatCount(rows.length)} of ${plural(placedCount, 'row')}`;
  const notes = [
    rows.length < placedCount && `${sample}${clusters ? ', drawn from every cluster' : ''}.`,
    placedCount < rowCount && `Not shown: ${plural(rowCount - placedCount, 'row')} with no value on an axis.`,
    biplot && arrows.length > 0 && 'Each arrow points the way that a column grows. Of many, the longest are drawn.',
    biplot && arrows.length === 0 && 'Choose a component for each axis to see the arrows of the columns.',
  ];
  return notes.filter(Boolean).join(' ');
}

export function plotDescription(
  { axes, rows, centres, ellipses, outliers }: Scatter,
  groups: readonly PointGroup[],
): string {
  const counts = groups.slice(0, MOST_DESCRIBED).map(({ name, points }) => `${name}: ${formatCount(points.length)}`);
  const outlierCount = outliers?.reduce((count, flag) => count + flag, 0) ?? 0;
  const parts = [
    `${plural(rows.length, 'point')} on ${axes.map(({ title }) => title).join(' and ')}`,
    groups.length > 1 && counts.join(', ') + (groups.length > MOST_DESCRIBED ? ', and more' : ''),
    centres.length > 0 && plural(centres.length, 'centre'),
    ellipses.length > 0 && plural(ellipses.length, 'ellipse'),
    outlierCount > 0 && plural(outlierCount, 'outlier'),
  ];
  return `${parts.filter(Boolean).join('. ')}.`;
}

function pointFacts({ clusters, classes, confidence, outliers }: Scatter, point: number): Tip['lines'] {
  const lines: (Tip['lines'][number] | null)[] = [
    clusters && ['In', clusterName(clusters[point]) + (outliers?.[point] ? ', as an outlier' : '')],
    confidence && ['Certainty', formatPercent(confidence[point])],
    classes && [classes.name, classes.labels[classes.values[point]] ?? '(missing)'],
  ];
  return lines.filter((line) => line !== null);
}

/** Fills in a point's tooltip. A row's name is asked for when it is first hovered over, and then kept. */
export function pointDescriber(runId: number) {
  const titles = new Map<number, Promise<string>>();
  return (scatter: Scatter) =>
    (point: number, tip: Tip): Tip => {
      const row = scatter.rows[point];
      const laterTitle =
        titles.get(row) ??
        bridge
          .call('results.rowName', { runId, row })
          .then((name) => (name === null ? tip.title : `${name} (row ${row + 1})`));
      titles.set(row, laterTitle);
      return { ...tip, laterTitle, lines: [...tip.lines, ...pointFacts(scatter, point)] };
    };
}
