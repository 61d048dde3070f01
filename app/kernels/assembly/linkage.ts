// Points lie in panels of eight: column j of point i is at (⌊i / 8⌋ × columns + j) × 8 + i mod 8.
import { f64At, f64Offset, i32At, laneSum, setF64 } from './lib/memory';

// The codes of `Measure` in app/neighbours/merges/distances.ts.
const EUCLIDEAN = 0;
const HALF_SQUARED = 1;
const GOWER = 3;
/** So many queries meet each panel while it is in the nearest cache. */
const BLOCK_QUERIES = 32;

function square(value: v128, others: usize): v128 {
  const difference = f64x2.sub(value, v128.load(others));
  return f64x2.mul(difference, difference);
}

function gap(value: v128, others: usize): v128 {
  return f64x2.abs(f64x2.sub(value, v128.load(others)));
}

function finish(total: v128, measure: i32): v128 {
  if (measure === EUCLIDEAN) return f64x2.sqrt(total);
  return measure === HALF_SQUARED ? f64x2.mul(total, f64x2.splat(0.5)) : total;
}

function sumPanel(query: usize, panel: usize, columns: i32, measure: i32, out: usize): void {
  let a = f64x2.splat(0);
  let b = a;
  let c = a;
  let d = a;
  const end = f64Offset(query, columns);
  if (measure <= HALF_SQUARED) {
    for (; query < end; query += 8, panel += 64) {
      const value = v128.load64_splat(query);
      a = f64x2.add(a, square(value, panel));
      b = f64x2.add(b, square(value, panel + 16));
      c = f64x2.add(c, square(value, panel + 32));
      d = f64x2.add(d, square(value, panel + 48));
    }
  } else {
    for (; query < end; query += 8, panel += 64) {
      const value = v128.load64_splat(query);
      a = f64x2.add(a, gap(value, panel));
      b = f64x2.add(b, gap(value, panel + 16));
      c = f64x2.add(c, gap(value, panel + 32));
      d = f64x2.add(d, gap(value, panel + 48));
    }
  }
  v128.store(out, finish(a, measure));
  v128.store(out, finish(b, measure), 16);
  v128.store(out, finish(c, measure), 32);
  v128.store(out, finish(d, measure), 48);
}

/** The mean gap over the columns that both points have, or 1 where they share none. */
function gowerPanel(query: usize, panel: usize, columns: i32, shares: usize, out: usize): void {
  for (let lane: usize = 0; lane < 64; lane += 16) {
    let total = f64x2.splat(0);
    let count = total;
    for (let column = 0; column < columns; column++) {
      const difference = gap(f64x2.splat(f64At(query, column)), f64Offset(panel + lane, column * 8));
      const known = f64x2.eq(difference, difference);
      total = f64x2.add(total, v128.and(difference, known));
      count = f64x2.add(count, v128.and(f64x2.splat(f64At(shares, column)), known));
    }
    v128.store(out + lane, v128.bitselect(f64x2.div(total, count), f64x2.splat(1), f64x2.gt(count, f64x2.splat(0))));
  }
}

/**
 * The distance from row-major query i to point j goes to out[starts[i] + j], for whole panels of points. With `upper`,
 * the queries are the points, each begins at its own panel, and its panels lie 8 × 8 apart (see chain.ts).
 */
export function writePairDistances(
  block: i32,
  queries: usize,
  queryCount: i32,
  panels: usize,
  count: i32,
  columns: i32,
  shares: usize,
  measure: i32,
  starts: usize,
  upper: i32,
  out: usize,
): void {
  const first = block * BLOCK_QUERIES;
  for (let point = upper ? first : 0; point < count; point += 8) {
    const panel = f64Offset(panels, point * columns);
    const end = min(min(queryCount, first + BLOCK_QUERIES), upper ? point + 8 : queryCount);
    for (let index = first; index < end; index++) {
      const query = f64Offset(queries, index * columns);
      const target = f64Offset(out, i32At(starts, index) + (upper ? 8 * point : point));
      if (measure === GOWER) gowerPanel(query, panel, columns, shares, target);
      else sumPanel(query, panel, columns, measure, target);
    }
  }
}

/** The arrays of `Clusters` in app/neighbours/merges/ward.ts, in its order. All but the last two are by position. */
class Clusters {
  centroids: usize;
  sizes: usize;
  ids: usize;
  panels: usize;
  norms: usize;
  inverses: usize;
  costs: usize;
  nearest: usize;
}

function singleAt(array: usize, index: i32): usize {
  return array + ((index as usize) << 2);
}

