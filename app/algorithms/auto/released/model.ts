/** What `auto` stored before it had levels. Such a model is only ever applied: nothing fits one any more. */
import { z } from 'zod';
import type { Model } from '../../algorithm.ts';
import { spaceFits, spaceSchema } from '../../embedding.ts';
import { componentsFit, componentsSchema, curvesSchema } from '../../mixture/model.ts';
import { finiteFloats, floats, integers, MISMATCHED_SIZES, modelFields } from '../../model-schema.ts';
import { METHODS, type AutoOptions } from '../options.ts';
import { usedFeatures } from '../points.ts';

const count = z.int().nonnegative();
const method = z.enum(METHODS);

const fit = z.object({
  /** `axes` are row-major, for a wide table. Otherwise missing numbers are filled from `donors`. */
  preparation: z.object({ space: spaceSchema, donors: floats, axes: finiteFloats }),
  /** `clusters` gives the cluster of each component, or of each row of the row-major `points`. */
  rule: z.discriminatedUnion('kind', [
    z.object({ kind: z.literal('mixture'), components: componentsSchema, clusters: integers }),
    z.object({ kind: z.literal('neighbours'), points: finiteFloats, clusters: integers }),
  ]),
  /** By cluster: the remoteness beyond which a row is an outlier. */
  fences: floats,
  centres: z.array(floats).min(1),
  sizes: z.array(count),
  findings: z.object({
    method,
    /** Whether its boundaries passed the tests for gaps and valleys. */
    tested: z.boolean(),
    rowCount: count,
    searchedRows: count,
    outlierCount: count,
    /** From 0 to 1: how firmly the training rows sit in their clusters. */
    firmness: z.number(),
    runnersUp: z.array(z.object({ method, clusterCount: count })),
    curves: curvesSchema,
  }),
});

export interface ReleasedModel extends Model {
  readonly options: AutoOptions;
  readonly released: z.infer<typeof fit>;
}

const fields = z.object({ ...modelFields, released: fit });

function ruleFits({ features, released: { preparation, rule } }: z.infer<typeof fields>): boolean {
  const { space, donors, axes } = preparation;
  const { numeric, labelCount } = usedFeatures(features, space);
  if ([donors, axes].some(({ length }) => length > 0 && length % numeric.length !== 0)) return false;
  const columns = axes.length > 0 ? axes.length / numeric.length : numeric.length;
  const { length } = rule.clusters;
  if (rule.kind === 'neighbours') return length > 0 && rule.points.length === length * (columns + labelCount || 1);
  return rule.components.priors.length === length && componentsFit(rule.components, columns, labelCount);
}

export const releasedSchema = fields.refine((model) => {
  const { preparation, rule, fences, centres, sizes } = model.released;
  return (
    spaceFits(model.features, preparation.space) &&
    ruleFits(model) &&
    rule.clusters.every((cluster) => cluster >= 0 && cluster < centres.length) &&
    [fences, sizes].every(({ length }) => length === centres.length) &&
    centres.every(({ length }) => length === model.features.length)
  );
}, MISMATCHED_SIZES);

export const isReleased = (model: Model): model is ReleasedModel => 'released' in model;

/** Sets its fit apart, under a name that no later model has. */
export function upgradeReleased(model: Model): Model {
  if (!('rule' in model)) return model;
  const { algorithm, options, features, ...released } = model;
  const upgraded = { algorithm, options, features, released };
  return upgraded;
}
