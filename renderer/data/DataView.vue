<script setup lang="ts">
import { Columns3, Download, EyeOff, FlipHorizontal2, Play, ScanSearch, SlidersHorizontal, X } from 'lucide-vue-next';
import { computed, ref, shallowRef, watch } from 'vue';
import type { Dataset } from '../../app/api.ts';
import { rangeText } from '../../app/bridge/notation.ts';
import { bridge } from '../bridge/index.ts';
import JoinDialog from '../preparation/JoinDialog.vue';
import { useNextRun } from '../preparation/next-run.ts';
import { usePreparation } from '../preparation/preparation.ts';
import PreparationStrip from '../preparation/PreparationStrip.vue';
import { useRunForm } from '../run/form.ts';
import { useImporter } from '../shell/importer.ts';
import { useOpening } from '../shell/opening.ts';
import { useWorkbench } from '../shell/workbench.ts';
import { ColumnPicker, formatCount, plural, UiBadge, UiButton, UiMenu, UiRequest, UiTabs } from '../ui/index.ts';
import ColumnsPanel from './ColumnsPanel.vue';
import { describeOrigin } from './describe.ts';
import ReadNotices from './ReadNotices.vue';
import RowTable from './RowTable.vue';

const COLUMNS_IN_SIGHT = 12;
const TABS = [
  { value: 'columns', label: 'Columns' },
  { value: 'rows', label: 'Rows' },
];

const { dataset } = defineProps<{ dataset: Dataset }>();
const workbench = useWorkbench();
const importer = useImporter();
const opening = useOpening();
const form = useRunForm();
const preparation = usePreparation();

const datasetId = dataset.id;
const next = useNextRun(
  () => dataset,
  () => workbench.algorithms[0].name,
);
const { columns } = next;
const source = computed(() => importer.sources[datasetId]);
const rows = computed(() => workbench.shownRows ?? undefined);
const column = ref<number>();
const wide = dataset.columnCount > COLUMNS_IN_SIGHT;
const tab = ref('columns');
watch(rows, () => rows.value && (tab.value = 'rows'), { immediate: true });

const joining = ref(false);

const picked = shallowRef<ReadonlySet<number>>(new Set());
function leaveOutPicked() {
  void preparation.leaveOut(picked.value);
  picked.value = new Set();
}
function analysePicked() {
  preparation.setRows({ onlyRows: rangeText(picked.value) }, `New runs use only ${plural(picked.value.size, 'row')}.`);
  workbench.show('explore');
}

const transposing = ref(false);
async function transpose() {
  transposing.value = true;
  await opening.open(() => bridge.call('datasets.transpose', { id: datasetId }));
  transposing.value = false;
}

const save = async (format: 'arff' | 'csv') =>
  bridge.save(await bridge.call('datasets.export', { id: datasetId, format, rows: rows.value?.slice() }));
const saveItems = (['csv', 'arff'] as const).map((format) => ({
  label: `Save as ${format.toUpperCase()}…`,
  action: () => workbench.attempt(() => save(format)),
}));
</script>

<template>
  <div class="data-view">
    <div class="heading row">
      <div class="titles">
        <h1 class="truncate" :title="dataset.name">{{ dataset.name }}</h1>
        <p class="truncate muted">
          {{ plural(dataset.rowCount, columns.data.value?.weighted ? 'weighted row' : 'row') }} ·
          {{ plural(dataset.columnCount, 'column') }} ·
          <button v-if="dataset.origin.kind === 'scores'" class="link" @click="workbench.openRun(dataset.origin.runId)">
            {{ describeOrigin(dataset, workbench.datasets) }}
          </button>
          <template v-else>{{ describeOrigin(dataset, workbench.datasets) }}</template>
        </p>
      </div>
      <UiButton @click="workbench.show('explore')">Choose an algorithm</UiButton>
      <UiButton variant="primary" :icon="Play" @click="form.runDefault">Find clusters</UiButton>
    </div>
    <ReadNotices :dataset />

    <PreparationStrip class="strip" :dataset :next />
    <JoinDialog
      v-if="joining && columns.data.value"
      :dataset
      :names="columns.data.value.names"
      @close="joining = false"
    />

    <UiTabs v-model="tab" class="tabs" label="Data" :tabs="TABS">
      <template v-if="tab === 'rows' && picked.size > 0" #actions>
        <UiBadge tone="info">{{ plural(picked.size, 'row') }} selected</UiBadge>
        <UiButton small :icon="EyeOff" @click="leaveOutPicked">Leave out</UiButton>
        <UiButton v-if="picked.size > 1" small :icon="ScanSearch" @click="analysePicked">Analyse these rows</UiButton>
        <UiButton variant="ghost" small :icon="X" @click="picked = new Set()">Clear</UiButton>
      </template>
      <template v-else #actions>
        <template v-if="tab === 'rows' && rows">
          <UiBadge tone="info">{{ formatCount(rows.length) }} of {{ plural(dataset.rowCount, 'row') }}</UiBadge>
          <UiButton variant="ghost" small :icon="X" @click="workbench.shownRows = null">Show all rows</UiButton>
        </template>
        <ColumnPicker
          v-if="tab === 'rows' && wide && columns.data.value"
          label="Go to"
          small
          :names="columns.data.value.names"
          :model-value="column ?? 0"
          @update:model-value="column = $event"
        />
        <UiMenu :items="saveItems">
          <UiButton variant="ghost" small :icon="Download">{{ rows ? 'Save these rows' : 'Save dataset' }}</UiButton>
        </UiMenu>
        <template v-if="!(tab === 'rows' && rows)">
          <UiButton v-if="source" variant="ghost" small :icon="SlidersHorizontal" @click="opening.review(source)">
            Import settings
          </UiButton>
          <UiButton variant="ghost" small :icon="Columns3" @click="joining = true">Add a table</UiButton>
          <UiButton variant="ghost" small :icon="FlipHorizontal2" :busy="transposing" @click="transpose">
            Transpose
          </UiButton>
        </template>
      </template>
      <RowTable
        v-if="tab === 'rows'"
        v-model:picked="picked"
        :kept="next.review.value?.kept ?? undefined"
        :dataset-id
        :rows
        :go-to="wide ? column : undefined"
      />
      <UiRequest v-else v-slot="{ data }" :request="columns" what="the columns">
        <ColumnsPanel v-model="column" :dataset :columns="data" />
      </UiRequest>
    </UiTabs>
  </div>
</template>

<style scoped>
.data-view {
  display: flex;
  flex-direction: column;
  height: 100%;
  background: var(--surface);
}
.heading {
  padding: 14px var(--space-4) 6px;
}
.titles {
  flex: 1;
  min-width: 0;
}
.strip {
  margin: var(--space-1) var(--space-4);
}
.tabs {
  flex: 1;
  --tabs-inset: var(--space-4);
}
</style>
