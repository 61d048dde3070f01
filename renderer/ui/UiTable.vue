<!-- A card with a sortable table that saves as CSV. The `cell` slot may draw a cell; `row` indexes `rows`. -->
<script setup lang="ts">
import { ArrowDown, ArrowUp, Download } from 'lucide-vue-next';
import { computed, ref } from 'vue';
import { useNotices } from '../shell/notices.ts';
import { formatCount, formatNumber, NO_VALUE } from './format.ts';
import { saveTable } from './save.ts';
import { ariaSort, compareCells, nextSort, type Sort } from './sort.ts';
import type { Cell, TableColumn } from './types.ts';
import UiButton from './UiButton.vue';
import UiCard from './UiCard.vue';

const ROWS_AT_A_TIME = 200;

const {
  title,
  subtitle = undefined,
  columns,
  rows,
  maxHeight = 420,
} = defineProps<{
  title: string;
  subtitle?: string;
  columns: readonly (string | TableColumn)[];
  rows: readonly (readonly Cell[])[];
  maxHeight?: number;
}>();

const { attempt } = useNotices();
const sort = ref<Sort | null>(null);
const limit = ref(ROWS_AT_A_TIME);

const headings = computed(() =>
  columns.map((column, index) => ({
    ...(typeof column === 'string' ? { label: column } : column),
    numeric: rows.some((row) => typeof row[index] === 'number'),
  })),
);

const order = computed(() => {
  const indices = [...rows.keys()];
  if (!sort.value) return indices;
  const { column, descending } = sort.value;
  return indices.sort((a, b) => compareCells(rows[a][column] ?? null, rows[b][column] ?? null, descending));
});

function cellText(cell: Cell, { format }: TableColumn): string {
  return typeof cell === 'number' ? (format ?? formatNumber)(cell) : (cell ?? NO_VALUE);
}

function save() {
  const header = headings.value.map(({ label }) => label);
  const sorted = order.value.map((row) => rows[row]);
  return attempt(() => saveTable(title, header, sorted));
}
</script>

<template>
  <UiCard :title :subtitle flush>
    <template #actions>
      <slot name="actions" />
      <UiButton variant="ghost" small :icon="Download" :label="`Save ${title} as CSV`" @click="save">CSV</UiButton>
    </template>
    <div class="scroller" :style="{ maxHeight: `${maxHeight}px` }">
      <table class="table" :aria-label="title">
        <thead>
          <tr>
            <th
              v-for="({ label, numeric }, column) in headings"
              :key="column"
              :class="{ numeric }"
              :aria-sort="ariaSort(sort, column)"
            >
              <button type="button" @click="sort = nextSort(sort, column)">
                <slot name="heading" :column :label>{{ label }}</slot>
                <component :is="sort.descending ? ArrowDown : ArrowUp" v-if="sort?.column === column" :size="12" />
              </button>
            </th>
          </tr>
        </thead>
        <tbody>
          <tr v-for="row in order.slice(0, limit)" :key="row">
            <td v-for="(heading, column) in headings" :key="column" :class="{ numeric: heading.numeric }">
              <slot name="cell" :row :column :value="rows[row][column]" :text="cellText(rows[row][column], heading)">
                {{ cellText(rows[row][column], heading) }}
              </slot>
            </td>
          </tr>
        </tbody>
      </table>
      <p v-if="rows.length > limit" class="more row small muted">
        {{ formatCount(limit) }} of {{ formatCount(rows.length) }} rows. The CSV file has them all.
        <UiButton small @click="limit += ROWS_AT_A_TIME">Show more</UiButton>
      </p>
    </div>
  </UiCard>
</template>

<style scoped>
.scroller {
  position: relative;
  overflow: auto;
}
/* The first column names the rows, so it stays in sight in a wide table. */
tr > :first-child {
  position: sticky;
  left: 0;
  background: var(--surface);
}
th:first-child {
  z-index: 2;
}
tr:hover > td:first-child {
  background: inherit;
}
.more {
  padding: var(--space-2) var(--space-4);
}
</style>
