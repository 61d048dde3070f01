import { z } from 'zod';
import type { Space } from '../../data/space.ts';
import type { Clustering, Model } from '../algorithm.ts';
import { embeddedWidth, spaceFits, spaceSchema } from '../embedding.ts';
import { finiteFloats, floats, integers, MISMATCHED_SIZES, modelFields } from '../model-schema.ts';
import type { TreeNode } from '../summary.ts';
import type { Neighbours } from '../../neighbours/kd-tree.ts';
import type { HdbscanOptions } from './options.ts';

export interface HdbscanModel extends Model {
  readonly options: HdbscanOptions;
  readonly space: Space;
  /** The training rows in `space`, row-major. New rows are judged by the nearest of them. */
  readonly points: Float64Array;
  readonly labels: Int32Array;
  /** The density, as 1 / distance, at which each training row leaves its cluster. */
  readonly densities: Float64Array;
  readonly tree: readonly TreeNode[];
  readonly centres: readonly Float64Array[];
  /** The standard deviation of each numeric feature in `space`, and 0 for the others. */
  readonly spreads: Float64Array;
}

const treeNode = z.object({
  parent: z.int().min(-1),
  size: z.number().nonnegative(),
  birth: z.number().nonnegative(),
  death: z.number().nonnegative(),
  cluster: z.int().min(-1),
});

export const hdbscanSchema = z
  .object({
    ...modelFields,
    space: spaceSchema,
    points: finiteFloats,
    labels: integers,
    densities: finiteFloats,
    tree: z.array(treeNode).min(1),
    centres: z.array(floats),
    spreads: finiteFloats,
  })
  .refine(({ features, space, points, labels, densities, tree, centres, spreads }) => {
    const selected = tree.map(({ cluster }) => cluster).filter((cluster) => cluster >= 0);
    return (
      spaceFits(features, space) &&
      labels.length > 0 &&
      points.length === labels.length * embeddedWidth(features, space) &&
      densities.length === labels.length &&
      labels.every((label) => label >= -1 && label < centres.length) &&
      [spreads, ...centres].every(({ length }) => length === features.length) &&
      tree.every(({ parent }, index) => parent < index) &&
      selected.length === centres.length &&
      selected.sort((first, second) => first - second).every((cluster, index) => cluster === index)
    );
  }, MISMATCHED_SIZES);

/** The node of each cluster. */
export function selectedNodes({ tree }: HdbscanModel): TreeNode[] {
  return tree.filter(({ cluster }) => cluster >= 0).sort((first, second) => first.cluster - second.cluster);
}

/**
 * A row joins the cluster of its nearest training row, if it is near enough to have been linked to that row when the
 * cluster was born. Its confidence is its density as a share of the cluster's highest.
 */
export function labelByNearest(model: HdbscanModel, nearest: Neighbours): Clustering {
  const { labels, densities } = model;
  const nodes = selectedNodes(model);
  const peaks = new Float64Array(nodes.length);
  labels.forEach((label, row) => {
    if (label >= 0) peaks[label] = Math.max(peaks[label], densities[row]);
  });
  const confidence = new Float64Array(nearest.rows.length);
  const assignments = nearest.rows.map((neighbour, row) => {
    const label = labels[neighbour];
    const density = Math.min(densities[neighbour], 1 / nearest.distances[row]);
    if (label < 0 || density < nodes[label].birth) return -1;
    confidence[row] = peaks[label] > 0 ? density / peaks[label] : 1;
    return label;
  });
  return { assignments, confidence };
}
