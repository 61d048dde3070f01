import { f64Offset } from './memory';
import { Metric } from './metric';
import { Rows } from './rows';

/** Rows assigned to centres. app/algorithms/centroid/partition.ts writes these fields in this order. */
@unmanaged
export class Partition {
  rows: Rows;
  metric: Metric;
  /** clusters × stride, scaled. */
  centres: usize;
  /** The same as f32, and for each centre the absolute error of a distance that is measured so. */
  narrowCentres: usize;
  margins: usize;
  /** The centres transposed. Its first line is 0 for a centre, and infinite for padding and for a dropped one. */
  lanes: usize;
  /** For each centre: how far it moved, the most that any other moved, and half the way to its nearest neighbour. */
  motion: usize;
  /** For each row: the cluster that the search found, and the one whose sums hold it (−1 at first). */
  nearest: usize;
  assignments: usize;
  /** For each row: an upper bound on the distance to its centre, and a lower bound on that to any other. */
  bounds: usize;
  /** For each block: clusters × sumWidth. */
  sums: usize;
  /** For each block: how many rows changed cluster. */
  changes: usize;
  /** For each block: scratchWidth numbers, which `findNearest` divides up. */
  scratch: usize;
  clusters: i32;
  laneCount: i32;
  /**
   * A cluster's sums: its columns (stride), its weight, its row count and its labels' votes. Where values are missing,
   * its labels' row counts follow, and then for each column the missing weight (numeric) or row count (nominal).
   */
  sumWidth: i32;
  scratchWidth: i32;
  blockRows: i32;

  centre(cluster: i32): usize {
    return f64Offset(this.centres, cluster * this.rows.stride);
  }

  blockEnd(block: i32): i32 {
    return min(this.rows.count, (block + 1) * this.blockRows);
  }
}
