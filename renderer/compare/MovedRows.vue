<!-- The rows that changed cluster between two runs, or those of one flow. -->
<script setup lang="ts">
import { Download, Table2 } from 'lucide-vue-next';
import { computed } from 'vue';
import type { Flow, MovedRows } from '../../app/api.ts';
import { bridge } from '../bridge/index.ts';
import type { LeadingColumn } from '../data/columns.ts';
import RowTable from '../data/RowTable.vue';
import { useWorkbench } from '../shell/workbench.ts';
import { clustersOf, formatCount, plural, UiButton, UiCard, UiRequest, UiSelect, useRequest } from '../ui/index.ts';
import { colourIn, runName, type Pair, type PairChanges } from './comparison.ts';
import { drawnFlows, flowText } from './flow-figure.ts';

const ROW_HEIGHT = 28;
const MOST_HEIGHT = 380;

/** An index into the drawn flows, or null for all rows that moved. */
const picked = defineModel<number | null>({ required: true });
const { changes } = defineProps<{ changes: PairChanges }>();

const workbench = useWorkbench();
const flows = computed(() => drawnFlows(changes.flows));
const flow = computed<Flow | undefined>(() => flows.value[picked.value ?? -1]);
const query = computed(() => ({
  from: changes.from.id,
  to: changes.to.id,
  flow: flow.value && { from: flow.value.from, to: flow.value.to },
}));

const choices = computed(() => {
  const listed = flows.value.map((each, value) => ({
    value,
    label: `${flowText(changes, each)} (${formatCount(each.count)}${each.moved ? '' : ' stayed'})`,
  }));
  const moved = ({ value }: { value: number }) => Number(flows.value[value].moved);
  return [
    { value: null, label: `All that moved (${formatCount(changes.movedCount)})` },
    ...listed.sort((a, b) => moved(b) - moved(a)),
  ];
});

function leadingColumns(pair: Pair, moved: MovedRows): LeadingColumn[] {
  const positions = new Int32Array((moved.rows.at(-1) ?? -1) + 1);
  moved.rows.forEach((row, position) => (positions[row] = position));
  return (['from', 'to'] as const).map((side) => ({
    name: runName(pair[side]),
    text: (row) => clustersOf(pair[side]).name(moved[side][positions[row]]),
    colour: (row) => colourIn(pair[side], moved[side][positions[row]]),
  }));
}

const request = useRequest(async () => {
  const pair = changes;
  const moved = await bridge.call('comparisons.movedRows', query.value);
  return { ...moved, leading: leadingColumns(pair, moved) };
});

const save = () =>
  workbench.attempt(async () => bridge.save(await bridge.call('comparisons.exportMovedRows', query.value)));
</script>

<template>
  <UiCard
    :title="flow?.moved === false ? 'Rows that stayed' : 'Rows that moved'"
    :subtitle="`${plural(flow?.count ?? changes.movedCount, 'row')} of the dataset of run ${changes.from.id}.`"
    flush
  >
    <template #actions>
      <UiSelect v-model="picked" label="Show" small :options="choices" />
      <UiButton
        v-if="request.data.value"
        variant="ghost"
        small
        :icon="Table2"
        @click="workbench.showRows(request.data.value.datasetId, request.data.value.rows)"
        >Open in Data</UiButton
      >
      <UiButton variant="ghost" small :icon="Download" label="Save these rows as CSV" @click="save">CSV</UiButton>
    </template>
    <div
      :style="{ height: `${Math.min(MOST_HEIGHT, ROW_HEIGHT * (2 + (flow?.count ?? changes.movedCount)))}px` }"
      class="rows"
    >
      <UiRequest v-slot="{ data }" :request what="the rows">
        <RowTable :dataset-id="data.datasetId" :rows="data.rows" :leading="data.leading" />
      </UiRequest>
    </div>
  </UiCard>
</template>

<style scoped>
.rows {
  min-height: 130px;
}
</style>
