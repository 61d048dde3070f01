import { z } from 'zod';
import { DISTANCES } from '../../neighbours/merges/distances.ts';
import { isMergeTree, type Merges } from '../../neighbours/merges/joins.ts';
import { LINKAGES } from '../../neighbours/merges/tree.ts';
import type { Model } from '../algorithm.ts';
import { finiteFloats, floats, integers, MISMATCHED_SIZES, modelFields } from '../model-schema.ts';
import type { OptionDeclarations, ValuesOf } from '../options.ts';

export const hierarchicalOptions = {
  clusters: {
    type: 'integer',
    flag: 'N',
    label: 'Clusters',
    help: 'How many clusters the tree is cut into.',
    default: 2,
    minimum: 1,
    main: true,
  },
  linkage: {
    type: 'choice',
    label: 'Linkage',
    help:
      'Which two clusters merge next: those that add least to the sum of squares (ward), or those nearest by the ' +
      'average, the greatest (complete) or the least (single) distance between their rows.',
    default: 'ward',
    choices: LINKAGES,
    main: true,
  },
  distance: {
    type: 'choice',
    label: 'Distance',
    help:
      "How far apart two rows are. Correlation and cosine compare their patterns, not their sizes. Gower's scales each " +
      'column by its range and skips missing cells, which suits mixed tables.',
    default: 'euclidean',
    choices: DISTANCES,
    main: true,
  },
} as const satisfies OptionDeclarations;

export type HierarchicalOptions = ValuesOf<typeof hierarchicalOptions>;

export interface HierarchicalModel extends Model {
  readonly options: HierarchicalOptions;
  /** The training rows, one column after another. A new row joins the cluster of the nearest. */
  readonly cells: Float64Array;
  readonly merges: Merges;
  /** Whether the rows had weights, which the tree does not use. */
  readonly weighted: boolean;
}

export const hierarchicalSchema = z
  .object({
    ...modelFields,
    cells: floats,
    merges: z.object({ children: integers, heights: finiteFloats }).refine(isMergeTree, 'must be a tree'),
    weighted: z.boolean(),
  })
  .refine(
    ({ features, cells, merges }) => cells.length === features.length * (merges.heights.length + 1),
    MISMATCHED_SIZES,
  );
