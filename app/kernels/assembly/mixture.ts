// One fused step of EM for a Gaussian mixture. Rows are taken a tile at a time, and lanes run across rows.
import { exponential } from './lib/exponential';
import { addF64, f64At, f64Offset, i32At, laneSum, setF64, setI32 } from './lib/memory';

const TILE = 128;
/** A row adds nothing to a component that is less responsible for it than this. */
const NEGLIGIBLE = 1e-6;
/** A score this far below a row's best adds nothing to its density, so its exponential is skipped. */
const LOST_IN_ROUNDING = -30.0;

/** Laid out by app/algorithms/mixture/observations.ts. There are d numeric columns and k components. */
@unmanaged
class Step {
  rows: i32;
  stripeRows: i32;
  columns: i32;
  nominalColumns: i32;
  labelCount: i32;
  components: i32;
  /** 1 for covariance matrices, 0 for variances. */
  full: i32;
  /** d × rows, with the d offsets that centre them. A missing cell counts as its offset. */
  cells: usize;
  offsets: usize;
  /** Nominal columns × rows: an index among the labels of all the columns, or −1. */
  codes: usize;
  weights: usize;
  /** A component for each row, to be taken as certain, or 0. */
  assignments: usize;
  /** k × d */
  means: usize;
  /** Per component, the inverse of the Cholesky factor (d × d), or d reciprocal deviations. */
  whiteners: usize;
  /** k × d: each whitener times its mean. */
  whitenedMeans: usize;
  /** Per component, ln(prior × the density at its mean). */
  peaks: usize;
  /** k × labels */
  logShares: usize;
  /** Per stripe and component: the weight, the moments about the mean and the labels' weights. Then the likelihood. */
  sums: usize;
  /** Per stripe, (2d + k + 3) × TILE. */
  scratch: usize;
}

function line(tile: usize, index: i32): usize {
  return f64Offset(tile, index * TILE);
}

function addProduct(sum: v128, first: v128, second: v128): v128 {
  return f64x2.add(sum, f64x2.mul(first, second));
}

function loadTile(step: Step, start: i32, count: i32, tile: usize): void {
  for (let column = 0; column < step.columns; column++) {
    const offset = v128.load64_splat(f64Offset(step.offsets, column));
    const cells = f64Offset(step.cells, column * step.rows + start);
    const target = line(tile, column);
    for (let row = 0; row < count; row += 2) {
      const pair = f64x2.sub(v128.load(f64Offset(cells, row)), offset);
      v128.store(f64Offset(target, row), v128.and(pair, f64x2.eq(pair, pair)));
    }
  }
}

/** Writes ln(prior × density) of one component, eight rows at a time. */
function scoreTile(step: Step, component: i32, count: i32, tile: usize, scores: usize): void {
  const columns = step.columns;
  const full = step.full !== 0;
  const whitener = f64Offset(step.whiteners, component * (full ? columns * columns : columns));
  const whitenedMean = f64Offset(step.whitenedMeans, component * columns);
  const peak = v128.load64_splat(f64Offset(step.peaks, component));
  const half = f64x2.splat(-0.5);
  for (let row = 0; row < count; row += 8) {
    let squaresA = f64x2.splat(0);
    let squaresB = squaresA;
    let squaresC = squaresA;
    let squaresD = squaresA;
    for (let output = 0; output < columns; output++) {
      let a = f64x2.neg(v128.load64_splat(f64Offset(whitenedMean, output)));
      let b = a;
      let c = a;
      let d = a;
      let cells = f64Offset(line(tile, full ? 0 : output), row);
      let factors = f64Offset(whitener, full ? output * columns : output);
      for (const last = f64Offset(factors, full ? output : 0); factors <= last; factors += 8, cells += TILE * 8) {
        const factor = v128.load64_splat(factors);
        a = addProduct(a, factor, v128.load(cells));
        b = addProduct(b, factor, v128.load(cells, 16));
        c = addProduct(c, factor, v128.load(cells, 32));
        d = addProduct(d, factor, v128.load(cells, 48));
      }
      squaresA = addProduct(squaresA, a, a);
      squaresB = addProduct(squaresB, b, b);
      squaresC = addProduct(squaresC, c, c);
      squaresD = addProduct(squaresD, d, d);
    }
    const target = f64Offset(scores, row);
    v128.store(target, addProduct(peak, half, squaresA));
    v128.store(target, addProduct(peak, half, squaresB), 16);
    v128.store(target, addProduct(peak, half, squaresC), 32);
    v128.store(target, addProduct(peak, half, squaresD), 48);
  }
}

