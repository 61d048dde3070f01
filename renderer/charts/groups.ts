/** The ways to colour or shape a plot's points. Each cuts them into groups that look alike. */
import type { PointClasses } from '../../app/api.ts';
import { clusterName } from '../ui/format.ts';
import { CLUSTER_COLOURS, clusterColour, colourAt, NOISE_COLOUR } from '../ui/palette.ts';

export interface PointGroup {
  /** The cluster, class or band that it is. Negative for the rows that are in none. */
  readonly key?: number;
  readonly name: string;
  readonly colour: string;
  /** Indices into the plot's arrays. */
  readonly points: readonly number[];
}

/** A chart slows down with its series, and no reader tells this many colours apart. */
const MOST_CLASSES = CLUSTER_COLOURS.length;
/** From low to high. Unlike a heat map's scale, no part of it fades into the page. */
const RAMP = ['#3f63c9', '#3fa7b8', '#e2b422', '#d9402a'];
const CERTAINTY_BANDS = [
  { from: 0.95, name: '95% or more' },
  { from: 0.8, name: '80 to 95%' },
  { from: 0.6, name: '60 to 80%' },
  { from: -Infinity, name: 'under 60%' },
];

/** In rising order of key, which is the order of drawing, so that noise lies underneath. */
function groupBy(
  count: number,
  keyOf: (point: number) => number,
  describe: (key: number) => Omit<PointGroup, 'points'>,
) {
  const groups = new Map<number, number[]>();
  for (let point = 0; point < count; point++) {
    const key = keyOf(point);
    const points = groups.get(key);
    if (points) points.push(point);
    else groups.set(key, [point]);
  }
  return [...groups]
    .sort(([first], [second]) => first - second)
    .map(([key, points]) => ({ ...describe(key), key, points }));
}

/** `colourOf` lets two runs give their matching clusters one colour. */
export function clusterGroups(clusters: Int32Array, colourOf = clusterColour, nameOf = clusterName): PointGroup[] {
  const describe = (cluster: number) => ({ name: nameOf(cluster), colour: colourOf(cluster) });
  return groupBy(clusters.length, (point) => clusters[point], describe);
}

/** Of more labels than `most`, the commonest keep a group each. Their keys are then below `most`. */
export function classGroups({ labels, ordered, values }: PointClasses, most = MOST_CLASSES): PointGroup[] {
  const counts = labels.map(() => 0);
  for (const value of values) if (value >= 0 && value < labels.length) counts[value]++;
  const present = [...labels.keys()].filter((label) => labels.length <= most || counts[label] > 0);
  const kept = present
    .sort((first, second) => counts[second] - counts[first])
    .slice(0, present.length > most ? most - 1 : most);
  kept.sort((first, second) => first - second);
  const keys = new Map([[-1, -1], ...kept.map((label, key) => [label, key] as const)]);
  const describe = (key: number) => {
    if (key < 0) return { name: key === -1 ? '(missing)' : '(others)', colour: NOISE_COLOUR };
    return { name: labels[kept[key]], colour: ordered ? colourAt(RAMP, key / (kept.length - 1)) : clusterColour(key) };
  };
  return groupBy(values.length, (point) => keys.get(values[point]) ?? -2, describe);
}

/** Doubtful rows are warm in colour, and lie on top. */
export function certaintyGroups(confidence: Float64Array): PointGroup[] {
  return groupBy(
    confidence.length,
    (point) => CERTAINTY_BANDS.findIndex(({ from }) => !(confidence[point] < from)),
    (band) => ({ name: CERTAINTY_BANDS[band].name, colour: colourAt(RAMP, band / (CERTAINTY_BANDS.length - 1)) }),
  );
}

export function oneGroup(count: number): PointGroup[] {
  return groupBy(
    count,
    () => 0,
    () => ({ name: 'Rows', colour: clusterColour(0) }),
  );
}
