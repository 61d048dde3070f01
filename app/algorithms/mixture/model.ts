import { z } from 'zod';
import type { Model } from '../algorithm.ts';
import { finiteFloats, MISMATCHED_SIZES, modelFields } from '../model-schema.ts';
import type { Search } from '../summary.ts';
import { choleskyFactor, invertLower } from './cholesky.ts';
import { covarianceSize, FAMILIES, hasMatrices, part, type Components } from './components.ts';
import type { Fit } from './em.ts';
import { layoutOf } from './layout.ts';
import type { MixtureOptions } from './options.ts';

export interface MixtureModel extends Model, Fit {
  readonly options: MixtureOptions;
  readonly rowCount: number;
  /** The rows on which BIC compared the candidates. It is below `rowCount` for a large table. */
  readonly searchedRows: number;
  readonly curves: Search['series'];
  /** Whether a component has too few rows to estimate its covariance, so that regularisation decides it. */
  readonly collapsed: boolean;
}

const positive = (values: Float64Array) => values.every((value) => value > 0);

export const componentsSchema = z.object({
  family: z.enum(FAMILIES),
  priors: finiteFloats.refine((priors) => priors.length > 0 && positive(priors), 'must hold positive numbers'),
  means: finiteFloats,
  covariances: finiteFloats,
  shares: finiteFloats.refine(positive, 'must hold positive numbers'),
});

export const curvesSchema = z.array(
  z.object({ name: z.string(), points: z.array(z.object({ k: z.int().positive(), score: z.number() })) }),
);

/** Whether the arrays suit d numeric columns and so many labels, and every covariance can be inverted. */
export function componentsFit(components: Components, d: number, labelCount: number): boolean {
  const { family, priors, means, covariances, shares } = components;
  const [k, size] = [priors.length, covarianceSize(family, d)];
  if (means.length !== k * d || covariances.length !== k * size || shares.length !== k * labelCount) return false;
  if (!hasMatrices(family)) return positive(covariances);
  return priors.every((_, component) =>
    invertLower(choleskyFactor(part(covariances, component, size), d), d).every(Number.isFinite),
  );
}

export const mixtureSchema = z
  .object({
    ...modelFields,
    components: componentsSchema,
    logLikelihood: z.number(),
    bic: z.number(),
    history: z.array(z.number()).min(1),
    converged: z.boolean(),
    rowCount: z.int().positive(),
    searchedRows: z.int().positive(),
    curves: curvesSchema,
    collapsed: z.boolean(),
  })
  .refine(({ features, components }) => {
    const { numeric, labelCount } = layoutOf(features);
    return componentsFit(components, numeric.length, labelCount);
  }, MISMATCHED_SIZES);
