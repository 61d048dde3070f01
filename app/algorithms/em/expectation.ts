/** Moves a mixture into and out of the layout of app/kernels/assembly/em.ts. */
import { sum } from '../../data/sum.ts';
import type { Engine } from '../../kernels/engine.ts';
import { even, struct } from '../../kernels/struct.ts';
import { blockRowsFor, type Rows } from '../centroid/rows.ts';
import type { Component } from './model.ts';

const LOG_ROOT_TWO_PI = 0.5 * Math.log(2 * Math.PI);
/** Fixed by the kernel. */
const GROUP_ROWS = 4;

/** Settles a standard deviation that came out too small. */
export type DeviationRule = (deviation: number, column: number) => number;

export interface Scores {
  readonly assignments: Int32Array;
  readonly confidence: Float64Array;
  readonly logDensity: Float64Array;
  /** Rows × clusters, or empty if it was not asked for. */
  readonly joints: Float64Array;
}

/** It lives in the engine's arena. Nothing that it returns does. */
export class Expectation {
  private readonly engine: Engine;
  private readonly rows: Rows;
  private readonly laneCount: number;
  private readonly blockCount: number;
  private readonly parameters: Float64Array;
  private readonly sums: Float64Array;
  private readonly totals: Float64Array;
  private readonly struct: Int32Array;
  private readonly totalWeight: number;

  constructor(engine: Engine, rows: Rows, clusters: number) {
    const { arena } = engine;
    const laneCount = even(clusters);
    const sumCount = laneCount * (1 + 2 * rows.columns + rows.labelCount) + 2;
    const blockRows = blockRowsFor(rows.count, sumCount);
    // A group's joints, the largest of each row, and a gap between threads.
    const scratchWidth = GROUP_ROWS * (laneCount + 1) + 16;
    this.engine = engine;
    this.rows = rows;
    this.laneCount = laneCount;
    this.totalWeight = rows.weights ? sum(rows.weights) : rows.count;
    this.blockCount = Math.ceil(rows.count / blockRows);
    this.parameters = arena.floats(sumCount).fill(-Infinity, clusters, laneCount);
    this.sums = arena.floats(this.blockCount * sumCount);
    this.totals = arena.floats(sumCount);
    const { parameters, sums } = this;
    const scratch = arena.floats(this.blockCount * scratchWidth);
    this.struct = struct(arena, {
      rows: rows.struct,
      parameters,
      sums,
      scratch,
      laneCount,
      sumCount,
      scratchWidth,
      blockRows,
    });
  }

  /** The E step. It returns the weighted mean log-likelihood, and keeps the sums for `maximise`. */
  expect(components: readonly Component[]): number {
    const { engine, totals } = this;
    this.place(components);
    engine.blocks('expectRows', this.blockCount, this.struct);
    engine.call('addBlocks', this.sums, this.blockCount, totals.length, totals);
    return totals[totals.length - 2] / this.totalWeight;
  }

  /** The M step that follows `expect` on the same components. */
  maximise(components: readonly Component[], settle: DeviationRule): Component[] {
    const { rows, totals, laneCount } = this;
    const allWeight = sum(totals.subarray(0, components.length));
    return components.map((old, cluster) => {
      const line = (index: number) => totals[index * laneCount + cluster];
      const weight = line(0);
      const means = old.means.slice();
      const deviations = old.deviations.slice();
      for (let column = 0; column < rows.columns; column++) {
        if (rows.labelCounts[column] > 0) continue;
        const shift = weight > 0 ? line(1 + 2 * column) / weight : 0;
        // The sums are about the old mean, so what is left of a collapsed variance is a tiny share of the shift.
        const excess = line(2 + 2 * column) / weight - shift * shift;
        const variance = excess > 1e-13 * shift * shift ? excess : 0;
        means[column] += shift;
        deviations[column] = weight > 0 ? settle(Math.sqrt(variance), column) : Number.MAX_VALUE;
      }
      const counts = old.counts.map((_, label) => 1 + line(1 + 2 * rows.columns + label));
      return { prior: weight / allWeight, means, deviations, counts };
    });
  }

  score(components: readonly Component[], withJoints = false): Scores {
    const { engine, rows } = this;
    const { arena } = engine;
    const clusters = components.length;
    this.place(components);
    return arena.scope(() => {
      const assignments = arena.integers(rows.count);
      const confidence = arena.floats(rows.count);
      const logDensity = arena.floats(rows.count);
      const joints = withJoints ? arena.floats(rows.count * clusters) : null;
      engine.blocks('scoreRows', this.blockCount, this.struct, clusters, assignments, confidence, logDensity, joints);
      return {
        assignments: assignments.slice(),
        confidence: confidence.slice(),
        logDensity: logDensity.slice(),
        joints: joints?.slice() ?? new Float64Array(0),
      };
    });
  }

  private place(components: readonly Component[]): void {
    const { rows, parameters, laneCount } = this;
    components.forEach(({ prior, means, deviations, counts }, cluster) => {
      let constant = Math.log(prior);
      for (let column = 0; column < rows.columns; column++) {
        const [first, end] = [rows.labelStarts[column], rows.labelStarts[column + 1]];
        if (first === end) {
          constant -= LOG_ROOT_TWO_PI + Math.log(deviations[column]);
          parameters[(1 + 2 * column) * laneCount + cluster] = means[column];
          parameters[(2 + 2 * column) * laneCount + cluster] = Math.SQRT1_2 / deviations[column];
          continue;
        }
        const total = sum(counts.subarray(first, end));
        for (let label = first; label < end; label++) {
          parameters[(1 + 2 * rows.columns + label) * laneCount + cluster] = Math.log(counts[label] / total);
        }
      }
      parameters[cluster] = constant;
    });
  }
}
