/** What the next run on a dataset would fit, for the views that show it. */
import { computed } from 'vue';
import type { Dataset, PreparationSubject } from '../../app/api.ts';
import { bridge } from '../bridge/index.ts';
import { formatCount, useRequest } from '../ui/index.ts';
import { usePreparation } from './preparation.ts';
import { useReview } from './review.ts';

export function useNextRun(dataset: () => Dataset, algorithm: () => string) {
  const preparation = usePreparation();
  const datasetId = computed(() => dataset().id);
  const subject = computed((): PreparationSubject => ({
    datasetId: datasetId.value,
    algorithm: algorithm(),
    roles: dataset().roles,
    rows: preparation.rows,
  }));
  const { data: review, error } = useReview(
    () => subject.value,
    () => preparation.recipe,
  );
  const columns = useRequest(() => bridge.call('tables.columns', { datasetId: datasetId.value }));

  const share = (count: number | undefined, total: number) =>
    count === undefined
      ? ''
      : count === total
        ? `all ${formatCount(total)}`
        : `${formatCount(count)} of ${formatCount(total)}`;
  const counts = computed(() => ({
    columns: share(review.value?.columnCount, dataset().columnCount),
    rows: share(review.value?.rowCount, dataset().rowCount),
  }));
  return { subject, review, error, columns, counts };
}
