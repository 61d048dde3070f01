/** The cells around the part of a table that is in sight. */
import { computed, ref, shallowRef, watch } from 'vue';
import { bridge } from '../bridge/index.ts';
import { messageOf } from '../ui/format.ts';
import type { Sort } from '../ui/sort.ts';
import type { Cell } from '../ui/types.ts';
import { indicesBetween } from './axis.ts';

/** Which rows a table lists, and in what order. */
export interface Listing {
  readonly datasetId: number;
  readonly rows?: Int32Array;
  readonly sort: Sort | null;
}

/** From `first` up to but not including `end`, of `count`. */
type Stretch = readonly [first: number, end: number, count: number];

interface RowWindow {
  readonly listing: Listing;
  readonly firstPosition: number;
  readonly firstColumn: number;
  readonly rows: Int32Array;
  readonly cells: readonly Cell[][];
}

const ROW_BLOCK = 40;
const COLUMN_BLOCK = 6;

/** Whole blocks, and one more on each side, so that ordinary scrolling finds its cells waiting. */
function widen([first, end, count]: Stretch, block: number): [number, number] {
  return [Math.max(0, (Math.floor(first / block) - 1) * block), Math.min(count, (Math.ceil(end / block) + 1) * block)];
}

const sortedSelections = new WeakMap<Listing, Int32Array>();

async function rowsBetween(listing: Listing, start: number, end: number): Promise<Int32Array> {
  const { datasetId, rows, sort } = listing;
  if (!sort) return rows ? rows.slice(start, end) : Int32Array.from(indicesBetween(start, end));
  if (!rows) return bridge.call('tables.order', { datasetId, ...sort, start, count: end - start });
  const sorted =
    sortedSelections.get(listing) ??
    (await bridge.call('tables.order', { datasetId, ...sort, rows: rows.slice(), start: 0, count: rows.length }));
  sortedSelections.set(listing, sorted);
  return sorted.slice(start, end);
}

async function loadWindow(listing: Listing, bounds: readonly number[]): Promise<RowWindow> {
  const [firstPosition, endPosition, firstColumn, endColumn] = bounds;
  const rows = await rowsBetween(listing, firstPosition, endPosition);
  const columns = indicesBetween(firstColumn, endColumn);
  const cells = await bridge.call('tables.cells', {
    datasetId: listing.datasetId,
    rows: new Int32Array(rows),
    columns,
  });
  return { listing, firstPosition, firstColumn, rows, cells };
}

export function useRowWindow(listing: () => Listing, positions: () => Stretch, columns: () => Stretch) {
  const loaded = shallowRef<RowWindow>();
  const error = ref<string>();
  const bounds = computed(() => [...widen(positions(), ROW_BLOCK), ...widen(columns(), COLUMN_BLOCK)]);
  let busy = false;
  let outdated = false;

  /** One request at a time: a dragged scrollbar passes far more windows than are worth asking for. */
  async function refresh(): Promise<void> {
    outdated = true;
    if (busy) return;
    busy = true;
    while (outdated) {
      outdated = false;
      try {
        loaded.value = await loadWindow(listing(), bounds.value);
        error.value = undefined;
      } catch (thrown) {
        error.value = messageOf(thrown);
      }
    }
    busy = false;
  }
  watch([listing, () => bounds.value.join()], refresh, { immediate: true });

  /** Both give undefined for what has yet to arrive. */
  const rowAt = (position: number): number | undefined => loaded.value?.rows[position - loaded.value.firstPosition];
  const cellAt = (position: number, column: number): Cell | undefined =>
    loaded.value?.cells[column - loaded.value.firstColumn]?.[position - loaded.value.firstPosition];

  /** The rows at the positions from `start` up to `end`, in sight or not. */
  const rowsAt = (start: number, end: number) => rowsBetween(listing(), start, end);

  return { rowAt, rowsAt, cellAt, error, refresh, stale: computed(() => loaded.value?.listing !== listing()) };
}
