/**
 * The nearest centre of each row, with the bounds of Hamerly, "Making k-means even faster" (SDM 2010). A row is skipped
 * only when its bounds are clearly apart, so near-ties always get the exact comparison.
 */
import { f64At, f64Offset, i32At, setF64, setI32 } from './lib/memory';
import { distance, distanceOf, EUCLIDEAN, measure, measuresToCentres, scale } from './lib/metric';
import { Partition } from './lib/partition';
import { narrowCentre, screen, SCREENED_ROWS, SINGLE_ERROR } from './lib/screen';
import { aim, draw, Sketch, sweep } from './lib/sketch';
import { moveRows } from './sums';

/** Widens every bound by far more than rounding can have narrowed it. */
const SLACK = 1e-11;
/** Up to this many rows are measured exactly in the time that the screen takes for its sixteen. */
const FEWEST_SCREENED = 3;
/** A sketch that leaves a larger share of the rows in doubt is given up for the bounds. */
const MOST_DOUBTFUL = 0.2;

function separateCentres(partition: Partition): void {
  const clusters = partition.clusters;
  for (let cluster = 0; cluster < clusters; cluster++) {
    let least = Infinity;
    for (let other = 0; other < clusters; other++) {
      if (other !== cluster)
        least = min(least, measure(partition.metric, partition.centre(cluster), partition.centre(other)));
    }
    setF64(partition.motion, 3 * cluster + 2, 0.5 * distanceOf(partition.metric.kind, least) * (1 - SLACK));
  }
}

/** Marks `count` rows as being in no cluster. */
export function unassign(clusters: usize, count: i32): void {
  memory.fill(clusters, 255, (count as usize) << 2);
}

function keepsSketch(partition: Partition): bool {
  const useful = partition.overBlocks(partition.doubts) <= MOST_DOUBTFUL * partition.rows.count;
  return useful && aim(changetype<Sketch>(partition.sketch), partition);
}

/** Takes up the raw centres, and notes how far they have moved since the last search. */
export function placeCentres(address: usize): void {
  const partition = changetype<Partition>(address);
  const rows = partition.rows;
  const scaled = partition.scratch;
  let furthest: f64 = 0;
  let second: f64 = 0;
  for (let cluster = 0; cluster < partition.clusters; cluster++) {
    scale(partition.metric, f64Offset(partition.rawCentres, cluster * rows.stride), scaled);
    const step = distance(partition.metric, scaled, partition.centre(cluster)) * (1 + SLACK);
    const moved = f64At(partition.motion, 3 * cluster) + step;
    setF64(partition.motion, 3 * cluster, moved);
    second = max(second, min(furthest, moved));
    furthest = max(furthest, moved);
    memory.copy(partition.centre(cluster), scaled, (rows.stride as usize) << 3);
    narrowCentre(partition, cluster);
    for (let column = 0; column < rows.columns; column++) {
      setF64(partition.lanes, (column + 1) * partition.laneCount + cluster, f64At(scaled, column));
    }
  }
  for (let cluster = 0; cluster < partition.clusters; cluster++) {
    setF64(partition.motion, 3 * cluster + 1, f64At(partition.motion, 3 * cluster) === furthest ? second : furthest);
  }
  if (partition.sketch && !keepsSketch(partition)) {
    partition.sketch = 0;
    // No row has bounds yet.
    unassign(partition.nearest, rows.count);
  }
  if (!partition.sketch && partition.clusters <= rows.count / partition.clusters) separateCentres(partition);
}

function measureToAll(partition: Partition, scaled: usize, measures: usize): void {
  const metric = partition.metric;
  if (!partition.rows.hasMissing) {
    measuresToCentres(metric, scaled, partition.lanes, partition.laneCount, measures);
  } else {
    for (let lane = 0; lane < partition.laneCount; lane++) {
      const start = f64At(partition.lanes, lane);
      setF64(measures, lane, start > 0 ? start : measure(metric, scaled, partition.centre(lane)));
    }
  }
}

/** The index of the least measure. It writes that distance and the next to `bounds`, unless that is 0. */
function pickNearest(measures: usize, laneCount: i32, kind: i32, bounds: usize): i32 {
  let least = v128.load(measures);
  let next = f64x2.splat(Infinity);
  let indices = i64x2(0, 1);
  let winners = indices;
  for (let lane = 2; lane < laneCount; lane += 2) {
    const pair = v128.load(f64Offset(measures, lane));
    indices = i64x2.add(indices, i64x2(2, 2));
    winners = v128.bitselect(indices, winners, f64x2.lt(pair, least));
    next = f64x2.pmin(next, f64x2.pmax(least, pair));
    least = f64x2.pmin(least, pair);
  }
  const other = v128.shuffle<f64>(least, least, 1, 0);
  winners = v128.bitselect(v128.shuffle<i64>(winners, winners, 1, 0), winners, f64x2.lt(other, least));
  next = f64x2.pmin(f64x2.pmin(next, v128.shuffle<f64>(next, next, 1, 0)), f64x2.pmax(least, other));
  let both = v128.shuffle<f64>(f64x2.pmin(least, other), next, 0, 2);
  if (kind === EUCLIDEAN) both = f64x2.sqrt(both);
  if (bounds) v128.store(bounds, f64x2.mul(both, f64x2(1 + SLACK, 1 - SLACK)));
  const nearest = f64x2.extract_lane(both, 0);
  if (nearest < f64x2.extract_lane(both, 1)) return i32x4.extract_lane(winners, 0);
  // A tie, perhaps only after the square root: the lowest index wins.
  let cluster = 0;
  while (distanceOf(kind, f64At(measures, cluster)) > nearest) cluster++;
  return cluster;
}

