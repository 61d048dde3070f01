<!-- The rows that were selected on the plot or in the list of clusters. It clings to the window's lower edge. -->
<script setup lang="ts">
import { ChevronDown, ChevronUp, Download, EyeOff, ScanSearch, Table } from 'lucide-vue-next';
import { computed, onMounted, ref, useTemplateRef } from 'vue';
import type { Result } from '../../../app/api.ts';
import { bridge } from '../../bridge/index.ts';
import type { LeadingColumn } from '../../data/columns.ts';
import RowTable from '../../data/RowTable.vue';
import { showsFittedRows, useRerun } from '../../preparation/rerun.ts';
import { useWorkbench } from '../../shell/workbench.ts';
import { clustersOf, plural, UiButton, UiCard, UiMenu, useRequest } from '../../ui/index.ts';
import { useRunActions } from '../actions.ts';
import type { Selection } from './plot.ts';

/** A heading and a row of the table, and the most rows that show at once. */
const [HEADING_HEIGHT, ROW_HEIGHT, ROWS_IN_SIGHT] = [46, 28, 3];

const {
  runId,
  datasetId,
  selection,
  result = undefined,
} = defineProps<{ runId: number; datasetId: number; selection: Selection; result?: Result }>();
const named = computed(() => clustersOf(result));
const workbench = useWorkbench();
const { rowExports } = useRunActions(runId);
const rerun = useRerun();
const { data: run } = useRequest(() => bridge.call('runs.get', { id: runId }));
const tall = ref(false);
const height = computed(
  () => HEADING_HEIGHT + ROW_HEIGHT * Math.min(selection.rows.length, tall.value ? 12 : ROWS_IN_SIGHT),
);

/** In a low window it would cover the box that was just drawn, so the plot above it moves up. */
const card = useTemplateRef('card');
onMounted(() => {
  const own = card.value?.$el as HTMLElement;
  const plot = own.previousElementSibling?.querySelector<HTMLElement>('.surface');
  if (!plot || !('box' in selection)) return;
  plot.style.scrollMarginBottom = `${own.offsetHeight}px`;
  plot.scrollIntoView({ block: 'nearest' });
  plot.style.scrollMarginBottom = '';
});

const title = computed(() => {
  if ('box' in selection) return plural(selection.rows.length, 'selected row');
  return selection.group === 'outliers' ? 'the outliers' : named.value.name(selection.group);
});

const subtitle = computed(() => {
  const rows = plural(selection.rows.length, 'row');
  if ('box' in selection) return `${rows} in the box`;
  return `${selection.group === 'outliers' ? 'Outliers' : named.value.name(selection.group)}: ${rows}`;
});

const leading = computed((): LeadingColumn[] => {
  const { rows, clusters } = selection;
  if (!clusters) return [];
  const byRow = new Int32Array((rows.at(-1) ?? 0) + 1);
  rows.forEach((row, index) => (byRow[row] = clusters[index]));
  return [
    { name: 'Cluster', text: (row) => named.value.name(byRow[row]), colour: (row) => named.value.colour(byRow[row]) },
  ];
});
</script>

<template>
  <UiCard ref="card" class="selected-rows" title="Selected rows" :subtitle flush>
    <template v-if="selection.rows.length > 0" #actions>
      <template v-if="run && showsFittedRows(run)">
        <UiButton small :icon="EyeOff" @click="rerun.leaveOut(run, selection.rows)">Leave out and run again</UiButton>
        <UiButton
          v-if="selection.rows.length > 1"
          small
          :icon="ScanSearch"
          @click="rerun.analyse(run, selection.rows, title)"
        >
          Analyse these rows
        </UiButton>
      </template>
      <UiButton
        variant="ghost"
        small
        :icon="Table"
        label="Show in Data"
        @click="workbench.showRows(datasetId, selection.rows)"
      />
      <UiMenu :items="rowExports('Selected rows', selection.rows)">
        <UiButton variant="ghost" small :icon="Download" label="Export rows" />
      </UiMenu>
      <UiButton
        v-if="selection.rows.length > ROWS_IN_SIGHT"
        variant="ghost"
        small
        :icon="tall ? ChevronDown : ChevronUp"
        :label="tall ? 'Show fewer rows' : 'Show more rows'"
        @click="tall = !tall"
      />
    </template>
    <div class="rows" :style="{ height: selection.rows.length > 0 ? `${height}px` : undefined }">
      <RowTable :dataset-id :rows="selection.rows" :leading />
    </div>
  </UiCard>
</template>

<style scoped>
.selected-rows {
  position: sticky;
  bottom: 0;
  z-index: 5;
  box-shadow: var(--shadow);
}
.rows {
  border-top: 1px solid var(--border);
}
.rows > .row-table {
  min-height: 0;
}
</style>
