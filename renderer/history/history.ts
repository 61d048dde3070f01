/** The history's filters, page and selection. They outlast the panel, so that a look at a run loses none of them. */
import { defineStore } from 'pinia';
import { computed, reactive, ref, shallowRef, watch } from 'vue';
import type { RunQuery, RunStatus } from '../../app/api.ts';
import { useWorkbench } from '../shell/workbench.ts';

export const PAGE_SIZE = 100;

export type SortKey = NonNullable<RunQuery['sort']>;

interface Filters {
  search: string;
  datasetId: number | null;
  sweepId: number | null;
  algorithm: string | null;
  status: RunStatus | null;
  starred: boolean;
}

const NO_FILTERS: Filters = {
  search: '',
  datasetId: null,
  sweepId: null,
  algorithm: null,
  status: null,
  starred: false,
};

export const useHistory = defineStore('history', () => {
  const filters = reactive({ ...NO_FILTERS });
  const sort = ref<SortKey>('createdAt');
  const ascending = ref(false);
  const page = ref(0);
  /** The metric that has the first of the metric columns. */
  const metric = ref('silhouette');
  /** In the order that they were chosen, which is the order of a comparison. */
  const selected = shallowRef<readonly number[]>([]);

  const narrowing = computed<RunQuery>(() =>
    Object.fromEntries(Object.entries({ ...filters, search: filters.search.trim() }).filter(([, value]) => value)),
  );
  const filtered = computed(() => Object.keys(narrowing.value).length > 0);
  const query = computed<RunQuery>(() => ({ ...narrowing.value, sort: sort.value, ascending: ascending.value }));
  /** A search for runs shows each one that matches. */
  const folded = computed(() => !filters.search.trim() && !filters.sweepId && !filters.status && !filters.starred);
  watch(query, () => (page.value = 0), { flush: 'sync' });

  // A deleted dataset takes its runs with it, and some of them may be selected.
  const workbench = useWorkbench();
  watch(
    () => workbench.datasets,
    (datasets, earlier) => {
      if (datasets.length < earlier.length) selected.value = [];
      if (!datasets.some(({ id }) => id === filters.datasetId)) filters.datasetId = null;
    },
  );

  function clearFilters(): void {
    Object.assign(filters, NO_FILTERS);
  }

  /** A second click on a heading turns the order round. */
  function sortBy(key: SortKey, firstAscending: boolean): void {
    ascending.value = key === sort.value ? !ascending.value : firstAscending;
    sort.value = key;
  }

  function select(ids: readonly number[], chosen: boolean): void {
    const changed = new Set(ids);
    selected.value = chosen
      ? [...new Set([...selected.value, ...ids])]
      : selected.value.filter((id) => !changed.has(id));
  }

  return { filters, sort, ascending, page, metric, selected, filtered, folded, query, clearFilters, sortBy, select };
});
