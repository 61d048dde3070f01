/** Compact groups, for tables whose many skewed columns leave no valley that a test could find. */
import { indexOfLargest } from '../../data/features.ts';
import { rowRange } from '../../data/sampling.ts';
import { mean, sum } from '../../data/sum.ts';
import type { Matrix } from '../../data/table.ts';
import type { Engine } from '../../kernels/engine.ts';
import { silhouettes } from '../../evaluation/silhouette.ts';
import { selectPoints } from '../embedding.ts';
import { clusterPoints } from '../kmeans/points.ts';
import { sortedSample, winsorisedDeviation } from '../mixture/floors.ts';
import { columnOf, flatten, type Cloud } from './cloud.ts';
import type { Setting } from './pieces.ts';

const MOST_GROUPS = 10;
const SILHOUETTE_ROWS = 1000;
/** Values are drawn in to this many deviations, or the first groups would be a few extreme rows. */
const FARTHEST = 3;
/** The mean squared skew score at which a cloud is not symmetric. */
const LOPSIDED = 6;

function meanSilhouette(engine: Engine, points: Matrix, labels: Int32Array): number {
  const count = Math.min(points.rows, SILHOUETTE_ROWS);
  const rows = rowRange(count).map((place) => Math.floor((place * points.rows) / count));
  const sample = selectPoints(points, rows);
  const axes = Array.from({ length: points.columns }, (_, column) => {
    return { values: columnOf(sample, column), fill: 0, offset: 0, divisor: 1, labelCount: 0 };
  });
  const space = { distance: 'euclidean', offsets: [], divisors: [], mismatch: 1 } as const;
  const found = silhouettes(
    axes,
    space,
    rows.map((row) => labels[row]),
    engine,
  );
  return found ? sum(found.values) / count : -1;
}

/** k-means, with k chosen by the silhouette. */
export function compactGroups(cloud: Cloud, { engine, seed }: Setting): Int32Array {
  const flat = flatten(cloud);
  const limits = Array.from({ length: flat.columns }, (_, column) => {
    return FARTHEST * Math.max(1, winsorisedDeviation(sortedSample(columnOf(flat, column))));
  });
  const drawIn = (value: number, at: number) => Math.sign(value) * Math.min(Math.abs(value), limits[at % flat.columns]);
  const points = { ...flat, values: flat.values.map(drawIn) };
  const most = Math.min(MOST_GROUPS, Math.floor(Math.sqrt(points.rows)));
  const tried = Array.from({ length: Math.max(0, most - 1) }, (_, index) => {
    const { assignments } = clusterPoints(engine, points, { clusters: index + 2, seed, restarts: 4, iterations: 30 });
    return { assignments, score: meanSilhouette(engine, points, assignments) };
  });
  return tried[indexOfLargest(tried.map(({ score }) => score))]?.assignments ?? new Int32Array(points.rows);
}

/** Of one column: how many standard errors its skewness is from 0, without supposing that it is Gaussian. */
function skewScore(values: Float64Array): number {
  const centre = mean(values);
  const deviation = Math.sqrt(mean(values.map((value) => (value - centre) ** 2)));
  // The sine is odd like the cube, but bounded, so a few extreme rows neither make nor mask a skew.
  const angles = values.map((value) => Math.max(-Math.PI, Math.min(Math.PI, (value - centre) / deviation)));
  const slope = mean(angles.map((angle) => (Math.abs(angle) < Math.PI ? Math.cos(angle) : 0)));
  const errors = angles.map((angle, row) => Math.sin(angle) - (slope * (values[row] - centre)) / deviation);
  const bias = mean(errors);
  return Math.abs(bias) / Math.sqrt(mean(errors.map((error) => (error - bias) ** 2)) / values.length) || 0;
}

/** One Gaussian, uniform or heavy-tailed cloud is symmetric about its centre. Groups that overlap seldom are. */
export function isLopsided(points: Matrix): boolean {
  const scores = Array.from({ length: points.columns }, (_, column) => skewScore(columnOf(points, column)));
  return scores.reduce((sum, score) => sum + score * score, 0) > LOPSIDED * scores.length;
}
