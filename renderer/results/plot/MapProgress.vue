<!-- Covers a plot while its map is made. -->
<script setup lang="ts">
import { computed } from 'vue';
import JobLine from '../../shell/JobLine.vue';
import { useWorkbench } from '../../shell/workbench.ts';
import { UiState } from '../../ui/index.ts';

const { runId } = defineProps<{ runId: number }>();
const workbench = useWorkbench();
const job = computed(() => workbench.jobs.find((each) => each.kind === 'map' && each.runId === runId));
</script>

<template>
  <div class="map-progress" role="status">
    <JobLine v-if="job" :job="{ ...job, title: 'Making the map' }" class="belated" />
    <UiState v-else kind="loading" title="Making the map" />
  </div>
</template>

<style scoped>
.map-progress {
  position: absolute;
  inset: 0;
  display: grid;
  grid-template-columns: min(320px, 90%);
  place-content: center;
  background: var(--surface);
}
</style>
