/** Comparing runs. */
import { z } from 'zod';
import type { ClusterChanges, Comparison, ComponentSimilarity, MovedRows, SharedPlots } from '../comparison/types.ts';
import { axis } from '../views/types.ts';
import { id, takes, type Download } from './method.ts';

export type * from '../comparison/types.ts';

const cluster = z.int().min(-1);
const pair = { from: id, to: id };
/** With `flow`, the rows of that flow, whether or not they count as moved. */
const moves = { ...pair, flow: z.strictObject({ from: cluster, to: cluster }).optional() };

export const comparisonMethods = {
  /** Runs that have no result are compared by their settings. */
  'comparisons.get': takes({ runIds: z.array(id) }).gives<Comparison>(),
  /** Without `axes`, on the two that show the first run best. */
  'comparisons.plots': takes({
    runIds: z.array(id).min(1),
    axes: z.array(axis).length(2).optional(),
  }).gives<SharedPlots>(),
  'comparisons.changes': takes(pair).gives<ClusterChanges>(),
  'comparisons.movedRows': takes(moves).gives<MovedRows>(),
  'comparisons.exportMovedRows': takes(moves).gives<Download>(),
  'comparisons.components': takes(pair).gives<ComponentSimilarity>(),
};
