/** The sums for the M step of a mixture, from a tile's rows and their responsibilities. */
import { addF64, f64At, f64Offset, i32At, laneSum, setF64, setI32 } from './memory';
import { addProduct, line, Step, TILE } from './mixture-step';

/** A row adds nothing to a component that is less responsible for it than this. */
const NEGLIGIBLE = 1e-6;

function dot(first: usize, second: usize, count: i32): f64 {
  let sum = f64x2.splat(0);
  for (let at: usize = 0; at < (count as usize) * 8; at += 16) {
    sum = addProduct(sum, v128.load(first + at), v128.load(second + at));
  }
  return laneSum(sum);
}

/** Adds the two lanes of `first` to the number at `target`, and those of `second` to the next. */
function addLaneSums(target: usize, first: v128, second: v128): void {
  const sums = f64x2.add(v128.shuffle<f64>(first, second, 0, 2), v128.shuffle<f64>(first, second, 1, 3));
  v128.store(target, f64x2.add(v128.load(target), sums));
}

/** Adds the dot products of two lines of `weighted` with two of `lines` to the pairs at `upper` and `lower`. */
function addTwoByTwo(weighted: usize, lines: usize, bytes: usize, upper: usize, lower: usize): void {
  // prettier-ignore
  let a = f64x2.splat(0), b = a, e = a, f = a;
  for (let at: usize = 0; at < bytes; at += 16) {
    const above = v128.load(weighted + at);
    const below = v128.load(weighted + at, TILE * 8);
    a = addProduct(a, above, v128.load(lines + at));
    e = addProduct(e, below, v128.load(lines + at));
    b = addProduct(b, above, v128.load(lines + at, TILE * 8));
    f = addProduct(f, below, v128.load(lines + at, TILE * 8));
  }
  inline.always(addLaneSums(upper, a, b));
  inline.always(addLaneSums(lower, e, f));
}

/** The same with four of `lines`. */
function addTwoByFour(weighted: usize, lines: usize, bytes: usize, upper: usize, lower: usize): void {
  // prettier-ignore
  let a = f64x2.splat(0), b = a, c = a, d = a, e = a, f = a, g = a, h = a;
  let at: usize = 0;
  do {
    const above = v128.load(weighted + at);
    const below = v128.load(weighted + at, TILE * 8);
    let pair = v128.load(lines + at);
    a = addProduct(a, above, pair);
    e = addProduct(e, below, pair);
    pair = v128.load(lines + at, TILE * 8);
    b = addProduct(b, above, pair);
    f = addProduct(f, below, pair);
    pair = v128.load(lines + at, TILE * 16);
    c = addProduct(c, above, pair);
    g = addProduct(g, below, pair);
    pair = v128.load(lines + at, TILE * 24);
    d = addProduct(d, above, pair);
    h = addProduct(h, below, pair);
    at += 16;
  } while (at < bytes);
  inline.always(addLaneSums(upper, a, b));
  inline.always(addLaneSums(upper + 16, c, d));
  inline.always(addLaneSums(lower, e, f));
  inline.always(addLaneSums(lower + 16, g, h));
}

/** Adds the products of two `weighted` lines with the first `lineCount` of `lines`, to two rows of a matrix of `size`. */
function addRowPair(weighted: usize, lines: usize, lineCount: i32, count: i32, upper: usize, size: i32): void {
  const lower = f64Offset(upper, size);
  const bytes = (count as usize) << 3;
  let index = lineCount & 1;
  if (index) {
    addF64(upper, 0, dot(weighted, lines, count));
    addF64(lower, 0, dot(line(weighted, 1), lines, count));
  }
  for (; index + 4 <= lineCount; index += 4) {
    addTwoByFour(weighted, line(lines, index), bytes, f64Offset(upper, index), f64Offset(lower, index));
  }
  if (index < lineCount)
    addTwoByTwo(weighted, line(lines, index), bytes, f64Offset(upper, index), f64Offset(lower, index));
  // This one lies above the diagonal.
  setF64(upper, lineCount - 1, 0);
}

export function sumsPerComponent(step: Step): i32 {
  return 1 + step.columns * (step.full ? 1 + step.columns : 2) + step.labelCount;
}

/** Lists the rows that a component has a share in, with that share of their weights, and counts them. */
function listMembers(responsibilities: usize, count: i32, weights: usize, members: usize, shares: usize): i32 {
  const least = f64x2.splat(NEGLIGIBLE);
  let size = 0;
  for (let first = 0; first < count; first += 64) {
    let bits: u64 = 0;
    for (let at = f64Offset(responsibilities, first), bit: u64 = 0; bit < 64; at += 32, bit += 4) {
      const above = v128.shuffle<i32>(f64x2.gt(v128.load(at), least), f64x2.gt(v128.load(at, 16), least), 0, 2, 4, 6);
      bits |= u64(i32x4.bitmask(above)) << bit;
    }
    if (count - first < 64) bits &= (u64(1) << u64(count - first)) - 1;
    for (; bits !== 0; bits &= bits - 1, size++) {
      const row = first + i32(ctz(bits));
      setI32(members, size, row);
      setF64(shares, size, f64At(responsibilities, row) * f64At(weights, row));
    }
  }
  return size;
}

/** Adds one component's sums, over just the rows that it has a share in. */
export function accumulate(step: Step, component: i32, start: i32, count: i32, tile: usize, sums: usize): void {
  const columns = step.columns;
  const responsibilities = line(tile, columns + component);
  const deviations = line(tile, columns + step.components);
  const weighted = line(deviations, columns);
  const shares = line(weighted, 2);
  const members = line(weighted, 3);
  let size = listMembers(responsibilities, count, f64Offset(step.weights, start), members, shares);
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
    // Columns are paired from the last, so that an odd one out is the first, whose row of the matrix is shortest.
    const second = (columns - column) & 1;
    const products = line(weighted, second);
    let first = f64x2.splat(0);
    for (let at = 0; at < size; at += 2) {
      const one = v128.load64_zero(f64Offset(cells, i32At(members, at)));
      const deviation = f64x2.sub(v128.load64_lane(f64Offset(cells, i32At(members, at + 1)), one, 1), mean);
      const product = f64x2.mul(deviation, v128.load(f64Offset(shares, at)));
      v128.store(f64Offset(target, at), deviation);
      v128.store(f64Offset(products, at), product);
      first = f64x2.add(first, product);
    }
    addF64(sums, 1 + column, laneSum(first));
    const moments = f64Offset(sums, 1 + columns);
    if (!step.full || (second && column === 0)) addF64(moments, column, dot(products, target, size));
    else if (second)
      addRowPair(weighted, deviations, column + 1, size, f64Offset(moments, (column - 1) * columns), columns);
  }
  const labelSums = f64Offset(sums, sumsPerComponent(step) - step.labelCount);
  for (let column = 0; column < step.nominalColumns; column++) {
    for (let at = 0; at < size; at++) {
      const code = i32At(step.codes, column * step.rows + start + i32At(members, at));
      if (code >= 0) addF64(labelSums, code, f64At(shares, at));
    }
  }
}
