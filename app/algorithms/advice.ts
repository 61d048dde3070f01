/** Warnings that several algorithms give. */
import type { Feature } from '../data/features.ts';
import type { Space } from '../data/space.ts';
import { sum } from '../data/sum.ts';
import { counted } from '../text.ts';
import { named } from '../wording.ts';
import type { Advice } from './summary.ts';

/** For a fit that used up the passes that `option` allows. */
export function unconverged(option: string, limit: number): Advice {
  const more = Math.max(100, 5 * limit);
  return {
    message: `The fit stopped at its limit of ${counted(limit, 'iteration')}, before it had converged.`,
    remedy: { label: `Allow ${counted(more, 'iteration')}`, options: { [option]: more } },
  };
}

/** For a method that puts the mean or the commonest label in each gap, and shows that nowhere else. */
export function filledCells(features: readonly Feature[]): Advice[] {
  const gappy = features.filter(({ missing }) => missing > 0);
  if (gappy.length === 0) return [];
  const cells = counted(sum(gappy.map(({ missing }) => missing)), 'missing cell');
  const columns = named(
    'column',
    gappy.map(({ name }) => name),
  );
  return [
    {
      message: `Filled ${cells} in the ${columns} with the mean or the commonest label, which draws rows to the middle.`,
    },
  ];
}

export function fewerClusters(asked: number, found: number): Advice[] {
  if (found >= asked) return [];
  const cause = 'there are too few distinct rows, or a cluster lost all of its rows';
  return [
    { message: `There ${found === 1 ? 'is' : 'are'} ${counted(found, 'cluster')} instead of ${asked}: ${cause}.` },
  ];
}

/** The same, for the columns that count in a space. */
export function filledInSpace({ features, space }: { features: readonly Feature[]; space: Space }): Advice[] {
  return filledCells(features.filter((_, index) => space.divisors[index] > 0));
}
