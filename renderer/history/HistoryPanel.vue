<!-- Every stored run, a page at a time. -->
<script setup lang="ts">
import { Download, FileInput, History, SearchX } from 'lucide-vue-next';
import { computed, shallowRef, watch } from 'vue';
import type { FileHandle, Run } from '../../app/api.ts';
import { bridge } from '../bridge/index.ts';
import { useWorkbench } from '../shell/workbench.ts';
import { UiButton, UiRequest, UiSelect, UiState, useRequest } from '../ui/index.ts';
import AnnotateDialog from './AnnotateDialog.vue';
import ApplyDialog from './ApplyDialog.vue';
import { saveHistory } from './export.ts';
import { PAGE_SIZE, useHistory } from './history.ts';
import HistoryFilters from './HistoryFilters.vue';
import HistoryFooter from './HistoryFooter.vue';
import HistoryTable from './HistoryTable.vue';

const workbench = useWorkbench();
const history = useHistory();
const annotated = shallowRef<Run>();
const applied = shallowRef<Run | FileHandle | null>();

const request = useRequest(
  () =>
    bridge.call('runs.list', {
      query: { ...history.query, folded: history.folded, offset: history.page * PAGE_SIZE, limit: PAGE_SIZE },
    }),
  () => workbench.runsRevision,
);
const total = computed(() => request.data.value?.total ?? 0);
const metrics = computed(() => workbench.metrics.map(({ name, label }) => ({ value: name, label })));

// Deleting can take away the page on show.
watch(request.data, () => (history.page = Math.max(0, Math.min(history.page, Math.ceil(total.value / PAGE_SIZE) - 1))));

async function chooseModelFile() {
  applied.value = await workbench.attempt(() => bridge.chooseFile('model'));
}
</script>

<template>
  <div class="history stack">
    <div class="row">
      <h1 class="spacer">History</h1>
      <UiButton :icon="FileInput" @click="chooseModelFile">Apply a model file…</UiButton>
      <UiButton :icon="Download" :disabled="total === 0" @click="workbench.attempt(() => saveHistory(history.query))"
        >Save as CSV</UiButton
      >
    </div>
    <div v-if="total > 0 || history.filtered" class="row">
      <HistoryFilters class="spacer" />
      <UiSelect v-model="history.metric" label="Metric" :options="metrics" />
    </div>
    <div class="list">
      <UiRequest v-slot="{ data }" :request what="the history">
        <HistoryTable
          v-if="data.total > 0"
          :runs="data.runs"
          :folds="data.folds ?? {}"
          @annotate="annotated = $event"
          @apply="applied = $event"
        />
        <UiState
          v-else-if="history.filtered"
          :icon="SearchX"
          title="No runs match"
          message="Try fewer words, or clear the filters."
        >
          <UiButton @click="history.clearFilters">Show all runs</UiButton>
        </UiState>
        <UiState
          v-else
          :icon="History"
          title="No runs yet"
          message="Every run is kept here, to reopen, repeat and compare with others."
        >
          <UiButton variant="primary" @click="workbench.show(workbench.dataset ? 'explore' : 'library')">
            {{ workbench.dataset ? 'Start a run' : 'Choose a dataset' }}
          </UiButton>
        </UiState>
      </UiRequest>
    </div>
    <HistoryFooter
      v-if="total > 0 || history.selected.length > 0"
      :total
      :run-count="request.data.value?.runCount ?? total"
    />
    <AnnotateDialog v-if="annotated" :run="annotated" @close="annotated = undefined" />
    <ApplyDialog v-if="applied" :model="applied" @close="applied = null" />
  </div>
</template>

<style scoped>
.history {
  height: 100%;
  padding: var(--space-4);
}
.list {
  display: flex;
  flex: 1;
  flex-direction: column;
  min-height: 0;
  overflow: hidden;
  border: 1px solid var(--border);
  border-radius: var(--radius-lg);
  background: var(--surface);
}
</style>
