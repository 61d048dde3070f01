import { f64Offset, i32At } from './memory';

/** The rows of a fit, in their own units. app/algorithms/centroid/rows.ts writes these fields in this order. */
@unmanaged
export class Rows {
  count: i32;
  /** Where these are only some of the rows in `values` and `weights`: which ones. Otherwise 0. */
  chosen: usize;
  /** A line of `stride` cells for each row. A nominal cell is its label's index. */
  values: usize;
  /** Where the rows are a table's own columns instead: the index in `values` at which each starts. Otherwise 0. */
  columnStarts: usize;
  /** 0 when every row weighs 1. */
  weights: usize;
  /** columns + 1 running totals of the label counts: a column is nominal if the next total is larger. */
  labelStarts: usize;
  columns: i32;
  /** `columns`, rounded up to an even number. */
  stride: i32;
  labelCount: i32;
  hasMissing: i32;
  /** A row votes for its labels with the whole part of its weight. */
  wholeVotes: i32;

  place(index: i32): i32 {
    return this.chosen ? i32At(this.chosen, index) : index;
  }

  /** Only for rows that have no `columnStarts`. */
  row(index: i32): usize {
    return f64Offset(this.values, this.place(index) * this.stride);
  }

  /** A row's line, which is put together in `room` if it has none of its own. */
  @inline
  fetch(index: i32, room: usize): usize {
    return this.columnStarts ? this.gather(index, room) : this.row(index);
  }

  gather(index: i32, room: usize): usize {
    const cells = f64Offset(this.values, this.place(index));
    const starts = this.columnStarts;
    const columns = this.columns;
    for (let column = 0; column < columns; column += 2) {
      let pair = v128.load64_zero(f64Offset(cells, i32At(starts, column)));
      if (column + 1 < columns) pair = v128.load64_lane(f64Offset(cells, i32At(starts, column + 1)), pair, 1);
      v128.store(f64Offset(room, column), pair);
    }
    return room;
  }

  weight(index: i32): f64 {
    return this.weights ? load<f64>(f64Offset(this.weights, this.place(index))) : 1.0;
  }
}
