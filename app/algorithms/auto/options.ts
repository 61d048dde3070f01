import { UsageError } from '../../errors.ts';
import { seedOption, type OptionDeclarations, type ValuesOf } from '../options.ts';

export const METHODS = ['valleys', 'gaps', 'gaussian', 'compact'] as const;
export type Method = (typeof METHODS)[number];

const ANY = 'any';
export const MOST_CLUSTERS = 200;

export const autoOptions = {
  clusters: {
    type: 'text',
    flag: 'N',
    label: 'Number of clusters',
    help: 'A number, or a range such as 3..6, within which the evidence decides. With any, it may also find none.',
    default: ANY,
    suggestions: [ANY, '2..4', '3..6', '5..10', '10..20'],
    numbers: true,
    main: true,
  },
  method: {
    type: 'choice',
    label: 'Method',
    help:
      'Where the candidates come from. With best, all compete. The others are communities of neighbours (Leiden), ' +
      'groups parted by gaps (HDBSCAN), Gaussian components, and compact groups (k-means and Ward).',
    default: 'best',
    choices: ['best', ...METHODS],
  },
  scale: {
    type: 'choice',
    label: 'Scale columns',
    help: 'Where the recipe sets no scale: measure in standard deviations (standard), or in the columns’ units (none).',
    default: 'standard',
    choices: ['standard', 'none'],
  },
  seed: seedOption(1),
} as const satisfies OptionDeclarations;

export type AutoOptions = ValuesOf<typeof autoOptions>;

export interface Range {
  readonly fewest: number;
  readonly most: number;
}

/** Null for any number. People also write `3-6` and `3 to 6`. */
export function parseRange(text: string): Range | null {
  if ([ANY, ''].includes(text.trim().toLowerCase())) return null;
  const match = /^\s*(\d+)\s*(?:(?:\.\.|[-–]|to)\s*(\d+)\s*)?$/.exec(text);
  const [fewest, most] = [Number(match?.[1]), Number(match?.[2] ?? match?.[1])];
  if (fewest >= 1 && fewest <= most && most <= MOST_CLUSTERS) return { fewest, most };
  throw new UsageError(
    `must be a number from 1 to ${MOST_CLUSTERS}, a rising range such as 3..6, or ${ANY}, not "${text}".`,
  );
}
