// Searches of the kd-tree that app/neighbours/kd-tree.ts builds. Every distance here is squared.
import { f64At, f64Offset, i32At, laneSum, setF64, setI32 } from './lib/memory';

const LEAF = 16;
const QUERIES_PER_BLOCK = 128;

/** Node i has the children 2i + 1 and 2i + 2, which halve its range of leaves. */
@unmanaged
class Tree {
  columns: i32;
  rows: i32;
  leafCount: i32;
  /** Leaves × columns × LEAF, padded with infinity. A row's place in this order is its position. */
  leaves: usize;
  /** Per node, the lowest and then the highest value of each column. */
  boxes: usize;
}

/** The state of Borůvka's algorithm. */
@unmanaged
class Forest {
  /** By position. */
  cores: usize;
  components: usize;
  /** The nearest position in another component, or −1 where `reaches` holds only a lower bound. */
  targets: usize;
  reaches: usize;
  /** By component: the shortest edge out that is known already. */
  bounds: usize;
  /** By node: the smallest core distance, and the component that holds every row, or −1. */
  nodeCores: usize;
  nodeComponents: usize;
}

function boxDistance(tree: Tree, node: i32, query: usize): f64 {
  const columns = tree.columns;
  const lows = f64Offset(tree.boxes, 2 * node * columns);
  const highs = f64Offset(lows, columns);
  let sum = f64x2.splat(0);
  let column = 0;
  for (; column + 1 < columns; column += 2) {
    const value = v128.load(f64Offset(query, column));
    const raised = f64x2.pmax(value, v128.load(f64Offset(lows, column)));
    const gap = f64x2.sub(value, f64x2.pmin(raised, v128.load(f64Offset(highs, column))));
    sum = f64x2.add(sum, f64x2.mul(gap, gap));
  }
  if (column === columns) return laneSum(sum);
  const last = f64At(query, column);
  const gap = last - min(max(last, f64At(lows, column)), f64At(highs, column));
  return laneSum(sum) + gap * gap;
}

function addSquaredGap(sum: v128, first: v128, second: v128): v128 {
  const gap = f64x2.sub(first, second);
  return f64x2.add(sum, f64x2.mul(gap, gap));
}

/** Writes the distances to the rows of a leaf, and returns a bit for each that is below `limit`. */
function measureLeaf(tree: Tree, leaf: i32, query: usize, limit: f64, distances: usize): i32 {
  const columns = tree.columns;
  const limits = f64x2.splat(limit);
  let mask = 0;
  for (let half = 0; half < LEAF; half += 8) {
    let cells = f64Offset(tree.leaves, leaf * columns * LEAF + half);
    let a = f64x2.splat(0);
    let b = a;
    let c = a;
    let d = a;
    for (let column = 0; column < columns; column++, cells += LEAF * 8) {
      const value = v128.load64_splat(f64Offset(query, column));
      a = addSquaredGap(a, value, v128.load(cells));
      b = addSquaredGap(b, value, v128.load(cells, 16));
      c = addSquaredGap(c, value, v128.load(cells, 32));
      d = addSquaredGap(d, value, v128.load(cells, 48));
    }
    const target = f64Offset(distances, half);
    v128.store(target, a);
    v128.store(target, b, 16);
    v128.store(target, c, 32);
    v128.store(target, d, 48);
    const low = i64x2.bitmask(f64x2.lt(a, limits)) | (i64x2.bitmask(f64x2.lt(b, limits)) << 2);
    const high = i64x2.bitmask(f64x2.lt(c, limits)) | (i64x2.bitmask(f64x2.lt(d, limits)) << 2);
    mask |= (low | (high << 4)) << half;
  }
  return mask;
}

/** Replaces the top of a heap, whose top is its farthest entry. */
function replaceFarthest(distances: usize, positions: usize, size: i32, distance: f64, position: i32): void {
  let slot = 0;
  for (let child = 1; child < size; child = 2 * slot + 1) {
    if (child + 1 < size) child += i32(f64At(distances, child + 1) > f64At(distances, child));
    if (f64At(distances, child) <= distance) break;
    setF64(distances, slot, f64At(distances, child));
    setI32(positions, slot, i32At(positions, child));
    slot = child;
  }
  setF64(distances, slot, distance);
  setI32(positions, slot, position);
}

