/**
 * Whether the rows thin out between the centres of clusters. The graph sees a valley through a few links, whatever the
 * number of rows. This counts all the rows in it, so it can tell a shallow valley from chance.
 */
import { selectPoints } from '../../data/points.ts';
import { rowRange } from '../../data/sampling.ts';
import { mean, sum } from '../../data/sum.ts';
import type { Matrix } from '../../data/table.ts';
import { groupRows } from '../../evaluation/groups.ts';
import type { Engine } from '../../kernels/engine.ts';
import { projectRows } from '../../linalg/axes.ts';
import { DisjointSets } from '../../neighbours/disjoint-sets.ts';
import { choleskyFactor, invertLower } from '../mixture/cholesky.ts';
import { FEW_ROWS } from './candidates/few-rows.ts';
import type { Candidate } from './candidates/referee.ts';
import { columnOf } from './sample.ts';

/** In standard errors: the dip that a single cloud rarely passes. */
export const DIP_LINE = 3;
/** The window in which rows are counted: along the line in half-distances between the centres, and across it in deviations. */
const WINDOW = { along: 0.25, across: 3 };
/** This share of the mean variance is added to each column, so that a flat direction is not blown up. */
const RIDGE = 1e-6;

function centresOf(points: Matrix, groups: readonly Int32Array[]): Float64Array[] {
  return groups.map((rows) => {
    const own = selectPoints(points, rows);
    return Float64Array.from(rowRange(points.columns), (column) => mean(columnOf(own, column)));
  });
}

/** The points in units that make the average cluster a ball with a deviation of 1. */
function sphered(engine: Engine, points: Matrix, groups: readonly Int32Array[]): Matrix {
  const { rows, columns, values } = points;
  const within = new Float64Array(columns * columns);
  centresOf(points, groups).forEach((centre, cluster) => {
    for (const row of groups[cluster]) {
      const offset = centre.map((value, column) => values[row * columns + column] - value);
      for (let one = 0; one < columns; one++) {
        for (let other = 0; other <= one; other++)
          within[one * columns + other] += (offset[one] * offset[other]) / rows;
      }
    }
  });
  const diagonal = [...rowRange(columns)].map((column) => column * (columns + 1));
  const ridge = RIDGE * mean(diagonal.map((at) => within[at]));
  for (const at of diagonal) within[at] += ridge;
  const whitener = invertLower(choleskyFactor(within, columns), columns);
  const axes = { rows: columns, columns, values: whitener };
  return projectRows(engine, points, { means: new Float64Array(columns), axes });
}

/** The pairs of centres along their shortest spanning tree. */
function adjacentPairs(centres: readonly Float64Array[]): Float64Array[][] {
  const pairs = centres.flatMap((one, first) =>
    centres.slice(0, first).map((other, second) => {
      return { first, second, length: Math.hypot(...one.map((value, at) => value - other[at])) };
    }),
  );
  const sets = new DisjointSets(centres.length);
  const tree: Float64Array[][] = [];
  for (const { first, second } of pairs.sort((one, other) => one.length - other.length)) {
    if (sets.join(first, second)) tree.push([centres[first], centres[second]]);
  }
  return tree;
}

/**
 * By how many standard errors the density half-way falls short of the geometric mean of those at the centres. That
 * cannot happen in a log-concave cloud, be it bell-shaped, flat or skewed.
 */
function dipBetween({ rows, columns, values }: Matrix, from: Float64Array, to: Float64Array): number {
  const line = to.map((value, at) => value - from[at]);
  const lengthSquared = sum(line.map((value) => value * value));
  const windows = [0, 0.5, 1].map((place) => ({ place, weights: new Float64Array(rows) }));
  for (let row = 0; row < rows; row++) {
    let [product, square] = [0, 0];
    for (let at = 0; at < columns; at++) {
      const offset = values[row * columns + at] - from[at];
      product += offset * line[at];
      square += offset * offset;
    }
    const along = product / lengthSquared;
    const across = (square - along * product) / WINDOW.across ** 2;
    for (const { place, weights } of windows) {
      weights[row] = Math.exp(-(across + ((2 * (along - place)) / WINDOW.along) ** 2) / 2);
    }
  }
  const [first, middle, last] = windows.map(({ weights }) => weights);
  const ratio = Math.sqrt(sum(last) / sum(first));
  // Each row's share of the difference, to the first order. Their scatter gives its standard error.
  const shares = middle.map((weight, row) => (first[row] * ratio + last[row] / ratio) / 2 - weight);
  return sum(shares) / Math.sqrt(sum(shares.map((share) => share * share))) || 0;
}

/** The least dip between adjacent clusters, in standard errors. */
export function dipOf(engine: Engine, points: Matrix, labels: Int32Array): number {
  const groups = groupRows(labels);
  const round = sphered(engine, points, groups);
  return Math.min(...adjacentPairs(centresOf(round, groups)).map(([from, to]) => dipBetween(round, from, to)));
}

/** The mixture that BIC chose, if each of its boundaries has a dip. Of many partitions, one would find a chance dip. */
export function dippingOf(
  engine: Engine,
  candidates: readonly Candidate[],
  points: Matrix,
): (Candidate & { dip: number }) | null {
  const mixture = candidates.find(({ method }) => method === 'gaussian');
  if (!mixture || points.rows < FEW_ROWS) return null;
  const dip = dipOf(engine, points, mixture.labels);
  return dip > DIP_LINE ? { ...mixture, dip } : null;
}
