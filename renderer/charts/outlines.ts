/** Ellipses around groups of points. Each holds 95% of a Gaussian. */
import type { Ellipse, PlacedAxis, Range } from '../../app/api.ts';
import { fullRange } from './axis.ts';
import type { PointGroup } from './groups.ts';

export interface Outline {
  readonly colour: string;
  readonly path: number[][];
}

/** √(−2 ln 0.05). */
const DEVIATIONS = 2.4477;
const STEPS = 72;
/** Two points lie on a line. */
const FEWEST_POINTS = 3;
/** How far beyond the points the axes may reach, as a share of their extent. */
const ROOM = 0.5;

/** The image of a circle under a linear map, whose columns are `first` and `second`. */
function pathAround(centre: readonly number[], first: readonly number[], second: readonly number[]): number[][] {
  return Array.from({ length: STEPS + 1 }, (_, step) => {
    const angle = (2 * Math.PI * step) / STEPS;
    return centre.map(
      (middle, axis) => middle + DEVIATIONS * (first[axis] * Math.cos(angle) + second[axis] * Math.sin(angle)),
    );
  });
}

export function ellipsePath({ x, y, major, minor, angle }: Ellipse): number[][] {
  const [cosine, sine] = [Math.cos(angle), Math.sin(angle)];
  return pathAround([x, y], [major * cosine, major * sine], [-minor * sine, minor * cosine]);
}

/** From each group's mean and covariance. Noise and rows without a label are no group. */
export function groupOutlines(axes: readonly PlacedAxis[], groups: readonly PointGroup[]): Outline[] {
  return groups.flatMap(({ key = 0, colour, points }) => {
    if (key < 0 || points.length < FEWEST_POINTS) return [];
    const total = (term: (point: number) => number) => points.reduce((sum, point) => sum + term(point), 0);
    const centre = axes.map(({ values }) => total((point) => values[point]) / points.length);
    const offset = (axis: number, point: number) => axes[axis].values[point] - centre[axis];
    const covariance = (first: number, second: number) =>
      total((point) => offset(first, point) * offset(second, point)) / (points.length - 1);
    // The Cholesky factor of the covariance.
    const across = Math.sqrt(covariance(0, 0));
    const lean = across > 0 ? covariance(0, 1) / across : 0;
    const up = Math.sqrt(Math.max(0, covariance(1, 1) - lean ** 2));
    return across + up > 0 ? { colour, path: pathAround(centre, [across, lean], [0, up]) } : [];
  });
}

/** Holds every point, and the outlines too unless they reach so far that the points would be squeezed. */
export function rangesAround(axes: readonly PlacedAxis[], outlines: readonly Outline[]): Range[] {
  const rims = outlines.flatMap(({ path }) => path);
  return axes.map(fullRange).map(([low, high], axis) => {
    const [near, far] = [0.01, ROOM].map((share) => share * (high - low));
    const least = rims.reduce((bound, rim) => Math.min(bound, rim[axis] - near), low);
    const most = rims.reduce((bound, rim) => Math.max(bound, rim[axis] + near), high);
    return [Math.max(low - far, least), Math.min(high + far, most)];
  });
}
