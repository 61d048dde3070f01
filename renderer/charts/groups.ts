/** The ways to colour a plot's points. Each cuts them into groups of one colour. */
import type { PointClasses } from '../../app/api.ts';
import { clusterName } from '../ui/format.ts';
import { clusterColour, colourAt, NOISE_COLOUR } from '../ui/palette.ts';
import { useTheme } from '../ui/theme.ts';

export interface PointGroup {
  readonly name: string;
  readonly colour: string;
  /** Indices into the plot's arrays. */
  readonly points: readonly number[];
}

/** A chart slows down with its series, and no reader tells this many colours apart. */
const MOST_CLASSES = 60;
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
  return [...groups].sort(([first], [second]) => first - second).map(([key, points]) => ({ ...describe(key), points }));
}

/** `colourOf` lets two runs give their matching clusters one colour. */
export function clusterGroups(clusters: Int32Array, colourOf = clusterColour): PointGroup[] {
  const describe = (cluster: number) => ({ name: clusterName(cluster), colour: colourOf(cluster) });
  return groupBy(clusters.length, (point) => clusters[point], describe);
}

export function classGroups({ labels, ordered, values }: PointClasses): PointGroup[] {
  const describe = (key: number) => {
    if (key < 0) return { name: key === -1 ? '(missing)' : '(other labels)', colour: NOISE_COLOUR };
    return { name: labels[key], colour: ordered ? colourAt(RAMP, key / (labels.length - 1)) : clusterColour(key) };
  };
  return groupBy(values.length, (point) => (values[point] < MOST_CLASSES ? values[point] : -2), describe);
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
    () => ({ name: 'Rows', colour: useTheme().colours.value.primary }),
  );
}
