/** The rows of a fit, in their own units. app/algorithms/centroid/rows.ts writes these fields in this order. */
@unmanaged
export class Rows {
  /** count × stride. A nominal cell is its label's index. */
  values: usize;
  /** 0 when every row weighs 1. */
  weights: usize;
  /** columns + 1 running totals of the label counts: a column is nominal if the next total is larger. */
  labelStarts: usize;
  count: i32;
  columns: i32;
  /** `columns`, rounded up to an even number. */
  stride: i32;
  labelCount: i32;
  hasMissing: i32;
  /** A row votes for its labels with the whole part of its weight. */
  wholeVotes: i32;

  row(index: i32): usize {
    return this.values + (((index as usize) * (this.stride as usize)) << 3);
  }

  weight(index: i32): f64 {
    return this.weights ? load<f64>(this.weights + ((index as usize) << 3)) : 1.0;
  }
}
