<!-- The adjusted Rand index of each two clusterings. A click on a cell makes them the pair to look at. -->
<script setup lang="ts">
import { Download } from 'lucide-vue-next';
import { computed } from 'vue';
import type { Comparison } from '../../app/api.ts';
import { useWorkbench } from '../shell/workbench.ts';
import {
  colourAt,
  NO_VALUE,
  saveTable,
  sequentialScale,
  textColourOn,
  UiButton,
  UiCard,
  useTheme,
} from '../ui/index.ts';
import { runName, runTitle, type Pair } from './comparison.ts';
import { agreementTable } from './export.ts';

const pair = defineModel<Pair | undefined>({ required: true });
const { comparison } = defineProps<{ comparison: Comparison }>();

const { attempt } = useWorkbench();
const { colours } = useTheme();
const table = computed(() => agreementTable(comparison));
const runs = computed(() => comparison.runs.filter(({ kind }) => kind === 'clusterer'));

/** Only the same clusters may read as 1. */
function figure(index: number): string {
  return (index < 1 ? Math.min(index, 0.99) : index)
    .toFixed(2)
    .replace(/^-(0\.00)/, '$1')
    .replace('-', '−');
}

const cells = computed(() =>
  table.value.rows.map(([, ...indices], row) =>
    indices.map((index, column) => {
      if (typeof index !== 'number') return { text: NO_VALUE, title: 'No rows in common' };
      if (row === column) return { text: figure(index) };
      const background = colourAt(sequentialScale(colours.value.dark), index);
      return { text: figure(index), style: { background, color: textColourOn(background) } };
    }),
  ),
);

const save = () => attempt(() => saveTable(table.value.title, table.value.columns.map(String), table.value.rows));
</script>

<template>
  <UiCard :title="table.title" :subtitle="table.subtitle">
    <template #actions>
      <UiButton variant="ghost" small :icon="Download" label="Save the agreement as CSV" @click="save" />
    </template>
    <div class="scroller" tabindex="0" role="group" aria-label="Adjusted Rand">
      <table :class="{ many: runs.length > 8 }" aria-label="Adjusted Rand">
        <thead>
          <tr>
            <td />
            <th v-for="(run, column) in runs" :key="column" scope="col" :title="runTitle(run)">
              {{ runs.length > 5 ? run.id : runName(run) }}
            </th>
          </tr>
        </thead>
        <tbody>
          <tr v-for="(from, row) in runs" :key="row">
            <th scope="row" :title="runTitle(from)">{{ runName(from) }}</th>
            <td
              v-for="({ text, style, title }, column) in cells[row]"
              :key="column"
              :class="{ pickable: style, picked: style && from === pair?.from && runs[column] === pair.to }"
              :style
              :title
              @click="style && (pair = { from, to: runs[column] })"
            >
              {{ text }}
            </td>
          </tr>
        </tbody>
      </table>
    </div>
  </UiCard>
</template>

<style scoped>
.scroller {
  max-height: 640px;
  overflow: auto;
}
table {
  width: 100%;
  border-spacing: 3px;
  font-variant-numeric: tabular-nums;
  text-align: center;
}
th {
  color: var(--text-muted);
  font-size: var(--text-sm);
  font-weight: 500;
  white-space: nowrap;
}
tbody th {
  width: 1px;
  padding-right: var(--space-2);
  text-align: right;
}
tbody td {
  min-width: 38px;
  height: 36px;
  border-radius: var(--radius-sm);
  color: var(--text-muted);
}
.many tbody td {
  min-width: 32px;
  height: 24px;
  font-size: var(--text-xs);
}
.pickable {
  cursor: pointer;
}
.pickable:hover,
.picked {
  box-shadow:
    0 0 0 1px var(--surface),
    0 0 0 3px var(--text);
}
</style>
