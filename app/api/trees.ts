/** Dendrograms and clustered heat maps. */
import { z } from 'zod';
import type { ClusteredHeatMap } from '../views/trees/heat-map.ts';
import type { RowLine } from '../views/trees/lines.ts';
import type { PointClasses } from '../views/types.ts';
import { id, takes } from './method.ts';

export type { ClusteredHeatMap, HeatMapChoices } from '../views/trees/heat-map.ts';
export type { DrawnTree } from '../views/trees/layout.ts';
export type { RowLine } from '../views/trees/lines.ts';

export const treeMethods = {
  'trees.dendrogram': takes({ runId: id }).gives<RowLine>(),
  'trees.heatMap': takes({
    runId: id,
    rowOrder: z.enum(['tree', 'cluster', 'table']),
    columnOrder: z.enum(['tree', 'table']),
  }).gives<ClusteredHeatMap>(),
  /** A colour bar for each of a dataset's columns, along these rows. */
  'trees.bars': takes({ datasetId: id, columns: z.array(z.int().nonnegative()), rows: z.instanceof(Int32Array) }).gives<
    PointClasses[]
  >(),
};
