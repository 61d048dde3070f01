/**
 * Householder's reduction of a symmetric matrix to a tridiagonal one, and the way back for its eigenvectors. The matrix
 * is square with an even `stride`, zero-padded, and only its upper triangle is read. Vectors are rows of that stride.
 *
 * Step k applies I − uuᵀ from both sides, which takes uwᵀ + wuᵀ from the matrix, where p = Au and w = p − ½(p·u)u. The
 * update is put off until the next step needs its own p, so that each step passes through the matrix once.
 */
import { addF64, f64At, f64Offset, laneSum, setF64 } from './lib/memory';
import { dot, scale, subtract } from './lib/pairs';

/** Completes the 2 × 2 squares on the diagonal, and scales the matrix to about 1. Returns the power of 2 that it took out. */
export function prepareReduction(matrix: usize, size: i32, stride: i32): f64 {
  let largest = f64x2.splat(0);
  for (let row = 0; row < size; row++) {
    const cells = f64Offset(matrix, row * stride);
    if (row & 1) setF64(cells, row - 1, f64At(cells, row - stride));
    for (let at = f64Offset(cells, row & ~1), end = f64Offset(cells, size); at < end; at += 16) {
      largest = f64x2.pmax(largest, f64x2.abs(v128.load(at)));
    }
  }
  const magnitude = max(max(f64x2.extract_lane(largest, 0), f64x2.extract_lane(largest, 1)), f64.MIN_NORMAL_VALUE);
  const unit = reinterpret<f64>(reinterpret<u64>(magnitude) & 0x7ff0000000000000);
  for (let row = 0; row < size; row++) scale(f64Offset(matrix, row * stride), 1 / unit, row, size);
  return unit;
}

/**
 * The serial part of step k. It makes the last step's update, `v` and `w`, from the `partCount` parts of its p, and
 * applies that to row k alone. The row then gives its elements of the tridiagonal matrix, and is replaced by u.
 */
export function startReflection(
  matrix: usize,
  stride: i32,
  k: i32,
  v: usize,
  w: usize,
  parts: usize,
  partCount: i32,
  diagonal: usize,
  band: usize,
): void {
  const u = f64Offset(matrix, k * stride);
  if (k > 0) {
    memory.copy(v, f64Offset(u, -stride), (stride as usize) << 3);
    memory.fill(w, 0, (stride as usize) << 3);
    for (let part = 0; part < partCount; part++) subtract(w, -1, f64Offset(parts, part * stride), k, stride);
    setF64(w, k - 1, 0);
    subtract(w, 0.5 * dot(w, v, k, stride), v, k, stride);
    subtract(u, f64At(v, k), w, k, stride);
    subtract(u, f64At(w, k), v, k, stride);
    setF64(v, k, 0);
    setF64(w, k, 0);
  }
  setF64(diagonal, k, f64At(u, k));
  memory.fill(u, 0, ((k + 1) as usize) << 3);
  if (k + 1 === stride) return;
  const head = f64At(u, k + 1);
  const length = copysign(sqrt(dot(u, u, k + 1, stride)), head);
  setF64(band, k, -length);
  setF64(u, k + 1, head + length);
  // The matrix is scaled to about 1, so a shorter row is rounding noise whose squares would underflow.
  scale(u, abs(length) < 1e-140 ? 0 : 1 / sqrt(length * (length + head)), k + 1, stride);
}

function updated(cells: v128, vRow: v128, wColumns: v128, wRow: v128, vColumns: v128): v128 {
  return f64x2.sub(cells, f64x2.add(f64x2.mul(vRow, wColumns), f64x2.mul(wRow, vColumns)));
}

