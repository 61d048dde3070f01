/** Each cluster's weighted means and modes, from the sums of its blocks. */
import { f64At, f64Offset, i32At, setF64 } from './lib/memory';
import { Partition } from './lib/partition';
import { Rows } from './lib/rows';
import { addBlocks } from './sums';

/** The label with most votes, the first on a tie, unless more rows lack a label than hold any one. */
function modeOf(rows: Rows, votes: usize, labels: i32, missing: f64): f64 {
  let mode = 0;
  let outnumbered = missing > 0;
  for (let label = 0; label < labels; label++) {
    if (f64At(votes, label) > f64At(votes, mode)) mode = label;
    outnumbered = outnumbered && f64At(votes, rows.labelCount + label) < missing;
  }
  return outnumbered ? NaN : mode;
}

/** A cluster without weight has its centre at 0. */
function writeCentre(rows: Rows, sums: usize, centre: usize): void {
  const weight = f64At(sums, rows.stride);
  const weightless = f64At(sums, rows.stride + 1) === 0 || !(weight > 0);
  const votes = f64Offset(sums, rows.stride + 2);
  for (let column = 0; column < rows.columns; column++) {
    const missing = rows.hasMissing ? f64At(votes, 2 * rows.labelCount + column) : 0;
    const first = i32At(rows.labelStarts, column);
    const labels = i32At(rows.labelStarts, column + 1) - first;
    const known = weight - missing;
    if (weightless) setF64(centre, column, 0);
    else if (labels > 0) setF64(centre, column, modeOf(rows, f64Offset(votes, first), labels, missing));
    else setF64(centre, column, known > 1e-12 * weight ? f64At(sums, column) / known : NaN);
  }
}

/** Fills the partition's totals and means. Returns how many rows changed cluster. */
export function findMeans(address: usize): i32 {
  const partition = changetype<Partition>(address);
  const rows = partition.rows;
  const width = partition.sumWidth;
  addBlocks(partition.sums, partition.blockCount, partition.clusters * width, partition.totals);
  for (let cluster = 0; cluster < partition.clusters; cluster++) {
    writeCentre(rows, f64Offset(partition.totals, cluster * width), f64Offset(partition.means, cluster * rows.columns));
  }
  return partition.overBlocks(partition.changes);
}
