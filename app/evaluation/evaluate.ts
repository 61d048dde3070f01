/** Every figure that follows from some rows and the clusters that they were given. */
import type { Feature } from '../data/features.ts';
import type { Space } from '../data/space.ts';
import type { Table } from '../data/table.ts';
import type { Engine } from '../kernels/engine.ts';
import { axesOf } from './axes.ts';
import { dispersionIndices } from './dispersion.ts';
import { silhouettes } from './silhouette.ts';
import type { Metrics, Silhouettes } from './types.ts';

export interface Tally {
  readonly sizes: readonly number[];
  readonly noise: number;
  /** The mean log density, for a model that has one. */
  readonly logLikelihood?: number;
}

/** NaN where there are no values. */
export function meanOf(values: ArrayLike<number> = []): number {
  let sum = 0;
  for (let index = 0; index < values.length; index++) sum += values[index];
  return sum / values.length;
}

export function tally(
  { assignments, logDensity }: { assignments: Int32Array; logDensity?: Float64Array },
  clusterCount: number,
): Tally {
  const counts = new Int32Array(clusterCount + 1);
  for (let row = 0; row < assignments.length; row++) counts[assignments[row] + 1]++;
  return { sizes: [...counts.subarray(1)], noise: counts[0], logLikelihood: logDensity && meanOf(logDensity) };
}

/** How compact and how far apart the clusters are, in the fit's own space. A row whose cluster is −1 is left out. */
export function evaluateShape(
  aligned: Table,
  features: readonly Feature[],
  { space, clusterCount }: { space: Space; clusterCount: number },
  assignments: Int32Array,
  engine: Engine,
): { metrics: Metrics; silhouettes: Silhouettes | null } {
  const axes = axesOf(aligned, features, space);
  const { sizes } = tally({ assignments }, clusterCount);
  if (sizes.filter((size) => size > 0).length < 2) {
    return { metrics: { silhouette: null, calinskiHarabasz: null, daviesBouldin: null }, silhouettes: null };
  }
  const measured = silhouettes(axes, space, assignments, engine);
  const indices = dispersionIndices(axes, space.mismatch, assignments, sizes);
  return { metrics: { silhouette: meanOf(measured?.values), ...indices }, silhouettes: measured };
}

/** Replaces NaN and infinity by null, which is how an undefined figure is kept. */
export function definedMetrics(metrics: Metrics): Metrics {
  return Object.fromEntries(
    Object.entries(metrics).map(([name, value]) => [name, Number.isFinite(value) ? value : null]),
  );
}