/** Updates rows `row` and `row` + 1, and adds to p both their products with u and those of their mirror images. */
function sweepPair(first: usize, stride: i32, row: i32, u: usize, v: usize, w: usize, p: usize): void {
  const end = (stride as usize) << 3;
  const second = first + end;
  let at = (row as usize) << 3;
  const v0 = v128.load64_splat(v + at);
  const v1 = v128.load64_splat(v + at, 8);
  const w0 = v128.load64_splat(w + at);
  const w1 = v128.load64_splat(w + at, 8);
  const u0 = v128.load64_splat(u + at);
  const u1 = v128.load64_splat(u + at, 8);
  // The square on the diagonal is held whole, so it has no mirror image.
  v128.store(first + at, updated(v128.load(first + at), v0, v128.load(w + at), w0, v128.load(v + at)));
  v128.store(second + at, updated(v128.load(second + at), v1, v128.load(w + at), w1, v128.load(v + at)));
  let sum0 = f64x2.mul(v128.load(first + at), v128.load(u + at));
  let sum1 = f64x2.mul(v128.load(second + at), v128.load(u + at));
  for (at += 16; at < end; at += 16) {
    const vs = v128.load(v + at);
    const ws = v128.load(w + at);
    const upper = updated(v128.load(first + at), v0, ws, w0, vs);
    v128.store(first + at, upper);
    const lower = updated(v128.load(second + at), v1, ws, w1, vs);
    v128.store(second + at, lower);
    const us = v128.load(u + at);
    sum0 = f64x2.add(sum0, f64x2.mul(upper, us));
    sum1 = f64x2.add(sum1, f64x2.mul(lower, us));
    v128.store(p + at, f64x2.add(v128.load(p + at), f64x2.add(f64x2.mul(upper, u0), f64x2.mul(lower, u1))));
  }
  addF64(p, row, laneSum(sum0));
  addF64(p, row + 1, laneSum(sum1));
}

/** The rest of step k, for every `partCount`th pair of the rows after k. Each part of p has a row of `parts`. */
export function sweepReflection(
  part: i32,
  partCount: i32,
  matrix: usize,
  stride: i32,
  k: i32,
  v: usize,
  w: usize,
  parts: usize,
): void {
  const p = f64Offset(parts, part * stride);
  memory.fill(p, 0, (stride as usize) << 3);
  // Counted from the end, a pair stays in one part, and so in one thread's cache, from step to step.
  for (let row = stride - 2 - 2 * part; row >= k; row -= 2 * partCount) {
    sweepPair(f64Offset(matrix, row * stride), stride, row, f64Offset(matrix, k * stride), v, w, p);
  }
}

/**
 * For a `tile` of the `count` vectors, turns the products with `width` reflections into the multiples of each u that
 * applying them adds, from the last to the first. `overlaps` are the products of the reflections with each other.
 */
export function chainReflections(block: i32, tile: i32, shares: usize, count: i32, overlaps: usize, width: i32): void {
  for (let index = block * tile; index < min(count, (block + 1) * tile); index++) {
    const own = f64Offset(shares, index * width);
    for (let k = width - 1; k >= 0; k--) {
      const multiple = -f64At(own, k);
      const overlap = f64Offset(overlaps, k * width);
      setF64(own, k, multiple);
      subtract(own, -multiple, overlap, 0, k & ~1);
      if (k & 1) addF64(own, k - 1, multiple * f64At(overlap, k - 1));
    }
  }
}

function normalise(vector: usize, stride: i32): f64 {
  const length = sqrt(dot(vector, vector, 0, stride));
  if (length > 0) scale(vector, 1 / length, 0, stride);
  return length;
}

/**
 * Makes vector `index` a unit vector at right angles to the unit vectors from `first` up to it, and returns the share of
 * its length that was left. Where a pass takes most of it away, the rounding errors loom large, and need another.
 */
export function orthonormalise(vectors: usize, stride: i32, first: i32, index: i32): f64 {
  const vector = f64Offset(vectors, index * stride);
  let share: f64 = normalise(vector, stride) > 0 ? 1 : 0;
  for (let pass = 0; pass < 3; pass++) {
    for (let other = first; other < index; other++) {
      const known = f64Offset(vectors, other * stride);
      subtract(vector, dot(vector, known, 0, stride), known, 0, stride);
    }
    const left = normalise(vector, stride);
    share *= left;
    if (left > 0.5) break;
  }
  return share;
}
