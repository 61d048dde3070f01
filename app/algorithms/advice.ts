/** Warnings that several algorithms give. */
import { counted } from '../text.ts';
import type { Advice } from './summary.ts';

/** For a fit that used up the passes that `option` allows. */
export function unconverged(option: string, limit: number): Advice {
  const more = Math.max(100, 5 * limit);
  return {
    message: `The fit stopped at its limit of ${counted(limit, 'iteration')}, before it had converged.`,
    remedy: { label: `Allow ${counted(more, 'iteration')}`, options: { [option]: more } },
  };
}

export function fewerClusters(asked: number, found: number): Advice[] {
  if (found >= asked) return [];
  const cause = 'there are too few distinct rows, or a cluster lost all of its rows';
  return [
    { message: `There ${found === 1 ? 'is' : 'are'} ${counted(found, 'cluster')} instead of ${asked}: ${cause}.` },
  ];
}
