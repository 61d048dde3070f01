/**
 * The passes of the nearest-neighbour chain through its triangle of distances. Half of a cluster's distances lie each in
 * another row. So the triangle is kept in squares of 8 × 8, which puts eight of those on one page of memory, and they
 * are fetched in a loop that does nothing else, which waits for many at once.
 */
import { f64At, f64Offset, i32At, setF64, setI32 } from './lib/memory';

// The codes of the linkages in app/neighbours/merges/chain.ts.
const AVERAGE = 0;
const COMPLETE = 1;

/** app/neighbours/merges/chain.ts writes these fields in this order. */
@unmanaged
class Triangle {
  /** For i < j, the distance is cells[starts[i] + acrossSquares(j)]. */
  cells: usize;
  starts: usize;
  sizes: usize;
  /** A cluster is kept at its first row, whose distances lie most in a row. Its last row settles ties, as in SciPy. */
  lastRows: usize;
  /** The clusters that are left, rising. A block takes `blockLength` of them. */
  active: usize;
  /** Each cluster's nearest, or −1 where it must be searched for. */
  nearest: usize;
  /** Two distances for each place in `active`. */
  fetched: usize;
  /** For each block: the least distance that it found, the cluster at that distance, and the next distance. */
  findings: usize;
  blockLength: i32;
}

/** How far along its row a column lies. */
function acrossSquares(column: i32): i32 {
  return ((column & ~7) << 3) + (column & 7);
}

function cellOf(cells: usize, starts: usize, first: i32, second: i32): usize {
  return f64Offset(cells, i32At(starts, min(first, second)) + acrossSquares(max(first, second)));
}

/** Writes the distances from `cluster` to the active ones from `first` up to `end`, to every second number of `out`. */
function fetch(triangle: Triangle, cluster: i32, first: i32, end: i32, out: usize): void {
  const starts = triangle.starts;
  const active = triangle.active;
  const column = f64Offset(triangle.cells, acrossSquares(cluster));
  const row = f64Offset(triangle.cells, i32At(starts, cluster));
  let place = first;
  for (; place < end && i32At(active, place) < cluster; place++) {
    setF64(out, 2 * place, f64At(column, i32At(starts, i32At(active, place))));
  }
  for (; place < end; place++) setF64(out, 2 * place, f64At(row, acrossSquares(i32At(active, place))));
}

/** Notes the two least of a block's fetched distances, leaving out the one from `cluster` to itself. */
function noteLeast(triangle: Triangle, block: i32, cluster: i32, first: i32, end: i32): void {
  const fetched = triangle.fetched;
  let least = Infinity;
  let next = Infinity;
  let nearest = -1;
  for (let place = first; place < end; place++) {
    const distance = f64At(fetched, 2 * place);
    if (distance > next) continue;
    const other = i32At(triangle.active, place);
    if (other === cluster) continue;
    next = max(distance, least);
    if (distance > least) continue;
    if (distance === least && nearest >= 0 && i32At(triangle.lastRows, other) > i32At(triangle.lastRows, nearest))
      continue;
    least = distance;
    nearest = other;
  }
  v128.store(f64Offset(triangle.findings, 3 * block), f64x2(least, nearest));
  setF64(triangle.findings, 3 * block + 2, next);
}

function offer(least: usize, nearest: usize, cluster: i32, other: i32, distance: f64): void {
  if (!(distance < f64At(least, cluster))) return;
  setF64(least, cluster, distance);
  setI32(nearest, cluster, other);
}

/** Whether any of eight distances is below `own`, or below its element of `least`. */
function anyBelow(distances: usize, own: v128, least: usize): bool {
  let below = i64x2.splat(0);
  for (let at: usize = 0; at < 64; at += 16) {
    below = v128.or(below, f64x2.lt(v128.load(distances + at), f64x2.pmax(own, v128.load(least + at))));
  }
  return v128.any_true(below);
}

/** Offers the eight rows from `top` and the rows after them to each other as their nearest. `least` holds the distances so far. */
export function offerRows(address: usize, top: i32, count: i32, least: usize): void {
  const triangle = changetype<Triangle>(address);
  const nearest = triangle.nearest;
  let distances = f64Offset(triangle.cells, i32At(triangle.starts, top) + acrossSquares(top));
  for (let left = top; left < count; left += 8) {
    for (let row = top; row < top + 8; row++, distances += 64) {
      if (!inline.always(anyBelow(distances, v128.load64_splat(f64Offset(least, row)), f64Offset(least, left))))
        continue;
      for (let other = max(left, row + 1); other < min(count, left + 8); other++) {
        const distance = f64At(distances, other - left);
        offer(least, nearest, row, other, distance);
        offer(least, nearest, other, row, distance);
      }
    }
  }
}

/** Looks for the nearest to `cluster` in a block of the `count` that are active. */
export function searchTriangle(block: i32, address: usize, count: i32, cluster: i32): void {
  const triangle = changetype<Triangle>(address);
  const first = block * triangle.blockLength;
  const end = min(count, first + triangle.blockLength);
  fetch(triangle, cluster, first, end, triangle.fetched);
  noteLeast(triangle, block, cluster, first, end);
}

/** Takes `cluster` out of the `count` that are active. */
export function retireCluster(active: usize, count: i32, cluster: i32): void {
  let at = active;
  // They are taken four at a time, so `active` has room for four more.
  while (load<i32>(at, 12) < cluster && at + 16 < active + 4 * count) at += 16;
  while (load<i32>(at) !== cluster) at += 4;
  for (; at < active + 4 * count; at += 16) v128.store(at, v128.load(at, 4));
}

function wardUpdate(toX: f64, toY: f64, between: f64, sizeX: f64, sizeY: f64, size: f64): f64 {
  const share = 1 / (sizeX + sizeY + size);
  const squared =
    (size + sizeX) * share * toX * toX + (size + sizeY) * share * toY * toY - size * share * between * between;
  return sqrt(max(0, squared));
}

/** Gives y the distances of x and y together, by Lance and Williams's updates, and looks for its nearest. x has left `active`. */
export function mergeInTriangle(block: i32, address: usize, count: i32, x: i32, y: i32, linkage: i32): void {
  const triangle = changetype<Triangle>(address);
  const first = block * triangle.blockLength;
  const end = min(count, first + triangle.blockLength);
  const cells = triangle.cells;
  const starts = triangle.starts;
  const fetched = triangle.fetched;
  const nearest = triangle.nearest;
  const between = load<f64>(cellOf(cells, starts, x, y));
  const sizeX = f64At(triangle.sizes, x);
  const sizeY = f64At(triangle.sizes, y);
  fetch(triangle, x, first, end, f64Offset(fetched, 1));
  fetch(triangle, y, first, end, fetched);
  for (let place = first; place < end; place++) {
    const other = i32At(triangle.active, place);
    if (other === y) continue;
    const toX = f64At(fetched, 2 * place + 1);
    const toY = f64At(fetched, 2 * place);
    let distance: f64;
    if (linkage === AVERAGE) distance = (sizeX * toX + sizeY * toY) / (sizeX + sizeY);
    else if (linkage === COMPLETE) distance = f64x2.extract_lane(f64x2.pmax(f64x2.splat(toY), f64x2.splat(toX)), 0);
    else distance = wardUpdate(toX, toY, between, sizeX, sizeY, f64At(triangle.sizes, other));
    setF64(fetched, 2 * place, distance);
    store<f64>(cellOf(cells, starts, other, y), distance);
    if (i32At(nearest, other) === x || i32At(nearest, other) === y) setI32(nearest, other, -1);
  }
  noteLeast(triangle, block, y, first, end);
}