function searchNearest(
  tree: Tree,
  node: i32,
  first: i32,
  end: i32,
  query: usize,
  count: i32,
  distances: usize,
  positions: usize,
  scratch: usize,
): void {
  if (end - first === 1) {
    for (let mask = measureLeaf(tree, first, query, f64At(distances, 0), scratch); mask; mask &= mask - 1) {
      const distance = f64At(scratch, ctz(mask));
      if (distance >= f64At(distances, 0)) continue;
      replaceFarthest(distances, positions, count, distance, first * LEAF + ctz(mask));
    }
    return;
  }
  const middle = (first + end) >> 1;
  const left = boxDistance(tree, 2 * node + 1, query);
  const right = boxDistance(tree, 2 * node + 2, query);
  for (let turn = 0, goLeft = left <= right; turn < 2; turn++, goLeft = !goLeft) {
    if ((goLeft ? left : right) >= f64At(distances, 0)) return;
    if (goLeft) searchNearest(tree, 2 * node + 1, first, middle, query, count, distances, positions, scratch);
    else searchNearest(tree, 2 * node + 2, middle, end, query, count, distances, positions, scratch);
  }
}

/** The `count` nearest positions to each query, nearest first. `scratch` holds LEAF values for each block. */
export function nearestNeighbours(
  block: i32,
  header: usize,
  queries: usize,
  queryCount: i32,
  count: i32,
  allDistances: usize,
  allPositions: usize,
  scratch: usize,
): void {
  const tree = changetype<Tree>(header);
  const end = min(queryCount, (block + 1) * QUERIES_PER_BLOCK);
  for (let index = block * QUERIES_PER_BLOCK; index < end; index++) {
    const distances = f64Offset(allDistances, index * count);
    const positions = allPositions + (((index * count) as usize) << 2);
    for (let slot = 0; slot < count; slot++) setF64(distances, slot, Infinity);
    const query = f64Offset(queries, index * tree.columns);
    searchNearest(tree, 0, 0, tree.leafCount, query, count, distances, positions, f64Offset(scratch, block * LEAF));
    for (let last = count - 1; last > 0; last--) {
      const distance = f64At(distances, 0);
      const position = i32At(positions, 0);
      replaceFarthest(distances, positions, last, f64At(distances, last), i32At(positions, last));
      setF64(distances, last, distance);
      setI32(positions, last, position);
    }
  }
}

function nodeReach(tree: Tree, forest: Forest, node: i32, position: i32, query: usize): f64 {
  if (i32At(forest.nodeComponents, node) === i32At(forest.components, position)) return Infinity;
  return max(f64At(forest.nodeCores, node), boxDistance(tree, node, query));
}

/** Lowers the reach of `position` as far as it can. It stops at `floor`, which no edge can beat. */
function searchForeign(
  tree: Tree,
  forest: Forest,
  node: i32,
  first: i32,
  end: i32,
  position: i32,
  query: usize,
  floor: f64,
  scratch: usize,
): void {
  const reaches = forest.reaches;
  if (end - first === 1) {
    for (let mask = measureLeaf(tree, first, query, f64At(reaches, position), scratch); mask; mask &= mask - 1) {
      const other = first * LEAF + ctz(mask);
      if (i32At(forest.components, other) === i32At(forest.components, position)) continue;
      const reach = max(floor, max(f64At(scratch, ctz(mask)), f64At(forest.cores, other)));
      if (reach >= f64At(reaches, position)) continue;
      setF64(reaches, position, reach);
      setI32(forest.targets, position, other);
    }
    return;
  }
  const middle = (first + end) >> 1;
  const left = nodeReach(tree, forest, 2 * node + 1, position, query);
  const right = nodeReach(tree, forest, 2 * node + 2, position, query);
  for (let turn = 0, goLeft = left <= right; turn < 2; turn++, goLeft = !goLeft) {
    if (max(floor, goLeft ? left : right) >= f64At(reaches, position)) return;
    if (goLeft) searchForeign(tree, forest, 2 * node + 1, first, middle, position, query, floor, scratch);
    else searchForeign(tree, forest, 2 * node + 2, middle, end, position, query, floor, scratch);
  }
}

/** One round of Borůvka's algorithm: finds each edge that may be the shortest out of its component. */
export function nearestForeign(block: i32, header: usize, state: usize, queries: usize, scratch: usize): void {
  const tree = changetype<Tree>(header);
  const forest = changetype<Forest>(state);
  const end = min(tree.rows, (block + 1) * QUERIES_PER_BLOCK);
  let component = -1;
  let bound: f64 = Infinity;
  for (let position = block * QUERIES_PER_BLOCK; position < end; position++) {
    // A bound that other blocks could lower would make the choice among equal edges depend on their timing.
    if (i32At(forest.components, position) !== component) {
      component = i32At(forest.components, position);
      bound = f64At(forest.bounds, component);
    }
    const floor = f64At(forest.reaches, position);
    if (i32At(forest.targets, position) >= 0 || floor >= bound) continue;
    setF64(forest.reaches, position, bound);
    const query = f64Offset(queries, position * tree.columns);
    searchForeign(tree, forest, 0, 0, tree.leafCount, position, query, floor, f64Offset(scratch, block * LEAF));
    bound = f64At(forest.reaches, position);
  }
}
