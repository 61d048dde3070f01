/** What is written on a scatter plot: its clusters' badges, a biplot's arrows, and the labels of points. */
import type { Arrow, PlacedAxis, Range } from '../../app/api.ts';
import { clusterColour } from '../ui/palette.ts';
import { useTheme } from '../ui/theme.ts';
import { fullRange } from './axis.ts';
import type { Place } from './drag.ts';
import { shorten } from './figure.ts';
import { arrowAlong, lineAlong, plateUnder, textAt, type Graphic, type Lettering } from './graphics.ts';
import { holds, placeLabels, pointCounter, type Box, type Segment, type WantedLabel } from './label-layout.ts';
import { textWidth } from './measure.ts';
import type { ScatterPlot } from './scatter.ts';

interface Label extends WantedLabel {
  readonly text: string;
  readonly lettering: Lettering;
  readonly rim?: string;
}

const FONT_SIZE = 11;
/** How far towards the edge of the plot an arrow may go. Its name needs the rest. */
const REACH = 0.75;
/** With more, badges would hide their clusters. */
const MOST_BADGES = 20;
/** More labels would bury the points, and are too slow to place at every step of a zoom. */
const MOST_LABELS = 120;
const MOST_TRIED = 400;
/** Points, or the tips of arrows, within this many pixels compete for room. */
const NEIGHBOURHOOD = 24;

function labelOf(anchor: Place, name: string, weight: 400 | 600, padding: number): Label {
  const text = shorten(name);
  const height = FONT_SIZE + 1 + padding;
  const width = Math.max(height, textWidth(text, FONT_SIZE, weight) + 1.5 * padding);
  return { anchor, text, width, height, lettering: { size: FONT_SIZE, weight, align: 'center' } };
}

/** All arrows grow by one factor, until the first nears the edge of the cloud. */
function arrowScale(arrows: readonly Arrow[], axes: readonly PlacedAxis[]): number {
  const ranges = axes.map(fullRange);
  const room = (value: number, axis: number) => REACH * Math.abs(ranges[axis][value < 0 ? 0 : 1] / value) || Infinity;
  return Math.min(...arrows.flatMap(({ x, y }) => [room(x, 0), room(y, 1)]));
}

/** Where all can be labelled, the most crowded choose first. Otherwise those that stand apart do. */
function pointLabels(texts: readonly (string | null)[], points: readonly Place[], bounds: Box): Label[] {
  const pointsIn = pointCounter({ bounds, points });
  const side = 2 * NEIGHBOURHOOD;
  const crowds = points.map(([x, y]) =>
    pointsIn({ x: x - NEIGHBOURHOOD, y: y - NEIGHBOURHOOD, width: side, height: side }),
  );
  const shown = [...points.keys()].filter((point) => texts[point] && holds(bounds, points[point]));
  const order = shown.length > MOST_LABELS ? 1 : -1;
  shown.sort((first, second) => order * (crowds[first] - crowds[second]));
  return shown.slice(0, MOST_TRIED).map((point) => labelOf(points[point], texts[point] ?? '', 400, 0));
}

/** `bounds` is where the `ranges` lie on the chart, and `radius` is that of a point. */
export function annotations(plot: ScatterPlot, ranges: readonly Range[], bounds: Box, radius: number): Graphic[] {
  const { axes, centres = [], arrows = [], labels, colourOf = clusterColour, nameOf = String } = plot;
  const { text: ink, muted } = useTheme().colours.value;
  const share = (value: number, [low, high]: Range) => (value - low) / (high - low);
  const placeOf = (x: number, y: number): Place => [
    bounds.x + bounds.width * share(x, ranges[0]),
    bounds.y + bounds.height * (1 - share(y, ranges[1])),
  ];
  const points =
    labels || arrows.length > 0 ? Array.from(axes[0].values, (x, at) => placeOf(x, axes[1].values[at])) : [];

  const scale = arrows.length > 0 ? arrowScale(arrows, axes) : 0;
  const lines = arrows.map(({ x, y }): Segment => [placeOf(0, 0), placeOf(scale * x, scale * y)]);
  const names = lines.map(([from, to], index) => ({
    ...labelOf(to, arrows[index].name, 600, 2),
    ...{ needed: true, towards: Math.atan2(to[1] - from[1], to[0] - from[0]) },
    led: lines.some(([, tip]) => tip !== to && Math.hypot(tip[0] - to[0], tip[1] - to[1]) < NEIGHBOURHOOD),
  }));
  const rimmed = centres.length <= MOST_BADGES;
  const badges = centres.map(({ cluster, x, y }) => ({
    ...labelOf(placeOf(x, y), nameOf(cluster), 600, rimmed ? 6 : 1),
    ...{ needed: true, centred: true, rim: rimmed ? colourOf(cluster) : undefined },
  }));

  const wanted: Label[] = [...badges, ...names, ...(labels ? pointLabels(labels, points, bounds) : [])];
  const placed = placeLabels(wanted, { bounds, points, radius, lines }, badges.length + names.length + MOST_LABELS);
  const shafts = lines.flatMap((line) => arrowAlong(line, ink));
  return [
    ...(shafts.length > 0
      ? [{ type: 'group', children: shafts, clipPath: { type: 'rect', shape: { ...bounds } } } as Graphic]
      : []),
    ...placed.flatMap(({ leader }) => (leader ? lineAlong(leader, muted, 0.6) : [])),
    ...placed.flatMap(({ box, label: { text, lettering, needed, rim } }) => [
      ...(needed ? [plateUnder(box, rim)] : []),
      textAt([box.x + box.width / 2, box.y + box.height / 2], text, lettering),
    ]),
  ];
}
