import { seedOption, type OptionDeclarations, type ValuesOf } from '../options.ts';

export const mixtureOptions = {
  clusters: {
    type: 'integer',
    flag: 'N',
    label: 'Clusters',
    help: 'The number of Gaussian components.',
    default: -1,
    minimum: 1,
    maximum: 1000,
    special: { value: -1, meaning: 'choose by BIC' },
    main: true,
  },
  covariance: {
    type: 'choice',
    label: 'Covariance',
    help:
      'The shape of the clusters: tilted ellipses (full), one ellipse for all (tied), ellipses along the axes ' +
      '(diagonal) or balls (spherical). With auto, BIC chooses.',
    default: 'auto',
    choices: ['auto', 'full', 'tied', 'diagonal', 'spherical'],
    main: true,
  },
  'max-clusters': {
    type: 'integer',
    label: 'Most clusters',
    help: 'The largest number of components to try, when BIC chooses it.',
    default: 50,
    minimum: 1,
    maximum: 1000,
  },
  restarts: {
    type: 'integer',
    label: 'Starts',
    help: 'How many starts to try for each number of components and each shape. The likeliest result is kept.',
    default: 2,
    minimum: 1,
    maximum: 1000,
  },
  iterations: {
    type: 'integer',
    flag: 'I',
    label: 'Most iterations',
    help: 'EM stops after this many iterations, even if it is still improving.',
    default: 200,
    minimum: 1,
  },
  tolerance: {
    type: 'number',
    label: 'Tolerance',
    help: 'EM stops when the mean log-likelihood has no more than this left to gain.',
    default: 1e-5,
    minimum: 0,
  },
  regularisation: {
    type: 'number',
    label: 'Regularisation',
    help: "The least variance of a component in any column, as a share of that column's variance.",
    default: 1e-6,
    minimum: 1e-12,
    maximum: 1,
  },
  seed: seedOption(1),
} as const satisfies OptionDeclarations;

export type MixtureOptions = ValuesOf<typeof mixtureOptions>;
