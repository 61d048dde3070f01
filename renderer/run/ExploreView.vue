<!-- The run form and this dataset's runs, beside the result of one of them. -->
<script setup lang="ts">
import { ChartScatter, Play } from 'lucide-vue-next';
import type { Dataset } from '../../app/api.ts';
import { bridge } from '../bridge/index.ts';
import ResultView from '../results/ResultView.vue';
import { useWorkbench } from '../shell/workbench.ts';
import { UiButton, UiRequest, UiState, useRequest } from '../ui/index.ts';
import { useRunForm } from './form.ts';
import RecentRuns from './RecentRuns.vue';
import RunForm from './RunForm.vue';

const RECENT_RUNS = 30;

const { dataset } = defineProps<{ dataset: Dataset }>();
const workbench = useWorkbench();
const form = useRunForm();

/** With no run chosen, or one that has since been deleted, the newest takes its place. */
async function loadRecent() {
  const { runId } = workbench;
  const datasetId = dataset.id;
  const recent = await bridge.call('runs.list', { query: { datasetId, limit: RECENT_RUNS, folded: true } });
  const listed = recent.runs.find(({ id }) => id === runId);
  const open = listed ?? (runId === null ? null : await bridge.call('runs.get', { id: runId }).catch(() => null));
  const undisturbed = workbench.runId === runId && workbench.datasetId === datasetId;
  if (!open && undisturbed) workbench.runId = recent.runs.at(0)?.id ?? null;
  return { ...recent, unlisted: open && (!listed || recent.folds?.[open.id]) ? open : undefined };
}
const recent = useRequest(loadRecent, () => workbench.runsRevision);
</script>

<template>
  <div class="explore-view">
    <div class="sidebar">
      <RunForm :dataset />
      <RecentRuns
        :runs="recent.data.value?.runs ?? []"
        :total="recent.data.value?.total"
        :folds="recent.data.value?.folds"
        :unlisted="recent.data.value?.unlisted"
      />
    </div>
    <div class="result">
      <ResultView v-if="workbench.runId !== null" :run-id="workbench.runId" />
      <UiRequest v-else :request="recent" what="the runs">
        <UiState
          :icon="ChartScatter"
          :title="`Nothing has been run on ${dataset.name} yet`"
          message="Choose an algorithm and press Run. Every run is kept, so you can try freely and compare afterwards."
        >
          <UiButton :icon="Play" @click="form.runDefault">Find clusters for me</UiButton>
        </UiState>
      </UiRequest>
    </div>
  </div>
</template>

<style scoped>
.explore-view {
  display: grid;
  grid-template: minmax(0, 1fr) / clamp(288px, 22%, 360px) minmax(0, 1fr);
  height: 100%;
}
.sidebar {
  display: flex;
  flex-direction: column;
  border-right: 1px solid var(--border);
  background: var(--surface);
}
.result {
  position: relative;
  overflow: auto;
}
</style>
