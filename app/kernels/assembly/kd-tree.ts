/**
 * The blacklisting of Pelleg and Moore, "Accelerating exact k-means algorithms with geometric reasoning" (KDD 1999).
 * The tree has a fixed depth, and is laid out as a heap: node i has the children 2i and 2i + 1.
 */
import { f64At, f64Offset, i32At, setI32 } from './lib/memory';
import { accumulate, CHEBYSHEV, distance, EUCLIDEAN, Metric, scale } from './lib/metric';
import { Partition } from './lib/partition';
import { Rows } from './lib/rows';

/** A centre is struck off only when it loses by more than rounding could explain. */
const CLEARLY = 1 + 1e-9;

/** app/algorithms/centroid/kd-tree.ts writes these fields in this order. */
@unmanaged
class Tree {
  rows: Rows;
  metric: Metric;
  /** The scaled rows in the tree's order, and where each came from. */
  points: usize;
  origins: usize;
  /** For each node: its first point, and the one after its last. */
  ranges: usize;
  /** For each node: its lowest and its highest corner. */
  boxes: usize;
  /** For each node: the centre that all its rows have been given, or −1. */
  owners: usize;
  /** For each point: the centre that its row has been given, or −1. */
  answers: usize;
  firstLeaf: i32;

  point(index: i32): usize {
    return f64Offset(this.points, index * this.rows.stride);
  }

  low(node: i32): usize {
    return f64Offset(this.boxes, 2 * node * this.rows.stride);
  }

  high(node: i32): usize {
    return f64Offset(this.boxes, (2 * node + 1) * this.rows.stride);
  }
}

export function fillTree(address: usize): void {
  const tree = changetype<Tree>(address);
  for (let row = 0; row < tree.rows.count; row++) {
    scale(tree.metric, tree.rows.row(row), tree.point(row));
    setI32(tree.origins, row, row);
  }
  setI32(tree.ranges, 3, tree.rows.count);
}

/** Fits a node's box to its points, and returns the column in which it is widest. */
function fitBox(tree: Tree, node: i32, start: i32, end: i32): i32 {
  const line = (tree.rows.stride as usize) << 3;
  for (let at: usize = 0; at < line; at += 16) {
    let low = f64x2.splat(Infinity);
    let high = f64x2.splat(-Infinity);
    for (let cell = tree.point(start) + at, last = tree.point(end); cell < last; cell += line) {
      low = f64x2.pmin(low, v128.load(cell));
      high = f64x2.pmax(high, v128.load(cell));
    }
    v128.store(tree.low(node) + at, low);
    v128.store(tree.high(node) + at, high);
  }
  let widest = 0;
  let most: f64 = 0;
  for (let column = 0; column < tree.rows.columns; column++) {
    const width = min(f64At(tree.high(node), column) - f64At(tree.low(node), column), f64At(tree.metric.caps, column));
    if (width > most) widest = column;
    most = max(most, width);
  }
  return widest;
}

/** Moves the points below `pivot` to the front, without a branch that depends on them, and returns where they end. */
function gatherBelow(tree: Tree, start: i32, end: i32, column: i32, pivot: f64): i32 {
  const line = (tree.rows.stride as usize) << 3;
  const points = tree.points;
  const origins = tree.origins;
  let boundary = start;
  for (let index = start; index < end; index++) {
    const here = points + (index as usize) * line;
    const there = points + (boundary as usize) * line;
    const below = f64At(here, column) < pivot;
    for (let at: usize = 0; at < line; at += 16) {
      const held = v128.load(here + at);
      v128.store(here + at, v128.load(there + at));
      v128.store(there + at, held);
    }
    const origin = i32At(origins, index);
    setI32(origins, index, i32At(origins, boundary));
    setI32(origins, boundary, origin);
    boundary += below as i32;
  }
  return boundary;
}

/** Splits node `first + block` at the mean of its widest side, and its descendants too if `deep`. */
export function splitNode(block: i32, address: usize, first: i32, deep: i32): void {
  const tree = changetype<Tree>(address);
  const node = first + block;
  const start = i32At(tree.ranges, 2 * node);
  const end = i32At(tree.ranges, 2 * node + 1);
  if (start === end) return;
  const column = fitBox(tree, node, start, end);
  if (node >= tree.firstLeaf) return;
  let sum: f64 = 0;
  for (let at = start; at < end; at++) sum += f64At(tree.point(at), column);
  const boundary = gatherBelow(tree, start, end, column, sum / (end - start));
  v128.store(tree.ranges + ((node as usize) << 4), i32x4(start, boundary, boundary, end));
  if (!deep) return;
  splitNode(0, address, 2 * node, deep);
  splitNode(1, address, 2 * node, deep);
}

