/**
 * A dense group within a sparse background has no valley around it. But the distances from rows to their neighbours
 * then fall into two groups (Byers and Raftery, 1998), where those of a single cloud trail off without a dip.
 */
import { mean } from '../../data/sum.ts';
import type { Engine } from '../../kernels/engine.ts';
import { part } from '../mixture/components.ts';
import { FEW_ROWS } from './candidates/few-rows.ts';
import { gaussianPartition } from './candidates/gaussian.ts';
import { refereeOn, type Ground } from './candidates/proposals.ts';
import { hasCopies } from './candidates/referee.ts';
import type { Division } from './choice.ts';
import { DIP_LINE, dipOf } from './dips.ts';

/** The dense rows and the sparse ones, if a dip parts their distances. */
export function backgroundOf(engine: Engine, ground: Ground): Division | null {
  const { points, neighbours, sources } = ground;
  const { count, distances } = neighbours;
  // Copies, spread over the cells of a coarse grid, make steps in the density themselves.
  if (points.rows < FEW_ROWS || hasCopies(sources)) return null;
  const values = new Float64Array(points.rows).map((_, row) => Math.log(mean(part(distances, row, count))));
  if (!values.every(Number.isFinite)) return null;
  const reaches = { rows: points.rows, columns: 1, values };
  const middle = mean(values);
  const labels = gaussianPartition(engine, reaches, [Int32Array.from(values, (value) => +(value > middle))]);
  const found = refereeOn(engine, ground).judged('gaussian', labels);
  if (found.clusterCount < 2) return null;
  // Neighbours share most of their distances, so a neighbourhood counts as one row.
  const densityDip = dipOf(engine, reaches, found.labels) / Math.sqrt(count);
  return densityDip > DIP_LINE ? { ...found, densityDip } : null;
}
