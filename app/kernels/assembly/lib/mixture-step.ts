/** What the parts of a mixture's step share. A tile holds some rows, as a line of TILE numbers for each column. */
import { f64Offset } from './memory';

export const TILE = 128;

/** Laid out by app/algorithms/mixture/observations.ts. There are d numeric columns and k components. */
@unmanaged
export class Step {
  rows: i32;
  stripeRows: i32;
  columns: i32;
  nominalColumns: i32;
  labelCount: i32;
  components: i32;
  /** 1 for covariance matrices, 0 for variances. */
  full: i32;
  /** The addresses of the d columns, and the offsets that centre them. A missing cell counts as its offset. */
  sources: usize;
  offsets: usize;
  /** Nominal columns × rows: an index among the labels of all the columns, or −1. */
  codes: usize;
  weights: usize;
  /** A component for each row, to be taken as certain, or 0. */
  assignments: usize;
  /** k × d */
  means: usize;
  /** Per component, the inverse of the Cholesky factor (d × d), or d reciprocal deviations. */
  whiteners: usize;
  /** k × d: each whitener times its mean. */
  whitenedMeans: usize;
  /** Per component, ln(prior × the density at its mean). */
  peaks: usize;
  /** k × labels */
  logShares: usize;
  /** Per stripe and component: the weight, the moments about the mean and the labels' weights. Then the likelihood, in whole pairs. */
  sums: usize;
  /** Per stripe, (2d + k + 4) × TILE. */
  scratch: usize;
}

export function line(tile: usize, index: i32): usize {
  return f64Offset(tile, index * TILE);
}

export function addProduct(sum: v128, first: v128, second: v128): v128 {
  return f64x2.add(sum, f64x2.mul(first, second));
}
