/** The sums from which centres follow, kept for each block of rows so that the order of additions is fixed. */
import { addF64, f64At, f64Offset, i32At, setI32 } from './lib/memory';
import { Partition } from './lib/partition';
import { Rows } from './lib/rows';

/** Adds a row to a cluster's sums, or with a `sign` of −1 takes it out. */
function tally(rows: Rows, row: i32, sums: usize, sign: f64): void {
  const cells = rows.row(row);
  const weight = sign * rows.weight(row);
  const extras = f64Offset(sums, rows.stride);
  v128.store(extras, f64x2.add(v128.load(extras), f64x2(weight, sign)));
  if (rows.labelCount === 0 && !rows.hasMissing) {
    const weights = f64x2.splat(weight);
    for (let at: usize = 0, end = extras - sums; at < end; at += 16) {
      v128.store(sums + at, f64x2.add(v128.load(sums + at), f64x2.mul(weights, v128.load(cells + at))));
    }
    return;
  }
  const vote = rows.wholeVotes ? trunc(weight) : weight;
  for (let column = 0; column < rows.columns; column++) {
    const value = f64At(cells, column);
    const start = i32At(rows.labelStarts, column);
    const nominal = i32At(rows.labelStarts, column + 1) > start;
    if (isNaN(value)) {
      addF64(extras, 2 + 2 * rows.labelCount + column, nominal ? sign : weight);
    } else if (nominal) {
      addF64(extras, 2 + start + (value as i32), vote);
      if (rows.hasMissing) addF64(extras, 2 + rows.labelCount + start + (value as i32), sign);
    } else {
      addF64(sums, column, weight * value);
    }
  }
}

function countChanges(partition: Partition, start: i32, end: i32): i32 {
  let same = i32x4.splat(0);
  let row = start;
  for (; row + 4 <= end; row += 4) {
    const at = (row as usize) << 2;
    same = i32x4.sub(same, i32x4.eq(v128.load(partition.nearest + at), v128.load(partition.assignments + at)));
  }
  let changes = row - start - i32x4.extract_lane(same, 0) - i32x4.extract_lane(same, 1);
  changes -= i32x4.extract_lane(same, 2) + i32x4.extract_lane(same, 3);
  for (; row < end; row++) if (i32At(partition.nearest, row) !== i32At(partition.assignments, row)) changes++;
  return changes;
}

/**
 * Moves each row to the cluster that the search found. Where few rows moved, only they are taken out and put in,
 * unless `afresh` asks for the sums in plain row order.
 */
export function moveRows(block: i32, address: usize, afresh: i32): void {
  const partition = changetype<Partition>(address);
  const width = partition.sumWidth;
  const sums = f64Offset(partition.sums, block * partition.clusters * width);
  const nearest = partition.nearest;
  const assignments = partition.assignments;
  const start = block * partition.blockRows;
  const end = partition.blockEnd(block);
  let changes = countChanges(partition, start, end);
  setI32(partition.changes, block, changes);
  if (afresh || 4 * changes > end - start) {
    memory.fill(sums, 0, ((partition.clusters * width) as usize) << 3);
    for (let row = start; row < end; row++) {
      const cluster = i32At(nearest, row);
      tally(partition.rows, row, f64Offset(sums, cluster * width), 1);
      setI32(assignments, row, cluster);
    }
    return;
  }
  for (let row = start; changes > 0; row++) {
    // A row that moved lies ahead, so this stops in time.
    while (!v128.any_true(v128.xor(v128.load(nearest + 4 * row), v128.load(assignments + 4 * row)))) row += 4;
    const from = i32At(assignments, row);
    const to = i32At(nearest, row);
    if (from === to) continue;
    tally(partition.rows, row, f64Offset(sums, from * width), -1);
    tally(partition.rows, row, f64Offset(sums, to * width), 1);
    setI32(assignments, row, to);
    changes--;
  }
}

/** Adds `blockCount` arrays of an even `length`, in order. */
export function addBlocks(parts: usize, blockCount: i32, length: i32, totals: usize): void {
  const bytes = (length as usize) << 3;
  memory.copy(totals, parts, bytes);
  for (let block = 1; block < blockCount; block++) {
    const part = parts + (block as usize) * bytes;
    for (let at: usize = 0; at < bytes; at += 16) {
      v128.store(totals + at, f64x2.add(v128.load(totals + at), v128.load(part + at)));
    }
  }
}

/** Adds each value, or its square, to the total of its row's cluster, in row order. */
export function sumByCluster(values: usize, assignments: usize, count: i32, squared: i32, totals: usize): void {
  for (let row = 0; row < count; row++) {
    const value = f64At(values, row);
    addF64(totals, i32At(assignments, row), squared ? value * value : value);
  }
}

/** Lists the rows cluster by cluster. `cursors` starts as where each cluster's part of `order` begins. */
export function groupByCluster(assignments: usize, count: i32, cursors: usize, order: usize): void {
  for (let row = 0; row < count; row++) {
    const cluster = i32At(assignments, row);
    setI32(order, i32At(cursors, cluster), row);
    setI32(cursors, cluster, i32At(cursors, cluster) + 1);
  }
}
