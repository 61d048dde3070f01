import { mean } from '../data/sum.ts';
import type { Silhouettes } from '../evaluation/types.ts';
import type { SilhouetteBand } from './types.ts';

/** More bars than this would be thinner than a pixel. */
const MOST_BARS = 800;

/** The silhouettes of each cluster that has any, ready to draw. */
export function silhouetteBands({ rows, values }: Silhouettes, assignments: Int32Array, clusterCount: number) {
  const groups = Array.from({ length: clusterCount }, (): number[] => []);
  rows.forEach((row, index) => {
    if (assignments[row] >= 0 && Number.isFinite(values[index])) groups[assignments[row]].push(values[index]);
  });
  return groups.flatMap((group, cluster): SilhouetteBand | [] => {
    if (group.length === 0) return [];
    group.sort((first, second) => second - first);
    const bars = Math.min(group.length, Math.max(2, Math.round((MOST_BARS * group.length) / rows.length)));
    const step = (group.length - 1) / Math.max(1, bars - 1);
    return {
      cluster,
      count: group.length,
      mean: mean(group),
      values: Array.from({ length: bars }, (_, bar) => group[Math.round(bar * step)]),
    };
  });
}
