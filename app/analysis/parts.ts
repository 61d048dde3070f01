/** What a result has. A view, an export or a field is offered where its part is there, whatever the algorithm. */
import { hasLoadings } from '../algorithms/summary.ts';
import type { Outcome } from './types.ts';

export type Part = 'clusters' | 'coordinates' | 'loadings' | 'tree' | 'levels';

export function partsOf({ kind, summary }: Outcome): Part[] {
  const present: Record<Part, boolean> = {
    clusters: kind === 'clusterer',
    coordinates: kind === 'projection',
    loadings: hasLoadings(summary),
    tree: kind === 'clusterer' && summary.merges !== undefined,
    levels: kind === 'clusterer' && (summary.levels?.length ?? 0) > 1,
  };
  return (Object.keys(present) as Part[]).filter((part) => present[part]);
}
