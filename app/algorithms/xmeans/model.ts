import { z } from 'zod';
import type { Space } from '../../data/space.ts';
import { UsageError } from '../../errors.ts';
import type { Model } from '../algorithm.ts';
import { distanceOption } from '../centroid/distance-spec.ts';
import { finiteFloats, MISMATCHED_SIZES, modelFields } from '../model-schema.ts';
import { seedOption, type OptionDeclarations, type ValuesOf } from '../options.ts';

export const XMEANS_DISTANCES = ['euclidean', 'manhattan', 'chebyshev'] as const;

export const xmeansOptions = {
  'min-clusters': {
    type: 'integer',
    flag: 'L',
    label: 'Fewest clusters',
    help: 'The number of clusters to start from.',
    default: 2,
    minimum: 1,
    main: true,
  },
  'max-clusters': {
    type: 'integer',
    flag: 'H',
    label: 'Most clusters',
    help: 'It never finds more than this, however many the data holds.',
    default: 4,
    minimum: 1,
    main: true,
  },
  criterion: {
    type: 'choice',
    label: 'Criterion',
    help: "weka repeats Weka's score and search, which often stop at the wrong number. bic is a sound BIC, tried over the whole range.",
    default: 'weka',
    choices: ['weka', 'bic'],
    main: true,
  },
  rounds: {
    type: 'integer',
    flag: 'I',
    label: 'Rounds of splitting',
    help: 'Each round can double the number of clusters. The bic criterion takes as many rounds as it needs.',
    default: 1,
    minimum: 0,
    main: true,
  },
  seed: seedOption(10),
  iterations: {
    type: 'integer',
    flag: 'M',
    label: 'Passes in a round',
    help: 'The most k-means passes over all rows in each round.',
    default: 1000,
    minimum: 1,
    special: { value: -1, meaning: 'no limit' },
  },
  'split-iterations': {
    type: 'integer',
    flag: 'J',
    label: 'Passes in a split',
    help: 'The most k-means passes when a cluster is tried in two.',
    default: 1000,
    minimum: 1,
    special: { value: -1, meaning: 'no limit' },
  },
  cutoff: {
    type: 'number',
    flag: 'C',
    label: 'Cut-off',
    help: 'When no split wins, split this share of the clusters anyway. For the weka criterion.',
    default: 0,
    minimum: 0,
    maximum: 1,
  },
  distance: distanceOption('D', XMEANS_DISTANCES),
  mismatch: {
    type: 'number',
    flag: 'B',
    label: 'Distance between labels',
    help: 'How far apart two different labels of a nominal column are. A scaled number spans 1.',
    default: 1,
    minimum: 0,
    maximum: 1e100,
  },
  'use-kdtree': {
    type: 'switch',
    flag: 'use-kdtree',
    label: 'Use a kd-tree',
    help: 'Find the nearest centres through a tree. It is quicker on many rows of few columns, and gives the same result.',
    default: false,
  },
  kdtree: {
    type: 'text',
    flag: 'K',
    label: 'kd-tree',
    help: "The tree's Weka spec. Its -L is the number of rows in a leaf.",
    default: 'weka.core.neighboursearch.KDTree -L 40',
  },
  'start-centres': {
    type: 'input-file',
    flag: 'N',
    label: 'Start centres',
    help: 'A table whose rows are the centres to start from, in place of random rows.',
    default: '',
  },
  'write-centres': {
    type: 'output-file',
    flag: 'O',
    label: 'Final centres',
    help: 'An ARFF file to write the final centres to.',
    default: '',
  },
  debug: {
    type: 'integer',
    flag: 'U',
    label: 'Trace',
    help: 'What to add to the report: 1 centres, 2 splits, 3 children converging, 4 split vectors, 5 the kd-tree, 6 iteration counts, 99 everything.',
    default: 0,
    minimum: 0,
    maximum: 99,
  },
  'debug-vectors': {
    type: 'input-file',
    flag: 'Y',
    label: 'Split vectors',
    help: 'A table whose rows take the place of the random directions of splits, in turn. For the weka criterion.',
    default: '',
  },
} as const satisfies OptionDeclarations;

export type XMeansOptions = ValuesOf<typeof xmeansOptions>;

/** The other parts of a Weka spec choose how Weka's tree splits, which cannot change a result. */
export function leafSizeOf(spec: string): number {
  const words = spec.trim().split(/\s+/);
  if (!/(^|\.)KDTree$/i.test(words[0]))
    throw new UsageError(`must name weka.core.neighboursearch.KDTree, not "${words[0]}".`);
  const size = words.includes('-L') ? Number(words[words.indexOf('-L') + 1]) : 40;
  if (!Number.isInteger(size) || size < 1) throw new UsageError('needs a leaf size of 1 or more after -L.');
  return size;
}

/** What either search finds. */
export interface Finding {
  readonly centres: readonly Float64Array[];
  readonly space: Space;
  /** Null where Weka's score is infinite. */
  readonly bic: number | null;
  /** The sum of the rows' distances to their centres. */
  readonly distortion: number;
  /** The score of each number of clusters that was tried. */
  readonly scores: readonly { readonly k: number; readonly score: number }[];
  readonly tally: Tally;
  /** The rounds ran out while the number of clusters was still growing. */
  readonly cutShort: boolean;
  readonly converged: boolean;
}

/** With the nearest centre of each training row. */
export interface Labelled extends Finding {
  readonly assignments: Int32Array;
}

export interface Tally {
  rounds: number;
  splitsTried: number;
  splitsMade: number;
  /** Of those made, the ones that the cut-off forced. */
  splitsForced: number;
}

export interface XMeansModel extends Model, Finding {
  readonly options: XMeansOptions;
}

export const xmeansSchema = z
  .object({
    ...modelFields,
    centres: z.array(finiteFloats).min(1),
    space: z.object({
      distance: z.enum(XMEANS_DISTANCES),
      offsets: z.array(z.number()),
      divisors: z.array(z.number().nonnegative()),
      mismatch: z.number().nonnegative(),
    }),
    bic: z.number().nullable(),
    distortion: z.number(),
    scores: z.array(z.object({ k: z.int(), score: z.number() })),
    tally: z.object({ rounds: z.int(), splitsTried: z.int(), splitsMade: z.int(), splitsForced: z.int() }),
    cutShort: z.boolean(),
    converged: z.boolean(),
  })
  .refine(
    ({ features, centres, space }) =>
      [...centres, space.offsets, space.divisors].every(({ length }) => length === features.length),
    MISMATCHED_SIZES,
  );
