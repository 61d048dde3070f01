/** Where a model's centres and Gaussians fall on the two axes of a plot. */
import type { ClusterSummary, Covariances } from '../algorithms/summary.ts';
import type { Feature } from '../data/features.ts';
import type { AxisSource } from './axes.ts';
import { componentDirection, type Direction } from './fitted-space.ts';
import type { Centre, Ellipse, PlacedAxis } from './types.ts';

/** The variance along x, the covariance, and the variance along y. */
type Spread = readonly [xx: number, xy: number, yy: number];

export interface ShapeModel {
  readonly features: readonly Feature[];
  readonly summary: Pick<ClusterSummary, 'clusterCount' | 'centres' | 'covariances'>;
  readonly assignments: Int32Array;
}

/** Null for an axis that is no linear function of the features, such as an ignored column. */
function directionOf({ axis, title }: PlacedAxis, { components, inputs }: AxisSource, features: readonly Feature[]) {
  if (axis.kind === 'component' && components?.principal) {
    return componentDirection(components.model, components.principal, axis.index);
  }
  // After a recipe, a feature no longer has the unit of the column of its name.
  if (axis.kind !== 'column' || inputs) return null;
  const gradient = Float64Array.from(features, ({ name }) => (name === title ? 1 : 0));
  return gradient.includes(1) ? { origin: 0, gradient } : null;
}

function along({ origin, gradient }: Direction, centre: Float64Array, features: readonly Feature[]): number {
  const known = (feature: number) => (Number.isNaN(centre[feature]) ? features[feature].fill : centre[feature]);
  return gradient.reduce((sum, weight, feature) => sum + weight * known(feature), origin);
}

/** firstᵀ Σ second, for one cluster's Σ. */
function covarianceAlong(covariances: Covariances, cluster: number, first: Float64Array, second: Float64Array) {
  const { features, shape } = covariances;
  const values = covariances.values[cluster];
  return features.reduce((sum, feature, row) => {
    if (first[feature] === 0) return sum;
    if (shape === 'diagonal') return sum + first[feature] * values[row] * second[feature];
    const product = features.reduce((dot, other, at) => dot + values[row * features.length + at] * second[other], 0);
    return sum + first[feature] * product;
  }, 0);
}

function covers(covariances: Covariances, direction: Direction): boolean {
  const covered = new Set(covariances.features);
  return direction.gradient.every((weight, feature) => weight === 0 || covered.has(feature));
}

/** Each cluster's mean and spread, from its rows that have a place. NaN for a cluster with none. */
function rowMoments(xs: Float64Array, ys: Float64Array, assignments: Int32Array, clusterCount: number) {
  const moments = Array.from({ length: clusterCount }, () => ({ count: 0, x: 0, y: 0, xx: 0, xy: 0, yy: 0 }));
  for (let row = 0; row < assignments.length; row++) {
    if (assignments[row] < 0 || !Number.isFinite(xs[row] + ys[row])) continue;
    // Welford's update, which stays accurate far from the origin.
    const moment = moments[assignments[row]];
    const dx = xs[row] - moment.x;
    const dy = ys[row] - moment.y;
    moment.count++;
    moment.x += dx / moment.count;
    moment.y += dy / moment.count;
    moment.xx += dx * (xs[row] - moment.x);
    moment.xy += dx * (ys[row] - moment.y);
    moment.yy += dy * (ys[row] - moment.y);
  }
  return moments.map(({ count, x, y, xx, xy, yy }) => ({
    mean: count > 0 ? [x, y] : [NaN, NaN],
    spread: [xx / count, xy / count, yy / count] satisfies Spread,
  }));
}

/** The eigenvalues and leading eigenvector of a 2 × 2 covariance. */
export function ellipseOf(centre: Centre, [xx, xy, yy]: Spread): Ellipse {
  const larger = (xx + yy) / 2 + Math.hypot((xx - yy) / 2, xy);
  // From the determinant, because a subtraction would lose it where the axes' units differ greatly.
  const smaller = larger > 0 ? Math.max(0, (xx * yy - xy * xy) / larger) : 0;
  return { ...centre, major: Math.sqrt(larger), minor: Math.sqrt(smaller), angle: Math.atan2(2 * xy, xx - yy) / 2 };
}

/** A cluster may lie in several pieces on a map, with its mean between them. So it is marked on its most central row. */
export function mapCentres([x, y]: readonly PlacedAxis[], clusters: Int32Array): Centre[] {
  const members: number[][] = [];
  clusters.forEach((cluster, point) => cluster >= 0 && (members[cluster] ??= []).push(point));
  return members.flatMap((points, cluster) => {
    const [across, up] = [x, y].map(
      ({ values }) => Float64Array.from(points, (point) => values[point]).sort()[points.length >> 1],
    );
    const distance = (point: number) => Math.hypot(x.values[point] - across, y.values[point] - up);
    const nearest = points.reduce((best, point) => (distance(point) < distance(best) ? point : best));
    return { cluster, x: x.values[nearest], y: y.values[nearest] };
  });
}

/**
 * The model's own centres and covariances wherever the axes are linear in its features. On other axes, such as
 * components that include nominal columns, the mean and covariance of each cluster's rows stand in.
 */
export function clusterShapes(axes: readonly PlacedAxis[], source: AxisSource, model: ShapeModel) {
  const { features, assignments, summary } = model;
  const { covariances } = summary;
  const [first, second] = axes.map((axis) => directionOf(axis, source, features));
  const measured = rowMoments(axes[0].values, axes[1].values, assignments, summary.clusterCount);
  const centres = summary.centres
    .map((centre, cluster) => ({
      cluster,
      x: first ? along(first, centre, features) : measured[cluster].mean[0],
      y: second ? along(second, centre, features) : measured[cluster].mean[1],
    }))
    .filter(({ x, y }) => Number.isFinite(x + y));
  const continuous = axes.every(({ axis, type }) => type !== 'nominal' && axis.kind !== 'row');
  if (!covariances || !continuous) return { centres, ellipses: [] };
  const modelled = first && second && covers(covariances, first) && covers(covariances, second);
  const spreadOf = (cluster: number): Spread => {
    if (!modelled) return measured[cluster].spread;
    const between = (from: Direction, to: Direction) =>
      covarianceAlong(covariances, cluster, from.gradient, to.gradient);
    return [between(first, first), between(first, second), between(second, second)];
  };
  const ellipses = centres.map((centre) => ellipseOf(centre, spreadOf(centre.cluster)));
  return { centres, ellipses: ellipses.filter(({ major }) => major > 0) };
}
