import type { ClusterLabel } from '../../app/api.ts';
import { clusterName } from './format.ts';
import { clusterColour } from './palette.ts';

/** How a run's clusters are shown. −1 is noise. */
export interface Clusters {
  name(cluster: number): string;
  /** For where there is little room: a cluster without a name has only its number. */
  short(cluster: number): string;
  colour(cluster: number): string;
}

/** Takes a result, or anything else that may have its `labels`. */
export function clustersOf(source?: {
  readonly kind?: string | null;
  readonly labels?: readonly ClusterLabel[];
}): Clusters {
  const labels = source?.labels ?? [];
  return {
    name: (cluster) => labels[cluster]?.name ?? clusterName(cluster),
    short: (cluster) => labels[cluster]?.name ?? (cluster < 0 ? clusterName(cluster) : String(cluster)),
    colour: (cluster) => clusterColour(labels[cluster]?.colour ?? cluster),
  };
}
