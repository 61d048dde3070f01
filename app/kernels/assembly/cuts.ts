// Orders the rows of a cluster and cuts them in two, for app/evaluation/middle-cut.ts.
import { addF64, f64At, f64Offset, i32At, setF64, setI32 } from './lib/memory';
import { sortIndices } from './lib/radix';

/** Row i has the links from starts[i] up to starts[i + 1]. Each link is listed at one end only. */
@unmanaged
class Cluster {
  rowCount: i32;
  starts: usize;
  targets: usize;
  /** By link, in double precision: how many times it counts, and its weight in all. */
  pulls: usize;
  weights: usize;
}

/** One step of the power iteration over centred, row-major points. The axis is scaled to a largest element of 1. */
export function turnAxis(points: usize, rowCount: i32, columns: i32, axis: usize, next: usize): void {
  memory.fill(next, 0, 8 * columns);
  for (let row = 0; row < rowCount; row++) {
    const point = f64Offset(points, row * columns);
    let score: f64 = 0;
    for (let at = 0; at < columns; at++) score += f64At(point, at) * f64At(axis, at);
    for (let at = 0; at < columns; at++) addF64(next, at, score * f64At(point, at));
  }
  let largest: f64 = 0;
  for (let at = 0; at < columns; at++) largest = max(largest, abs(f64At(next, at)));
  for (let at = 0; at < columns; at++) setF64(axis, at, f64At(next, at) / (largest > 0 ? largest : 1));
}

/** Adds to each row's sum the places of the rows that it is linked with, each as many times as the link counts. */
export function sumNeighbours(header: usize, places: usize, sums: usize): void {
  const cluster = changetype<Cluster>(header);
  const starts = cluster.starts;
  const targets = cluster.targets;
  const pulls = cluster.pulls;
  for (let row = 0, link = 0, rowCount = cluster.rowCount; row < rowCount; row++) {
    const place = f64At(places, row);
    let sum = f64At(sums, row);
    for (const end = i32At(starts, row + 1); link < end; link++) {
      const other = i32At(targets, link);
      const pull = f64At(pulls, link);
      sum += pull * f64At(places, other);
      addF64(sums, other, pull * place);
    }
    setF64(sums, row, sum);
  }
}

/** Moves each row towards its neighbours' mean, and clears the sums. It keeps a quarter, or two sets could swap for ever. */
export function approachNeighbours(places: usize, sums: usize, degrees: usize, rowCount: i32): void {
  for (let row = 0; row < rowCount; row++) {
    const degree = f64At(degrees, row);
    if (degree > 0) setF64(places, row, (f64At(places, row) + (3 * f64At(sums, row)) / degree) / 4);
    setF64(sums, row, 0);
  }
}

/** By row: how many rows come before it. The earlier row wins a tie. `keys` is scratch, as are the last two. */
export function rankPlaces(
  places: usize,
  rowCount: i32,
  ranks: usize,
  keys: usize,
  order: usize,
  scratch: usize,
): void {
  for (let row = 0; row < rowCount; row++) {
    const size = reinterpret<i64>(abs(f64At(places, row)));
    store<i64>(f64Offset(keys, row), (f64At(places, row) < 0 ? -size : size) ^ i64.MIN_VALUE);
  }
  sortIndices<u64>(keys, rowCount, order, scratch);
  for (let rank = 0; rank < rowCount; rank++) setI32(ranks, i32At(order, rank), rank);
}

/**
 * Of the cuts that keep the ranks, with `leastSide` of the rows on each side. One that is off centre is scaled up, as
 * fewer pairs lie across it. `changes` starts as zeros.
 */
export function lightestCut(header: usize, ranks: usize, leastSide: f64, changes: usize): f64 {
  const cluster = changetype<Cluster>(header);
  const rowCount = cluster.rowCount;
  const targets = cluster.targets;
  const weights = cluster.weights;
  for (let row = 0, link = 0; row < rowCount; row++) {
    const rank = i32At(ranks, row);
    let change = f64At(changes, rank);
    for (const end = i32At(cluster.starts, row + 1); link < end; link++) {
      const other = i32At(ranks, i32At(targets, link));
      const signed = copysign(f64At(weights, link), f64(other - rank));
      change += signed;
      addF64(changes, other, -signed);
    }
    setF64(changes, rank, change);
  }
  let cut: f64 = 0;
  let lightest: f64 = Infinity;
  for (let rank = 0; rank < rowCount; rank++) {
    cut += f64At(changes, rank);
    const share = f64(rank + 1) / f64(rowCount);
    if (min(share, 1 - share) >= leastSide) lightest = min(lightest, cut / (4 * share * (1 - share)));
  }
  return max(0, lightest);
}
