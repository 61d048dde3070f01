import { z } from 'zod';
import { sum } from '../../data/sum.ts';
import type { Model } from '../algorithm.ts';
import { finiteFloats, integers, MISMATCHED_SIZES, modelFields } from '../model-schema.ts';
import type { OptionDeclarations, ValuesOf } from '../options.ts';

export const pcaOptions = {
  variance: {
    type: 'number',
    flag: 'R',
    label: 'Variance to keep',
    help: 'Keep components until they cover this share of the variance.',
    default: 0.95,
    minimum: 0,
    maximum: 1,
    main: true,
  },
  components: {
    type: 'integer',
    flag: 'M',
    label: 'Most components',
    help: 'Keep no more than this many components, whatever share they cover.',
    default: -1,
    minimum: 1,
    special: { value: -1, meaning: 'no limit' },
    main: true,
  },
  'centre-only': {
    type: 'switch',
    flag: 'C',
    aliases: { D: "-D is older Weka's name for -C: the columns are centred, and not scaled." },
    label: 'Centre without scaling',
    help: 'Decompose the covariance matrix instead of the correlations. It suits columns that share a unit.',
    default: false,
    main: true,
  },
  leading: {
    type: 'integer',
    label: 'Compute only the leading',
    help: 'Compute this many components alone, and keep from among those. It is quicker on a large table, and within 0.1%.',
    default: -1,
    minimum: 1,
    special: { value: -1, meaning: 'all' },
  },
  rotate: {
    type: 'choice',
    label: 'Rotation',
    help: 'Varimax turns the kept components so that each follows a few columns strongly, which makes them easier to name.',
    default: 'none',
    choices: ['none', 'varimax'],
  },
  'short-names': {
    type: 'switch',
    label: 'Short names',
    help: 'Name the components PC1, PC2 and so on, and not by their largest loadings.',
    default: false,
  },
  'name-terms': {
    type: 'integer',
    flag: 'A',
    label: 'Columns in a name',
    help: "How many of its largest loadings a component's name shows.",
    default: 5,
    minimum: 0,
    special: { value: -1, meaning: 'all' },
  },
  'map-back': {
    type: 'switch',
    flag: 'O',
    label: 'Map back to the columns',
    help: 'Write the rows as the kept components rebuild them, which removes noise, instead of their scores.',
    default: false,
  },
  'restore-types': {
    type: 'switch',
    label: 'Map back to dates and labels',
    help: "When mapping back, write the table's own columns, with dates and labels, instead of Weka's numbers.",
    default: false,
  },
} as const satisfies OptionDeclarations;

export type PcaOptions = ValuesOf<typeof pcaOptions>;

/** The d inputs that the features become. Input i is (x − means[i]) / scales[i], where x comes from a feature. */
export interface Coding {
  readonly sources: Int32Array;
  /** The label for which x is 1 and otherwise 0, or −1 where x is the feature's value. */
  readonly labels: Int32Array;
  readonly means: Float64Array;
  readonly scales: Float64Array;
}

export interface PcaModel extends Model {
  readonly options: PcaOptions;
  readonly coding: Coding;
  readonly eigenvalues: Float64Array;
  /** Of all the inputs. Absent where every eigenvalue was computed, as it is their sum. */
  readonly totalVariance?: number;
  readonly componentCount: number;
  /** componentCount × d: a unit vector for each component. */
  readonly loadings: Float64Array;
  /** Rotated components have variances that are no eigenvalues, and `weights`, in place of the loadings, give their scores. */
  readonly rotated?: { readonly variances: Float64Array; readonly weights: Float64Array };
  /** The correlations or covariances of the first `matrixSize` inputs. */
  readonly matrix: Float64Array;
  readonly matrixSize: number;
}

export const totalVarianceOf = ({ totalVariance, eigenvalues }: PcaModel) => totalVariance ?? sum(eigenvalues);

/** Of each kept component's scores. */
export function componentVariances({ rotated, eigenvalues, componentCount }: PcaModel): Float64Array {
  return rotated?.variances ?? eigenvalues.slice(0, componentCount);
}

export const pcaSchema = z
  .object({
    ...modelFields,
    coding: z.object({ sources: integers, labels: integers, means: finiteFloats, scales: finiteFloats }),
    eigenvalues: finiteFloats,
    totalVariance: z.number().positive().optional(),
    componentCount: z.int().min(1),
    loadings: finiteFloats,
    rotated: z.object({ variances: finiteFloats, weights: finiteFloats }).optional(),
    matrix: finiteFloats,
    matrixSize: z.int().min(1),
  })
  .refine(({ features, coding: { sources, labels, means, scales }, rotated, ...model }) => {
    const inputs = sources.length;
    return (
      [labels, means, scales].every(({ length }) => length === inputs) &&
      sources.every(
        (source, input) => source in features && labels[input] < features[source].labels.length && scales[input] > 0,
      ) &&
      model.loadings.length === model.componentCount * inputs &&
      (!rotated ||
        (rotated.variances.length === model.componentCount && rotated.weights.length === model.loadings.length)) &&
      model.eigenvalues.length >= model.componentCount &&
      model.matrixSize <= inputs &&
      model.matrix.length === model.matrixSize ** 2
    );
  }, MISMATCHED_SIZES);
