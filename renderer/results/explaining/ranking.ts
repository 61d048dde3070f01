import { ref, watch } from 'vue';

export const PAGE_LENGTH = 10;

/** The search and the page of a ranking. A new search, or a change in what `ranked` reads, goes back to the top. */
export function usePaging(ranked: () => unknown[]) {
  const search = ref('');
  const offset = ref(0);
  watch(
    () => JSON.stringify([search.value, ...ranked()]),
    () => (offset.value = 0),
    { flush: 'sync' },
  );
  return { search, offset, query: () => ({ search: search.value, offset: offset.value, limit: PAGE_LENGTH }) };
}
