/**
 * The nearest centre of each row, with the bounds of Hamerly, "Making k-means even faster" (SDM 2010). A row is skipped
 * only when its bounds are clearly apart, so near-ties always get the exact comparison.
 */
import { f64At, f64Offset, i32At, setF64, setI32 } from './lib/memory';
import { distance, distanceOf, EUCLIDEAN, measure, measuresToCentres, scale } from './lib/metric';
import { Partition } from './lib/partition';
import { narrowCentre, screen, SCREENED_ROWS, SINGLE_ERROR } from './lib/screen';
import { moveRows } from './sums';

/** Widens every bound by far more than rounding can have narrowed it. */
const SLACK = 1e-11;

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

/** Takes new centres in raw units (clusters × stride), and notes how far they moved. */
export function placeCentres(address: usize, raw: usize): void {
  const partition = changetype<Partition>(address);
  const rows = partition.rows;
  const scaled = partition.scratch;
  let furthest: f64 = 0;
  let second: f64 = 0;
  for (let cluster = 0; cluster < partition.clusters; cluster++) {
    scale(partition.metric, f64Offset(raw, cluster * rows.stride), scaled);
    const moved = distance(partition.metric, scaled, partition.centre(cluster)) * (1 + SLACK);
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
  if (partition.clusters <= rows.count / partition.clusters) separateCentres(partition);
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

/** The index of the least measure. It writes that distance and the next as the row's bounds. */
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
  v128.store(bounds, f64x2.mul(both, f64x2(1 + SLACK, 1 - SLACK)));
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

function findExactly(partition: Partition, row: i32, scaled: usize): void {
  const measures = f64Offset(scaled, partition.rows.stride);
  scale(partition.metric, partition.rows.row(row), scaled);
  measureToAll(partition, scaled, measures);
  const bounds = f64Offset(partition.bounds, 2 * row);
  setI32(partition.nearest, row, pickNearest(measures, partition.laneCount, partition.metric.kind, bounds));
}

/** Takes the screen's answer for each of `count` listed rows where it is beyond doubt, and the exact one otherwise. */
function findByScreen(partition: Partition, list: usize, count: i32, standings: usize, work: usize): void {
  screen(partition, list, work, standings);
  const error = SINGLE_ERROR * (partition.rows.columns + 8);
  for (let index = 0; index < count; index++) {
    const row = i32At(list, index);
    const standing = standings + ((index as usize) << 2);
    const cluster = load<i32>(standing, 128);
    const margin = f64At(partition.margins, cluster);
    const upper = (load<f32>(standing) as f64) * (1 + error) + margin;
    const lower = (load<f32>(standing, 64) as f64) * (1 - error) - margin;
    if (upper < lower) {
      v128.store(f64Offset(partition.bounds, 2 * row), f64x2(upper, lower));
      setI32(partition.nearest, row, cluster);
    } else {
      findExactly(partition, row, work);
    }
  }
}

/** Finds the nearest centres of a block's rows, and moves the rows there while they are in the cache. */
export function findNearest(block: i32, address: usize, afresh: i32): void {
  const partition = changetype<Partition>(address);
  const standings = f64Offset(partition.scratch, block * partition.scratchWidth);
  const list = standings + 12 * SCREENED_ROWS;
  const work = list + 4 * (partition.blockRows + SCREENED_ROWS);
  const count = listDoubtful(partition, block * partition.blockRows, partition.blockEnd(block), list);
  if (partition.metric.plain && partition.metric.kind === EUCLIDEAN) {
    // Row 0 fills up the last group.
    memory.fill(list + 4 * count, 0, 4 * SCREENED_ROWS);
    for (let first = 0; first < count; first += SCREENED_ROWS) {
      findByScreen(partition, list + 4 * first, min(SCREENED_ROWS, count - first), standings, work);
    }
  } else {
    for (let index = 0; index < count; index++) findExactly(partition, i32At(list, index), work);
  }
  moveRows(block, address, afresh);
}

/** Each row's distance to the centre that it is assigned to. */
export function ownDistances(block: i32, address: usize, distances: usize): void {
  const partition = changetype<Partition>(address);
  const scaled = f64Offset(partition.scratch, block * partition.scratchWidth);
  for (let row = block * partition.blockRows, end = partition.blockEnd(block); row < end; row++) {
    scale(partition.metric, partition.rows.row(row), scaled);
    setF64(distances, row, distance(partition.metric, scaled, partition.centre(i32At(partition.assignments, row))));
  }
}
