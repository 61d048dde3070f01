/** The E step of a mixture: each component's score for a tile's rows, and from those its responsibilities. */
import { exponentiateRange } from './exponential';
import { addF64, f64At, f64Offset, i32At } from './memory';
import { addProduct, line, Step, TILE } from './mixture-step';

/** A score this far below a row's best adds nothing to its density, so its exponential is skipped. */
const LOST_IN_ROUNDING = -30.0;

/** Adds the squares of eight rows' numbers to the eight at `target`. */
function addSquares(target: usize, a: v128, b: v128, c: v128, d: v128): void {
  v128.store(target, addProduct(v128.load(target), a, a));
  v128.store(target, addProduct(v128.load(target, 16), b, b), 16);
  v128.store(target, addProduct(v128.load(target, 32), c, c), 32);
  v128.store(target, addProduct(v128.load(target, 48), d, d), 48);
}

function addScaledSquare(sum: v128, factor: v128, cells: v128, mean: v128): v128 {
  const scaled = f64x2.sub(f64x2.mul(factor, cells), mean);
  return addProduct(sum, scaled, scaled);
}

/** Adds the squares of two whitened coordinates, from the whitener's rows at `upper` and `lower`, eight rows at a time. */
function addCoordinatePair(
  means: usize,
  upper: usize,
  lower: usize,
  terms: i32,
  tile: usize,
  count: i32,
  squares: usize,
): void {
  const end = (terms as usize) << 3;
  for (let row = 0; row < count; row += 8) {
    // prettier-ignore
    let a = f64x2.neg(v128.load64_splat(means)), b = a, c = a, d = a;
    // prettier-ignore
    let e = f64x2.neg(v128.load64_splat(means, 8)), f = e, g = e, h = e;
    let cells = f64Offset(tile, row);
    let at: usize = 0;
    do {
      const above = v128.load64_splat(upper + at);
      const below = v128.load64_splat(lower + at);
      let pair = v128.load(cells);
      a = addProduct(a, above, pair);
      e = addProduct(e, below, pair);
      pair = v128.load(cells, 16);
      b = addProduct(b, above, pair);
      f = addProduct(f, below, pair);
      pair = v128.load(cells, 32);
      c = addProduct(c, above, pair);
      g = addProduct(g, below, pair);
      pair = v128.load(cells, 48);
      d = addProduct(d, above, pair);
      h = addProduct(h, below, pair);
      cells += TILE * 8;
      at += 8;
    } while (at < end);
    inline.always(addSquares(f64Offset(squares, row), a, b, c, d));
    inline.always(addSquares(f64Offset(squares, row), e, f, g, h));
  }
}

/** The squared distances from a component whose columns are independent. */
function writeScaledSquares(means: usize, factors: usize, columns: i32, tile: usize, count: i32, squares: usize): void {
  for (let row = 0; row < count; row += 8) {
    // prettier-ignore
    let a = f64x2.splat(0), b = a, c = a, d = a;
    for (let column = 0, cells = f64Offset(tile, row); column < columns; column++, cells += TILE * 8) {
      const factor = v128.load64_splat(f64Offset(factors, column));
      const mean = v128.load64_splat(f64Offset(means, column));
      a = addScaledSquare(a, factor, v128.load(cells), mean);
      b = addScaledSquare(b, factor, v128.load(cells, 16), mean);
      c = addScaledSquare(c, factor, v128.load(cells, 32), mean);
      d = addScaledSquare(d, factor, v128.load(cells, 48), mean);
    }
    const target = f64Offset(squares, row);
    v128.store(target, a);
    v128.store(target, b, 16);
    v128.store(target, c, 32);
    v128.store(target, d, 48);
  }
}

/** Writes ln(prior × density) of one component. */
function scoreTile(step: Step, component: i32, count: i32, tile: usize, scores: usize): void {
  const columns = step.columns;
  const means = f64Offset(step.whitenedMeans, component * columns);
  if (step.full) {
    const whitener = f64Offset(step.whiteners, component * columns * columns);
    // The first coordinate has one term, and is taken alone where that leaves whole pairs.
    writeScaledSquares(means, whitener, columns & 1, tile, count, scores);
    // The whitener is 0 above its diagonal, so the upper row of a pair can take as many terms as the lower.
    for (let output = columns & 1; output < columns; output += 2) {
      const upper = f64Offset(whitener, output * columns);
      addCoordinatePair(f64Offset(means, output), upper, f64Offset(upper, columns), output + 2, tile, count, scores);
    }
  } else writeScaledSquares(means, f64Offset(step.whiteners, component * columns), columns, tile, count, scores);
  const peak = v128.load64_splat(f64Offset(step.peaks, component));
  for (let at = scores, end = f64Offset(scores, count); at < end; at += 16) {
    v128.store(at, addProduct(peak, f64x2.splat(-0.5), v128.load(at)));
  }
}

export function scoreComponents(step: Step, start: i32, count: i32, tile: usize, scores: usize): void {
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

/** Replaces a component's scores by exp(score − top), and adds those to `totals`. `work` is room for two lines. */
function exponentiateLine(scores: usize, bytes: usize, tops: usize, totals: usize, work: usize): void {
  const places = line(work, 1);
  const zero = f64x2.splat(0);
  const lost = f64x2.splat(LOST_IN_ROUNDING);
  // The pairs that matter are listed first, as a branch for each would cost more than its exponential.
  let listed: usize = 0;
  for (let at: usize = 0; at < bytes; at += 16) {
    const gap = f64x2.sub(v128.load(scores + at), v128.load(tops + at));
    v128.store(work + listed, gap);
    store<usize>(places + listed, at);
    v128.store(scores + at, zero);
    listed += usize(v128.any_true(f64x2.gt(gap, lost))) << 4;
  }
  // The bound keeps later products away from subnormal numbers, which are slow.
  for (let at = work; at < work + listed; at += 16) v128.store(at, f64x2.pmax(v128.load(at), f64x2.splat(-100)));
  exponentiateRange(work, work + listed);
  for (let index: usize = 0; index < listed; index += 16) {
    const at = load<usize>(places + index);
    v128.store(scores + at, v128.load(work + index));
    v128.store(totals + at, f64x2.add(v128.load(totals + at), v128.load(work + index)));
  }
}

/** Turns scores into responsibilities, and returns the tile's weighted log-likelihood. The four lines after them are room. */
export function normalise(components: i32, count: i32, scores: usize, weights: usize): f64 {
  const bytes = (count as usize) << 3;
  const tops = line(scores, components);
  const totals = line(tops, 1);
  for (let at: usize = 0; at < bytes; at += 16) {
    let top = f64x2.splat(-f64.MAX_VALUE);
    for (let own = scores; own < tops; own += TILE * 8) top = f64x2.pmax(top, v128.load(own + at));
    v128.store(tops + at, top);
    v128.store(totals + at, f64x2.splat(0));
  }
  for (let own = scores; own < tops; own += TILE * 8) exponentiateLine(own, bytes, tops, totals, line(tops, 2));
  for (let at: usize = 0; at < bytes; at += 16) {
    const scale = f64x2.div(f64x2.splat(1), v128.load(totals + at));
    for (let own = scores; own < tops; own += TILE * 8) v128.store(own + at, f64x2.mul(v128.load(own + at), scale));
  }
  let likelihood: f64 = 0;
  for (let row = 0; row < count; row++)
    likelihood += f64At(weights, row) * (f64At(tops, row) + logarithm(f64At(totals, row)));
  return likelihood;
}
