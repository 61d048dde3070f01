/** Selecting rows of a table by their numbers. */
import { watch, type Ref } from 'vue';
import { useNotices } from '../shell/notices.ts';

/** `picked` holds rows of the dataset, and is undefined where none can be selected. Positions start anew with `listing`. */
export function usePicking(
  picked: Ref<ReadonlySet<number> | undefined>,
  listing: () => unknown,
  rowsAt: (start: number, end: number) => Promise<Int32Array>,
) {
  const { attempt } = useNotices();
  let anchor: number | undefined;
  watch(listing, () => (anchor = undefined));

  /** With `stretch`, the rows from the last one that was toggled go the same way. */
  return async function toggle(position: number, stretch: boolean): Promise<void> {
    const from = stretch ? (anchor ?? position) : position;
    anchor = position;
    const first = Math.min(from, position);
    const rows = await attempt(() => rowsAt(first, Math.max(from, position) + 1));
    if (!rows || !picked.value) return;
    const next = new Set(picked.value);
    const adding = !next.has(rows[position - first]);
    for (const row of rows) next[adding ? 'add' : 'delete'](row);
    picked.value = next;
  };
}
