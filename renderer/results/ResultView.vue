<!-- One run, in whatever state it is. -->
<script setup lang="ts">
import { computed, watch } from 'vue';
import { bridge } from '../bridge/index.ts';
import { useWorkbench } from '../shell/workbench.ts';
import { UiRequest, useRequest } from '../ui/index.ts';
import FinishedRun from './FinishedRun.vue';
import { earlyPoints } from './plot/points.ts';
import UnfinishedRun from './UnfinishedRun.vue';

const { runId } = defineProps<{ runId: number }>();
const workbench = useWorkbench();

const request = useRequest(
  () => bridge.call('runs.get', { id: runId }),
  () => workbench.runsRevision,
);
/** A number, so that a change to some other run does not load this one's result again. */
const doneId = computed(() => (request.data.value?.status === 'done' ? request.data.value.id : undefined));
/** The last result stays until the rearranged one arrives, so its views keep their state. */
const revision = computed(() => request.data.value?.arrangement?.revision);
/** False unless the run is a clustering. */
const clusteredDatasetId = computed(() => {
  const run = request.data.value;
  return workbench.algorithms.find(({ name }) => name === run?.algorithm)?.kind === 'clusterer' && run?.datasetId;
});
/** The run whose plot is there already, and fetches its own points when the clusters change. */
let shownId: number | undefined;
const resultRequest = useRequest(
  () => {
    const id = doneId.value;
    if (id === undefined) return undefined;
    const result = bridge.call('results.get', { runId: id });
    const early = id !== shownId && clusteredDatasetId.value ? earlyPoints(id, clusteredDatasetId.value) : undefined;
    return result.then((result) => ({ id, result, early }));
  },
  () => revision.value,
);
watch(resultRequest.data, (data) => (shownId = data?.id));
</script>

<template>
  <div class="result-view">
    <UiRequest v-slot="{ data: run }" :request what="the run">
      <UnfinishedRun v-if="run.status !== 'done'" :run />
      <UiRequest v-else v-slot="{ data }" :request="resultRequest" what="the result">
        <FinishedRun v-if="data.id === run.id" :key="run.id" :run :result="data.result" :early="data.early" />
      </UiRequest>
    </UiRequest>
  </div>
</template>

<style scoped>
.result-view {
  position: relative;
  display: flex;
  flex-direction: column;
  height: 100%;
  overflow: hidden auto;
  scrollbar-gutter: stable;
  container: result / inline-size;
}
</style>
