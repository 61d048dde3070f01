/** How far rows lie from the centres that they are assigned to. */
import { addF64, f64At, f64Offset, i32At, setF64 } from './lib/memory';
import { distance, EUCLIDEAN, Metric, scale } from './lib/metric';
import { Partition } from './lib/partition';

const BATCH_ROWS = 32;

/** The Euclidean distances of two rows, a lane each, with the same rounding as `scale` and `distance`. */
function twoDistances(metric: Metric, a: usize, centreA: usize, b: usize, centreB: usize): v128 {
  const allOffsets = metric.offsets;
  const allDivisors = metric.divisors;
  let total = f64x2.splat(0);
  for (let at: usize = 0, end = (metric.columns as usize) << 3; at < end; at += 16) {
    const offsets = v128.load(allOffsets + at);
    const divisors = v128.load(allDivisors + at);
    const gapA = f64x2.sub(f64x2.div(f64x2.sub(v128.load(a + at), offsets), divisors), v128.load(centreA + at));
    const gapB = f64x2.sub(f64x2.div(f64x2.sub(v128.load(b + at), offsets), divisors), v128.load(centreB + at));
    const first = v128.shuffle<f64>(gapA, gapB, 0, 2);
    const second = v128.shuffle<f64>(gapA, gapB, 1, 3);
    total = f64x2.add(f64x2.add(total, f64x2.mul(first, first)), f64x2.mul(second, second));
  }
  return f64x2.sqrt(total);
}

/** The same to within rounding, and without a division: from centres in the columns' own units. */
function twoQuickDistances(metric: Metric, a: usize, centreA: usize, b: usize, centreB: usize): v128 {
  const allInverses = metric.inverses;
  let totalA = f64x2.splat(0);
  let totalB = totalA;
  for (let at: usize = 0, end = (metric.columns as usize) << 3; at < end; at += 16) {
    const inverses = v128.load(allInverses + at);
    const gapA = f64x2.mul(f64x2.sub(v128.load(a + at), v128.load(centreA + at)), inverses);
    const gapB = f64x2.mul(f64x2.sub(v128.load(b + at), v128.load(centreB + at)), inverses);
    totalA = f64x2.add(totalA, f64x2.mul(gapA, gapA));
    totalB = f64x2.add(totalB, f64x2.mul(gapB, gapB));
  }
  return f64x2.sqrt(f64x2.add(v128.shuffle<f64>(totalA, totalB, 0, 2), v128.shuffle<f64>(totalA, totalB, 1, 3)));
}

/** `quick` gives up Weka's rounding. */
function writeDistances(partition: Partition, block: i32, start: i32, end: i32, distances: usize, quick: bool): void {
  const metric = partition.metric;
  const rows = partition.rows;
  const assignments = partition.assignments;
  const roomA = partition.room(block, 0);
  const roomB = partition.room(block, 1);
  const centres = quick ? partition.rawCentres : partition.centres;
  let row = start;
  for (; metric.plain && metric.kind === EUCLIDEAN && row + 1 < end; row += 2) {
    const a = rows.fetch(row, roomA);
    const b = rows.fetch(row + 1, roomB);
    const centreA = f64Offset(centres, i32At(assignments, row) * rows.stride);
    const centreB = f64Offset(centres, i32At(assignments, row + 1) * rows.stride);
    const pair = quick
      ? twoQuickDistances(metric, a, centreA, b, centreB)
      : twoDistances(metric, a, centreA, b, centreB);
    v128.store(f64Offset(distances, row - start), pair);
  }
  for (; row < end; row++) {
    scale(metric, rows.fetch(row, roomA), roomB);
    setF64(distances, row - start, distance(metric, roomB, partition.centre(i32At(assignments, row))));
  }
}

export function ownDistances(block: i32, address: usize, distances: usize): void {
  const partition = changetype<Partition>(address);
  const start = block * partition.blockRows;
  writeDistances(partition, block, start, partition.blockEnd(block), f64Offset(distances, start), false);
}

/** Adds each row's distance, or its square, to its cluster's total, in row order. `parts` is blocks × laneCount. */
export function addDistances(block: i32, address: usize, squared: i32, parts: usize): void {
  const partition = changetype<Partition>(address);
  const totals = f64Offset(parts, block * partition.laneCount);
  const distances = partition.scratchOf(block);
  // With several blocks, the centres' last bits are not Weka's anyway. A sketch vouches that the inverses are finite.
  const quick = partition.blockCount > 1 && partition.sketch !== 0;
  for (let start = block * partition.blockRows, end = partition.blockEnd(block); start < end; start += BATCH_ROWS) {
    const count = min(BATCH_ROWS, end - start);
    writeDistances(partition, block, start, start + count, distances, quick);
    for (let index = 0; index < count; index++) {
      const value = f64At(distances, index);
      addF64(totals, i32At(partition.assignments, start + index), squared ? value * value : value);
    }
  }
}