function scoreComponents(step: Step, start: i32, count: i32, tile: usize, scores: usize): void {
  for (let component = 0; component < step.components; component++) {
    scoreTile(step, component, count, tile, line(scores, component));
    const logShares = f64Offset(step.logShares, component * step.labelCount);
    for (let column = 0; column < step.nominalColumns; column++) {
      for (let row = 0; row < count; row++) {
        const code = i32At(step.codes, column * step.rows + start + row);
        if (code >= 0) addF64(line(scores, component), row, f64At(logShares, code));
      }
    }
  }
}

/** ln x for x ≥ 1. With x = 2^n m and s = (m − 1) / (m + 1), ln m = 2 (s + s³/3 + …), and |s| < 0.18. */
function logarithm(x: f64): f64 {
  const n = (reinterpret<i64>(x * Math.SQRT2) >> 52) - 1023;
  const m = reinterpret<f64>(reinterpret<i64>(x) - (n << 52));
  const s = (m - 1) / (m + 1);
  const t = s * s;
  const tail = 1.0 / 11 + t * (1.0 / 13 + t * (1.0 / 15 + t * (1.0 / 17 + t * (1.0 / 19))));
  return (n as f64) * Math.LN2 + 2 * s * (1 + t * (1.0 / 3 + t * (1.0 / 5 + t * (1.0 / 7 + t * (1.0 / 9 + t * tail)))));
}

/** Turns scores into responsibilities, and returns the tile's weighted log-likelihood. */
function normalise(components: i32, count: i32, scores: usize, weights: usize): f64 {
  let likelihood: f64 = 0;
  for (let row = 0; row < count; row += 2) {
    const first = f64Offset(scores, row);
    const end = line(first, components);
    let top = f64x2.splat(-f64.MAX_VALUE);
    for (let at = first; at < end; at += TILE * 8) top = f64x2.pmax(top, v128.load(at));
    let total = f64x2.splat(0);
    for (let at = first; at < end; at += TILE * 8) {
      const gap = f64x2.sub(v128.load(at), top);
      const matters = v128.any_true(f64x2.gt(gap, f64x2.splat(LOST_IN_ROUNDING)));
      // The bound keeps the products below away from subnormal numbers, which are slow.
      const share = matters ? exponential(f64x2.pmax(gap, f64x2.splat(-100))) : f64x2.splat(0);
      v128.store(at, share);
      total = f64x2.add(total, share);
    }
    const scale = f64x2.div(f64x2.splat(1), total);
    for (let at = first; at < end; at += TILE * 8) v128.store(at, f64x2.mul(v128.load(at), scale));
    likelihood += f64At(weights, row) * (f64x2.extract_lane(top, 0) + logarithm(f64x2.extract_lane(total, 0)));
    if (row + 1 === count) break;
    likelihood += f64At(weights, row + 1) * (f64x2.extract_lane(top, 1) + logarithm(f64x2.extract_lane(total, 1)));
  }
  return likelihood;
}

function dot(first: usize, second: usize, count: i32): f64 {
  let sum = f64x2.splat(0);
  for (let at: usize = 0; at < (count as usize) * 8; at += 16) {
    sum = addProduct(sum, v128.load(first + at), v128.load(second + at));
  }
  return laneSum(sum);
}

/** Adds the dot products of `first` with the first `lineCount` lines of a tile, four at a time. */
function addDots(first: usize, tile: usize, lineCount: i32, count: i32, sums: usize): void {
  let index = 0;
  for (; index + 4 <= lineCount; index += 4) {
    let a = f64x2.splat(0);
    let b = a;
    let c = a;
    let d = a;
    const lines = line(tile, index);
    for (let at: usize = 0; at < (count as usize) * 8; at += 16) {
      const pair = v128.load(first + at);
      a = addProduct(a, pair, v128.load(lines + at));
      b = addProduct(b, pair, v128.load(lines + at, TILE * 8));
      c = addProduct(c, pair, v128.load(lines + at, TILE * 16));
      d = addProduct(d, pair, v128.load(lines + at, TILE * 24));
    }
    addF64(sums, index, laneSum(a));
    addF64(sums, index + 1, laneSum(b));
    addF64(sums, index + 2, laneSum(c));
    addF64(sums, index + 3, laneSum(d));
  }
  for (; index < lineCount; index++) addF64(sums, index, dot(first, line(tile, index), count));
}

function sumsPerComponent(step: Step): i32 {
  return 1 + step.columns * (step.full ? 1 + step.columns : 2) + step.labelCount;
}

