/**
 * The E step of a mixture of independent attributes, fused with the sums for the next M step. A lane is a cluster.
 *
 * Parameters and sums share a layout, in lines of `laneCount`:
 *   line 0                       ln(prior) less the normals' constants | the cluster's weight
 *   lines 1 + 2j and 2 + 2j      column j's mean, and 1 / (σ√2)        | Σ w (x − mean), and Σ w (x − mean)²
 *   line 1 + 2 × columns + l     ln p(label l)                         | the weight of label l
 */
import { exponential } from './lib/exponential';
import { f64At, f64Offset, i32At, laneSum, setF64, setI32 } from './lib/memory';
import { Rows } from './lib/rows';

/** app/algorithms/em/expectation.ts writes these fields in this order. */
@unmanaged
class Mixture {
  rows: Rows;
  parameters: usize;
  /** For each block: `sumCount` sums, of which the last pair starts with the weighted log-likelihood. */
  sums: usize;
  /** For each block: `scratchWidth` numbers. */
  scratch: usize;
  laneCount: i32;
  sumCount: i32;
  scratchWidth: i32;
  blockRows: i32;
}

/** Writes ln(prior × density) of a row for each cluster. */
function logJoints(mixture: Mixture, cells: usize, joints: usize): void {
  const columns = mixture.rows.columns;
  const labelStarts = mixture.rows.labelStarts;
  const line = (mixture.laneCount as usize) << 3;
  const labelLines = mixture.parameters + line * (1 + 2 * columns);
  for (let lane: usize = 0; lane < line; lane += 16) {
    let total = v128.load(mixture.parameters + lane);
    let normal = mixture.parameters + line + lane;
    for (let column = 0, start = 0; column < columns; column++, normal += 2 * line) {
      const next = i32At(labelStarts, column + 1);
      if (next > start) {
        total = f64x2.add(total, v128.load(labelLines + line * (start + (f64At(cells, column) as i32)) + lane));
        start = next;
      } else {
        const difference = f64x2.sub(v128.load64_splat(f64Offset(cells, column)), v128.load(normal));
        const z = f64x2.mul(difference, v128.load(normal + line));
        total = f64x2.sub(total, f64x2.mul(z, z));
      }
    }
    // A row that is infinitely far from everything still gets a cluster and a number.
    v128.store(joints + lane, f64x2.pmax(total, f64x2.splat(-1e300)));
  }
}

function largest(values: usize, line: usize): f64 {
  let most = v128.load(values);
  for (let lane: usize = 16; lane < line; lane += 16) most = f64x2.pmax(most, v128.load(values + lane));
  return f64x2.extract_lane(f64x2.pmax(most, v128.shuffle<f64>(most, most, 1, 0)), 0);
}

/** Replaces each joint by exp(joint − most), and returns their sum. */
function exponentiateFrom(joints: usize, line: usize, most: f64): f64 {
  let total = f64x2.splat(0);
  for (let at = joints; at < joints + line; at += 16) {
    const share = exponential(f64x2.sub(v128.load(at), f64x2.splat(most)));
    v128.store(at, share);
    total = f64x2.add(total, share);
  }
  return laneSum(total);
}

function add(address: usize, pair: v128): void {
  v128.store(address, f64x2.add(v128.load(address), pair));
}

/** Adds a row to the sums, with the weight `factor × shares[cluster]`. */
function addRow(mixture: Mixture, cells: usize, shares: usize, factor: f64, sums: usize): void {
  const columns = mixture.rows.columns;
  const labelStarts = mixture.rows.labelStarts;
  const parameters = mixture.parameters;
  const line = (mixture.laneCount as usize) << 3;
  const labelLines = sums + line * (1 + 2 * columns);
  for (let lane: usize = 0; lane < line; lane += 16) {
    const weights = f64x2.mul(v128.load(shares + lane), f64x2.splat(factor));
    add(sums + lane, weights);
    let at = line + lane;
    for (let column = 0, start = 0; column < columns; column++, at += 2 * line) {
      const next = i32At(labelStarts, column + 1);
      if (next > start) {
        add(labelLines + line * (start + (f64At(cells, column) as i32)) + lane, weights);
        start = next;
      } else {
        const difference = f64x2.sub(v128.load64_splat(f64Offset(cells, column)), v128.load(parameters + at));
        const weighted = f64x2.mul(weights, difference);
        add(sums + at, weighted);
        add(sums + at + line, f64x2.mul(weighted, difference));
      }
    }
  }
}

export function expectRows(block: i32, address: usize): void {
  const mixture = changetype<Mixture>(address);
  const rows = mixture.rows;
  const line = (mixture.laneCount as usize) << 3;
  const joints = f64Offset(mixture.scratch, block * mixture.scratchWidth);
  const sums = f64Offset(mixture.sums, block * mixture.sumCount);
  memory.fill(sums, 0, (mixture.sumCount as usize) << 3);
  let logLikelihood: f64 = 0;
  for (let row = block * mixture.blockRows, end = min(rows.count, row + mixture.blockRows); row < end; row++) {
    logJoints(mixture, rows.row(row), joints);
    const most = largest(joints, line);
    const total = exponentiateFrom(joints, line, most);
    logLikelihood += rows.weight(row) * (most + Math.log(total));
    addRow(mixture, rows.row(row), joints, rows.weight(row) / total, sums);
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
  for (let row = block * mixture.blockRows, end = min(rows.count, row + mixture.blockRows); row < end; row++) {
    logJoints(mixture, rows.row(row), joints);
    if (all) memory.copy(f64Offset(all, row * clusters), joints, (clusters as usize) << 3);
    const most = largest(joints, line);
    let cluster = 0;
    while (f64At(joints, cluster) < most) cluster++;
    const total = exponentiateFrom(joints, line, most);
    setI32(assignments, row, cluster);
    setF64(confidence, row, 1 / total);
    setF64(logDensity, row, most + Math.log(total));
  }
}
