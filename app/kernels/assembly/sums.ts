/** The sums from which centres follow, kept for each block of rows so that the order of additions is fixed. */
import { addF64, f64At, f64Offset, i32At, setI32 } from './lib/memory';
import { Partition } from './lib/partition';
import { Rows } from './lib/rows';

/** Adds a row to a cluster's sums, or with a `sign` of −1 takes it out. */
function tally(rows: Rows, row: i32, cells: usize, sums: usize, sign: f64): void {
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

/** The same for all of rows `start` to `end`, where they are numbers of weight 1. */
function tallyPlainRows(partition: Partition, start: i32, end: i32, room: usize, allSums: usize): void {
  const rows = partition.rows;
  const bytes = (rows.stride as usize) << 3;
  const assignments = partition.assignments;
  const width = partition.sumWidth;
  const ones = f64x2.splat(1);
  for (let row = start; row < end; row++) {
    let cells = rows.fetch(row, room);
    let sums = f64Offset(allSums, i32At(assignments, row) * width);
    for (const last = cells + bytes; cells < last; cells += 16, sums += 16) {
      v128.store(sums, f64x2.add(v128.load(sums), v128.load(cells)));
    }
    v128.store(sums, f64x2.add(v128.load(sums), ones));
  }
}

/** The same for taking such a row out of one cluster and putting it in another. */
function movePlainRow(cells: usize, bytes: usize, from: usize, to: usize): void {
  for (let at: usize = 0; at < bytes; at += 16) {
    const pair = v128.load(cells + at);
    v128.store(from + at, f64x2.sub(v128.load(from + at), pair));
    v128.store(to + at, f64x2.add(v128.load(to + at), pair));
  }
  v128.store(from + bytes, f64x2.sub(v128.load(from + bytes), f64x2.splat(1)));
  v128.store(to + bytes, f64x2.add(v128.load(to + bytes), f64x2.splat(1)));
}

function differ(first: usize, second: usize): v128 {
  return i32x4.ne(v128.load(first), v128.load(second));
}

/** Lists the rows that the search gave another cluster, looking at sixteen at a time, and counts them. */
function listChanges(partition: Partition, start: i32, end: i32, list: usize): i32 {
  let found = partition.nearest + 4 * start;
  let held = partition.assignments + 4 * start;
  let count = 0;
  for (let row = start; row < end; row += 16, found += 64, held += 64) {
    const low = i16x8.narrow_i32x4_s(differ(found, held), differ(found + 16, held + 16));
    const high = i16x8.narrow_i32x4_s(differ(found + 32, held + 32), differ(found + 48, held + 48));
    let changed = i8x16.bitmask(i8x16.narrow_i16x8_s(low, high));
    for (; changed !== 0 && row + ctz(changed) < end; changed &= changed - 1) setI32(list, count++, row + ctz(changed));
  }
  return count;
}

/**
 * Moves each row to the cluster that the search found. Where few rows moved, only they are taken out and put in,
 * unless `afresh` asks for the sums in plain row order. A single block always gets those, as they are Weka's.
 */
export function moveRows(block: i32, address: usize, afresh: i32): void {
  const partition = changetype<Partition>(address);
  const rows = partition.rows;
  const plain = !(rows.weights || rows.labelCount || rows.hasMissing);
  const width = partition.sumWidth;
  const sums = f64Offset(partition.sums, block * partition.clusters * width);
  const nearest = partition.nearest;
  const assignments = partition.assignments;
  const start = block * partition.blockRows;
  const end = partition.blockEnd(block);
  const room = partition.room(block, 0);
  const list = partition.scratchOf(block);
  const changes = listChanges(partition, start, end, list);
  setI32(partition.changes, block, changes);
  if (afresh || partition.blockCount === 1 || 2 * changes > end - start) {
    memory.fill(sums, 0, ((partition.clusters * width) as usize) << 3);
    memory.copy(assignments + 4 * start, nearest + 4 * start, 4 * (end - start));
    if (plain) return tallyPlainRows(partition, start, end, room, sums);
    for (let row = start; row < end; row++) {
      tally(rows, row, rows.fetch(row, room), f64Offset(sums, i32At(nearest, row) * width), 1);
    }
    return;
  }
  for (let index = 0; index < changes; index++) {
    const row = i32At(list, index);
    const cells = rows.fetch(row, room);
    const from = f64Offset(sums, i32At(assignments, row) * width);
    const to = f64Offset(sums, i32At(nearest, row) * width);
    if (plain) {
      movePlainRow(cells, 8 * rows.stride, from, to);
    } else {
      tally(rows, row, cells, from, -1);
      tally(rows, row, cells, to, 1);
    }
    setI32(assignments, row, i32At(nearest, row));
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

/** Lists the rows cluster by cluster. `cursors` starts as where each cluster's part of `order` begins. */
export function groupByCluster(assignments: usize, count: i32, cursors: usize, order: usize): void {
  for (let row = 0; row < count; row++) {
    const cluster = i32At(assignments, row);
    setI32(order, i32At(cursors, cluster), row);
    setI32(cursors, cluster, i32At(cursors, cluster) + 1);
  }
}
