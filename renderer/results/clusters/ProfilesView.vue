<!-- What sets the clusters apart: all of them side by side, or one in depth. -->
<script setup lang="ts">
import { computed, ref, watch } from 'vue';
import type { ClusterResult, RunDetail } from '../../../app/api.ts';
import { bridge } from '../../bridge/index.ts';
import { clustersOf, UiButton, UiNotice, UiRequest, UiSelect, UiState, useRequest } from '../../ui/index.ts';
import ClusterPortrait from '../explaining/ClusterPortrait.vue';
import FigureList from '../FigureList.vue';
import { profileFigures, unfittedFigures } from './profile-figures.ts';

const MOST_BUTTONS = 12;

const { run, result } = defineProps<{ run: RunDetail; result: ClusterResult }>();
const runId = run.id;
const partition = computed(() => result.partition);
const request = useRequest(
  () => bridge.call('explanations.clusters', { runId }),
  () => partition.value,
);
/** Those of earlier clusters stay in the request until the new ones come. */
const findings = computed(() => (request.data.value?.partition === partition.value ? request.data.value : undefined));

const cluster = ref<number | null>(null);
watch(partition, () => (cluster.value = null));
const choices = computed(() => {
  const { name, colour } = clustersOf(result);
  const each = result.sizes.map((_, value) => ({ value, label: name(value), colour: colour(value) }));
  return [{ value: null, label: 'All clusters', colour: undefined }, ...each];
});
const figures = computed(() => profileFigures(result));
const unfitted = computed(() => (findings.value ? unfittedFigures(result, findings.value.unfitted) : []));
</script>

<template>
  <UiState
    v-if="result.sizes.length === 0"
    title="There are no clusters to describe"
    message="Change the options or the algorithm, and run again."
  />
  <template v-else>
    <div class="choices row" role="group" aria-label="Cluster to describe">
      <UiSelect v-if="result.sizes.length > MOST_BUTTONS" v-model="cluster" small label="Describe" :options="choices" />
      <template v-else>
        <UiButton
          v-for="{ value, label, colour } in choices"
          :key="String(value)"
          small
          :aria-pressed="cluster === value"
          @click="cluster = value"
        >
          <i v-if="colour" class="dot" :style="{ background: colour }" />
          <span class="truncate">{{ label }}</span>
        </UiButton>
      </template>
      <span v-if="cluster === null" class="small muted">Choose one for its markers, rule and typical rows.</span>
    </div>
    <template v-if="cluster === null">
      <FigureList
        :figures="[...figures.slice(0, -1), ...unfitted.slice(0, -1), ...figures.slice(-1), ...unfitted.slice(-1)]"
      />
      <UiNotice v-if="request.error.value" tone="warning">{{ request.error.value }}</UiNotice>
    </template>
    <UiRequest v-else :request what="the markers">
      <ClusterPortrait v-if="findings" :run-id :result :cluster :findings />
    </UiRequest>
  </template>
</template>

<style scoped>
.choices {
  flex-wrap: wrap;
  gap: 6px;
}
.choices .truncate {
  max-width: 160px;
}
.dot {
  flex: none;
  width: 9px;
  height: 9px;
  border-radius: 50%;
}
</style>
