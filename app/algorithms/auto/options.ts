import { seedOption, type OptionDeclarations, type ValuesOf } from '../options.ts';

export const METHODS = ['valleys', 'gaps', 'gaussian', 'compact'] as const;
export type Method = (typeof METHODS)[number];

export const autoOptions = {
  method: {
    type: 'choice',
    label: 'Method',
    help:
      'Which candidate to return. With best, the evidence decides. The others are groups parted by gaps or by ' +
      'valleys in the density, groups parted by gaps alone, Gaussian components, and compact groups.',
    default: 'best',
    choices: ['best', ...METHODS],
  },
  seed: seedOption(1),
} as const satisfies OptionDeclarations;

export type AutoOptions = ValuesOf<typeof autoOptions>;
