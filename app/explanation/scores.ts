/** The scores of a PCA's rows, and how a column goes with them. */
import type { AnyProjection } from '../algorithms/algorithm.ts';
import { algorithmNamed } from '../algorithms/registry.ts';
import { preparedRows } from '../analysis/prepare.ts';
import type { Table } from '../data/table.ts';
import type { Engine } from '../kernels/engine.ts';
import type { Explained } from './columns.ts';

/** An array for each of the first `count` kept components. `fitted` spares following the recipe again. */
export function leadingScores(
  { outcome, subject }: Explained,
  engine: Engine,
  count: number,
  fitted?: Table,
): Float64Array[] {
  const algorithm = algorithmNamed(outcome.model.algorithm) as AnyProjection;
  const table = fitted ?? preparedRows(outcome, subject, engine);
  const { rows, columns, values } = algorithm.scores(outcome.model, table, engine, count);
  return Array.from({ length: columns }, (_, column) =>
    new Float64Array(rows).map((_, row) => values[row * columns + column]),
  );
}

/** Pearson's, over the rows in which `values` is known. NaN where either is constant there. */
export function correlationOf(values: Float64Array, scores: Float64Array): number {
  // Differences from a known value keep a constant column exactly constant.
  const first = values.findIndex(Number.isFinite);
  let count = 0;
  let valueTotal = 0;
  let scoreTotal = 0;
  for (let row = 0; row < values.length; row++) {
    if (!Number.isFinite(values[row])) continue;
    count++;
    valueTotal += values[row] - values[first];
    scoreTotal += scores[row] - scores[first];
  }
  const valueMean = values[first] + valueTotal / count;
  const scoreMean = scores[first] + scoreTotal / count;
  let products = 0;
  let valueSquares = 0;
  let scoreSquares = 0;
  for (let row = 0; row < values.length; row++) {
    if (!Number.isFinite(values[row])) continue;
    const value = values[row] - valueMean;
    const score = scores[row] - scoreMean;
    products += value * score;
    valueSquares += value * value;
    scoreSquares += score * score;
  }
  return Math.max(-1, Math.min(1, products / Math.sqrt(valueSquares) / Math.sqrt(scoreSquares)));
}
