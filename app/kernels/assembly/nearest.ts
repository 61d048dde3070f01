/**
 * The nearest centre of each row, with the bounds of Hamerly, "Making k-means even faster" (SDM 2010). A row is skipped
 * only when its bounds are clearly apart, so near-ties always get the exact comparison.
 */
import { f64At, f64Offset, i32At, setF64, setI32 } from './lib/memory';
import { distance, distanceOf, EUCLIDEAN, measure, measuresToCentres, scale, squaresToCentres } from './lib/metric';
import { Partition } from './lib/partition';

/** Widens every bound by far more than rounding can have narrowed it. */
const SLACK = 1e-11;
/** With fewer centres, measuring to all of them costs little more than measuring to a row's own. */
const TIGHTEN_FROM = 16;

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
  if (metric.plain && metric.kind === EUCLIDEAN) {
    squaresToCentres(scaled, metric.columns, partition.lanes, partition.laneCount, measures);
  } else if (!partition.rows.hasMissing) {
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

/** Whether the true distance to a row's own centre clears the doubt. */
function tighten(partition: Partition, row: i32, scaled: usize): bool {
  const cluster = i32At(partition.nearest, row);
  if (cluster < 0) return false;
  const own = distance(partition.metric, scaled, partition.centre(cluster)) * (1 + SLACK);
  setF64(partition.bounds, 2 * row, own);
  return own < f64At(partition.bounds, 2 * row + 1) || own < f64At(partition.motion, 3 * cluster + 2);
}

/** Each step runs over a batch of rows before the next begins, so that their cache misses and divisions overlap. */
export function findNearest(block: i32, address: usize): void {
  const partition = changetype<Partition>(address);
  const rows = partition.rows;
  const metric = partition.metric;
  const stride = rows.stride;
  const batch = partition.batchRows;
  const scaled = f64Offset(partition.scratch, block * partition.scratchWidth);
  const measures = f64Offset(scaled, batch * stride);
  const list = f64Offset(measures, partition.laneCount);
  for (let start = block * partition.blockRows, end = partition.blockEnd(block); start < end; start += batch) {
    const count = listDoubtful(partition, start, min(end, start + batch), list);
    for (let index = 0; index < count; index++)
      scale(metric, rows.row(i32At(list, index)), f64Offset(scaled, index * stride));
    for (let index = 0; index < count; index++) {
      const row = i32At(list, index);
      const point = f64Offset(scaled, index * stride);
      if (partition.clusters >= TIGHTEN_FROM && tighten(partition, row, point)) continue;
      measureToAll(partition, point, measures);
      setI32(
        partition.nearest,
        row,
        pickNearest(measures, partition.laneCount, metric.kind, f64Offset(partition.bounds, 2 * row)),
      );
    }
  }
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
