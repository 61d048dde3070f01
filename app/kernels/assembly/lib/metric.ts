import { f64At } from './memory';

export const EUCLIDEAN = 0;
export const MANHATTAN = 1;
export const CHEBYSHEV = 2;

/** A distance between rows. app/algorithms/centroid/metric.ts writes these fields in this order. */
@unmanaged
export class Metric {
  offsets: usize;
  divisors: usize;
  inverses: usize;
  /** The most that a column's difference counts. Labels are scaled further apart than theirs, so they count just that. */
  caps: usize;
  /** The scaled extremes, from which a missing value's difference follows. */
  lows: usize;
  highs: usize;
  columns: i32;
  kind: i32;
  /** No column is capped, and no value is missing. */
  plain: i32;
}

/** Divides rather than multiplying by an inverse, because the last bit decides ties. */
export function scale(metric: Metric, row: usize, target: usize): void {
  const offsets = metric.offsets;
  const divisors = metric.divisors;
  for (let at: usize = 0, end = (metric.columns as usize) << 3; at < end; at += 16) {
    v128.store(
      target + at,
      f64x2.div(f64x2.sub(v128.load(row + at), v128.load(offsets + at)), v128.load(divisors + at)),
    );
  }
}

/** Adds one column's difference to a measure: the distance, or its square if it is Euclidean. */
export function accumulate(kind: i32, measure: f64, difference: f64): f64 {
  if (kind === EUCLIDEAN) return measure + difference * difference;
  return kind === MANHATTAN ? measure + difference : max(measure, difference);
}

export function distanceOf(kind: i32, measure: f64): f64 {
  return kind === EUCLIDEAN ? sqrt(measure) : measure;
}

/** A missing value is as far as it could be from the other one. */
function missingDifference(metric: Metric, column: i32, known: f64): f64 {
  const low = f64At(metric.lows, column);
  const high = f64At(metric.highs, column);
  return isNaN(known) ? high - low : max(known - low, high - known);
}

/** The measure between two scaled rows, added up in column order. */
export function measure(metric: Metric, first: usize, second: usize): f64 {
  const kind = metric.kind;
  const columns = metric.columns;
  let total: f64 = 0;
  if (metric.plain && kind === EUCLIDEAN) {
    for (let column = 0; column < columns; column++) {
      const difference = f64At(first, column) - f64At(second, column);
      total += difference * difference;
    }
    return total;
  }
  for (let column = 0; column < columns; column++) {
    const x = f64At(first, column);
    const y = f64At(second, column);
    const difference = isNaN(x - y) ? missingDifference(metric, column, isNaN(x) ? y : x) : abs(x - y);
    total = accumulate(kind, total, min(difference, f64At(metric.caps, column)));
  }
  return total;
}

export function distance(metric: Metric, first: usize, second: usize): f64 {
  return distanceOf(metric.kind, measure(metric, first, second));
}

/**
 * The measures from a scaled row without missing values to all centres. `lanes` is (1 + columns) × laneCount: each
 * total's starting value, and then a line for each column. A lane is a centre, so totals are added up in column order.
 */
export function measuresToCentres(metric: Metric, row: usize, lanes: usize, laneCount: i32, totals: usize): void {
  const line = (laneCount as usize) << 3;
  const kind = metric.kind;
  const caps = metric.caps;
  const end = (metric.columns as usize) << 3;
  for (let lane: usize = 0; lane < line; lane += 16) {
    let centres = lanes + lane;
    let total = v128.load(centres);
    for (let at: usize = 0; at < end; at += 8) {
      centres += line;
      const gap = f64x2.abs(f64x2.sub(v128.load64_splat(row + at), v128.load(centres)));
      const difference = f64x2.pmin(gap, v128.load64_splat(caps + at));
      if (kind === EUCLIDEAN) total = f64x2.add(total, f64x2.mul(difference, difference));
      else total = kind === MANHATTAN ? f64x2.add(total, difference) : f64x2.pmax(total, difference);
    }
    v128.store(totals + lane, total);
  }
}
