import { z } from 'zod';
import type { Model } from '../algorithm.ts';
import { distanceOption } from '../centroid/distance-spec.ts';
import { finiteFloats, floats, labelTotal, MISMATCHED_SIZES, modelFields } from '../model-schema.ts';
import { seedOption, type OptionDeclarations, type ValuesOf } from '../options.ts';

export const KMEANS_DISTANCES = ['euclidean', 'manhattan'] as const;

export const kmeansOptions = {
  clusters: {
    type: 'integer',
    flag: 'N',
    label: 'Clusters',
    help: 'How many clusters to make.',
    default: 2,
    minimum: 1,
    main: true,
  },
  seed: { ...seedOption(10), main: true },
  init: {
    type: 'choice',
    label: 'Start',
    help: 'Start from random rows, as Weka does, or from rows that kmeans++ spreads out, which tends to end better.',
    default: 'random',
    choices: ['random', 'kmeans++'],
  },
  restarts: {
    type: 'integer',
    label: 'Restarts',
    help: 'Start this many times, and keep the result with the lowest error.',
    default: 1,
    minimum: 1,
  },
  iterations: {
    type: 'integer',
    flag: 'I',
    label: 'Most iterations',
    help: 'Stop after this many passes, even if rows are still changing cluster.',
    default: 500,
    minimum: 1,
  },
  distance: distanceOption('A', KMEANS_DISTANCES),
  'keep-missing': {
    type: 'switch',
    flag: 'M',
    label: 'Keep missing values',
    help: 'Count a missing value as being as far away as it could be, instead of replacing it by the mean or mode.',
    default: false,
  },
  'show-deviations': {
    type: 'switch',
    flag: 'V',
    label: 'Show deviations',
    help: 'Add standard deviations and label counts to the report.',
    default: false,
  },
  'keep-order': {
    type: 'switch',
    flag: 'O',
    label: 'Keep row order',
    help: "Add the rows up in the file's order, which can change the last digits. Results are always listed in that order.",
    default: false,
  },
} as const satisfies OptionDeclarations;

export type KMeansOptions = ValuesOf<typeof kmeansOptions>;

/** A column of the report. */
export interface Group {
  readonly size: number;
  readonly centre: Float64Array;
  /** Kept only for `show-deviations`. */
  readonly spread?: {
    readonly deviations: Float64Array;
    readonly labels: Float64Array;
  };
}

export interface KMeansModel extends Model {
  readonly options: KMeansOptions;
  readonly clusters: readonly Group[];
  readonly overall: Group;
  readonly squaredError: number;
  /** How many rows changed cluster in each pass. */
  readonly changes: readonly number[];
}

const group = z.object({
  size: z.number(),
  centre: floats,
  spread: z.object({ deviations: finiteFloats, labels: finiteFloats }).optional(),
});

export const kmeansSchema = z
  .object({
    ...modelFields,
    clusters: z.array(group).min(1),
    overall: group,
    squaredError: z.number(),
    changes: z.array(z.number()),
  })
  .refine(({ features, options, clusters, overall }) => {
    const fits = (values: Float64Array) => values.length === features.length;
    const usable = (value: number) => Number.isFinite(value) || (Number.isNaN(value) && options['keep-missing']);
    return [overall, ...clusters].every(
      ({ centre, spread }) =>
        fits(centre) &&
        centre.every(usable) &&
        (!spread || (fits(spread.deviations) && spread.labels.length === labelTotal(features))),
    );
  }, MISMATCHED_SIZES);
