// The weights of a neighbour graph's edges, for app/neighbours/weights.ts. Arrays are rows × count, nearest first.
import { exponential } from './lib/exponential';
import { f64At, f64Offset, i32At, laneSum, setI32 } from './lib/memory';
import { f32At, f32Offset, setF32 } from './lib/singles';

const ROWS_PER_BLOCK = 256;
const MOST_STEPS = 64;
const TOLERANCE = 1e-5;
/** The width of a row's kernel is at least this share of its mean distance. */
const NARROWEST = 1e-3;

/** How far two distances lie beyond `nearest`. One past the end lies so far that it weighs nothing. */
function excess(distances: usize, slot: i32, count: i32, nearest: f64): v128 {
  const pair = f64x2(f64At(distances, slot), slot + 1 < count ? f64At(distances, slot + 1) : f64.MAX_VALUE);
  return f64x2.pmax(f64x2.splat(0), f64x2.sub(pair, f64x2.splat(nearest)));
}

/**
 * UMAP's exp(−(d − ρ) / σ), where ρ is the least distance above 0, and σ makes a row's weights add up to `total`. Their
 * sum is convex in 1 / σ, so Newton's method climbs to it from below.
 */
export function memberships(block: i32, all: usize, rowCount: i32, count: i32, total: f64, weights: usize): void {
  for (let row = block * ROWS_PER_BLOCK; row < min(rowCount, (block + 1) * ROWS_PER_BLOCK); row++) {
    const distances = f64Offset(all, row * count);
    let nearest: f64 = 0;
    let length: f64 = 0;
    let beyond: f64 = 0;
    for (let slot = 0; slot < count; slot++) {
      if (nearest === 0) nearest = f64At(distances, slot);
      length += f64At(distances, slot);
      beyond += f64At(distances, slot) - nearest;
    }
    const steepest = f64(count) / (NARROWEST * length);
    let rate = beyond > 0 ? max(0, f64(count) - total) / beyond : 0;
    for (let step = 0; step < MOST_STEPS; step++) {
      rate = min(rate, steepest);
      let sum = f64x2.splat(0);
      let slope = sum;
      for (let slot = 0; slot < count; slot += 2) {
        const gaps = excess(distances, slot, count, nearest);
        const pair = exponential(f64x2.mul(gaps, f64x2.splat(-rate)));
        setF32(weights, row * count + slot, f64x2.extract_lane(pair, 0) as f32);
        if (slot + 1 < count) setF32(weights, row * count + slot + 1, f64x2.extract_lane(pair, 1) as f32);
        sum = f64x2.add(sum, pair);
        slope = f64x2.add(slope, f64x2.mul(gaps, pair));
      }
      const surplus = laneSum(sum) - total;
      if (surplus < TOLERANCE || rate === 0 || rate === steepest) break;
      rate += surplus / laneSum(slope);
    }
  }
}

/** The slot of `list` that holds `row`, or −1. */
function slotOf(list: usize, count: i32, row: i32): i32 {
  let slot = 0;
  for (; slot + 4 <= count; slot += 4) {
    const mask = i32x4.bitmask(i32x4.eq(v128.load(f32Offset(list, slot)), i32x4.splat(row)));
    if (mask !== 0) return slot + ctz(mask);
  }
  for (; slot < count; slot++) if (i32At(list, slot) === row) return slot;
  return -1;
}

/** For each edge, the index of the edge that comes back, or −1. */
export function returningEdges(block: i32, neighbours: usize, rowCount: i32, count: i32, returns: usize): void {
  for (let row = block * ROWS_PER_BLOCK; row < min(rowCount, (block + 1) * ROWS_PER_BLOCK); row++) {
    for (let edge = row * count; edge < (row + 1) * count; edge++) {
      const first = i32At(neighbours, edge) * count;
      const slot = slotOf(f32Offset(neighbours, first), count, row);
      setI32(returns, edge, slot < 0 ? -1 : first + slot);
    }
  }
}

/** Where each row's edges start, once it has gained those that only their other ends name. Returns the number of edges. */
export function edgeStarts(neighbours: usize, rowCount: i32, count: i32, returns: usize, starts: usize): i32 {
  for (let edge = 0; edge < rowCount * count; edge++) {
    const next = i32At(neighbours, edge) + 1;
    setI32(starts, next, i32At(starts, next) + i32(i32At(returns, edge) < 0));
  }
  for (let row = 0; row < rowCount; row++) setI32(starts, row + 1, i32At(starts, row + 1) + i32At(starts, row) + count);
  return i32At(starts, rowCount);
}

/** Lists each edge at both ends. Those that a row gains fill its list backwards from `ends`. */
export function uniteEdges(
  neighbours: usize,
  rowCount: i32,
  count: i32,
  returns: usize,
  directed: usize,
  starts: usize,
  ends: usize,
  targets: usize,
  weights: usize,
): void {
  for (let row = 0, edge = 0; row < rowCount; row++) {
    for (let to = i32At(starts, row), end = to + count; to < end; to++, edge++) {
      const other = i32At(neighbours, edge);
      const weight: f64 = f32At(directed, edge);
      const back: f64 = i32At(returns, edge) >= 0 ? f32At(directed, i32At(returns, edge)) : 0;
      setI32(targets, to, other);
      setF32(weights, to, f32(weight + back - weight * back));
      if (i32At(returns, edge) >= 0) continue;
      const added = i32At(ends, other) - 1;
      setI32(ends, other, added);
      setI32(targets, added, row);
      setF32(weights, added, weight as f32);
    }
  }
}
