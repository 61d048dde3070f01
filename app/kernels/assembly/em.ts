/**
 * The E step of a mixture of independent attributes, fused with the sums for the next M step. A lane is a cluster.
 * Rows are taken four at a time, which share the parameters' loads, and do not wait for each other's sums.
 *
 * Parameters and sums share a layout, in lines of `laneCount`:
 *   line 0                       ln(prior) less the normals' constants | the cluster's weight
 *   lines 1 + 2j and 2 + 2j      column j's mean, and 1 / (σ√2)        | Σ w (x − mean), and Σ w (x − mean)²
 *   line 1 + 2 × columns + l     ln p(label l)                         | the weight of label l
 */
import { exponentiateRange } from './lib/exponential';
import { f64At, f64Offset, laneSum, setF64, setI32 } from './lib/memory';
import { scale } from './lib/pairs';
import { Rows } from './lib/rows';

const GROUP = 4;

/** app/algorithms/em/expectation.ts writes these fields in this order. */
@unmanaged
class Mixture {
  rows: Rows;
  parameters: usize;
  /** For each block: `sumCount` sums, of which the last pair starts with the weighted log-likelihood. */
  sums: usize;
  /** For each block: `scratchWidth` numbers, which start with a line of joints for each row of a group. */
  scratch: usize;
  laneCount: i32;
  sumCount: i32;
  scratchWidth: i32;
  blockRows: i32;
}

/** The cells of a row of a group. The last row before `end` fills the group up. */
function cellsOf(rows: Rows, row: i32, end: i32): usize {
  return rows.row(min(row, end - 1));
}

function labelLine(lines: usize, line: usize, cell: usize): usize {
  return lines + line * (load<f64>(cell) as i32);
}

function lessSquare(total: v128, cell: usize, mean: v128, factor: v128): v128 {
  const z = f64x2.mul(f64x2.sub(v128.load64_splat(cell), mean), factor);
  return f64x2.sub(total, f64x2.mul(z, z));
}

/** Writes ln(prior × density) for each cluster, and each row of the group that starts at `row`. */
function logJoints(mixture: Mixture, row: i32, end: i32, joints: usize): void {
  const rows = mixture.rows;
  const cellsA = cellsOf(rows, row, end);
  const cellsB = cellsOf(rows, row + 1, end);
  const cellsC = cellsOf(rows, row + 2, end);
  const cellsD = cellsOf(rows, row + 3, end);
  const bytes = (rows.columns as usize) << 3;
  const labelStarts = rows.labelStarts;
  const parameters = mixture.parameters;
  const line = (mixture.laneCount as usize) << 3;
  const labelLines = parameters + line * (1 + 2 * rows.columns);
  for (let lane: usize = 0; lane < line; lane += 16) {
    let a = v128.load(parameters + lane);
    let b = a;
    let c = a;
    let d = a;
    let normal = parameters + line + lane;
    for (let at: usize = 0, start = 0; at < bytes; at += 8, normal += 2 * line) {
      const next = load<i32>(labelStarts + (at >> 1), 4);
      if (next > start) {
        const lines = labelLines + line * start + lane;
        a = f64x2.add(a, v128.load(labelLine(lines, line, cellsA + at)));
        b = f64x2.add(b, v128.load(labelLine(lines, line, cellsB + at)));
        c = f64x2.add(c, v128.load(labelLine(lines, line, cellsC + at)));
        d = f64x2.add(d, v128.load(labelLine(lines, line, cellsD + at)));
        start = next;
      } else {
        const mean = v128.load(normal);
        const factor = v128.load(normal + line);
        a = lessSquare(a, cellsA + at, mean, factor);
        b = lessSquare(b, cellsB + at, mean, factor);
        c = lessSquare(c, cellsC + at, mean, factor);
        d = lessSquare(d, cellsD + at, mean, factor);
      }
    }
    // A row that is infinitely far from everything still gets a cluster and a number.
    const least = f64x2.splat(-1e300);
    v128.store(joints + lane, f64x2.pmax(a, least));
    v128.store(joints + line + lane, f64x2.pmax(b, least));
    v128.store(joints + 2 * line + lane, f64x2.pmax(c, least));
    v128.store(joints + 3 * line + lane, f64x2.pmax(d, least));
  }
}

function largest(values: usize, line: usize): f64 {
  let most = v128.load(values);
  for (let lane: usize = 16; lane < line; lane += 16) most = f64x2.pmax(most, v128.load(values + lane));
  return f64x2.extract_lane(f64x2.pmax(most, v128.shuffle<f64>(most, most, 1, 0)), 0);
}

/** Replaces each joint of a group by exp(joint − most), and writes each row's `most` to `mosts`. */
function exponentiateGroup(joints: usize, line: usize, mosts: usize): void {
  for (let member = 0, own = joints; member < GROUP; member++, own += line) {
    const most = largest(own, line);
    setF64(mosts, member, most);
    for (let at = own; at < own + line; at += 16) v128.store(at, f64x2.sub(v128.load(at), f64x2.splat(most)));
  }
  exponentiateRange(joints, joints + GROUP * line);
}

function lineSum(shares: usize, line: usize): f64 {
  let total = f64x2.splat(0);
  for (let at = shares; at < shares + line; at += 16) total = f64x2.add(total, v128.load(at));
  return laneSum(total);
}

function add(address: usize, pair: v128): void {
  v128.store(address, f64x2.add(v128.load(address), pair));
}

