<!-- Draws only the cells in sight. The arrow keys move a cursor, Enter sorts by its column, Space selects
its row, and Ctrl+C copies its cell. -->
<script setup lang="ts">
import { ArrowDown, ArrowUp, LoaderCircle, Square, SquareCheck } from 'lucide-vue-next';
import { computed, shallowRef, useId, watch } from 'vue';
import type { TableColumns } from '../../app/api.ts';
import { bridge } from '../bridge/index.ts';
import { useNotices } from '../shell/notices.ts';
import { formatCount, formatNumber, UiButton, UiState, UiSwatch } from '../ui/index.ts';
import { ariaSort, nextSort, type Sort } from '../ui/sort.ts';
import { useAxis } from './axis.ts';
import type { LeadingColumn } from './columns.ts';
import { placeAfterKey, type Place } from './grid-keys.ts';
import { usePicking } from './picking.ts';
import { useRowWindow } from './row-window.ts';
import VirtualScroller from './VirtualScroller.vue';

const ROW_HEIGHT = 28;
const HEADING_HEIGHT = 32;
const HEADING_ROW = -1;
const [NARROWEST, WIDEST] = [124, 220];
const LONGEST_NUMBER = 13;

const picked = defineModel<ReadonlySet<number>>('picked');
const {
  datasetId,
  columns,
  rows = undefined,
  leading,
  goTo = undefined,
  kept = undefined,
} = defineProps<{
  datasetId: number;
  columns: TableColumns;
  rows?: Int32Array;
  leading: readonly LeadingColumn[];
  goTo?: number;
  kept?: Uint8Array;
}>();

const { attempt } = useNotices();
const id = useId();
const size = shallowRef({ width: 0, height: 0 });
const sort = shallowRef<Sort | null>(null);
const cursor = shallowRef<Place>({ row: HEADING_ROW, column: 0 });

const rowCount = computed(() => rows?.length ?? columns.rowCount);
const columnCount = computed(() => leading.length + columns.names.length);
const gutter = computed(() => Math.max(52, 24 + 8 * formatCount(columns.rowCount).length) + (picked.value ? 18 : 0));
const room = computed(() => size.value.width - gutter.value);
/** Every column is as wide: enough for the average name, or more where there is room. */
const width = computed(() => {
  const letters = columns.names.reduce((sum, name) => sum + name.length, 0) / columns.names.length;
  return Math.floor(Math.min(WIDEST, Math.max(NARROWEST, 36 + 8 * letters, room.value / columnCount.value)));
});

const down = useAxis({ count: rowCount, itemSize: ROW_HEIGHT, viewport: () => size.value.height - HEADING_HEIGHT });
const across = useAxis({ count: columnCount, itemSize: width, viewport: room });

const listing = computed(() => ({ datasetId, rows, sort: sort.value }));
const { rowAt, rowsAt, cellAt, error, refresh, stale } = useRowWindow(
  () => listing.value,
  () => [down.first.value, down.end.value, rowCount.value],
  () => [across.first.value - leading.length, across.end.value - leading.length, columns.names.length],
);

const togglePick = usePicking(picked, () => listing.value, rowsAt);

/** `column` counts the leading columns, and `own` does not. */
const headings = computed(() =>
  across.visible.value.map((column) => {
    const own = column - leading.length;
    return { column, own, name: columns.names[own] ?? leading[column].name, numeric: columns.types[own] === 'numeric' };
  }),
);

function describe(position: number, column: number): { text: string; full: string; missing?: true; colour?: string } {
  const row = rowAt(position);
  if (row === undefined) return { text: '', full: '' };
  const extra = leading.at(column);
  const cell = extra ? extra.text(row) : cellAt(position, column - leading.length);
  if (cell === null) return { text: 'missing', full: '', missing: true };
  const full = String(cell ?? '');
  const shortened = typeof cell === 'number' && full.length > LONGEST_NUMBER;
  return { text: shortened ? formatNumber(cell, 8) : full, full, colour: extra?.colour?.(row) };
}

const lines = computed(() =>
  down.visible.value.map((position) => {
    const row = rowAt(position);
    const cells = headings.value.map((heading) => ({ ...heading, ...describe(position, heading.column) }));
    const marks = { selected: picked.value?.has(row ?? -1), 'left-out': kept?.[row ?? -1] === 0 };
    return { position, number: row === undefined ? '' : formatCount(row + 1), cells, marks };
  }),
);

const cursorId = (row: number, column: number) =>
  cursor.value.row === row && cursor.value.column === column ? id : undefined;

const cursorInSight = computed(() => {
  const { row, column } = cursor.value;
  return across.visible.value.includes(column) && (row === HEADING_ROW || down.visible.value.includes(row));
});

// Until it has been measured, the grid has no room to reveal a column in.
watch([() => goTo, () => size.value.width > 0], () => {
  if (goTo === undefined) return;
  cursor.value = { row: HEADING_ROW, column: leading.length + goTo };
  across.reveal(cursor.value.column);
});

function sortBy(column: number) {
  if (column < leading.length) return;
  sort.value = nextSort(sort.value, column - leading.length);
  cursor.value = { row: HEADING_ROW, column };
  down.moveTo(0);
}

