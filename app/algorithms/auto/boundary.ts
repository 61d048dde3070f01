/** Weighs the evidence that two neighbouring Gaussian pieces are different clusters, and not slices of one. */
import { sum } from '../../data/sum.ts';
import { invertSymmetric } from '../mixture/cholesky.ts';
import type { Cloud } from './cloud.ts';
import type { Gaussian } from './pieces.ts';
import { tailEvidence, valleyEvidence } from './valley.ts';

export interface Side {
  readonly gaussian: Gaussian;
  readonly rows: readonly number[];
}

/** Two equal Gaussians have two peaks only when their means are more than this many deviations apart. */
const TWO_PEAKS = 2;
/** A neck is thinner than this share of the bodies that it joins. */
const NECK = 0.65;
/** Necks are sought in rows that were searched already, and at several scales, so chance has more tries. */
const SECOND_LOOK = 4;
/** Gaussian tails can lend a boundary no more than this, so some valley is needed too. */
const MOST_BELLS = 7;
/** What unround pieces count against a boundary: for each squared log of their stretch, and at most. */
const STRETCH_PENALTY = 2;
const MOST_STRETCH_PENALTY = 5;
/** The evidence that each unit of Bhattacharyya distance between the labels of two pieces is worth. */
const LABEL_EVIDENCE = 25;

const dot = (first: Float64Array, second: Float64Array) =>
  first.reduce((sum, value, at) => sum + value * second[at], 0);

function times(matrix: Float64Array, vector: Float64Array): Float64Array {
  return vector.map((_, row) => dot(vector, matrix.subarray(row * vector.length)));
}

/** Fisher's direction, scaled so that the means are 1 apart along it, and how many deviations that is. */
export function discriminant(first: Gaussian, second: Gaussian) {
  const gap = second.mean.map((value, at) => value - first.mean[at]);
  const pooled = first.covariance.map((value, at) => (value + second.covariance[at]) / 2);
  const direction = times(invertSymmetric(pooled, gap.length).inverse, gap);
  const squared = dot(direction, gap);
  return { gap, pooled, direction: direction.map((value) => value / squared), separation: Math.sqrt(squared) };
}

/** The slices of a curve are long from one mean to the next, and those of a slab are short. Clusters are seldom so. */
function stretchPenalty(gap: Float64Array, pooled: Float64Array): number {
  const d = gap.length;
  if (d === 1) return MOST_STRETCH_PENALTY / 2;
  const along = dot(gap, times(pooled, gap)) / dot(gap, gap);
  const across = (gap.reduce((sum, _, at) => sum + pooled[at * (d + 1)], 0) - along) / (d - 1);
  return Math.min(MOST_STRETCH_PENALTY, STRETCH_PENALTY * Math.log(along / Math.max(across, along * 1e-9)) ** 2);
}

/** Where the rows of each side lie along `direction`, with the first mean at 0. */
function placesOf({ points: { columns, values } }: Cloud, sides: readonly Side[], direction: Float64Array) {
  const origin = dot(direction, sides[0].gaussian.mean);
  return sides.map(({ rows }) =>
    Float64Array.from(rows, (row) => dot(direction, values.subarray(row * columns, (row + 1) * columns)) - origin),
  );
}

function numberEvidence(cloud: Cloud, sides: readonly [Side, Side]): number {
  const { gap, pooled, direction, separation } = discriminant(sides[0].gaussian, sides[1].gaussian);
  if (!(separation > 1e-6)) return 0;
  const places = placesOf(cloud, sides, direction);
  const tails = sides.map(({ gaussian }, side) => {
    const deviation = Math.sqrt(dot(direction, times(gaussian.covariance, direction)));
    return tailEvidence(places[side].map((place) => (side === 0 ? -place : place - 1) / deviation));
  });
  const stretch = stretchPenalty(gap, pooled);
  const round = 1 - stretch / MOST_STRETCH_PENALTY;
  const bells =
    separation > TWO_PEAKS && Math.min(...tails) > 0 ? round * Math.min(MOST_BELLS, tails[0] + tails[1]) : 0;
  return valleyEvidence(Float64Array.from([...places[0], ...places[1]])) + bells - stretch;
}

/** Any one column of labels parts the rows, so only what the other columns add to the best of them counts. */
function labelEvidence({ nominal }: Cloud, sides: readonly [Side, Side]): number {
  const distances = nominal.map(({ labels, values }) => {
    const [first, second] = sides.map(({ rows }) => {
      const counts = new Float64Array(labels.length).fill(0.5 / labels.length);
      for (const row of rows) if (!Number.isNaN(values[row])) counts[values[row]]++;
      const total = sum(counts);
      return { roots: counts.map((count) => Math.sqrt(count / total)), total };
    });
    const chance = ((labels.length - 1) / 8) * (1 / first.total + 1 / second.total);
    return Math.max(0, -Math.log(dot(first.roots, second.roots)) - 2 * chance);
  });
  const total = sum(distances);
  return LABEL_EVIDENCE * (total - distances.reduce((most, distance) => Math.max(most, distance), 0));
}

/** In units of z². */
export function boundaryEvidence(cloud: Cloud, first: Side, second: Side): number {
  return numberEvidence(cloud, [first, second]) + labelEvidence(cloud, [first, second]);
}

/** The same for two whole bodies, between which the valley must be deep. */
export function neckEvidence(cloud: Cloud, first: Side, second: Side): number {
  const places = placesOf(cloud, [first, second], discriminant(first.gaussian, second.gaussian).direction);
  return valleyEvidence(Float64Array.from([...places[0], ...places[1]]), NECK) - SECOND_LOOK;
}
