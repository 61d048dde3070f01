/** The warning about clusters too small to mean much. It needs their sizes, which a model alone does not have. */
import type { OptionDeclarations, OptionValues } from '../algorithms/options.ts';
import type { Advice } from '../algorithms/summary.ts';
import { sum } from '../data/sum.ts';
import { counted } from '../text.ts';
import { listed } from './words.ts';

const MOST_NAMED = 6;

/** Under a tenth of the average cluster, and also under 1% of the rows or 5 rows. */
export function tinyClusters(sizes: readonly number[]): number[] {
  const rowCount = sum(sizes);
  const least = Math.min(rowCount / sizes.length / 10, Math.max(5, rowCount / 100));
  return [...sizes.keys()].filter((cluster) => sizes[cluster] < least);
}

/** Through whichever option the algorithm has for it: a count, bounds on the count, or a smallest size. */
function remedyFor(declared: OptionDeclarations, used: OptionValues, count: number, size: number): Advice['remedy'] {
  const [low, high] = ['L', 'H'].map((flag) => Object.keys(declared).find((name) => declared[name].flag === flag));
  const clusters = counted(count, 'cluster');
  if ('clusters' in declared) return { label: `Try ${clusters}`, options: { clusters: count } };
  if (low && high) {
    return {
      label: `Allow at most ${clusters}`,
      options: { [low]: Math.min(Number(used[low]), count), [high]: count },
    };
  }
  if (!('min-cluster-size' in declared)) return undefined;
  return { label: `Require ${counted(size, 'row')} in a cluster`, options: { 'min-cluster-size': size } };
}

export function tinyClusterAdvice(
  sizes: readonly number[],
  declared: OptionDeclarations,
  used: OptionValues,
): Advice[] {
  const tiny = tinyClusters(sizes);
  if (tiny.length === 0) return [];
  const largest = tiny.reduce((most, cluster) => Math.max(most, sizes[cluster]), 0);
  const which = tiny.length > MOST_NAMED ? counted(tiny.length, 'cluster') : `Clusters ${listed(tiny.map(String))}`;
  const message =
    tiny.length === 1
      ? `Cluster ${tiny[0]} is tiny, with ${counted(largest, 'row')}. It may be outliers rather than a group.`
      : `${which} are tiny, with at most ${counted(largest, 'row')} each. They may be outliers rather than groups.`;
  const wanted = sizes.length - tiny.length;
  const remedy = remedyFor(declared, used, wanted, largest + 1);
  return [{ message, remedy }];
}
