import { z } from 'zod';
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
  readonly componentCount: number;
  /** componentCount × d */
  readonly loadings: Float64Array;
  /** The correlations or covariances of the first `matrixSize` inputs. */
  readonly matrix: Float64Array;
  readonly matrixSize: number;
}

export const pcaSchema = z
  .object({
    ...modelFields,
    coding: z.object({ sources: integers, labels: integers, means: finiteFloats, scales: finiteFloats }),
    eigenvalues: finiteFloats,
    componentCount: z.int().min(1),
    loadings: finiteFloats,
    matrix: finiteFloats,
    matrixSize: z.int().min(1),
  })
  .refine(({ features, coding: { sources, labels, means, scales }, ...model }) => {
    const inputs = sources.length;
    return (
      [labels, means, scales].every(({ length }) => length === inputs) &&
      sources.every(
        (source, input) => source in features && labels[input] < features[source].labels.length && scales[input] > 0,
      ) &&
      model.loadings.length === model.componentCount * inputs &&
      model.eigenvalues.length >= model.componentCount &&
      model.matrixSize <= inputs &&
      model.matrix.length === model.matrixSize ** 2
    );
  }, MISMATCHED_SIZES);