/** Adds the group that starts at `row` to the sums, in row order. `weights` has a line for each of its rows. */
function addGroup(mixture: Mixture, row: i32, end: i32, weights: usize, sums: usize): void {
  const rows = mixture.rows;
  const cellsA = cellsOf(rows, row, end);
  const cellsB = cellsOf(rows, row + 1, end);
  const cellsC = cellsOf(rows, row + 2, end);
  const cellsD = cellsOf(rows, row + 3, end);
  const bytes = (rows.columns as usize) << 3;
  const labelStarts = rows.labelStarts;
  const toMean = mixture.parameters - sums;
  const line = (mixture.laneCount as usize) << 3;
  const labelLines = sums + line * (1 + 2 * rows.columns);
  for (let lane: usize = 0; lane < line; lane += 16) {
    const a = v128.load(weights + lane);
    const b = v128.load(weights + line + lane);
    const c = v128.load(weights + 2 * line + lane);
    const d = v128.load(weights + 3 * line + lane);
    v128.store(sums + lane, f64x2.add(f64x2.add(f64x2.add(f64x2.add(v128.load(sums + lane), a), b), c), d));
    let moments = sums + line + lane;
    for (let at: usize = 0, start = 0; at < bytes; at += 8, moments += 2 * line) {
      const next = load<i32>(labelStarts + (at >> 1), 4);
      if (next > start) {
        const lines = labelLines + line * start + lane;
        add(labelLine(lines, line, cellsA + at), a);
        add(labelLine(lines, line, cellsB + at), b);
        add(labelLine(lines, line, cellsC + at), c);
        add(labelLine(lines, line, cellsD + at), d);
        start = next;
        continue;
      }
      const mean = v128.load(moments + toMean);
      let difference = f64x2.sub(v128.load64_splat(cellsA + at), mean);
      let weighted = f64x2.mul(a, difference);
      let first = f64x2.add(v128.load(moments), weighted);
      let second = f64x2.add(v128.load(moments + line), f64x2.mul(weighted, difference));
      difference = f64x2.sub(v128.load64_splat(cellsB + at), mean);
      weighted = f64x2.mul(b, difference);
      first = f64x2.add(first, weighted);
      second = f64x2.add(second, f64x2.mul(weighted, difference));
      difference = f64x2.sub(v128.load64_splat(cellsC + at), mean);
      weighted = f64x2.mul(c, difference);
      first = f64x2.add(first, weighted);
      second = f64x2.add(second, f64x2.mul(weighted, difference));
      difference = f64x2.sub(v128.load64_splat(cellsD + at), mean);
      weighted = f64x2.mul(d, difference);
      first = f64x2.add(first, weighted);
      second = f64x2.add(second, f64x2.mul(weighted, difference));
      v128.store(moments, first);
      v128.store(moments + line, second);
    }
  }
}

export function expectRows(block: i32, address: usize): void {
  const mixture = changetype<Mixture>(address);
  const rows = mixture.rows;
  const line = (mixture.laneCount as usize) << 3;
  const joints = f64Offset(mixture.scratch, block * mixture.scratchWidth);
  const mosts = joints + GROUP * line;
  const sums = f64Offset(mixture.sums, block * mixture.sumCount);
  memory.fill(sums, 0, (mixture.sumCount as usize) << 3);
  let logLikelihood: f64 = 0;
  for (let row = block * mixture.blockRows, end = min(rows.count, row + mixture.blockRows); row < end; row += GROUP) {
    logJoints(mixture, row, end, joints);
    exponentiateGroup(joints, line, mosts);
    for (let member = 0, shares = joints; member < GROUP; member++, shares += line) {
      const weight = row + member < end ? rows.weight(row + member) : 0;
      const total = lineSum(shares, line);
      logLikelihood += weight * (f64At(mosts, member) + Math.log(total));
      scale(shares, weight / total, 0, mixture.laneCount);
    }
    addGroup(mixture, row, end, joints, sums);
  }
  setF64(sums, mixture.sumCount - 2, logLikelihood);
}

/** Each row's likeliest cluster, that cluster's probability, the log density, and (unless `all` is 0) every joint. */
export function scoreRows(
  block: i32,
  address: usize,
  clusters: i32,
  assignments: usize,
  confidence: usize,
  logDensity: usize,
  all: usize,
): void {
  const mixture = changetype<Mixture>(address);
  const rows = mixture.rows;
  const line = (mixture.laneCount as usize) << 3;
  const joints = f64Offset(mixture.scratch, block * mixture.scratchWidth);
  const mosts = joints + GROUP * line;
  for (let row = block * mixture.blockRows, end = min(rows.count, row + mixture.blockRows); row < end; row += GROUP) {
    const members = min(GROUP, end - row);
    logJoints(mixture, row, end, joints);
    for (let member = 0, own = joints; member < members; member++, own += line) {
      if (all) memory.copy(f64Offset(all, (row + member) * clusters), own, (clusters as usize) << 3);
      const most = largest(own, line);
      let cluster = 0;
      while (f64At(own, cluster) < most) cluster++;
      setI32(assignments, row + member, cluster);
    }
    exponentiateGroup(joints, line, mosts);
    for (let member = 0; member < members; member++) {
      const total = lineSum(joints + member * line, line);
      setF64(confidence, row + member, 1 / total);
      setF64(logDensity, row + member, f64At(mosts, member) + Math.log(total));
    }
  }
}