/** Whether `rival` is further than `best` from every point of the node's box. */
function dominated(tree: Tree, node: i32, best: usize, rival: usize): bool {
  const metric = tree.metric;
  const kind = metric.kind;
  // Where columns add up freely, the corner that lies towards the rival decides. Otherwise the extremes must.
  const byCorner = metric.plain && kind !== CHEBYSHEV;
  const lows = tree.low(node);
  const highs = tree.high(node);
  let toBest: f64 = 0;
  let toRival: f64 = 0;
  let reach: f64 = 0;
  for (let column = 0; column < metric.columns; column++) {
    const low = f64At(lows, column);
    const high = f64At(highs, column);
    const b = f64At(best, column);
    const r = f64At(rival, column);
    if (byCorner) {
      const corner = select(high, low, r > b);
      toBest = accumulate(kind, toBest, abs(corner - b));
      toRival = accumulate(kind, toRival, abs(corner - r));
      reach = accumulate(kind, reach, high - low);
    } else {
      const cap = f64At(metric.caps, column);
      toBest = accumulate(kind, toBest, min(cap, max(high - b, b - low)));
      toRival = accumulate(kind, toRival, min(cap, max(0, max(low - r, r - high))));
    }
  }
  return toRival + reach > (toBest + reach) * CLEARLY;
}

/** The first of the candidates that are nearest to a scaled point. */
function nearestExactly(partition: Partition, point: usize, candidates: usize, count: i32): i32 {
  let best = 0;
  let least = Infinity;
  for (let index = 0; index < count; index++) {
    const cluster = i32At(candidates, index);
    const length = distance(partition.metric, point, partition.centre(cluster));
    best = select(cluster, best, length < least);
    least = select(length, least, length < least);
  }
  return best;
}

/** The same, by squares that are added up two columns at a time, which is good enough unless the race is close. */
function nearestOf(partition: Partition, point: usize, candidates: usize, count: i32): i32 {
  if (!partition.metric.plain || partition.metric.kind !== EUCLIDEAN)
    return nearestExactly(partition, point, candidates, count);
  const line = (partition.rows.stride as usize) << 3;
  let least = f64x2.splat(Infinity);
  let next = least;
  let best = i32x4.splat(0);
  for (let index = 0; index < count; index++) {
    const centre = partition.centres + line * i32At(candidates, index);
    let squares = f64x2.splat(0);
    for (let at: usize = 0; at < line; at += 16) {
      const difference = f64x2.sub(v128.load(point + at), v128.load(centre + at));
      squares = f64x2.add(squares, f64x2.mul(difference, difference));
    }
    squares = f64x2.add(squares, v128.shuffle<f64>(squares, squares, 1, 0));
    best = v128.bitselect(i32x4.splat(i32At(candidates, index)), best, f64x2.lt(squares, least));
    next = f64x2.pmin(next, f64x2.pmax(least, squares));
    least = f64x2.pmin(least, squares);
  }
  const clear = f64x2.extract_lane(next, 0) > f64x2.extract_lane(least, 0) * CLEARLY;
  return clear ? i32x4.extract_lane(best, 0) : nearestExactly(partition, point, candidates, count);
}

/** Rows lie all over the table, so they are visited only when their answer changes. */
function give(tree: Tree, partition: Partition, point: i32, cluster: i32): void {
  if (i32At(tree.answers, point) === cluster) return;
  setI32(tree.answers, point, cluster);
  setI32(partition.nearest, i32At(tree.origins, point), cluster);
}

/** `candidates` is followed by room for the shorter lists of the nodes below. */
function filter(tree: Tree, partition: Partition, node: i32, candidates: usize, count: i32): void {
  const start = i32At(tree.ranges, 2 * node);
  const end = i32At(tree.ranges, 2 * node + 1);
  if (start === end) return;
  const best = nearestOf(partition, tree.point(start), candidates, count);
  const survivors = candidates + ((count as usize) << 2);
  let left = 0;
  for (let index = 0; index < count; index++) {
    const cluster = i32At(candidates, index);
    if (cluster === best || !dominated(tree, node, partition.centre(best), partition.centre(cluster))) {
      setI32(survivors, left++, cluster);
    }
  }
  const owner = i32At(tree.owners, node);
  setI32(tree.owners, node, left === 1 ? best : -1);
  if (left === 1) {
    if (owner !== best) for (let at = start; at < end; at++) give(tree, partition, at, best);
  } else if (node >= tree.firstLeaf) {
    for (let at = start; at < end; at++) {
      give(tree, partition, at, nearestOf(partition, tree.point(at), survivors, left));
    }
  } else {
    for (let child = 2 * node; child <= 2 * node + 1; child++) {
      if (owner >= 0) setI32(tree.owners, child, owner);
      filter(tree, partition, child, survivors, left);
    }
  }
}

/** Finds the nearest centre of each row under node `first + block`. `lists` has `listLength` integers for each block. */
export function searchTree(block: i32, tree: usize, address: usize, first: i32, lists: usize, listLength: i32): void {
  const partition = changetype<Partition>(address);
  const candidates = lists + (((block * listLength) as usize) << 2);
  for (let cluster = 0; cluster < partition.clusters; cluster++) setI32(candidates, cluster, cluster);
  filter(changetype<Tree>(tree), partition, first + block, candidates, partition.clusters);
}
