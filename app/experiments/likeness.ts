/** How alike two results on the same rows are, whatever columns their recipes left. */
import { hasLoadings } from '../algorithms/summary.ts';
import { preparedRows } from '../analysis/prepare.ts';
import type { Outcome } from '../analysis/types.ts';
import { momentsOf } from '../data/moments.ts';
import type { Table } from '../data/table.ts';
import { adjustedRand } from '../evaluation/agreement.ts';
import type { Engine } from '../kernels/engine.ts';
import { projectionNamed } from '../views/components.ts';

/** The adjusted Rand of two clusterings, or the absolute correlation of two first components. Null for maps. */
export function likeness(first: Outcome, second: Outcome, subject: Table, engine: Engine): number | null {
  if (first.kind === 'clusterer' && second.kind === 'clusterer') {
    return adjustedRand(first.clustering.assignments, second.clustering.assignments);
  }
  if (!hasLoadings(first.summary)) return null;
  const [xs, ys] = [first, second].map((outcome) => {
    const { model } = outcome;
    return projectionNamed(model.algorithm).scores(model, preparedRows(outcome, subject, engine), engine, 1).values;
  });
  const [x, y] = [momentsOf(xs), momentsOf(ys)];
  const products = xs.reduce((sum, value, row) => sum + (value - x.mean) * (ys[row] - y.mean), 0);
  const correlation = Math.abs(products) / (xs.length - 1) / Math.sqrt(x.variance * y.variance);
  return Number.isNaN(correlation) ? null : Math.min(1, correlation);
}
