/** A dataset in a few words. */
import type { Dataset } from '../../app/api.ts';
import { formatCount } from '../ui/format.ts';

export function describeSize({ rowCount, columnCount }: Dataset): string {
  return `${formatCount(rowCount)} × ${formatCount(columnCount)}`;
}

export function describeOrigin({ name, origin }: Dataset, datasets: readonly Dataset[]): string {
  switch (origin.kind) {
    case 'file':
      return origin.fileName === name ? 'From a file' : `From ${origin.fileName}`;
    case 'sample':
      return 'Synthetic sample';
    case 'scores':
      return `PCA scores of run ${origin.runId}`;
    case 'joined':
      return `Joined from ${origin.names.join(' and ')}`;
    case 'transposed':
      return `Transposed from ${datasets.find(({ id }) => id === origin.datasetId)?.name ?? 'a deleted dataset'}`;
  }
}
