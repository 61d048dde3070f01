// One fused step of EM for a Gaussian mixture. Rows are taken a tile at a time, and lanes run across rows.
import { addF64, f64At, f64Offset, i32At, setF64 } from './lib/memory';
import { normalise, scoreComponents } from './lib/mixture-scores';
import { line, Step, TILE } from './lib/mixture-step';
import { accumulate, sumsPerComponent } from './lib/mixture-sums';

function loadTile(step: Step, start: i32, count: i32, tile: usize): void {
  for (let column = 0; column < step.columns; column++) {
    const offset = v128.load64_splat(f64Offset(step.offsets, column));
    const cells = f64Offset(i32At(step.sources, column), start);
    const target = line(tile, column);
    for (let row = 0; row < count; row += 2) {
      const pair = f64x2.sub(v128.load(f64Offset(cells, row)), offset);
      v128.store(f64Offset(target, row), v128.and(pair, f64x2.eq(pair, pair)));
    }
    // What follows a column's last cell is no part of the table.
    if (count & 1) setF64(target, count, 0);
  }
}

function stripeScratch(step: Step, stripe: i32): usize {
  return line(step.scratch, stripe * (2 * step.columns + step.components + 4));
}

/** The E step and the sums of the M step, for one stripe of rows. Only the lower triangle of a matrix is summed. */
export function mixtureStep(stripe: i32, header: usize): void {
  const step = changetype<Step>(header);
  const components = step.components;
  const tile = stripeScratch(step, stripe);
  const scores = line(tile, step.columns);
  const size = sumsPerComponent(step);
  const sums = f64Offset(step.sums, stripe * ((components * size + 2) & ~1));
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
