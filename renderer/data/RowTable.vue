<!-- A dataset's rows, or those listed. It fills its parent, which must have a height. -->
<script setup lang="ts">
import { bridge } from '../bridge/index.ts';
import { UiRequest, UiState, useRequest } from '../ui/index.ts';
import type { LeadingColumn } from './columns.ts';
import RowGrid from './RowGrid.vue';

/** Bind it to let the user select rows. */
const picked = defineModel<ReadonlySet<number>>('picked');
const {
  datasetId,
  rows = undefined,
  leading = [],
  goTo = undefined,
  kept = undefined,
} = defineProps<{
  datasetId: number;
  rows?: Int32Array;
  leading?: readonly LeadingColumn[];
  /** A column to bring into sight. */
  goTo?: number;
  /** 0 for each row to strike out. */
  kept?: Uint8Array;
}>();

const request = useRequest(async () => ({ id: datasetId, ...(await bridge.call('tables.columns', { datasetId })) }));
</script>

<template>
  <div class="row-table">
    <UiRequest v-slot="{ data }" :request what="the rows">
      <UiState v-if="rows?.length === 0" title="No rows are selected" message="Select some to see them here." />
      <UiState v-else-if="data.rowCount === 0" title="This table has no rows" message="Open a file that has some." />
      <RowGrid
        v-else-if="data.id === datasetId"
        :key="data.id"
        v-model:picked="picked"
        :kept
        :dataset-id
        :columns="data"
        :rows
        :leading
        :go-to
      />
    </UiRequest>
  </div>
</template>

<style scoped>
.row-table {
  display: flex;
  flex: 1;
  flex-direction: column;
  height: 100%;
  min-height: 200px;
  background: var(--surface);
}
</style>
