/**
 * The rows rounded to 16-bit whole numbers, on which comparing all rows with a few centres costs less than keeping
 * bounds. A row x is nearest to the centre c that has the highest score (x − (c + o) / 2) · (c − o), for any fixed o.
 * The sketch decides nothing by itself: its answer stands only where a score wins by more than rounding could give it.
 */
import { f64At, setI32 } from './memory';
import { Partition } from './partition';

const GROUP_ROWS = 16;
/** The low bits of a score carry its cluster. */
const CLUSTER_BITS = 63;
/** Leaves room in an i32 for the doubt. */
const HIGHEST_SCORE = 1.9e9;
const MOST_DOUBT = 1e8;
/** Adding this rounds an f64, and leaves the whole number in its low bits. */
const ROUNDER = 6755399441055744.0;

/** app/algorithms/centroid/sketch.ts writes these fields in this order. */
@unmanaged
export class Sketch {
  /** A cell is (value − middle) × factor, and lies within ±reach. */
  middles: usize;
  factors: usize;
  reach: i32;
  /** For each group of sixteen rows, and each pair of columns: a line of sixteen pairs of i16. */
  cells: usize;
  /** For each cluster after `origin`: its direction (i16), and the part of its score that no row changes. */
  directions: usize;
  intercepts: usize;
  /** The first cluster that has not been dropped. It is o, and so scores 0. */
  origin: i32;
  /** The most that rounding can add to the difference of two scores. */
  doubt: i32;

  coordinate(centres: usize, stride: i32, cluster: i32, column: i32): f64 {
    return (f64At(centres, cluster * stride + column) - f64At(this.middles, column)) * f64At(this.factors, column);
  }
}

/** Turns the centres into scores, as finely as 32 bits allow. Returns whether they are fine enough to be of use. */
export function aim(sketch: Sketch, partition: Partition): bool {
  const stride = partition.rows.stride;
  const centres = partition.rawCentres;
  const reach = sketch.reach as f64;
  let origin = 0;
  while (partition.dropped(origin)) origin++;
  let gain = 1e6;
  let longest: f64 = 0;
  let furthest: f64 = 0;
  for (let cluster = origin + 1; cluster < partition.clusters; cluster++) {
    if (partition.dropped(cluster)) continue;
    let length: f64 = 0;
    let widest: f64 = 0;
    let intercept: f64 = 0;
    for (let column = 0; column < stride; column++) {
      const from = sketch.coordinate(centres, stride, origin, column);
      const to = sketch.coordinate(centres, stride, cluster, column);
      length += abs(to - from);
      widest = max(widest, abs(to - from));
      furthest = max(furthest, max(abs(from), abs(to)));
      intercept += (to - from) * (to + from);
    }
    gain = min(gain, min(32767 / widest, HIGHEST_SCORE / (length * reach + 0.5 * abs(intercept))));
    longest = max(longest, length);
  }
  // The rounding of the directions, of the cells, and of the exact distances that the sketch stands in for.
  const exactError = 1e-15 * (stride + 8) * stride * (furthest + reach) * (furthest + reach);
  const doubt = stride * reach + gain * (longest + exactError) + 4 * CLUSTER_BITS;
  if (!(doubt < MOST_DOUBT)) return false;
  sketch.origin = origin;
  sketch.doubt = doubt as i32;
  for (let cluster = origin + 1; cluster < partition.clusters; cluster++) {
    if (partition.dropped(cluster)) continue;
    let intercept: f64 = 0;
    for (let column = 0; column < stride; column++) {
      const from = sketch.coordinate(centres, stride, origin, column);
      const to = sketch.coordinate(centres, stride, cluster, column);
      store<i16>(sketch.directions + 2 * (cluster * stride + column), nearest(gain * (to - from)) as i32);
      intercept += (to - from) * (to + from);
    }
    setI32(sketch.intercepts, cluster, nearest(-0.5 * gain * intercept) as i32);
  }
  return true;
}

function rounded(cells: usize, middles: v128, factors: v128, rounder: v128): v128 {
  return f64x2.add(f64x2.mul(f64x2.sub(v128.load(cells), middles), factors), rounder);
}

