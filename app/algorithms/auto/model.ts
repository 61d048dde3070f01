import { z } from 'zod';
import type { Model } from '../algorithm.ts';
import { spaceFits, spaceSchema } from '../embedding.ts';
import { componentsFit, componentsSchema, curvesSchema } from '../mixture/model.ts';
import { finiteFloats, floats, integers, MISMATCHED_SIZES, modelFields } from '../model-schema.ts';
import type { Search } from '../summary.ts';
import { METHODS, type AutoOptions, type Method } from './options.ts';
import { usedFeatures, type Preparation } from './preparation.ts';
import type { Rule } from './rule.ts';

/** What the fit found, for the explanation. */
export interface Findings {
  readonly method: Method;
  /** Whether its boundaries are among those that passed the tests for gaps and valleys. */
  readonly tested: boolean;
  readonly rowCount: number;
  readonly searchedRows: number;
  readonly outlierCount: number;
  /** From 0 to 1: how firmly the training rows sit in their clusters. */
  readonly firmness: number;
  readonly runnersUp: readonly { readonly method: Method; readonly clusterCount: number }[];
  readonly curves: Search['series'];
}

export interface AutoModel extends Model {
  readonly options: AutoOptions;
  readonly preparation: Preparation;
  readonly rule: Rule;
  /** By cluster: the remoteness beyond which a row is an outlier. */
  readonly fences: Float64Array;
  readonly centres: readonly Float64Array[];
  readonly sizes: readonly number[];
  readonly findings: Findings;
}

const count = z.int().nonnegative();
const method = z.enum(METHODS);

const fields = z.object({
  ...modelFields,
  preparation: z.object({ space: spaceSchema, donors: floats, axes: finiteFloats }),
  rule: z.discriminatedUnion('kind', [
    z.object({ kind: z.literal('mixture'), components: componentsSchema, clusters: integers }),
    z.object({ kind: z.literal('neighbours'), points: finiteFloats, clusters: integers }),
  ]),
  fences: floats,
  centres: z.array(floats).min(1),
  sizes: z.array(count),
  findings: z.object({
    method,
    tested: z.boolean(),
    rowCount: count,
    searchedRows: count,
    outlierCount: count,
    firmness: z.number(),
    runnersUp: z.array(z.object({ method, clusterCount: count })),
    curves: curvesSchema,
  }),
});

function ruleFits({ features, preparation: { space, donors, axes }, rule }: z.infer<typeof fields>): boolean {
  const { numeric, nominal } = usedFeatures(features, space);
  if ([donors, axes].some(({ length }) => length > 0 && length % numeric.length !== 0)) return false;
  const columns = axes.length > 0 ? axes.length / numeric.length : numeric.length;
  const labelCount = nominal.reduce((sum, index) => sum + features[index].labels.length, 0);
  const { length } = rule.clusters;
  if (rule.kind === 'neighbours') return length > 0 && rule.points.length === length * (columns + labelCount || 1);
  return rule.components.priors.length === length && componentsFit(rule.components, columns, labelCount);
}

export const autoSchema = fields.refine((model) => {
  const { features, preparation, rule, fences, centres, sizes } = model;
  return (
    spaceFits(features, preparation.space) &&
    ruleFits(model) &&
    rule.clusters.every((cluster) => cluster >= 0 && cluster < centres.length) &&
    [fences, sizes].every(({ length }) => length === centres.length) &&
    centres.every(({ length }) => length === features.length)
  );
}, MISMATCHED_SIZES);
