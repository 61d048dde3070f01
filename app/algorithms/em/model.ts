import { z } from 'zod';
import { UsageError } from '../../errors.ts';
import type { Model } from '../algorithm.ts';
import { finiteFloats, labelTotal, MISMATCHED_SIZES, modelFields } from '../model-schema.ts';
import { seedOption, type OptionDeclarations, type ValuesOf } from '../options.ts';

export const emOptions = {
  clusters: {
    type: 'integer',
    flag: 'N',
    label: 'Clusters',
    help: 'How many clusters to fit. With -1, clusters are added while the cross-validated likelihood rises.',
    default: -1,
    minimum: 1,
    special: { value: -1, meaning: 'choose by cross-validation' },
    main: true,
  },
  seed: { ...seedOption(100), main: true },
  iterations: {
    type: 'integer',
    flag: 'I',
    label: 'Most iterations',
    help: 'Stop after this many steps, even if the likelihood is still rising.',
    default: 100,
    minimum: 1,
  },
  'min-deviation': {
    type: 'number',
    flag: 'M',
    label: 'Smallest deviation',
    help: "A cluster whose standard deviation in a column is this or less takes the column's overall one instead.",
    default: 1e-6,
    minimum: 0,
  },
  'min-deviations': {
    type: 'text',
    label: 'Smallest deviation by column',
    help: 'The smallest deviation of single columns, as width=0.1,height=2, or of all of them in order, as 0.1,2.',
    default: '',
  },
  verbose: {
    type: 'switch',
    flag: 'V',
    label: 'Verbose',
    help: "Add the folds' scores, each step's likelihood and the first rows' memberships to the report.",
    default: false,
  },
  'old-report': {
    type: 'switch',
    flag: 'O',
    label: 'One block per cluster',
    help: 'Lay the report out the older way, which is easier to read when there are many clusters.',
    default: false,
  },
} as const satisfies OptionDeclarations;

export type EmOptions = ValuesOf<typeof emOptions>;

export interface Component {
  readonly prior: number;
  /** For each column. Nominal ones hold 0 and 1. */
  readonly means: Float64Array;
  readonly deviations: Float64Array;
  /** Each label's weight plus one, nominal column after nominal column. */
  readonly counts: Float64Array;
}

export interface EmModel extends Model {
  readonly options: EmOptions;
  readonly components: readonly Component[];
  /** The mean over the training rows, each counted once. */
  readonly logLikelihood: number;
  /** The weighted mean log-likelihood at each E step. */
  readonly history: readonly number[];
  readonly converged: boolean;
  /** The cross-validated log-likelihood of k = 1, 2, …, where k was chosen. */
  readonly search: readonly number[];
}

const positiveFloats = finiteFloats.refine((values) => values.every((value) => value > 0), 'must be positive');

export const emSchema = z
  .object({
    ...modelFields,
    components: z
      .array(
        z.object({
          prior: z.number().min(0).max(1),
          means: finiteFloats,
          deviations: positiveFloats,
          counts: positiveFloats,
        }),
      )
      .min(1),
    logLikelihood: z.number(),
    history: z.array(z.number()),
    converged: z.boolean(),
    search: z.array(z.number()),
  })
  .refine(
    ({ features, components }) =>
      components.every(
        ({ means, deviations, counts }) =>
          means.length === features.length &&
          deviations.length === features.length &&
          counts.length === labelTotal(features),
      ),
    MISMATCHED_SIZES,
  );

/** The entries of `min-deviations`. A name is null in a plain list. */
export function parseFloors(text: string): { name: string | null; floor: number }[] {
  if (text.trim() === '') return [];
  const entries = text.split(',').map((entry) => {
    const split = entry.lastIndexOf('=');
    const floor = Number(entry.slice(split + 1).trim() || NaN);
    if (!(floor >= 0 && floor < Infinity))
      throw new UsageError(`must hold numbers of 0 or more, not "${entry.trim()}".`);
    return { name: split < 0 ? null : entry.slice(0, split).trim(), floor };
  });
  if (new Set(entries.map(({ name }) => name === null)).size > 1)
    throw new UsageError('must name every column, or none.');
  return entries;
}

/** With a floor of 0, a constant column would have an infinite density. */
const LEAST_DEVIATION = 1e-100;

/** The smallest standard deviation of each column. */
export function deviationFloors(options: EmOptions, names: readonly string[]): Float64Array {
  const floors = new Float64Array(names.length).fill(options['min-deviation']);
  const entries = parseFloors(options['min-deviations']);
  if (entries[0]?.name === null && entries.length !== names.length) {
    throw new UsageError(
      `--min-deviations lists ${entries.length} numbers for ${names.length} columns. Give one for each, or use NAME=NUMBER.`,
    );
  }
  entries.forEach(({ name, floor }, index) => {
    const column = name === null ? index : names.indexOf(name);
    if (column < 0) throw new UsageError(`--min-deviations names "${name}", which is not a column of this fit.`);
    floors[column] = floor;
  });
  return floors.map((floor) => Math.max(floor, LEAST_DEVIATION));
}