/** Adds one component's sums, over just the rows that it has a share in. */
function accumulate(step: Step, component: i32, start: i32, count: i32, tile: usize, sums: usize): void {
  const columns = step.columns;
  const responsibilities = line(tile, columns + component);
  const deviations = line(tile, columns + step.components);
  const weighted = line(deviations, columns);
  const shares = line(weighted, 1);
  const members = line(weighted, 2);
  let size = 0;
  for (let row = 0; row < count; row++) {
    const responsibility = f64At(responsibilities, row);
    setI32(members, size, row);
    setF64(shares, size, responsibility * f64At(step.weights, start + row));
    size += i32(responsibility > NEGLIGIBLE);
  }
  if (size === 0) return;
  if (size & 1) {
    setI32(members, size, 0);
    setF64(shares, size++, 0);
  }
  let total = f64x2.splat(0);
  for (let at = 0; at < size; at += 2) total = f64x2.add(total, v128.load(f64Offset(shares, at)));
  addF64(sums, 0, laneSum(total));
  for (let column = 0; column < columns; column++) {
    const mean = v128.load64_splat(f64Offset(step.means, component * columns + column));
    const cells = line(tile, column);
    const target = line(deviations, column);
    let first = f64x2.splat(0);
    for (let at = 0; at < size; at += 2) {
      const one = v128.load64_zero(f64Offset(cells, i32At(members, at)));
      const deviation = f64x2.sub(v128.load64_lane(f64Offset(cells, i32At(members, at + 1)), one, 1), mean);
      const product = f64x2.mul(deviation, v128.load(f64Offset(shares, at)));
      v128.store(f64Offset(target, at), deviation);
      v128.store(f64Offset(weighted, at), product);
      first = f64x2.add(first, product);
    }
    addF64(sums, 1 + column, laneSum(first));
    if (step.full) addDots(weighted, deviations, column + 1, size, f64Offset(sums, 1 + columns + column * columns));
    else addF64(sums, 1 + columns + column, dot(weighted, target, size));
  }
  const labelSums = f64Offset(sums, sumsPerComponent(step) - step.labelCount);
  for (let column = 0; column < step.nominalColumns; column++) {
    for (let at = 0; at < size; at++) {
      const code = i32At(step.codes, column * step.rows + start + i32At(members, at));
      if (code >= 0) addF64(labelSums, code, f64At(shares, at));
    }
  }
}

function stripeScratch(step: Step, stripe: i32): usize {
  return line(step.scratch, stripe * (2 * step.columns + step.components + 3));
}

/** The E step and the sums of the M step, for one stripe of rows. Only the lower triangle of a matrix is summed. */
export function mixtureStep(stripe: i32, header: usize): void {
  const step = changetype<Step>(header);
  const components = step.components;
  const tile = stripeScratch(step, stripe);
  const scores = line(tile, step.columns);
  const size = sumsPerComponent(step);
  const sums = f64Offset(step.sums, stripe * (components * size + 1));
  const end = min(step.rows, (stripe + 1) * step.stripeRows);
  for (let start = stripe * step.stripeRows; start < end; start += TILE) {
    const count = min(TILE, end - start);
    loadTile(step, start, count, tile);
    if (step.assignments) {
      memory.fill(scores, 0, components * TILE * 8);
      for (let row = 0; row < count; row++) setF64(line(scores, i32At(step.assignments, start + row)), row, 1);
    } else {
      scoreComponents(step, start, count, tile, scores);
      addF64(sums, components * size, normalise(components, count, scores, f64Offset(step.weights, start)));
    }
    for (let component = 0; component < components; component++) {
      accumulate(step, component, start, count, tile, f64Offset(sums, component * size));
    }
  }
}

/** Writes rows × components of ln(prior × density), for one stripe of rows. */
export function mixtureScores(stripe: i32, header: usize, output: usize): void {
  const step = changetype<Step>(header);
  const components = step.components;
  const tile = stripeScratch(step, stripe);
  const scores = line(tile, step.columns);
  const end = min(step.rows, (stripe + 1) * step.stripeRows);
  for (let start = stripe * step.stripeRows; start < end; start += TILE) {
    const count = min(TILE, end - start);
    loadTile(step, start, count, tile);
    scoreComponents(step, start, count, tile, scores);
    for (let row = 0; row < count; row++) {
      for (let component = 0; component < components; component++) {
        const score = max(f64At(line(scores, component), row), -f64.MAX_VALUE);
        setF64(output, (start + row) * components + component, score);
      }
    }
  }
}
