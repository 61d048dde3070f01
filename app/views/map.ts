/** A map of any result: UMAP on the space that was fitted. */
import { embed, embeddedWidth } from '../algorithms/embedding.ts';
import { hasLoadings } from '../algorithms/summary.ts';
import { mapOf } from '../algorithms/umap/layout.ts';
import { preparedRows } from '../analysis/prepare.ts';
import type { Outcome } from '../analysis/types.ts';
import { Random } from '../data/random.ts';
import { sampleRows } from '../data/sampling.ts';
import { selectRows, type Matrix, type Table } from '../data/table.ts';
import type { Engine } from '../kernels/engine.ts';
import type { Progress } from '../progress.ts';
import { projectionNamed } from './components.ts';
import { leadingAxes, plainMeasure, scoresAlong, type Measure } from './fitted-space.ts';
import { MOST_POINTS } from './points.ts';

/** Neighbours are found on this many components of a wider space, as is usual. The rest is mostly noise. */
const MOST_DIMENSIONS = 50;

function pointsOf(table: Table, measure: Measure, engine: Engine): Matrix {
  const { features, space } = measure;
  if (embeddedWidth(features, space) <= MOST_DIMENSIONS) return embed(table, features, space);
  const principal = leadingAxes(table, measure, MOST_DIMENSIONS, engine);
  if (principal.axes.rows === 0) return { rows: table.rowCount, columns: 1, values: new Float64Array(table.rowCount) };
  return scoresAlong(table, measure, principal, principal.axes.rows, engine);
}

/**
 * Two coordinates for each row that was analysed. It does not depend on the clusters. Of more rows than a plot draws, a
 * sample is mapped, and the others are NaN. A projection without loadings is a map already.
 */
export function mapOfRun(outcome: Outcome, subject: Table, engine: Engine, progress: (progress: Progress) => void) {
  const { model } = outcome;
  progress({ message: 'Preparing the rows' });
  const all = preparedRows(outcome, subject, engine);
  if (outcome.kind === 'projection' && !hasLoadings(outcome.summary)) {
    return outcome.coordinates ?? projectionNamed(model.algorithm).scores(model, all, engine);
  }
  const rows = sampleRows(all.rowCount, MOST_POINTS, new Random(1));
  const table = rows.length < all.rowCount ? selectRows(all, rows) : all;
  const scaled = hasLoadings(outcome.summary) && outcome.summary.matrixKind === 'covariance';
  const measure =
    outcome.kind === 'clusterer'
      ? { features: model.features, space: outcome.summary.space }
      : plainMeasure(table, engine, scaled);
  const onProgress = (fraction: number) => progress({ message: 'Laying out the rows', fraction });
  const placed = mapOf(engine, pointsOf(table, measure, engine), {}, onProgress);
  const values = new Float64Array(2 * all.rowCount).fill(NaN);
  rows.forEach((row, at) => values.set(placed.values.subarray(2 * at, 2 * at + 2), 2 * row));
  return { rows: all.rowCount, columns: 2, values } satisfies Matrix;
}