/** Moves the bounds of rows `start` to `end` on, and lists those that are in doubt, without a branch for each. */
function listDoubtful(partition: Partition, start: i32, end: i32, list: usize): i32 {
  const nearest = partition.nearest;
  const allBounds = partition.bounds;
  const allMotion = partition.motion;
  let count = 0;
  for (let row = start; row < end; row++) {
    const cluster = i32At(nearest, row);
    setI32(list, count, row);
    if (cluster < 0) {
      count++;
      continue;
    }
    const bounds = f64Offset(allBounds, 2 * row);
    const motion = f64Offset(allMotion, 3 * cluster);
    const moved = f64x2.add(v128.load(bounds), f64x2.mul(v128.load(motion), f64x2(1, -1)));
    v128.store(bounds, moved);
    const safe = f64x2.extract_lane(f64x2.pmax(moved, v128.load64_splat(motion, 16)), 1);
    count += !(f64x2.extract_lane(moved, 0) < safe) as i32;
  }
  return count;
}

/** A block's scratch holds the screen's standings, its list of doubtful rows, and then space to work in. */
function listOf(partition: Partition, block: i32): usize {
  return partition.scratchOf(block) + 12 * SCREENED_ROWS;
}

function workOf(partition: Partition, block: i32): usize {
  return listOf(partition, block) + 4 * (partition.blockRows + SCREENED_ROWS);
}

function findExactly(partition: Partition, block: i32, row: i32, allBounds: usize): void {
  const scaled = partition.room(block, 1);
  const measures = workOf(partition, block);
  scale(partition.metric, partition.rows.fetch(row, partition.room(block, 0)), scaled);
  measureToAll(partition, scaled, measures);
  const bounds = allBounds ? f64Offset(allBounds, 2 * row) : 0;
  setI32(partition.nearest, row, pickNearest(measures, partition.laneCount, partition.metric.kind, bounds));
}

/** Takes the screen's answer for each of `count` listed rows where it is beyond doubt, and the exact one otherwise. */
function findByScreen(partition: Partition, block: i32, list: usize, count: i32, bounds: usize): void {
  const standings = partition.scratchOf(block);
  screen(partition, block, list, workOf(partition, block), standings);
  const error = SINGLE_ERROR * (partition.rows.columns + 8);
  for (let index = 0; index < count; index++) {
    const row = i32At(list, index);
    const standing = standings + ((index as usize) << 2);
    const cluster = load<i32>(standing, 128);
    const margin = f64At(partition.margins, cluster);
    const upper = (load<f32>(standing) as f64) * (1 + error) + margin;
    const lower = (load<f32>(standing, 64) as f64) * (1 - error) - margin;
    if (upper < lower) {
      if (bounds) v128.store(f64Offset(bounds, 2 * row), f64x2(upper, lower));
      setI32(partition.nearest, row, cluster);
    } else {
      findExactly(partition, block, row, bounds);
    }
  }
}

/** Finds the nearest centres of the `count` rows in a block's list, and notes their `bounds` unless that is 0. */
function resolve(partition: Partition, block: i32, count: i32, bounds: usize): void {
  const list = listOf(partition, block);
  let index = 0;
  if (partition.metric.plain && partition.metric.kind === EUCLIDEAN) {
    // Row 0 fills up the last group.
    for (let spare = 0; spare < SCREENED_ROWS; spare++) setI32(list, count + spare, 0);
    for (; count - index > FEWEST_SCREENED; index += SCREENED_ROWS) {
      findByScreen(partition, block, list + 4 * index, min(SCREENED_ROWS, count - index), bounds);
    }
  }
  for (; index < count; index++) findExactly(partition, block, i32At(list, index), bounds);
}

/** Finds the nearest centres of a block's rows, and moves the rows there while they are in the cache. */
export function findNearest(block: i32, address: usize): void {
  const partition = changetype<Partition>(address);
  const start = block * partition.blockRows;
  const end = partition.blockEnd(block);
  const list = listOf(partition, block);
  if (partition.sketch) {
    const sketch = changetype<Sketch>(partition.sketch);
    if (i32At(partition.assignments, start) < 0) draw(sketch, partition, block);
    const count = sweep(sketch, partition, start, end, list);
    setI32(partition.doubts, block, count);
    resolve(partition, block, count, 0);
  } else {
    resolve(partition, block, listDoubtful(partition, start, end, list), partition.bounds);
  }
  moveRows(block, address, 0);
}
