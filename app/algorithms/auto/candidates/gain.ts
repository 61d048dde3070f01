/**
 * How much better the rows are told as Gaussian groups of one shape than as a single Gaussian. It sees groups that
 * overlap too much to leave a valley, and a change of units or a rotation leaves it nearly alone.
 */
import { median } from '../../../data/order.ts';
import type { Matrix } from '../../../data/table.ts';
import type { Separation } from '../../../evaluation/separation.ts';
import type { Engine } from '../../../kernels/engine.ts';
import { principalAxes, projectRows } from '../../../linalg/axes.ts';
import { choleskyFactor } from '../../mixture/cholesky.ts';

/** Twice AIC's price, because a partition is fitted to the rows as well as its centres are. */
export const NATS_PER_PARAMETER = 2;
/** This share of the mean variance is added to each axis, so that one of mere rounding is not blown up. */
const RIDGE = 0.05;

/** The points along their principal axes, each of which is shrunk to a length of nearly 1. */
function whitened(engine: Engine, points: Matrix): Matrix {
  const basis = principalAxes(engine, points, points.columns);
  const { rows, columns, values } = projectRows(engine, points, basis);
  const ridge = (RIDGE * basis.totalVariance) / points.columns;
  const lengths = basis.variances.map((variance) => Math.sqrt((variance + ridge) * (rows - 1)));
  return { rows, columns, values: values.map((value, at) => value / lengths[at % columns]) };
}

/** The outer half of the rows are drawn in to the median radius, or a long tail would pass for a group. */
function drawnIn({ rows, columns, values }: Matrix): Matrix {
  const squares = new Float64Array(rows);
  for (let at = 0; at < values.length; at++) squares[Math.floor(at / columns)] += values[at] ** 2;
  const most = median(squares.slice());
  const factors = squares.map((square) => (square > most ? Math.sqrt(most / square) : 1));
  return { rows, columns, values: values.map((value, at) => value * factors[Math.floor(at / columns)]) };
}

/** The points in the form that `gainOf` takes. */
export function evened(engine: Engine, points: Matrix): Matrix {
  return whitened(engine, drawnIn(whitened(engine, points)));
}

/** The logarithm of Wilks' Λ: the determinant of the scatter within the clusters, over that of all the rows. */
function logLambdaOf({ rows, columns, values }: Matrix, labels: Int32Array, sizes: readonly number[]): number {
  const sums = new Float64Array(sizes.length * columns);
  for (let row = 0; row < rows; row++) {
    for (let at = 0; at < columns; at++) sums[labels[row] * columns + at] += values[row * columns + at];
  }
  const within = new Float64Array(columns * columns);
  for (let axis = 0; axis < columns; axis++) {
    within[axis * columns + axis] = 1;
    for (let other = 0; other <= axis; other++) {
      sizes.forEach((size, cluster) => {
        within[axis * columns + other] -= (sums[cluster * columns + axis] * sums[cluster * columns + other]) / size;
      });
    }
  }
  const factor = choleskyFactor(within, columns);
  let total = 0;
  for (let axis = 0; axis < columns; axis++) total += 2 * Math.log(factor[axis * columns + axis]);
  return total;
}

/**
 * In nats per row: the classification log-likelihood (Scott and Symons, 1971), less that of one Gaussian. Halving a
 * single cloud gains about nothing, or loses.
 */
export function gainOf(even: Matrix, labels: Int32Array, { sizes, information }: Separation): number {
  return -logLambdaOf(even, labels, sizes) / 2 - information;
}
