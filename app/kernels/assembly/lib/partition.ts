import { f64At, f64Offset, i32At } from './memory';
import { Metric } from './metric';
import { Rows } from './rows';

/** Rows assigned to centres. app/algorithms/centroid/partition.ts writes these fields in this order. */
@unmanaged
export class Partition {
  rows: Rows;
  metric: Metric;
  /** clusters × stride, in the columns' own units and scaled. */
  rawCentres: usize;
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
  /** A `Sketch` that is searched in place of the bounds, or 0. */
  sketch: usize;
  /** For each block: clusters × sumWidth. */
  sums: usize;
  /** The blocks' sums added up, and the centres that follow: clusters × columns. */
  totals: usize;
  means: usize;
  /** For each block: how many rows changed cluster, and how many the sketch left in doubt. */
  changes: usize;
  doubts: usize;
  /** For each block: scratchWidth numbers. */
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
  blockCount: i32;

  centre(cluster: i32): usize {
    return f64Offset(this.centres, cluster * this.rows.stride);
  }

  dropped(cluster: i32): bool {
    return f64At(this.lanes, cluster) > 0;
  }

  /** The total of a count that each block keeps. */
  overBlocks(counts: usize): i32 {
    let total = 0;
    for (let block = 0; block < this.blockCount; block++) total += i32At(counts, block);
    return total;
  }

  /** A block's scratch starts with room to fetch four rows into. */
  room(block: i32, line: i32): usize {
    return f64Offset(this.scratch, block * this.scratchWidth + line * this.rows.stride);
  }

  /** The rest of it, which each kernel divides up as it needs. */
  scratchOf(block: i32): usize {
    return this.room(block, 4);
  }

  blockEnd(block: i32): i32 {
    return min(this.rows.count, (block + 1) * this.blockRows);
  }
}