/** Centroids have an even number of columns. Of equal costs, the pair whose ids differ in the lowest bits wins. */
function tryPartners(clusters: Clusters, own: i32, first: i32, lanes: i32, columns: i32): void {
  const id = i32At(clusters.ids, own);
  const centroid = f64Offset(clusters.centroids, own * columns);
  for (; lanes !== 0; lanes &= lanes - 1) {
    const other = first + ctz(lanes);
    if (other === own) continue;
    const rival = f64Offset(clusters.centroids, other * columns);
    let total = f64x2.splat(0);
    for (let at: usize = 0, end = (columns as usize) << 3; at < end; at += 16) {
      total = f64x2.add(total, square(v128.load(centroid + at), rival + at));
    }
    const size = f64At(clusters.sizes, own);
    const otherSize = f64At(clusters.sizes, other);
    const cost = laneSum(total) * ((size * otherSize) / (size + otherSize));
    const otherId = i32At(clusters.ids, other);
    const best = f64At(clusters.costs, id);
    if (cost > best || (cost === best && (id ^ otherId) > (id ^ i32At(clusters.nearest, id)))) continue;
    setF64(clusters.costs, id, cost);
    store<i32>(singleAt(clusters.nearest, id), otherId);
  }
}

/** The lanes in which single precision cannot rule out a cost as low as the best so far. */
function screen(clusters: Clusters, own: i32, first: i32, products: v128): i32 {
  const norms = f32x4.add(v128.load32_splat(singleAt(clusters.norms, own)), v128.load(singleAt(clusters.norms, first)));
  const inverses = f32x4.add(
    v128.load32_splat(singleAt(clusters.inverses, own)),
    v128.load(singleAt(clusters.inverses, first)),
  );
  const best = f32x4.splat((f64At(clusters.costs, i32At(clusters.ids, own)) * 1.00001 + 1e-25) as f32);
  return i32x4.bitmask(f32x4.lt(f32x4.sub(norms, f32x4.add(products, products)), f32x4.mul(best, inverses)));
}

function judge(clusters: Clusters, own: i32, first: i32, low: v128, high: v128, columns: i32): void {
  const lanes = screen(clusters, own, first, low) | (screen(clusters, own, first + 4, high) << 4);
  if (lanes !== 0) tryPartners(clusters, own, first, lanes, columns);
}

function inPanels(panels: usize, position: i32, columns: i32): usize {
  return singleAt(panels, (position & ~7) * columns + (position & 7));
}

/** For four of the `stale` positions, finds the cluster whose merging adds least to the sum of squares. */
export function findWardPartners(
  block: i32,
  address: usize,
  count: i32,
  columns: i32,
  stale: usize,
  staleCount: i32,
): void {
  const clusters = changetype<Clusters>(address);
  const panels = clusters.panels;
  const a = i32At(stale, 4 * block);
  const b = i32At(stale, min(4 * block + 1, staleCount - 1));
  const c = i32At(stale, min(4 * block + 2, staleCount - 1));
  const d = i32At(stale, min(4 * block + 3, staleCount - 1));
  const fromA = inPanels(panels, a, columns);
  const fromB = inPanels(panels, b, columns);
  const fromC = inPanels(panels, c, columns);
  const fromD = inPanels(panels, d, columns);
  const end = (columns as usize) << 5;
  for (let first = 0, panel = panels; first < count; first += 8, panel += end) {
    let lowA = f32x4.splat(0);
    let highA = lowA;
    let lowB = lowA;
    let highB = lowA;
    let lowC = lowA;
    let highC = lowA;
    let lowD = lowA;
    let highD = lowA;
    for (let at: usize = 0; at < end; at += 32) {
      const low = v128.load(panel + at);
      const high = v128.load(panel + at, 16);
      let value = v128.load32_splat(fromA + at);
      lowA = f32x4.add(lowA, f32x4.mul(value, low));
      highA = f32x4.add(highA, f32x4.mul(value, high));
      value = v128.load32_splat(fromB + at);
      lowB = f32x4.add(lowB, f32x4.mul(value, low));
      highB = f32x4.add(highB, f32x4.mul(value, high));
      value = v128.load32_splat(fromC + at);
      lowC = f32x4.add(lowC, f32x4.mul(value, low));
      highC = f32x4.add(highC, f32x4.mul(value, high));
      value = v128.load32_splat(fromD + at);
      lowD = f32x4.add(lowD, f32x4.mul(value, low));
      highD = f32x4.add(highD, f32x4.mul(value, high));
    }
    judge(clusters, a, first, lowA, highA, columns);
    judge(clusters, b, first, lowB, highB, columns);
    judge(clusters, c, first, lowC, highC, columns);
    judge(clusters, d, first, lowD, highD, columns);
  }
}