/** Writes the cells of a block's rows. The last row fills up its group. */
export function draw(sketch: Sketch, partition: Partition, block: i32): void {
  const rows = partition.rows;
  const end = partition.blockEnd(block);
  const bytes = (rows.stride as usize) << 3;
  const allMiddles = sketch.middles;
  const allFactors = sketch.factors;
  const rounder = f64x2.splat(ROUNDER);
  for (let row = block * partition.blockRows; row < end || row % GROUP_ROWS !== 0; row += 4) {
    const a = rows.fetch(min(row, end - 1), partition.room(block, 0));
    const b = rows.fetch(min(row + 1, end - 1), partition.room(block, 1));
    const c = rows.fetch(min(row + 2, end - 1), partition.room(block, 2));
    const d = rows.fetch(min(row + 3, end - 1), partition.room(block, 3));
    const place = row % GROUP_ROWS;
    let target = sketch.cells + ((row - place) as usize) * (bytes >> 2) + 4 * place;
    for (let at: usize = 0; at < bytes; at += 16, target += 64) {
      const middles = v128.load(allMiddles + at);
      const factors = v128.load(allFactors + at);
      const first = rounded(a + at, middles, factors, rounder);
      const second = rounded(b + at, middles, factors, rounder);
      const third = rounded(c + at, middles, factors, rounder);
      const fourth = rounded(d + at, middles, factors, rounder);
      v128.store(
        target,
        i16x8.narrow_i32x4_s(
          v128.shuffle<i32>(first, second, 0, 2, 4, 6),
          v128.shuffle<i32>(third, fourth, 0, 2, 4, 6),
        ),
      );
    }
  }
}

/** Writes the winners of four rows, and returns a bit for each row that is in doubt. */
function decide(nearest: usize, best: v128, next: v128, doubt: v128, clusterBits: v128): i32 {
  v128.store(nearest, v128.and(best, clusterBits));
  return i32x4.bitmask(i32x4.gt_s(i32x4.add(next, doubt), best));
}

/** Finds the nearest centres of rows `start` to `end`, lists the rows that are in doubt, and counts those. */
export function sweep(sketch: Sketch, partition: Partition, start: i32, end: i32, list: usize): i32 {
  const rowBytes = (partition.rows.stride as usize) << 1;
  const clusters = partition.clusters;
  const origin = sketch.origin;
  let count = 0;
  for (let row = start; row < end; row += GROUP_ROWS) {
    const group = sketch.cells + (row as usize) * rowBytes;
    const groupEnd = group + GROUP_ROWS * rowBytes;
    let bestA = i32x4.splat(origin);
    let bestB = bestA;
    let bestC = bestA;
    let bestD = bestA;
    let nextA = i32x4.splat(i32.MIN_VALUE);
    let nextB = nextA;
    let nextC = nextA;
    let nextD = nextA;
    for (let cluster = origin + 1; cluster < clusters; cluster++) {
      if (partition.dropped(cluster)) continue;
      let direction = sketch.directions + (cluster as usize) * rowBytes;
      let a = v128.load32_splat(sketch.intercepts + 4 * cluster);
      let b = a;
      let c = a;
      let d = a;
      for (let line = group; line < groupEnd; line += 64, direction += 4) {
        const pair = v128.load32_splat(direction);
        a = i32x4.add(a, i32x4.dot_i16x8_s(v128.load(line), pair));
        b = i32x4.add(b, i32x4.dot_i16x8_s(v128.load(line, 16), pair));
        c = i32x4.add(c, i32x4.dot_i16x8_s(v128.load(line, 32), pair));
        d = i32x4.add(d, i32x4.dot_i16x8_s(v128.load(line, 48), pair));
      }
      const scoreBits = i32x4.splat(~CLUSTER_BITS);
      const index = i32x4.splat(cluster);
      a = v128.or(v128.and(a, scoreBits), index);
      b = v128.or(v128.and(b, scoreBits), index);
      c = v128.or(v128.and(c, scoreBits), index);
      d = v128.or(v128.and(d, scoreBits), index);
      nextA = i32x4.max_s(nextA, i32x4.min_s(bestA, a));
      nextB = i32x4.max_s(nextB, i32x4.min_s(bestB, b));
      nextC = i32x4.max_s(nextC, i32x4.min_s(bestC, c));
      nextD = i32x4.max_s(nextD, i32x4.min_s(bestD, d));
      bestA = i32x4.max_s(bestA, a);
      bestB = i32x4.max_s(bestB, b);
      bestC = i32x4.max_s(bestC, c);
      bestD = i32x4.max_s(bestD, d);
    }
    const nearest = partition.nearest + ((row as usize) << 2);
    const doubt = i32x4.splat(sketch.doubt);
    const clusterBits = i32x4.splat(CLUSTER_BITS);
    let doubtful =
      decide(nearest, bestA, nextA, doubt, clusterBits) |
      (decide(nearest + 16, bestB, nextB, doubt, clusterBits) << 4) |
      (decide(nearest + 32, bestC, nextC, doubt, clusterBits) << 8) |
      (decide(nearest + 48, bestD, nextD, doubt, clusterBits) << 12);
    for (; doubtful !== 0 && row + ctz(doubtful) < end; doubtful &= doubtful - 1) {
      setI32(list, count++, row + ctz(doubtful));
    }
  }
  return count;
}