function onKey(event: KeyboardEvent) {
  if (event.key === 'Enter') return sortBy(cursor.value.column);
  if (event.key === ' ' && picked.value && cursor.value.row !== HEADING_ROW) {
    event.preventDefault();
    return togglePick(cursor.value.row, event.shiftKey);
  }
  if (event.code === 'KeyC' && (event.ctrlKey || event.metaKey)) return copyCell();
  const next = placeAfterKey(event, cursor.value, {
    first: { row: HEADING_ROW, column: 0 },
    last: { row: rowCount.value - 1, column: columnCount.value - 1 },
    pageRows: down.visible.value.length - 1,
  });
  if (!next) return;
  event.preventDefault();
  if (next.row !== cursor.value.row) down.reveal(next.row);
  across.reveal(next.column);
  cursor.value = next;
}

function copyCell() {
  const { row, column } = cursor.value;
  if (row !== HEADING_ROW) void attempt(() => bridge.copyText(describe(row, column).full));
}
</script>

<template>
  <UiState v-if="error" kind="failed" title="Could not load the rows" :message="error">
    <UiButton @click="refresh">Try again</UiButton>
  </UiState>
  <VirtualScroller v-else v-model:size="size" :down :across>
    <div
      class="grid"
      role="grid"
      tabindex="0"
      aria-label="Rows"
      aria-readonly="true"
      :aria-multiselectable="picked && true"
      :aria-rowcount="rowCount + 1"
      :aria-colcount="columnCount + 1"
      :aria-busy="stale"
      :aria-activedescendant="cursorInSight ? id : undefined"
      :style="{ '--gutter': `${gutter}px`, '--width': `${width}px`, '--shift': `${-across.overhang.value}px` }"
      @keydown="onKey"
    >
      <div class="line headings" role="row" aria-rowindex="1" :style="{ height: `${HEADING_HEIGHT}px` }">
        <div class="gutter" role="columnheader" aria-colindex="1">Row</div>
        <div
          v-for="{ column, own, name, numeric } in headings"
          :id="cursorId(HEADING_ROW, column)"
          :key="column"
          :class="['cell', { numeric, sortable: own >= 0, sought: own === goTo }]"
          role="columnheader"
          :aria-colindex="column + 2"
          :aria-sort="ariaSort(sort, own)"
          :title="name"
          @click="sortBy(column)"
        >
          <span class="truncate">{{ name }}</span>
          <LoaderCircle v-if="sort?.column === own && stale" class="spin" :size="12" />
          <component :is="sort.descending ? ArrowDown : ArrowUp" v-else-if="sort?.column === own" :size="12" />
        </div>
      </div>
      <div role="rowgroup" :style="{ transform: `translateY(${-down.overhang.value}px)` }">
        <div
          v-for="{ position, number, cells, marks } in lines"
          :key="position"
          :class="['line', marks]"
          :aria-selected="marks.selected"
          role="row"
          :aria-rowindex="position + 2"
          :style="{ height: `${ROW_HEIGHT}px` }"
        >
          <div
            :class="['gutter', { picks: picked }]"
            role="rowheader"
            aria-colindex="1"
            :title="marks['left-out'] ? 'New runs leave this row out' : undefined"
            @click="picked && togglePick(position, $event.shiftKey)"
          >
            <component :is="marks.selected ? SquareCheck : Square" v-if="picked" :size="14" aria-hidden="true" />{{
              number
            }}
          </div>
          <div
            v-for="{ column, numeric, text, full, missing, colour } in cells"
            :id="cursorId(position, column)"
            :key="column"
            :class="['cell', { numeric, missing }]"
            role="gridcell"
            :aria-colindex="column + 2"
            :title="full"
            @click="cursor = { row: position, column }"
          >
            <UiSwatch v-if="colour" :colour class="swatch" />
            <span class="truncate">{{ text }}</span>
          </div>
        </div>
      </div>
    </div>
  </VirtualScroller>
</template>

<style scoped>
.grid {
  height: 100%;
  outline: none;
}
.line {
  display: flex;
  border-bottom: 1px solid var(--border);
  background: var(--surface);
}
.line:not(.headings):hover {
  background: var(--surface-sunken);
}
.headings {
  position: relative;
  z-index: 2;
  border-color: var(--border-strong);
  font-size: var(--text-sm);
  font-weight: 600;
}
.gutter,
.cell {
  display: flex;
  flex: none;
  align-items: center;
  gap: var(--space-1);
  padding: 0 var(--space-3);
}
.gutter {
  z-index: 1;
  justify-content: flex-end;
  width: var(--gutter);
  font-variant-numeric: tabular-nums;
  border-right: 1px solid var(--border);
  background: var(--surface-sunken);
  color: var(--text-muted);
  font-size: var(--text-sm);
}
.picks {
  justify-content: space-between;
  padding-left: var(--space-2);
  cursor: pointer;
  user-select: none;
}
.line.selected,
.line.selected:hover,
.selected > .gutter {
  background: var(--primary-soft);
}
.left-out {
  color: var(--text-muted);
}
.left-out span {
  text-decoration: line-through;
}
.cell {
  width: var(--width);
  border-right: 1px solid var(--surface-hover);
}
.gutter + .cell {
  margin-left: var(--shift);
}
.swatch {
  flex: none;
}
.numeric {
  justify-content: flex-end;
}
.missing {
  color: var(--text-muted);
  font-size: var(--text-sm);
  font-style: italic;
}
.sought {
  background: var(--primary-soft);
}
.sortable {
  cursor: pointer;
  user-select: none;
}
.sortable:hover,
.cell[aria-sort] {
  color: var(--primary-text);
}
.grid:focus .cell[id] {
  outline: 2px solid var(--focus);
  outline-offset: -2px;
}
</style>
