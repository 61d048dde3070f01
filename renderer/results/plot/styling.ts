/** The colours, shapes and labels of a run's points, and the legend that explains them. */
import { SHAPES } from '../../charts/graphics.ts';
import { certaintyGroups, classGroups, clusterGroups, oneGroup, type PointGroup } from '../../charts/groups.ts';
import type { LegendSection } from '../../charts/legend.ts';
import { useTheme, type Clusters } from '../../ui/index.ts';
import type { MarkedScatter } from './marked.ts';

export function colourGroups(scatter: MarkedScatter, named: Clusters): PointGroup[] {
  const { rows, marks, clusters, colours, confidence } = scatter;
  if (marks.colour === 'cluster' && clusters) return clusterGroups(clusters, named.colour, named.name);
  if (marks.colour === 'certainty' && confidence) return certaintyGroups(confidence);
  return colours ? classGroups(colours) : oneGroup(rows.length);
}

/** No more than there are shapes. A group's place in the list is its shape. */
export function shapeGroups({ marks, clusters, shapes }: MarkedScatter, named: Clusters): PointGroup[] {
  if (marks.shape !== 'cluster' && !shapes) return [];
  const count = clusters?.reduce((most, cluster) => Math.max(most, cluster + 1), 0) ?? 0;
  const labels = Array.from({ length: count }, (_, cluster) => named.name(cluster));
  const classes =
    marks.shape === 'cluster' && clusters ? { name: '', labels, ordered: false, values: clusters } : shapes;
  if (!classes) return [];
  const groups = classGroups(classes, SHAPES.length - (classes.values.includes(-1) ? 1 : 0));
  const renamed = groups.map((group) => (group.key === -1 && !shapes ? { ...group, name: named.name(-1) } : group));
  // The plainest shapes go to the groups that have a name.
  return renamed.sort(({ key: first = 0 }, { key: second = 0 }) => Number(first < 0) - Number(second < 0));
}

export function shapeOfEach(groups: readonly PointGroup[], pointCount: number): Uint8Array | undefined {
  if (groups.length === 0) return undefined;
  const shapes = new Uint8Array(pointCount);
  groups.forEach(({ points }, shape) => points.forEach((point) => (shapes[point] = shape)));
  return shapes;
}

export function labelOfEach({ marks, rows, clusters, labels }: MarkedScatter, named: Clusters) {
  if (marks.label === 'row') return Array.from(rows, (row) => String(row + 1));
  if (marks.label === 'cluster' && clusters) return Array.from(clusters, (cluster) => named.short(cluster));
  return labels ?? undefined;
}

/** Where one column gives both colour and shape, each entry shows both. */
export function legendOf(scatter: MarkedScatter, colours: readonly PointGroup[], shapes: readonly PointGroup[]) {
  const { marks } = scatter;
  const alike = marks.shape === marks.colour && shapes.length === colours.length;
  const shapeOf = ({ key }: PointGroup) => (alike ? shapes.findIndex((group) => group.key === key) : 0);
  const ink = useTheme().colours.value.muted;
  const sections: LegendSection[] = [
    {
      title: marks.colour === 'certainty' ? 'Certainty' : scatter.colours?.name,
      entries: colours.map((group) => ({ ...group, shape: shapeOf(group) })),
    },
    {
      title: scatter.shapes?.name,
      entries: alike ? [] : shapes.map(({ name }, shape) => ({ name, shape, colour: ink })),
    },
  ];
  return sections.filter(({ title, entries }) => entries.length > (title ? 0 : 1));
}
