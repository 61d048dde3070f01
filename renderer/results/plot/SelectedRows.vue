<!-- The rows that were selected on the plot or in the list of clusters. -->
<script setup lang="ts">
import { Download, Table } from 'lucide-vue-next';
import { computed } from 'vue';
import type { LeadingColumn } from '../../data/columns.ts';
import RowTable from '../../data/RowTable.vue';
import { useWorkbench } from '../../shell/workbench.ts';
import { clusterColour, clusterName, plural, UiButton, UiCard, UiMenu } from '../../ui/index.ts';
import { useRunActions } from '../actions.ts';
import type { Selection } from './plot.ts';

const { runId, datasetId, selection } = defineProps<{ runId: number; datasetId: number; selection: Selection }>();
const workbench = useWorkbench();
const { rowExports } = useRunActions(runId);

const subtitle = computed(() => {
  const rows = plural(selection.rows.length, 'row');
  if ('box' in selection) return `${rows} in the box`;
  return `${selection.group === 'outliers' ? 'Outliers' : clusterName(selection.group)}: ${rows}`;
});

const leading = computed((): LeadingColumn[] => {
  const { rows, clusters } = selection;
  if (!clusters) return [];
  const byRow = new Int32Array((rows.at(-1) ?? 0) + 1);
  rows.forEach((row, index) => (byRow[row] = clusters[index]));
  return [{ name: 'Cluster', text: (row) => clusterName(byRow[row]), colour: (row) => clusterColour(byRow[row]) }];
});
</script>

<template>
  <UiCard title="Selected rows" :subtitle flush>
    <template v-if="selection.rows.length > 0" #actions>
      <UiButton variant="ghost" small :icon="Table" @click="workbench.showRows(datasetId, selection.rows)">
        Show in Data
      </UiButton>
      <UiMenu :items="rowExports('Selected rows', selection.rows)">
        <UiButton small :icon="Download">Export rows</UiButton>
      </UiMenu>
    </template>
    <div class="rows"><RowTable :dataset-id :rows="selection.rows" :leading /></div>
  </UiCard>
</template>

<style scoped>
.rows {
  height: 280px;
  border-top: 1px solid var(--border);
}
</style>
